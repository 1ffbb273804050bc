"""Thirty true conjectures, model-written from the manual alone and without sight of the search.

The two with a written proof are those that the search left open at its first try.
"""

from ewcheck import conjecture
from ewcheck.formulas import (
    LAST,
    SINK,
    SIZE,
    adjacent,
    cell,
    choose,
    column,
    cornersupport,
    count,
    degree,
    depth,
    every,
    every_cell,
    every_non_sink,
    is_recurrent,
    largest,
    minrec,
    mu,
    nu,
    phi_tc,
    row,
    run_number,
    smallest,
    some,
    stable_bounds,
    tableau_toppling,
    toppling,
    total,
)

# Easy


# The neighbours of a row are columns and those of a column are rows, so the sets are disjoint.
@conjecture.formula("shapes")
def easy_ends_of_an_edge_share_out_the_vertices():
    """The degrees of the two ends of an edge add up to at most the number of vertices."""
    return every_cell(lambda i, j: degree(i) + degree(j) <= SIZE + 1)


# Go from the row to LAST, from there to the sink, and from there to the column.
@conjecture.formula("shapes")
def easy_row_reaches_column_in_three_steps():
    """Each row is joined to each column by a walk of three edges."""
    return every(
        lambda i, j: (row(i) & column(j)).implies(
            some(lambda u, v: adjacent(i, u) & adjacent(u, v) & adjacent(v, j))
        )
    )


# A row's height is below its degree, and its neighbours are among the columns.
@conjecture.formula("stable")
def easy_row_holds_fewer_grains_than_there_are_columns(configuration):
    """In a stable configuration, each row has fewer grains than the shape has columns."""
    return every(lambda v: row(v).implies(configuration(v) < count(column)))


# Each of the two heights is at most the degree less one.
@conjecture.formula("stable", other="stable")
def easy_sum_of_two_stable_is_one_toppling_from_room(configuration, other_configuration):
    """In the sum of two stable configurations, one toppling leaves a vertex below full."""
    return every_non_sink(
        lambda v: configuration(v) + other_configuration(v) - degree(v) < degree(v) - 1
    )


# No neighbour is both in the block just before and in a later block.
@conjecture.formula("recurrent")
def easy_previous_and_later_neighbours_fit_in_the_degree(configuration):
    """At each vertex, mu and minrec add up to at most the degree."""
    return every_non_sink(lambda v: mu(configuration)(v) + minrec(configuration)(v) <= degree(v))


# The row holds a 0 by the second rule, and its only cell lies in the leftmost column.
@conjecture.formula("tableaux")
def easy_row_of_one_cell_holds_a_zero(tableau):
    """A row of length one below the top has a 0 in the leftmost column."""
    return every_non_sink(lambda i: (row(i) & (degree(i) == 1)).implies(~tableau(i, LAST)))


# The 1 of the top row is counted by the stable bound of the column, and so is the other 1.
@conjecture.formula("tableaux")
def easy_one_below_the_top_leaves_room_in_its_column(tableau):
    """A column with a 1 below the top row has a stable bound of at least two."""
    return every_cell(
        lambda i, j: ((i != SINK) & tableau(i, j)).implies(stable_bounds(tableau)(j) >= 2)
    )


# The decoration is below nu, which counts some of the column's 1s, and there is just one.
@conjecture.formula("decorated")
def easy_column_of_zeros_is_undecorated(tableau, decoration):
    """A column whose only 1 is in the top row has the decoration 0."""
    return every(
        lambda j: (column(j) & every_non_sink(lambda i: ~tableau(i, j))).implies(decoration(j) == 0)
    )


# The first letter opens the first run, which rises from 0 and so consists of columns.
@conjecture.formula("permutations")
def easy_each_row_comes_after_some_column(permutation):
    """Each row below the top is preceded in the permutation by a column."""
    return every_non_sink(lambda i: row(i).implies(some(lambda j: column(j) & permutation(j, i))))


