"""Inside the child: passing values to a user's function as its own author would."""

from collections.abc import Callable, Iterator, Sequence
from inspect import Parameter, signature
from operator import itemgetter
from typing import Any

Function = Callable[..., Any]
_BY_PLACE = (Parameter.POSITIONAL_ONLY, Parameter.POSITIONAL_OR_KEYWORD)


def taking(function: Function, offered: Sequence[str]) -> Function:
    """A function of all the offered values, in order, that passes on those which are asked for.

    They go by position wherever they can. A wrapper often looks at those arguments alone: a
    memoizer would otherwise give its first answer for every object.
    """
    parameters = signature(function).parameters
    leading = [x for x in parameters.values() if x.kind in _BY_PLACE]
    while leading and leading[-1].name not in offered:
        leading.pop()
    names = [x.name for x in leading]
    if not all(_takes_in_order(layer, names) for layer in _layers(function)):
        leading, names = [], []
    named = {x: offered.index(x) for x in parameters if x in offered and x not in names}
    if not named and names == list(offered):
        return function
    getters = [
        itemgetter(offered.index(x.name)) if x.name in offered else _default(x) for x in leading
    ]
    if not named:
        return lambda *values: function(*[get(values) for get in getters])
    return lambda *values: function(
        *[get(values) for get in getters], **{x: values[place] for x, place in named.items()}
    )


def _default(parameter: Parameter) -> Function:
    if parameter.default is Parameter.empty:
        raise TypeError(f"no value has the name {parameter.name!r}")
    return lambda values: parameter.default


def _layers(function: Function) -> Iterator[Function]:
    """The function, and each one that it wraps."""
    yield function
    if hasattr(function, "__wrapped__"):
        yield from _layers(function.__wrapped__)


def _takes_in_order(layer: Function, names: list[str]) -> bool:
    """A wrapper may take keywords only, or the same names in another order."""
    try:
        bound = signature(layer, follow_wrapped=False).bind_partial(*names).arguments
    except ValueError:
        # One written in C, such as `functools.cache`, has no signature of its own.
        return True
    except TypeError:
        return False
    return all(given == name for name, given in bound.items() if name in names)
