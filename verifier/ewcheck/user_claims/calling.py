"""Calling a user's function with the values that its parameters name."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from difflib import get_close_matches
from functools import cached_property, partial
from itertools import islice, repeat
from typing import Any, TypeVar

from ewcheck.claims.judging import DIFFERS, as_json
from ewcheck.core.errors import InputError
from ewcheck.families.kinds import Item
from ewcheck.hosting.arguments import taking
from ewcheck.hosting.errors import Unusable
from ewcheck.user_claims.answers import truth
from ewcheck.user_claims.declaring import DeclaredFunction, Source, blame
from ewcheck.user_claims.term_data import UNKNOWNS
from ewlogic.backends.solvers import Undecided

T = TypeVar("T")

_ALL_NAMES = ("shape", "size", "item", *UNKNOWNS)


def wanted_names(declared: DeclaredFunction, offered: Sequence[str]) -> list[str]:
    """A parameter with a default keeps it, unless it looks meant for one of the values."""
    parameters = declared["parameters"]
    wanted = [name for name in parameters if name in offered]
    spare = [name for name in offered if name not in parameters]
    lacks_object = not set(wanted) - {"shape"}
    for name, has_default in parameters.items():
        if name in offered:
            continue
        near = get_close_matches(name.lower(), spare, 1, 0.8)
        near += [x for x in spare if len(name) > 2 and x.startswith(name.lower())]
        if near or not has_default or (name in _ALL_NAMES and lacks_object):
            hint = f". Did you mean {near[0]!r}?" if near else ""
            raise InputError(f"the parameter {name!r} should be one of {', '.join(offered)}{hint}")
    return wanted


class Caller:
    """Calls on the items of one shape, or of one size: that is the context, and is offered first.

    If a call raises, or its answer cannot be read, nothing is decided.
    """

    def __init__(
        self,
        declared: DeclaredFunction,
        offered: Sequence[str],
        source: Source,
        find: Callable[[], Callable[..., Any]],
    ) -> None:
        self.name, self._wanted = declared["name"], wanted_names(declared, offered)
        self._offered, self._source, self._find = list(offered), source, find
        self.ignores_items = self._wanted in ([], [offered[0]])

    @cached_property
    def _call(self) -> Callable[[Any], Callable[..., Any]]:
        """From a context to a function of an item's values, with as little between as can be."""
        function, (context, *fields) = self._find(), self._offered
        if context not in self._wanted:
            call = taking(function, fields)
            return lambda context: call
        return partial(partial, taking(function, self._offered))

    def _failure(self, error: BaseException, *values: Any) -> Undecided:
        line, cause = blame(error, self._source)
        where = as_json(dict(zip(self._offered, values, strict=True)))
        return Undecided(f"{self.name}{line}: {cause}, on {where}")

    def unsteady(self, *values: Any) -> Undecided:
        failure = self._failure(cause := Unusable(DIFFERS), *values)
        failure.__cause__ = cause
        return failure

    def ask(self, read: Callable[[Any], T], context: Any, *item: Any) -> T:
        call = self._call(context)
        try:
            return read(call(*item))
        except BaseException as error:
            raise self._failure(error, context, *item) from error

    def ask_twice(self, read: Callable[[Any], T], context: Any, *item: Any) -> T:
        answer = self.ask(read, context, *item)
        if self.ask(read, context, *item) != answer:
            raise self.unsteady(context, *item)
        return answer

    def answers(
        self, read: Callable[[Any], T], context: Any, items: Iterable[Item]
    ) -> Iterator[tuple[Item, T]]:
        """The first item is asked about twice, to catch a function that keeps state."""
        call, rest = self._call(context), iter(items)
        for item in islice(rest, 1):
            yield item, (answer := self.ask_twice(read, context, *item))
            if self.ignores_items:
                yield from zip(rest, repeat(answer))
        for item in rest:
            try:
                answer = read(call(*item))
            except BaseException as error:
                raise self._failure(error, context, *item) from error
            yield item, answer

    def where(self, context: Any, items: Iterable[Item]) -> Iterator[Item]:
        return (item for item, is_met in self.answers(truth, context, items) if is_met)

    def first(self, sought: bool, context: Any, items: Iterable[Item]) -> tuple[Item | None, int]:
        """The first item on which a predicate gives `sought`, and how many it was asked about."""
        call, rest, usual, asked = self._call(context), iter(items), not sought, 0
        for item in islice(rest, 1):
            asked = 1
            if self.ask_twice(truth, context, *item) is sought:
                return item, 1
            if self.ignores_items:
                return None, 1 + sum(1 for _ in rest)
        for item in rest:
            asked += 1
            try:
                if (answer := call(*item)) is not usual and truth(answer) is sought:
                    return item, asked
            except BaseException as error:
                raise self._failure(error, context, *item) from error
        return None, asked
