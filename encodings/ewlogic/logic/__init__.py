"""A small first-order logic over the vertices 0..n, with rounds, counts and sums."""
