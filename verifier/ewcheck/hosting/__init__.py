"""The child process in which other people's code runs.

`child` is the parent's side. `guest`, `errors` and `values` serve inside the child, and need the
standard library alone.
"""
