"""The statements about counts that the search makes are true, and so is its Python of a term."""

from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ewcheck import formulas
from ewlogic.logic.functions import Numbers, Relation, Vertices, unknown, unknowns_in
from ewlogic.logic.statements import is_ferrers
from ewlogic.logic.terms import count, every, some, total
from ewlogic.paper.decorations import nu, psi_decoration
from ewlogic.paper.objects import C, T
from ewlogic.paper.orders import earlier_neighbours
from ewlogic.paper.sandpile import level, minrec, toppling
from ewlogic.paper.tableaux import phi_ct
from ewlogic.proofs.every_size import has_model_at, prove
from ewlogic.searching import schemas
from ewlogic.searching.python_text import Unspeakable, python_text
from ewlogic.searching.schemas import spread
from ewlogic.searching.sums import Sum
from logic.expressions import BINDERS, OPERATORS, F, as_term, expressions

A, B = (Sum(count(unknown(name, Vertices))) for name in "ab")
TERMS = spread(Sum(total(unknown("f", Numbers))))
RELATED = unknown("related", Relation)
SCHEMAS = {
    **{f"{k} members": schemas.members_count(A, k) for k in (1, 2, 3)},
    **{f"a count of {k}": schemas.count_has_members(A, k) for k in (1, 2, 3)},
    "subset": schemas.contained(A, B),
    "nearly": schemas.nearly_contained(A, B),
    "terms": schemas.term_by_term(spread(A) + -spread(B), schemas.transfer(RELATED)),
    "part": schemas.terms_bound_the_sum(TERMS, 2),
    "few": schemas.few_terms(TERMS, 2),
    "injection": schemas.Injection(A, B, RELATED).schema,
}
VOCABULARY = {name: getattr(formulas, name) for name in formulas.__all__}


@pytest.mark.slow
@pytest.mark.parametrize("name", SCHEMAS)
def test_the_kernel_proves_it_of_arbitrary_sets(name):
    assert prove(SCHEMAS[name].lemma) == 1


def says_the_same(formula):
    own = {f.name: f for f in unknowns_in(formula)}
    again = eval(python_text(formula, VOCABULARY, {}), own | VOCABULARY)
    return not has_model_at(2, is_ferrers() & ~formula.iff(again))


def test_the_papers_maps_are_printed_by_their_public_names():
    formula = every(lambda v: nu(phi_ct(C))(v) - minrec(C)(v) <= level(psi_decoration(C)))
    assert python_text(formula, VOCABULARY, {}).startswith(
        "every(lambda v: nu(phi_ct(configuration))(v) - minrec(configuration)(v) <= level(lambda"
    )
    assert says_the_same(formula)
    assert says_the_same(some(lambda v: ~T(v, v) & (earlier_neighbours(toppling(C))(v) > 1)))


ROOTS = [name for name, op in (OPERATORS | BINDERS).items() if op.gives == F]


@settings(derandomize=True, database=None, deadline=None, max_examples=30)
@given(st.sampled_from(ROOTS).flatmap(lambda root: expressions(root, depth=3)))
def test_a_formula_as_python_says_the_same(expression):
    with suppress(Unspeakable):
        assert says_the_same(as_term(expression))