# The children and the parent are different neighbours in the graph.
@conjecture.formula("trees")
def easy_fewer_children_than_neighbours(tree):
    """A vertex other than the root has fewer children than it has neighbours in the graph."""
    return every_non_sink(lambda v: count(lambda u: tree(u, v)) < degree(v))


# Middling


# The largest degree is the number of rows or of columns. If the smallest is at least the other
# number, then all rows or all columns have full length. The converse is a direct count.
@conjecture.formula("shapes")
def middling_extreme_degrees_detect_rectangles():
    """The largest and smallest degree add up to n + 1 exactly when the shape is a rectangle."""
    rectangle = every(lambda i, j: (row(i) & column(j)).implies(cell(i, j)))
    return (largest(degree) + smallest(degree) == SIZE + 1).iff(rectangle)


# LAST topples in round 1 and sets off all rows, after which each column has all its grains.
@conjecture.formula("shapes")
def middling_full_rows_need_only_the_longest_column():
    """Filling the rows and the leftmost column, and nothing else, is recurrent."""
    return is_recurrent(lambda v: choose(row(v) | (v == LAST), degree(v) - 1, 0))


# Each row that feeds the shorter column also feeds the longer one, which needs no more grains.
@conjecture.formula("stable")
def middling_longer_column_with_less_room_topples_no_later(configuration):
    """A column further left that lacks no more grains than another topples no later."""
    rounds = toppling(configuration)
    return every(
        lambda j, k: (
            column(j)
            & column(k)
            & (j < k)
            & (degree(k) - configuration(k) <= degree(j) - configuration(j))
        ).implies(rounds(k) <= rounds(j))
    )


def is_transient(configuration):
    return ~is_recurrent(configuration)


# Some vertex never topples. Had all its neighbours toppled, it would have been unstable.
@conjecture.formula("stable", given=is_transient)
def middling_transient_leaves_an_edge_unburnt(configuration):
    """If a stable configuration is not recurrent, some edge has two ends that never topple."""
    rounds = toppling(configuration)
    return some(lambda i, j: cell(i, j) & (rounds(i) > SIZE) & (rounds(j) > SIZE))


def has_second_row():
    return some(lambda v: row(v) & (v != SINK))


# Take the first row to topple. Only the columns of round 1 precede it, and they were full.
@conjecture.formula("recurrent", given=has_second_row)
def middling_full_columns_set_off_some_row(configuration):
    """Some row below the top is made unstable by its full neighbours alone."""

    def full_neighbours(i):
        return count(lambda j: cell(i, j) & (configuration(j) == degree(j) - 1))

    return some(
        lambda i: row(i) & (i != SINK) & (configuration(i) + full_neighbours(i) >= degree(i))
    )


def last_is_empty(configuration):
    return configuration(LAST) == 0


# An empty LAST waits for every row. Once all rows have toppled, so do all remaining columns.
@conjecture.formula("recurrent", given=last_is_empty)
def middling_empty_longest_column_topples_last(configuration):
    """If the leftmost column is empty, it lies in the last block of the toppling."""
    rounds = toppling(configuration)
    return rounds(LAST) == largest(lambda v: rounds(v))


# By the third rule the 1s of one row are among those of the other, and they are equally many.
@conjecture.formula("tableaux")
def middling_rows_of_equal_length_and_sum_are_equal(tableau):
    """Two rows of the same length with the same number of 1s are filled alike."""

    def ones(i):
        return count(lambda j: tableau(i, j))

    return every(
        lambda i, k: (row(i) & row(k) & (degree(i) == degree(k)) & (ones(i) == ones(k))).implies(
            every(lambda j: tableau(i, j).iff(tableau(k, j)))
        )
    )


