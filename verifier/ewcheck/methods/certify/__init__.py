"""Certificates: a CNF that says a claim fails at one size, and a proof that it has no model."""
