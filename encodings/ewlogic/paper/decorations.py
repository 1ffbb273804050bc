"""Decorations, supplementary tableaux and cornersupports (Section 4)."""

from ewlogic.logic.functions import Numbers, Relation, definition
from ewlogic.logic.terms import Formula, Vertex, all_of, count, every, some
from ewlogic.paper.sandpile import minrec, minus
from ewlogic.paper.shapes import cell, column, every_non_sink, row
from ewlogic.paper.tableaux import phi_ct, row_comes_first, tableau_toppling
from ewlogic.proofs.unfolding import Unfolding, unfolded


@unfolded(Unfolding.ALWAYS)
@definition
def is_below(a: Numbers, bound: Numbers) -> Formula:
    """Definitions 4.1 and 5.3: each entry is at least 0, and less than its bound."""
    return every_non_sink(lambda v: (a(v) >= 0) & (a(v) < bound(v)))


@definition
def stable_bounds(t: Relation) -> Numbers:
    """Definition 4.1: the 0s of a row, the 1s of a column."""
    return lambda v: count(lambda u: (cell(v, u) & ~t(v, u)) | (cell(u, v) & t(u, v)))


def supplementary(t: Relation) -> Relation:
    """Definition 4.3: S(T) fills T's whole rectangle, with a 1 where the row topples before the
    column in CanonTop(T)."""
    return row_comes_first(tableau_toppling(t))


def psi_tableau(c: Numbers) -> Relation:
    """Definition 4.5: the tableau of ψ(c), which is the tableau of its minrec."""
    return phi_ct(minrec(c))


def psi_decoration(c: Numbers) -> Numbers:
    """Definition 4.5: the decoration of ψ(c), which is the grains that c has above its minrec."""
    return minus(c, minrec(c))


def induces(t: Relation, s: Relation, j: Vertex, k: Vertex, j2: Vertex, k2: Vertex) -> Formula:
    """Definition 4.7: the entry of s at (j2, k2) makes a cornersupport of t's entry at (j, k). It
    differs from that entry, and the rectangle's other two corners agree with that entry."""
    non_attacking = row(j2) & column(k2) & (j2 != j) & (k2 != k)
    for_a_one = t(j, k) & ~s(j2, k2) & s(j2, k) & s(j, k2)
    for_a_zero = ~t(j, k) & s(j2, k2) & ~s(j2, k) & ~s(j, k2)
    return non_attacking & (for_a_one | for_a_zero)


@unfolded(Unfolding.LATE)
@definition
def cornersupport(t: Relation) -> Relation:
    """Definition 4.7: the cell is a corner of a rectangle in S(T) in which the opposite corner
    alone has the other entry."""
    s = supplementary(t)
    return lambda j, k: cell(j, k) & some(lambda j2, k2: induces(t, s, j, k, j2, k2))


@definition
def unsupported_entries(t: Relation, support: Relation) -> Numbers:
    """Lemma 4.11: the 0s of a row, or the 1s of a column, outside `support`."""
    return lambda v: count(
        lambda u: (cell(v, u) & ~t(v, u) & ~support(v, u)) | (cell(u, v) & t(u, v) & ~support(u, v))
    )


def nu(t: Relation) -> Numbers:
    """Lemma 4.11: ν counts the 0s of a row, or the 1s of a column, that are no cornersupport."""
    return unsupported_entries(t, cornersupport(t))


@unfolded(Unfolding.LATE)
@definition
def has_zero_witness(t: Relation) -> Relation:
    """Proposition 4.15: the test for a row j and a column k outside the shape. Row j has a 0 in
    some column whose 0s all carry over to column k, in the rows that reach it."""

    def zeros_carry_over(k2: Vertex, k: Vertex) -> Formula:
        return every(lambda j2: (cell(j2, k) & ~t(j2, k2)).implies(~t(j2, k)))

    return lambda j, k: some(lambda k2: cell(j, k2) & ~t(j, k2) & zeros_carry_over(k2, k))


def _three_cells_witness(t: Relation, s: Relation) -> Relation:
    def witness(j: Vertex, k: Vertex, j2: Vertex, k2: Vertex) -> Formula:
        for_a_zero = all_of(cell(j, k2), ~t(j, k), t(j2, k2), ~t(j, k2), ~s(j2, k))
        for_a_one = all_of(cell(j2, k), t(j, k), ~t(j2, k2), t(j2, k), s(j, k2))
        return cell(j2, k2) & (j2 != j) & (k2 != k) & (for_a_zero | for_a_one)

    return lambda j, k: cell(j, k) & some(lambda j2, k2: witness(j, k, j2, k2))


@unfolded(Unfolding.LATE)
@definition
def has_three_cell_witness(t: Relation) -> Relation:
    """Corollary 4.18: the test that reads only one corner of the rectangle from S."""
    return _three_cells_witness(t, supplementary(t))


@definition
def completed(t: Relation) -> Relation:
    """Proposition 4.15: T inside the shape, and outside it the entries that the test gives."""
    return lambda j, k: (cell(j, k) & t(j, k)) | (~cell(j, k) & ~has_zero_witness(t)(j, k))


@definition
def is_found_without_toppling(t: Relation) -> Relation:
    """Corollary 4.18, the procedure after it: the fourth corner too comes from T alone."""
    return _three_cells_witness(t, completed(t))
