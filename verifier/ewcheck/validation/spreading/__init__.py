"""Checking several groups of functions at once, each in a process of its own."""
