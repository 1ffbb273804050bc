"""What every layer speaks of: errors, results, and files that are written whole."""
