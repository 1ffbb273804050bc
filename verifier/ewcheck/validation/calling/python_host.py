"""A script that serves the functions of a Python module over the JSON-lines protocol.

Its argument is a JSON object: the module's `name`, its `file` (null to search for it), the
`folders` to look in first, and the names of the `functions` to look for.
"""

import json
import sys
from collections.abc import Callable, Iterable, Iterator, Mapping
from types import ModuleType
from typing import Any

from ewcheck.hosting import guest
from ewcheck.hosting.errors import Unusable, describe
from ewcheck.hosting.values import as_integer, as_truth

# Stops an endless generator. The largest right answer has under a third as many.
MAX_ITEMS = 1_000_000
USUAL_RECURSION_LIMIT = 1000
REUSE = "hands out one list again and again, and changes it in between"


def callable_names(module: ModuleType, known: list[str]) -> list[str]:
    """The known functions wherever they come from, and the module's own, which may be misspelt."""
    own = [
        name
        for name, value in vars(module).items()
        if not name.startswith("_") and getattr(value, "__module__", None) == module.__name__
    ]
    return [name for name in dict.fromkeys(known + own) if callable(getattr(module, name, None))]


def json_form(result: object, on_reuse: Callable[[], None] = lambda: None) -> Any:
    """Tuples, generators and arrays become lists, and sets become sorted lists."""
    items = 0

    def convert(value: Any) -> Any:
        nonlocal items
        items += 1
        if items > MAX_ITEMS:
            raise Unusable(f"flooded its output: a result of over {MAX_ITEMS:,} items")
        if value is None or isinstance(value, (int, str, float)):
            return value
        if isinstance(value, (list, tuple)):
            return [convert(item) for item in value]
        if hasattr(value, "tolist"):
            return convert(value.tolist())
        for read in (as_truth, as_integer):
            if (scalar := read(value)) is not None:
                return scalar
        if isinstance(value, (Mapping, bytes)) or not isinstance(value, Iterable):
            advice = "; give a dict's values as a list, by vertex" * isinstance(value, Mapping)
            raise Unusable(f"returned a value of the wrong type, {type(value).__name__}{advice}")
        converted = list(as_they_come(value))
        return sorted(converted) if isinstance(value, (set, frozenset)) else converted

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

    def answer(self, line: bytes) -> str:
        request = json.loads(line)
        try:
            return json.dumps({"id": request["id"], **self._reply(request)})
        except BaseException as error:
            is_told = isinstance(error, Unusable) or request["function"] == "functions"
            verb = "" if is_told else "raised "
            return json.dumps({"id": request["id"], "error": verb + describe(error)})

    def _reply(self, request: dict[str, Any]) -> dict[str, Any]:
        name, arguments = request["function"], request["args"]
        if name == "functions":
            self.output: Any = sys.stderr
            guest.look_first_in(self.target["folders"])
            self.module = guest.load(self.target["name"], self.target["file"])
            return {"result": callable_names(self.module, self.target["functions"])}
        function = getattr(self.module, name)
        if "depth" in request:
            return {"result": recurses_past(request["depth"], function, arguments)}
        self.output.used, as_given, habits = False, repr(arguments), dict[str, bool]()
        result = function(*arguments)
        form = json_form(result, lambda: habits.update({REUSE: True}))
        if result is self.last[0] and form != self.last[1]:
            habits[REUSE] = True
        self.last = (result, form)
        habits |= {"prints": self.output.used, "mutates its arguments": repr(arguments) != as_given}
        return {"result": form, "habits": [habit for habit, shown in habits.items() if shown]}


if __name__ == "__main__":
    guest.serve(Host(json.loads(sys.argv[1])).answer)
