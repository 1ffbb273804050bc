"""A package, since PySAT installs a script `models.py` that would hide a plain folder."""
