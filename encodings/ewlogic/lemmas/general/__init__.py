"""What no claim of the paper needs, but conjectures do."""
