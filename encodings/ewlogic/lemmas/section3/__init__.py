"""Section 3: the canonical toppling, and the maps to tableaux and permutations."""