# A 0 of the lower row is a column that topples before it, and so also before the upper row.
# The upper row also has a neighbour in the block just before its own, which is a further 0.
@conjecture.formula("tableaux")
def middling_higher_and_later_row_has_more_zeros(tableau):
    """A row that lies above another and topples after it has strictly more 0s."""
    rounds = tableau_toppling(tableau)
    return every_non_sink(
        lambda i: every(
            lambda k: (row(i) & row(k) & (i < k) & (rounds(k) < rounds(i))).implies(
                stable_bounds(tableau)(k) < stable_bounds(tableau)(i)
            )
        )
    )


# The column j has two 1s that are no cornersupports. If these two rows differed in a common
# column, one of the two 1s in j would be a cornersupport.
@conjecture.formula("decorated")
def middling_decorated_column_meets_two_rows_that_agree(tableau, decoration):
    """A decorated column has 1s in two rows that agree wherever both have a cell."""

    def agree(i, k):
        return every(lambda m: (cell(i, m) & cell(k, m)).implies(tableau(i, m).iff(tableau(k, m))))

    return every(
        lambda j: (column(j) & (decoration(j) > 0)).implies(
            some(lambda i, k: (i < k) & tableau(i, j) & tableau(k, j) & agree(i, k))
        )
    )


# A column's decoration is below its number of 1s. So 0s + decoration + 1 <= 0s + nu <= degree
# <= rows, and the premise makes each of these an equality.
@conjecture.formula("decorated")
def middling_heaviest_possible_column_is_full_length(tableau, decoration):
    """A column with a grain for each row below the top meets every row, and has no slack."""
    return every(
        lambda j: (column(j) & (phi_tc(tableau)(j) + decoration(j) + 1 >= count(row))).implies(
            every(lambda i: row(i).implies(cell(i, j))) & (decoration(j) + 1 == nu(tableau)(j))
        )
    )


# Take the first row after the column j, or the end of the word. Up to there the word rises, so
# a smaller column that follows j can only come after a row, which then lies in a run between.
@conjecture.formula("permutations")
def middling_inverted_columns_are_two_runs_apart(permutation):
    """If a column precedes a smaller column, the second is at least two runs later."""
    runs = run_number(permutation)
    return every(
        lambda j, k: (column(j) & column(k) & (k < j) & permutation(j, k)).implies(
            runs(j) + 2 <= runs(k)
        )
    )


# Take a deepest row below the top. Its children are columns, and a child of theirs would be a
# deeper row.
@conjecture.formula("trees", given=has_second_row)
def middling_some_row_has_no_grandchild(tree):
    """If there is a second row, some row below the top has no grandchild."""
    return some(lambda i: row(i) & (i != SINK) & ~some(lambda j, k: tree(j, i) & tree(k, j)))


# Hard


# Induction over the rounds: the same vertices have toppled so far. The vertex v still topples
# in its round, since its earlier neighbours and minrec make up its degree, and not before.
@conjecture.formula("recurrent")
def hard_spare_grain_does_not_change_the_rounds(configuration):
    """Taking away a grain above minrec leaves the canonical toppling as it is."""

    def without(v):
        return lambda u: configuration(u) - choose(u == v, 1, 0)

    return every(
        lambda v, w: ((v != SINK) & (configuration(v) > minrec(configuration)(v))).implies(
            toppling(without(v))(w) == toppling(configuration)(w)
        )
    )


# Two columns of one length have the same neighbours, so exchanging them is an automorphism that
# fixes the sink. By induction it carries each block to a block.
@conjecture.formula("recurrent")
def hard_columns_of_equal_length_can_trade_heights(configuration):
    """Exchanging the heights of two columns of the same length keeps recurrence."""

    def traded(j, k):
        return lambda v: choose(
            v == j, configuration(k), choose(v == k, configuration(j), configuration(v))
        )

    return every(
        lambda j, k: (column(j) & column(k) & (degree(j) == degree(k))).implies(
            is_recurrent(traded(j, k))
        )
    )


