"""A script that serves the functions of a Python module over the JSON-lines protocol.

Its argument is a JSON object: the module's `name`, its `file` (null to search for it), the
`folders` to look in first, and the names of the `functions` to look for.
"""

import gc
import json
import marshal
import sys
from array import array
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence, Set, ValuesView
from itertools import chain
from types import ModuleType
from typing import Any

from ewcheck.core.shortages import is_full_disk, shortage
from ewcheck.hosting import guest
from ewcheck.hosting.borrowing import is_borrowed, is_installed, source_of, watching_for
from ewcheck.hosting.errors import Unusable, describe, is_ours
from ewcheck.hosting.values import as_integer, as_truth, is_a

# Stops an endless generator. The largest right answer has under a third as many.
MAX_ITEMS = 1_000_000
USUAL_RECURSION_LIMIT = 1000
REUSE = "hands out one list again and again, and changes it in between"
DELEGATION = "calls ewcheck's own function of that name"
_PLAIN = frozenset({int, str, bool})
_LISTS = (list, tuple)
_COLLECTIONS = (Sequence, Set, Iterator, ValuesView, array)
_encode = json.JSONEncoder(separators=(",", ":"), check_circular=False).encode


def offer(module: ModuleType, known: list[str]) -> dict[str, Any]:
    """The names of the module's functions, and why any known name is not among them.

    Known names count wherever they come from, unless from ewcheck. Other names are listed since
    they may be misspelt, but not those of libraries.
    """
    names, set_aside = [], {}
    package = module.__name__.partition(".")[0]
    # Whoever names a part of ewcheck, such as its library, means to check just that.
    is_meant = module.__name__.startswith("ewcheck.")
    for name in known:
        if not hasattr(module, name):
            continue
        if not callable(value := getattr(module, name)):
            set_aside[name] = "not callable"
        elif not is_meant and is_borrowed(value, name):
            set_aside[name] = "borrowed from ewcheck"
        else:
            names.append(name)
    for name, value in list(vars(module).items()):
        if callable(value) and name not in known and not name.startswith("_"):
            file, home = source_of(value), str(getattr(value, "__module__", ""))
            if not is_ours(file) and (home.partition(".")[0] == package or not is_installed(file)):
                names.append(name)
    return {"result": names, "set_aside": set_aside}


def json_form(result: object, on_reuse: Callable[[], None] = lambda: None) -> Any:
    """Sequences, generators and arrays become lists, and sets become sorted lists.

    No other iterable does: a polynomial, or a series with an index, is not the list of its items.
    """
    if type(result) is bool:
        return result
    if type(result) is list and len(result) < MAX_ITEMS and _PLAIN.issuperset(map(type, result)):
        return result.copy()
    items = 0

    def count(more: int) -> None:
        nonlocal items
        items += more
        if items > MAX_ITEMS:
            raise Unusable(f"flooded its output: a result of over {MAX_ITEMS:,} items")

    def convert(value: Any) -> Any:
        if type(value) in (set, frozenset):
            return sorted(convert(list(value)))
        # The two usual forms are converted without a call for each item.
        if type(value) in _LISTS:
            if _PLAIN.issuperset(kinds := set(map(type, value))):
                count(1 + len(value))
                return list(value)
            if kinds.issubset(_LISTS) and _PLAIN.issuperset(map(type, chain(*value))):
                count(1 + len(value) + sum(map(len, value)))
                return list(map(list, value))
        count(1)
        if value is None or isinstance(value, (int, str, float)):
            return value
        if isinstance(value, _LISTS) or is_a(value, "sympy.Tuple"):
            return list(map(convert, value))
        if isinstance(value, _COLLECTIONS) and not isinstance(value, bytes):
            converted = list(as_they_come(value))
            return sorted(converted) if isinstance(value, (set, frozenset)) else converted
        if is_a(value, "numpy.ndarray"):
            return convert(value.tolist())
        if is_a(value, "numpy.floating"):
            return float(value)
        for read in (as_truth, as_integer):
            if (scalar := read(value)) is not None:
                return scalar
        advice = (
            "give a dict's values as a list, by vertex"
            if isinstance(value, Mapping)
            else "return integers, booleans and strings, in lists, tuples, sets, generators or "
            "NumPy arrays"
        )
        raise Unusable(f"returned a value of the wrong type, {type(value).__name__}; {advice}")

    def as_they_come(values: Iterable[Any]) -> Iterator[Any]:
        last: tuple[Any, Any] = (None, None)
        for value in values:
            form = convert(value)
            if value is last[0] and form != last[1]:
                on_reuse()
            last = (value, form)
            yield form

    return convert(result)


def recurses_past(depth: int, function: Callable[..., Any], arguments: list[Any]) -> bool:
    """Code that has set a limit of its own is left alone."""
    if sys.getrecursionlimit() != USUAL_RECURSION_LIMIT:
        return False
    sys.setrecursionlimit(depth)
    try:
        json_form(function(*arguments))
    except RecursionError:
        return True
    finally:
        if sys.getrecursionlimit() == depth:
            sys.setrecursionlimit(USUAL_RECURSION_LIMIT)
    return False


class Host:
    """The module, loaded at the first request, and the last result that it gave."""

    def __init__(self, target: dict[str, Any]) -> None:
        self.target = target
        self.last: tuple[Any, Any] = (None, None)
        self.called: set[str] = set()

    def answer(self, line: bytes) -> str:
        request = json.loads(line.decode())
        try:
            return _encode({"id": request["id"]} | self._reply(request))
        except BaseException as error:
            is_told = isinstance(error, Unusable) or request["function"] == "functions"
            text = ("" if is_told else "raised ") + describe(error)
            lack = "the disk is full" if is_full_disk(error) else shortage(error)
            return _encode({"id": request["id"], "error": text, "shortage": lack})

    def _reply(self, request: dict[str, Any]) -> dict[str, Any]:
        name, arguments = request["function"], request["args"]
        if name == "functions":
            self.output: Any = sys.stderr
            guest.look_first_in(self.target["folders"])
            self.module = guest.load(self.target["name"], self.target["file"])
            return offer(self.module, self.target["functions"])
        function = getattr(self.module, name)
        if "depth" in request:
            return {"result": recurses_past(request["depth"], function, arguments)}
        habits = dict[str, bool]()
        if name in self.called or is_ours(source_of(function)):
            form = self._call(function, arguments, habits)
        else:
            # Watching is slow, so only the first call is watched.
            self.called.add(name)
            with watching_for(name, lambda: habits.update({DELEGATION: True})):
                form = self._call(function, arguments, habits)
        return {"habits": list(habits), "result": form} if habits else {"result": form}

    def _call(
        self, function: Callable[..., Any], arguments: list[Any], habits: dict[str, bool]
    ) -> Any:
        self.output.used, as_given = False, _snapshot(arguments)
        result = function(*arguments)
        form = json_form(result, lambda: habits.update({REUSE: True}))
        if result is self.last[0] and form != self.last[1]:
            habits[REUSE] = True
        self.last = (result, form)
        if self.output.used:
            habits["prints"] = True
        if _snapshot(arguments) != as_given:
            habits["mutates its arguments"] = True
        return form


def _snapshot(arguments: list[Any]) -> bytes | None:
    """Quicker than a copy. Version 2 writes equal values alike, whoever else refers to them."""
    try:
        return marshal.dumps(arguments, 2)
    except ValueError:
        return None


if __name__ == "__main__":
    # By default, much of the time goes on searching the arguments for cycles.
    gc.set_threshold(50_000)
    guest.serve(Host(json.loads(sys.argv[1])).answer)
