"""Values as people type them, and files as their editors save them. See docs/input.md."""

from ewcheck.parsing.limits import MAX_SIZE
from ewcheck.parsing.numbers import parse_configuration, parse_decoration, parse_shape, parse_tree
from ewcheck.parsing.permutations import parse_decorated_permutation, parse_permutation
from ewcheck.parsing.saved import SavedCounterexample, read_counterexample
from ewcheck.parsing.tableaux import parse_tableau
from ewcheck.parsing.text_files import read_json, read_text

__all__ = [
    "MAX_SIZE",
    "SavedCounterexample",
    "parse_configuration",
    "parse_decorated_permutation",
    "parse_decoration",
    "parse_permutation",
    "parse_shape",
    "parse_tableau",
    "parse_tree",
    "read_counterexample",
    "read_json",
    "read_text",
]
