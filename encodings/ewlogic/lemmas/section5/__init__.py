"""Section 5: Algorithm 5.7, and the trees."""
