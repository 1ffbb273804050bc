"""The paper's definitions as formulas, each written once."""
