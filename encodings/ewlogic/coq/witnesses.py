"""That the hypotheses of a part can be met: a small instance, which Coq evaluates."""

from collections.abc import Iterable, Mapping

from ewlogic.backends.ground import Place
from ewlogic.coq.axioms import unknowns_of
from ewlogic.coq.sheet import Sheet
from ewlogic.logic.functions import Function, named
from ewlogic.logic.statements import Part, row
from ewlogic.logic.terms import Formula
from ewlogic.proofs.every_size import least_instance


def statement(part: Part, sheet: Sheet) -> str:
    """It mentions only what the part's own statement has defined."""
    scope, binders = sheet.bind(unknowns_of(part.hypotheses), {})
    hypotheses = sheet.formula(part.hypotheses, scope).flat
    return f"exists (F' : Shape) {binders.flat}, ({hypotheses}) = true"


def proof(part: Part) -> str:
    """Raises `Undecided` if no small shape has an instance."""
    size, values = least_instance(part.hypotheses)
    functions = [tabled(x, values.get(x, {})) for x in unknowns_of(part.hypotheses)]
    shape = f"(Build_Shape {size}%nat {tabled(named(row), values[named(row)])})"
    return f"exists {', '.join([shape, *functions])}. lazy. reflexivity."


def tabled(function: Function, values: Mapping[Place, int]) -> str:
    """The function with these values, and 0 or false elsewhere."""
    names = [f"x'{k}" for k in range(len(function.takes))]
    entries = [f"({_listed(map(str, place))}, {int(x)})" for place, x in values.items() if x]
    value = f"table {_listed(entries)} {_listed(names)}"
    value = f"{value} =? 1" if function.gives is Formula else value
    return f"(fun {' '.join(names)} : Z => {value})" if names else f"({value})"


def _listed(items: Iterable[str]) -> str:
    return f"({' :: '.join([*items, 'nil'])})"
