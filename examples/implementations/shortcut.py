"""A tempting test for recurrence, which is wrong.

ewcheck validate examples/implementations/shortcut.py
"""


def is_recurrent(shape: list[int], configuration: list[int]) -> bool:
    return sum(configuration) >= sum(shape[1:])  # Are there enough grains?
