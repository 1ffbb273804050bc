"""A run of `list`: from its request to the lines that it prints."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass, replace
from typing import Literal

from ewcheck.actions.counting import Way
from ewcheck.actions.solving import solved_worlds
from ewcheck.claims.judging import as_json
from ewcheck.claims.model import by_name
from ewcheck.core.errors import InputError, unknown_name
from ewcheck.families.kinds import Kind
from ewcheck.families.limits import LARGEST_SHAPE_SIZE, too_many_refused
from ewcheck.families.selections import selected_shapes
from ewcheck.families.statistics import checked_statistic
from ewcheck.families.subfamilies import BASES
from ewcheck.hosting.child import NoAnswer
from ewcheck.hosting.host import Host
from ewcheck.reference.shapes import Shape, shapes_of_size
from ewcheck.user_claims.calling import Caller
from ewcheck.user_claims.distributions import Distribution
from ewcheck.user_claims.loading import ConjectureFile
from ewcheck.user_claims.own_families import ListedKind
from ewcheck.user_claims.own_statistics import OwnStatistic
from ewcheck.user_claims.tallies import Question
from ewlogic.backends.solvers import Undecided

# A host sends so many characters at a time.
PAGE_LENGTH = 200_000


@dataclass(frozen=True)
class Request:
    family: str
    # The given shapes; or else those of these sizes, perhaps only of one kind.
    shapes: tuple[Shape, ...]
    sizes: range
    selection: str | None
    # With `by`, a count is a table.
    output: Literal["objects", "count", "sequence"]
    by: tuple[str, ...]
    way: Way
    file: ConjectureFile | None


def lines(request: Request) -> Iterator[str]:
    """Each ends with a line break. What is too large is refused before the first."""
    question = _question(request)
    shapes = _shapes(request, question)
    runs_code = isinstance(question.family, ListedKind) or any(
        isinstance(statistic, Caller) for statistic in question.statistics
    )
    return _from_a_host(request) if runs_code else _lines(request, question, shapes)


def _question(request: Request) -> Question:
    families: Mapping[str, Kind] = {}
    own: Mapping[str, OwnStatistic] = {}
    if request.file is not None:
        # Late, since it loads every form of conjecture.
        from ewcheck.user_claims.building import build

        _, families, own = build(request.file)
    known = {**families, **BASES}
    if (kind := known.get(request.family) or BASES.get(request.family.lower())) is None:
        raise unknown_name("family", request.family, list(known))
    by = (own[x].on(kind) if x in own else checked_statistic(x, kind, own) for x in request.by)
    return Question(kind, None, tuple(by))


def _shapes(request: Request, question: Question) -> Sequence[Shape]:
    shapes: Sequence[Shape] = request.shapes
    if not shapes:
        last = request.sizes[-1]
        if request.selection is None:
            request.way.refuse(question, last, None)
            return [shape for size in request.sizes for shape in shapes_of_size(size)]
        if last > LARGEST_SHAPE_SIZE:
            raise InputError(f"list is limited to size {LARGEST_SHAPE_SIZE}, not {last}.")
        if not (shapes := selected_shapes(request.selection, request.sizes)):
            raise InputError(f"there are no {request.selection.lower()} of size {last}")
    for shape in shapes:
        request.way.refuse(question, shape.size, shape)
    return shapes


def _lines(request: Request, question: Question, shapes: Sequence[Shape]) -> Iterator[str]:
    way, kind = request.way, question.family
    if request.output == "objects":
        worlds = solved_worlds(kind, shapes, way.solver, way.jobs)
        with closing(worlds), too_many_refused():
            for world in worlds:
                world.confirm(kind)
                for item in world.objects(kind):
                    yield as_json({"shape": world.shape} | by_name(kind, item)) + "\n"
    elif request.output == "sequence":
        by_size = Counter[int]()
        for tally, shape in zip(way.tallies(question, shapes), shapes, strict=True):
            by_size[shape.size] += tally.total()
        yield ", ".join(str(by_size[size]) for size in sorted(by_size)) + "\n"
    elif request.by:
        names = [x.name if isinstance(x, Caller) else str(x) for x in question.statistics]
        yield f"{Distribution(way.total(question, shapes), names, is_joint=True)}\n"
    else:
        yield f"{way.total(question, shapes).total()}\n"


def _from_a_host(request: Request) -> Iterator[str]:
    try:
        with Host() as host:
            host.call(_begin, replace(request, way=replace(request.way, jobs=1)))
            while page := host.call(_next_page):
                if isinstance(page, dict):
                    raise Undecided(page["undecided"])
                yield page
    except NoAnswer as error:
        raise Undecided(str(error)) from error


# Inside a host: the text that is still to be sent.
_pending: list[Iterator[str]] = []


def _begin(request: Request) -> None:
    question = _question(request)
    shapes = _shapes(request, question)
    # The solver's modules are imported on first use, and must not be sought on the user's path.
    request.way.total(Question(BASES["recurrent"]), [Shape([1])])
    assert request.file is not None
    request.file.load_code()
    _pending.append(
        text[start : start + PAGE_LENGTH]
        for text in _lines(request, question, shapes)
        for start in range(0, len(text), PAGE_LENGTH)
    )


def _next_page() -> str | dict[str, str]:
    pieces, length = [], 0
    try:
        for piece in _pending[0]:
            pieces.append(piece)
            if (length := length + len(piece)) >= PAGE_LENGTH:
                break
    except Undecided as error:
        return {"undecided": str(error)}
    return "".join(pieces)
