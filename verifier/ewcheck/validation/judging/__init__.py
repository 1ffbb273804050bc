"""From the answers of one function to its verdict and its counterexample."""
