"""Cornersupports can be read off the layering that a tableau draws."""

from ewlogic.lemmas.offers import offered
from ewlogic.lemmas.section3.layerings import (
    is_layering,
    is_supported,
    previous,
)
from ewlogic.lemmas.section3.tableaux import (
    draws,
)
from ewlogic.logic.functions import Numbers, Relation, Vertices
from ewlogic.logic.terms import Formula, Vertex, all_of, some
from ewlogic.paper.decorations import (
    completed,
    cornersupport,
    has_three_cell_witness,
    has_zero_witness,
    induces,
    nu,
    supplementary,
    unsupported_entries,
)
from ewlogic.paper.orders import (
    alternates,
    previous_neighbours,
)
from ewlogic.paper.shapes import cell, column, row, same_numbers
from ewlogic.paper.tableaux import (
    tableau_toppling,
)
from ewlogic.proofs.facts import (
    equal_sets,
)
from ewlogic.proofs.kernel import Proof, each, fact, lemma


def is_consecutive(block: Numbers, j: Vertex, k: Vertex) -> Formula:
    return (block(j) + 1 == block(k)) | (block(k) + 1 == block(j))


@lemma
def witness_skips_blocks(t: Relation, j: Vertex, k: Vertex) -> Proof:
    """The row and column of a witness topple between those of its cornersupport."""
    block = tableau_toppling(t)
    return Proof(
        [alternates(block), draws(t, block), cornersupport(t)(j, k)],
        cell(j, k) & ~is_consecutive(block, j, k),
        unfold=[alternates, cornersupport],
    )


@lemma
def far_cell_has_witness(t: Relation, j: Vertex, k: Vertex) -> Proof:
    """Two steps back from the later of a far row and column lies a witness inside T."""
    block, s = tableau_toppling(t), supplementary(t)
    return Proof(
        [is_layering(block), draws(t, block), cell(j, k), ~is_consecutive(block, j, k)],
        some(
            lambda j2, k2: all_of(
                cell(j2, k2),
                induces(t, s, j, k, j2, k2),
                (~t(j, k) & cell(j, k2)) | (t(j, k) & cell(j2, k)),
            )
        ),
        unfold=[alternates, is_supported],
    )


@offered()
@lemma
def three_cell_test(t: Relation, j: Vertex, k: Vertex) -> Proof:
    """A witness inside T is a witness, and every cornersupport has one."""
    block = tableau_toppling(t)
    return Proof(
        [is_layering(block), draws(t, block)],
        cornersupport(t)(j, k).iff(has_three_cell_witness(t)(j, k)),
        [witness_skips_blocks(t, j, k), far_cell_has_witness(t, j, k)],
        unfold=[cornersupport, has_three_cell_witness],
    )


@offered()
@lemma
def cornersupports_skip_blocks(t: Relation, j: Vertex, k: Vertex) -> Proof:
    """A cell is a cornersupport exactly when its row and column are not in consecutive blocks."""
    block = tableau_toppling(t)
    return Proof(
        [is_layering(block), draws(t, block), cell(j, k)],
        cornersupport(t)(j, k).iff(~is_consecutive(block, j, k)),
        [witness_skips_blocks(t, j, k), far_cell_has_witness(t, j, k)],
        unfold=[cornersupport],
    )


@offered()
@lemma
def nu_is_mu(t: Relation) -> Proof:
    """The entries that ν counts are the neighbours in the block before."""
    block, support = tableau_toppling(t), cornersupport(t)

    def counted(v: Vertex) -> Vertices:
        return lambda u: (
            (cell(v, u) & ~t(v, u) & ~support(v, u)) | (cell(u, v) & t(u, v) & ~support(u, v))
        )

    return Proof(
        [is_layering(block), draws(t, block)],
        same_numbers(nu(t), previous_neighbours(block)),
        [
            cornersupports_skip_blocks(t),
            each(lambda v: fact(equal_sets, counted(v), previous(block, v))),
        ],
        unfold=[unsupported_entries, previous_neighbours],
    )


@offered()
@lemma
def outside_rule(t: Relation, block: Numbers, j: Vertex, k: Vertex) -> Proof:
    """A column passes the test of Proposition 4.15 when it topples no sooner than k."""
    return Proof(
        [is_layering(block), draws(t, block), row(j), column(k), j > k],
        (block(j) >= block(k)).iff(has_zero_witness(t)(j, k)),
    )


@lemma
def completion_is_supplementary(t: Relation, j: Vertex, k: Vertex) -> Proof:
    """Proposition 4.15 completes T to its supplementary tableau."""
    block = tableau_toppling(t)
    return Proof(
        [is_layering(block), draws(t, block), row(j), column(k)],
        completed(t)(j, k).iff(supplementary(t)(j, k)),
        [outside_rule(t, block, j, k)],
        unfold=[completed],
    )
