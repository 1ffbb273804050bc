"""The paper as formulas, and their translation to CNF and SMT."""
