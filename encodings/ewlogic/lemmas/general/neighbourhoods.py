"""The graph alone: on each side, the neighbourhoods are nested."""

from ewlogic.lemmas.offers import Role, offered
from ewlogic.lemmas.section2.firings import around
from ewlogic.logic.terms import Vertex, every
from ewlogic.paper.shapes import adjacent, degree, row
from ewlogic.proofs.facts import proper_subset, subset
from ewlogic.proofs.kernel import Proof, fact, lemma


@offered(Role.AT_OWN_VERTICES)
@lemma
def neighbourhoods_are_nested(u: Vertex, v: Vertex) -> Proof:
    """On one side, a vertex has all the neighbours of another just if its degree is no less."""
    return Proof(
        [row(u).iff(row(v))],
        (degree(u) <= degree(v)).iff(every(lambda w: adjacent(u, w).implies(adjacent(v, w)))),
        [fact(subset, around(u), around(v)), fact(proper_subset, around(v), around(u))],
    )
