"""The arrows of an EW-tableau lead to earlier blocks, and rule 3 forbids a cycle of four."""

from ewlogic.lemmas.section3.layerings import (
    is_layering,
    is_supported,
    listing_is_ordering,
    orderings_are_transitive,
    previous,
)
from ewlogic.lemmas.section3.tableaux import draws
from ewlogic.logic.functions import Numbers, Relation
from ewlogic.logic.terms import Vertex
from ewlogic.paper.counted import (
    is_acyclic_with_only_sink_0,
    is_orientation,
    orientation_of,
    tableau_of_arrows,
)
from ewlogic.paper.orders import alternates, listing, same_order
from ewlogic.paper.tableaux import (
    has_no_forbidden_rectangle,
    is_ew_tableau,
    other_rows_have_a_zero,
    top_row_is_ones,
)
from ewlogic.proofs.kernel import Proof, lemma


@lemma
def filling_orients(t: Relation) -> Proof:
    """Any filling gives each edge one direction."""
    return Proof([], is_orientation(orientation_of(t)))


@lemma
def arrows_lead_back(t: Relation, block: Numbers, u: Vertex, v: Vertex) -> Proof:
    """The arrows of the picture of a layering lead backwards in its listing."""
    return Proof(
        [alternates(block), draws(t, block), orientation_of(t)(u, v)], listing(block)(v, u)
    )


@lemma
def arrow_leads_to_previous(t: Relation, block: Numbers, u: Vertex, v: Vertex) -> Proof:
    """An arrow leads from a vertex to each neighbour in the block before."""
    return Proof([draws(t, block), previous(block, u)(v)], orientation_of(t)(u, v))


@lemma
def picture_is_acyclic(t: Relation, block: Numbers) -> Proof:
    """The picture of a layering is an acyclic orientation whose only sink is 0."""
    return Proof(
        [is_layering(block), draws(t, block)],
        is_acyclic_with_only_sink_0(orientation_of(t), listing(block)),
        [
            filling_orients(t),
            listing_is_ordering(block),
            arrows_lead_back(t, block),
            arrow_leads_to_previous(t, block),
        ],
        unfold=[is_acyclic_with_only_sink_0, is_supported],
    )


@lemma
def arrows_are_read_back(arrow: Relation) -> Proof:
    """The entries of an orientation give its arrows again."""
    return Proof(
        [is_orientation(arrow)], same_order(orientation_of(tableau_of_arrows(arrow)), arrow)
    )


@lemma
def acyclic_is_ew(arrow: Relation, before: Relation) -> Proof:
    """The only sink gives rules 1 and 2, and a forbidden rectangle would be a cycle."""
    return Proof(
        [is_acyclic_with_only_sink_0(arrow, before)],
        is_ew_tableau(tableau_of_arrows(arrow)),
        [orderings_are_transitive(before)],
        unfold=[
            is_acyclic_with_only_sink_0,
            is_orientation,
            tableau_of_arrows,
            is_ew_tableau,
            top_row_is_ones,
            other_rows_have_a_zero,
            has_no_forbidden_rectangle,
        ],
    )
