"""Nine formulas that `prove` establishes for every size, with no lemma named.

ewcheck verify --conjectures examples/conjectures/formulas.py --method prove
"""

from ewcheck import conjecture
from ewcheck.formulas import (
    SINK,
    cell,
    column,
    cornersupport,
    count,
    degree,
    every,
    every_non_sink,
    minrec,
    mu,
    nu,
    phi_tc,
    row,
    some,
    stable_bounds,
    supplementary,
    tableau_toppling,
    toppling,
    total,
)


@conjecture.formula("tableaux")
def nu_is_positive(tableau):
    """Every line but the top row can be decorated with 0."""
    return every_non_sink(lambda v: nu(tableau)(v) >= 1)


@conjecture.formula("tableaux")
def canonical_is_stable(tableau):
    """ν is at most the stable bound."""
    return every_non_sink(lambda v: nu(tableau)(v) <= stable_bounds(tableau)(v))


@conjecture.formula("recurrent")
def minrec_is_below(configuration):
    """A recurrent configuration is nowhere lower than its minrec."""
    return every_non_sink(lambda v: configuration(v) >= minrec(configuration)(v))


@conjecture.formula("tableaux")
def some_vertex_is_empty(tableau):
    """The configuration of an EW-tableau has a vertex with no grain."""
    return some(lambda v: (v != SINK) & (phi_tc(tableau)(v) == 0))


@conjecture.formula("recurrent")
def full_columns_topple_first(configuration):
    """A column is in block 1 exactly when it is one grain short of toppling."""
    block = toppling(configuration)
    return every(
        lambda j: column(j).implies((block(j) == 1).iff(configuration(j) == degree(j) - 1))
    )


@conjecture.formula("tableaux")
def some_column_is_blank(tableau):
    """Some column holds only 0s below the top row."""
    return some(lambda j: column(j) & every_non_sink(lambda i: cell(i, j).implies(~tableau(i, j))))


@conjecture.formula("recurrent")
def mu_is_monotone_in_a_block(configuration):
    """Within a block, μ never rises with the label on rows, and never falls on columns."""
    block, m = toppling(configuration), mu(configuration)
    return every(
        lambda u, v: ((u < v) & (block(u) == block(v))).implies(
            row(u).implies(m(u) >= m(v)) & column(u).implies(m(u) <= m(v))
        )
    )


@conjecture.formula("tableaux")
def equal_rows_share_a_block(tableau):
    """Two rows share a block exactly when they are equal in the supplementary tableau."""
    block, s = tableau_toppling(tableau), supplementary(tableau)
    return every(
        lambda i, k: (row(i) & row(k)).implies(
            (block(i) == block(k)).iff(every(lambda j: column(j).implies(s(i, j).iff(s(k, j)))))
        )
    )


@conjecture.formula("tableaux")
def nu_counts_the_other_cells(tableau):
    """ν adds up to the number of cells that are no cornersupport."""
    others = total(lambda i: count(lambda j: cell(i, j) & ~cornersupport(tableau)(i, j)))
    return total(lambda v: nu(tableau)(v)) == others
