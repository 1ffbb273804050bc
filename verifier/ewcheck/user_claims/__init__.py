"""Users' own claims, from their file to claims like the paper's."""
