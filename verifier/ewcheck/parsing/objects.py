"""One object, from its values by name."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from ewcheck.core.errors import InputError
from ewcheck.parsing import domains
from ewcheck.parsing.limits import quoted
from ewcheck.parsing.permutations import parse_decorated_permutation
from ewcheck.parsing.tableaux import parse_decorated_tableau
from ewcheck.reference import decorations, excedances, graphs, permutations, trees
from ewcheck.reference.sandpile import Configuration, Decoration
from ewcheck.reference.shapes import Shape
from ewcheck.reference.tableaux import Tableau

# These stand for a tableau, so that a decoration may go with them.
DECORATED_KINDS = ("tableau", "permutation", "orientation", "excedance_permutation")
KINDS = (*DECORATED_KINDS, "tree", "spanning_tree", "search_tree", "configuration")


@dataclass(frozen=True)
class GivenObject:
    """The heights that an object stands for, and the tableau and decoration that it came as."""

    shape: Shape
    configuration: Configuration
    decorated: tuple[Tableau, Decoration] | None = None
    # How the input was read, where that is not plain.
    remark: str = ""


def _decorated_tableau(
    kind: str, value: Any, shape: Shape | None
) -> tuple[Tableau, Decoration | None]:
    """The tableau that a value stands for, and the decoration that it carries, if any."""
    carried: Decoration | None = None
    if kind == "tableau":
        if isinstance(value, str):
            value, carried = parse_decorated_tableau(value)
        return domains.as_ew_tableau(value), carried
    if kind == "orientation":
        return graphs.orientation_to_tableau(*domains.as_orientation(value, shape)), None
    if kind == "excedance_permutation":
        return excedances.excedance_permutation_to_tableau(domains.as_permutation(value)), None
    if kind == "permutation" and isinstance(value, str):
        word, carried = parse_decorated_permutation(value)
    elif kind == "permutation":
        word = domains.as_permutation(value)
    elif kind == "search_tree":
        tree = trees.search_tree_to_tree(domains.as_search_tree(value))
        word, carried = trees.tree_to_permutation(tree)
    else:
        word, carried = trees.tree_to_permutation(domains.as_intransitive_tree(value))
    return permutations.permutation_to_tableau(word), carried


def _of_kind(kind: str, values: Mapping[str, Any]) -> GivenObject:
    shape = domains.as_shape(values["shape"]) if "shape" in values else None
    if kind == "configuration":
        if shape is None:
            raise InputError("a configuration needs its shape too")
        return GivenObject(shape, domains.as_configuration(shape, values[kind]))
    tableau, carried = _decorated_tableau(kind, values[kind], shape)
    size = tableau.shape.size
    decoration = carried or (0,) * size
    if "decoration" in values:
        decoration = domains.as_decoration(size, values["decoration"])
    if carried not in (None, decoration):
        raise InputError(f"the {kind} carries a decoration of its own, and another is given too")
    if shape not in (None, tableau.shape):
        raise InputError(
            f"the {kind} has the shape {quoted(list(tableau.shape))}, "
            f"but the shape given is {quoted(values['shape'])}"
        )
    heights = decorations.decorated_to_configuration(tableau, decoration)
    return GivenObject(tableau.shape, heights, (tableau, decoration))


def object_of_values(values: Mapping[str, Any]) -> GivenObject:
    """Values are text or JSON. Several forms may be given, as long as they agree."""
    kinds = [kind for kind in KINDS if kind in values]
    if not kinds:
        raise InputError(
            f"no value is named {', '.join(KINDS[:-1])} or {KINDS[-1]}; "
            "put one of these names before the object"
        )
    if "decoration" in values and kinds[0] not in DECORATED_KINDS:
        raise InputError(f"a decoration goes with a tableau or a permutation, not a {kinds[0]}")
    first = _of_kind(kinds[0], values)
    for kind in kinds[1:]:
        other = _of_kind(kind, {"shape": first.shape, **values})
        if other.configuration != first.configuration:
            raise InputError(f"the {kinds[0]} and the {kind} are different objects; keep one")
    return first
