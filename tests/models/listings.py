"""Every family, and its objects on a shape."""

from ewcheck.families.kinds import SUBSETS
from ewcheck.reference.shapes import Shape, shapes_of_size
from ewlogic.backends.solvers import DEFAULT_SOLVER
from ewlogic.models.listing import Family, Listing
from ewlogic.models.views import Frame
from ewlogic.paper import families

FAMILIES = {name: value for name, value in vars(families).items() if isinstance(value, Family)}
# The paper does not speak of them.
FAMILIES["SUBSETS"] = SUBSETS.family
SMALL_SHAPES = [shape for size in range(1, 5) for shape in shapes_of_size(size)]


def frame_of(lengths):
    shape = Shape(lengths)
    return Frame(shape.size, shape.rows)


def frames_for(name, shapes):
    if name == "SEARCH_TREES":
        return [Frame(size, None) for size in sorted({Shape(shape).size for shape in shapes})]
    return list(map(frame_of, shapes))


def listing(family, frame, solver=DEFAULT_SOLVER):
    return Listing(family, frame, family.solve(frame, solver))
