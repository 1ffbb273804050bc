"""Section 2.3: toppling, burning and the level."""
