"""Every name that a formula may use. See docs/formulas.md.

The maps here work on terms. Those of the same names in `ewcheck` itself work on tuples.
"""

from typing import Any

from ewcheck import conjecture
from ewcheck.core.errors import unknown_name
from ewcheck.hosting.arguments import taking
from ewlogic.logic.functions import Numbers, Relation, Vertices, definition
from ewlogic.logic.terms import (
    LAST,
    SINK,
    SIZE,
    TRUE,
    Formula,
    Number,
    Vertex,
    checked,
    choose,
    count,
    every,
    is_even,
    some,
    total,
)
from ewlogic.paper import decorations, membership, permutations, trees
from ewlogic.paper.decorations import cornersupport, nu, stable_bounds, supplementary
from ewlogic.paper.extremes import largest, smallest
from ewlogic.paper.families import VIEWS
from ewlogic.paper.notation import show_terms_as_text
from ewlogic.paper.sandpile import level, minrec, mu, toppling, total_height
from ewlogic.paper.shapes import adjacent, cell, column, degree, every_cell, every_non_sink, row
from ewlogic.paper.tableaux import is_ew_tableau, phi_ct, phi_tc, tableau_toppling
from ewlogic.paper.trees import depth

__all__ = [
    "LAST",
    "SINK",
    "SIZE",
    "TRUE",
    "Formula",
    "Number",
    "Numbers",
    "Relation",
    "Vertex",
    "Vertices",
    "adjacent",
    "belongs",
    "cell",
    "choose",
    "column",
    "configuration_to_decorated",
    "configuration_to_spanning_tree",
    "cornersupport",
    "count",
    "definition",
    "degree",
    "depth",
    "every",
    "every_cell",
    "every_non_sink",
    "is_even",
    "is_ew_tableau",
    "is_recurrent",
    "largest",
    "level",
    "minrec",
    "mu",
    "nu",
    "permutation_to_tree",
    "phi_ct",
    "phi_tc",
    "row",
    "run_number",
    "smallest",
    "some",
    "stable_bounds",
    "supplementary",
    "tableau_to_permutation",
    "tableau_toppling",
    "toppling",
    "total",
    "total_height",
]

show_terms_as_text()


def is_recurrent(c: Numbers) -> Formula:
    """c is stable, and its canonical toppling reaches every vertex. The sink is ignored."""
    return membership.topples_fully(c)


def belongs(family: conjecture.Family, *values: Any) -> Formula:
    """The values are an object of a named family or of a subfamily. Only its entries are read."""
    fields, formula = _members(family)
    if len(values) == 1 and isinstance(values[0], tuple) and len(fields) == 2:
        values = values[0]
    if len(values) != len(fields):
        name = getattr(family, "__name__", repr(family))
        raise TypeError(f"write belongs({', '.join([name, *fields])}), with a function for each")
    return membership.of_object(formula, dict(zip(fields, values, strict=True)), "belongs")


def _members(family: object) -> tuple[tuple[str, ...], Formula]:
    if isinstance(family, str) and family.lower() in membership.MEMBERS:
        return membership.MEMBERS[family.lower()]
    if isinstance(family, str) and family.lower() == "minimal":
        raise TypeError(
            'no formula lists the family "minimal"; write is_recurrent(c) & (level(c) == 0)'
        )
    if isinstance(family, str):
        own = [
            x.functions["main"] for x in conjecture._stated if x.form in conjecture._FAMILY_FORMS
        ]
        latest = {function.__name__: function for function in own}
        if family not in latest:
            raise unknown_name("family", family, [*membership.MEMBERS, *latest])
        family = latest[family]
    if not (callable(family) and hasattr(family, conjecture._BASE)):
        raise TypeError(
            'belongs takes a family first: a name such as "tableaux", or a function marked with '
            "@conjecture.subfamily. No formula can speak of a family that Python lists"
        )
    fields, formula = _members(getattr(family, conjecture._BASE))
    condition = taking(family, fields)(*[VIEWS[name].function for name in fields])
    return fields, formula & checked(Formula, condition)


def tableau_to_permutation(t: Relation) -> Relation:
    """Ψ(t), as the order of its letters (Section 3.2)."""
    return permutations.word_of(t)


def permutation_to_tree(p: Relation, a: Numbers) -> Relation:
    """The intransitive tree of a canonical decorated permutation (Section 5.3)."""
    return trees.tree_of(p, a)


def configuration_to_spanning_tree(c: Numbers) -> Relation:
    """The spanning tree of a recurrent configuration (Section 2.3)."""
    return trees.spanning_tree_of(c)


def configuration_to_decorated(c: Numbers) -> tuple[Relation, Numbers]:
    """ψ(c): the tableau and the decoration of a recurrent configuration (Definition 4.5)."""
    return decorations.psi_tableau(c), decorations.psi_decoration(c)


def run_number(p: Relation) -> Numbers:
    """The number of each letter's block in the run decomposition (Section 3.2)."""
    return permutations.runs(p)
