"""Listing the models of a formula, and decoding them to named objects."""
