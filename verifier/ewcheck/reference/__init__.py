"""The paper's objects and maps in plain Python, with no solver and no formula.

The maps assume arguments from their domain; `ewcheck.library` checks them first.
"""
