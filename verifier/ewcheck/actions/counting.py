"""`ewcheck.distribution`, and the counts behind `ewcheck list --count`."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass
from typing import TYPE_CHECKING

from ewcheck.actions.solving import solved_worlds
from ewcheck.core.errors import InputError, unknown_name
from ewcheck.families.limits import LARGEST_PLAIN_SIZE, refuse_too_large, too_many_refused
from ewcheck.parsing.domains import as_shape
from ewcheck.reference.shapes import Shape, shapes_of_size
from ewcheck.user_claims.direct import (
    Function,
    direct_caller,
    direct_kind,
    direct_statistic,
    own_errors,
)
from ewcheck.user_claims.distributions import Distribution
from ewcheck.user_claims.tallies import Question, Tally, listed_tally
from ewcheck.workers.settings import checked_size, checked_timeout
from ewlogic.backends.solvers import DEFAULT_SOLVER

if TYPE_CHECKING:
    from ewcheck.methods.counting import CountingMethod

BY_LISTING = "enumerate"
By = str | Function


def _counting_methods() -> dict[str, "CountingMethod"]:
    # Late, as the methods load every claim, which would double the time of a short listing.
    from ewcheck.methods.counting import CountingMethod
    from ewcheck.methods.registry import METHODS

    return {name: x for name, x in METHODS.items() if isinstance(x, CountingMethod)}


@dataclass(frozen=True)
class Way:
    """How to count: by listing, or by a method that counts without."""

    method: str = BY_LISTING
    solver: str = DEFAULT_SOLVER
    jobs: int = 1
    timeout: float | None = None

    @property
    def lists(self) -> bool:
        return self.method.lower() == BY_LISTING

    @property
    def _counter(self) -> "CountingMethod":
        if self.method.lower() not in (methods := _counting_methods()):
            raise unknown_name("method for counting", self.method, [BY_LISTING, *methods])
        return methods[self.method.lower()]

    def refuse(self, question: Question, size: int, shape: Shape | None) -> None:
        """Raises `InputError` for a shape, or else for all of a size, that is out of reach."""
        if not self.lists:
            self._counter.refuse(question, size, shape)
            return
        try:
            refuse_too_large("listing", LARGEST_PLAIN_SIZE, size, shape, "", [question.family])
        except InputError as error:
            for name in _counting_methods():
                try:
                    Way(name).refuse(question, size, shape)
                except InputError:
                    continue
                raise InputError(f"{error} The method {name} counts without listing.") from None
            raise

    def tallies(self, question: Question, shapes: Sequence[Shape]) -> Iterator[Tally]:
        """The answer on each shape."""
        if not self.lists:
            self._counter.versions()
            yield from self._counter.tallies(question, shapes, self.solver, self.timeout)
            return
        worlds = solved_worlds(question.family, shapes, self.solver, self.jobs)
        with closing(worlds), too_many_refused():
            for world in worlds:
                yield listed_tally(question, world)

    def total(self, question: Question, shapes: Sequence[Shape]) -> Tally:
        found = Tally()
        for tally in self.tallies(question, shapes):
            found.update(tally)
        return found


def distribution(
    family: str | Function,
    shape: Iterable[int] | str | None = None,
    *,
    size: int | None = None,
    by: By | Sequence[By],
    given: Function | None = None,
    method: str = BY_LISTING,
    timeout: float | None = None,
) -> Distribution:
    """How many objects have each value of a statistic, on one shape or on all shapes of a size.

    `by` is a statistic's name, a function that asks for values by name, or a tuple of these. Only
    the objects of which `given` is true are counted. `timeout` is for `method="model-count"`.
    """
    if (shape is None) == (size is None):
        raise InputError("give either a shape or size=")
    kind, parts = direct_kind(family), by if isinstance(by, tuple | list) else [by]
    if not parts:
        raise InputError("by needs at least one statistic")
    premise = None if given is None else direct_caller(given, "given", ["shape", *kind.fields])
    question = Question(kind, premise, tuple(direct_statistic(x, kind) for x in parts))
    way, one = checked_way(method, timeout), None if shape is None else as_shape(shape)
    size = one.size if one else checked_size("size", size or 0)
    way.refuse(question, size, one)
    with own_errors():
        found = way.total(question, [one] if one else shapes_of_size(size))
    names = [x if isinstance(x, str) else getattr(x, "__name__", "") for x in parts]
    return Distribution(found, [x if x.isidentifier() else "value" for x in names], parts is by)


def checked_way(
    method: str, timeout: float | None, solver: str = DEFAULT_SOLVER, jobs: int = 1
) -> Way:
    way = Way(str(method), solver, jobs, checked_timeout(timeout))
    if way.lists and timeout is not None:
        raise InputError("a listing has no time-out; that is for the method model-count")
    return way
