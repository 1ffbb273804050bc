"""What the logic means: CNF and SMT at one size, and SMT with quantifiers for every size."""
