"""The largest and the smallest value of a function on the vertices 0..n."""

from ewlogic.logic.functions import Numbers, definition
from ewlogic.logic.terms import Formula, Number, Vertex, choose, every, total


@definition
def is_first_peak(f: Numbers, v: Vertex) -> Formula:
    """Of the vertices at which f is largest, v has the least label."""
    return every(lambda u: (f(u) < f(v)) | ((f(u) == f(v)) & (v <= u)))


@definition
def is_first_trough(f: Numbers, v: Vertex) -> Formula:
    """Of the vertices at which f is smallest, v has the least label."""
    return every(lambda u: (f(u) > f(v)) | ((f(u) == f(v)) & (v <= u)))


@definition
def largest(f: Numbers) -> Number:
    """The largest value of f. The sum has just one term."""
    return total(lambda v: choose(is_first_peak(f, v), f(v), 0))


@definition
def smallest(f: Numbers) -> Number:
    """The smallest value of f. The sum has just one term."""
    return total(lambda v: choose(is_first_trough(f, v), f(v), 0))
