"""`prove`: every size, through a chain of lemmas that Z3 proves."""