def avoids_sink(other_subset):
    return ~other_subset(SINK)


# Give each edge inside the set to the end that topples first. A vertex has at least one grain
# for each neighbour that topples later. Count the edges by their rows and by their first ends.
@conjecture.formula("recurrent", other="subsets", given=avoids_sink)
def hard_set_holds_a_grain_for_each_inner_edge(configuration, other_subset):
    """A set without the sink holds at least as many grains as it spans edges."""
    edges = total(lambda i: count(lambda j: cell(i, j) & other_subset(i) & other_subset(j)))
    return total(lambda v: choose(other_subset(v), configuration(v), 0)) >= edges


# No round before a vertex's own is empty, and the odd rounds hold columns. So choosing one
# vertex from each odd round up to that of v is an injection into the columns no later than v.
@conjecture.formula("stable")
def hard_round_is_at_most_twice_the_columns_toppled(configuration):
    """A vertex that topples does so by twice the number of columns that topple no later."""
    rounds = toppling(configuration)
    return every(
        lambda v: (rounds(v) <= SIZE).implies(
            rounds(v) <= 2 * count(lambda j: column(j) & (rounds(j) <= rounds(v)))
        )
    )


# Each vertex but the sink has a neighbour in the block just before its own. That cell is no
# cornersupport, and different vertices get different cells, since each is the later end.
@conjecture.formula("tableaux")
def hard_at_least_n_cells_are_no_cornersupports(tableau):
    """An EW-tableau of size n has at least n cells that are not cornersupports."""
    return total(lambda i: count(lambda j: cell(i, j) & ~cornersupport(tableau)(i, j))) >= SIZE


# A column's decoration is below its number of 1s, so it is at most its 1s below the top row.
# Count those 1s by columns and by rows: by rows they are the grains of phi_tc.
@conjecture.formula("decorated")
def hard_column_decorations_are_paid_for_by_the_rows(tableau, decoration):
    """The decorations of the columns add up to at most the grains of phi_tc on the lower rows."""
    on_columns = total(lambda j: choose(column(j), decoration(j), 0))
    on_rows = total(lambda i: choose(row(i) & (i != SINK), phi_tc(tableau)(i), 0))
    return on_columns <= on_rows


# Each column that has a child is the parent of a row below the top, and no two columns share a
# child. So those columns inject into the rows other than the sink.
@conjecture.formula("trees")
def hard_surplus_columns_are_leaves(tree):
    """More columns are leaves than the number of columns less the number of rows."""
    leaves = count(lambda j: column(j) & ~some(lambda i: tree(i, j)))
    return leaves + count(row) > count(column)


@conjecture.proof(hard_surplus_columns_are_leaves)
def by_the_children_of_the_other_columns(proof, tree):
    def is_parent(j):
        return column(j) & some(lambda i: tree(i, j))

    proof.injection(is_parent, row, lambda j, i: tree(i, j))
    proof.have(count(is_parent) < count(row))


def edges_are_shared(tree, other_tree):
    return every(lambda v, u: tree(v, u).implies(other_tree(v, u) | other_tree(u, v)))


# Induction on the depth in the first tree. If the edge from v to its parent u were reversed in
# the second tree, u would be the root or have two parents there. So parents and depths agree.
@conjecture.formula("trees", other="trees", given=edges_are_shared)
def hard_undirected_edges_determine_the_depths(tree, other_tree):
    """If each edge of one tree is an edge of another, each vertex is equally deep in both."""
    return every(lambda v: depth(tree)(v) == depth(other_tree)(v))


@conjecture.proof(hard_undirected_edges_determine_the_depths)
def by_induction_on_the_depth(proof, tree, other_tree):
    v = proof.induct(on=depth(tree))
    with proof.case(v != SINK):
        u = proof.pick(lambda u: tree(v, u))
        proof.have(depth(tree)(u) == depth(other_tree)(u))
        proof.have(other_tree(v, u))
