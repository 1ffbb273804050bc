"""A claim at one size as a CNF, and a refutation of it that the lemmas guide."""
