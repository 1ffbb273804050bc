"""True formulas of many kinds, as users would write them. None is in the examples."""

from ewcheck import conjecture
from ewlogic.logic.functions import Numbers, Relation, definition
from ewlogic.logic.terms import (
    LAST,
    SINK,
    SIZE,
    Formula,
    Number,
    Vertex,
    choose,
    count,
    every,
    is_even,
    some,
    total,
)
from ewlogic.paper.decorations import cornersupport, nu, stable_bounds, supplementary
from ewlogic.paper.permutations import permutation_mu, runs
from ewlogic.paper.sandpile import minrec, mu, plus, toppling, total_height
from ewlogic.paper.shapes import adjacent, cell, column, degree, every_cell, every_non_sink, row
from ewlogic.paper.tableaux import is_ew_tableau, phi_ct, phi_tc, tableau_toppling
from ewlogic.paper.trees import depth

on_tableaux, on_recurrent = conjecture.formula("tableaux"), conjecture.formula("recurrent")
on_decorated, on_trees = conjecture.formula("decorated"), conjecture.formula("trees")
on_permutations = conjecture.formula("permutations")
CELLS = total(lambda i: count(lambda j: cell(i, j)))
LOWER_CELLS = total(lambda i: count(lambda j: (i != SINK) & cell(i, j)))


@definition
def zeros_in_row(t: Relation, i: Vertex) -> Number:
    return count(lambda j: cell(i, j) & ~t(i, j))


@definition
def is_full(c: Numbers, v: Vertex) -> Formula:
    return c(v) + 1 == degree(v)


@on_tableaux
def rows_and_columns(tableau):
    return count(row) + count(column) == SIZE + 1


@on_tableaux
def handshake(tableau):
    return total(lambda v: degree(v)) == CELLS + CELLS


@on_tableaux
def degrees_are_in_range(tableau):
    return every(lambda v: (degree(v) >= 1) & (degree(v) <= SIZE))


@on_tableaux
def rows_get_shorter(tableau):
    return every(lambda i, k: (row(i) & row(k) & (i < k)).implies(degree(i) >= degree(k)))


@on_tableaux
def extreme_degrees(tableau):
    return (degree(SINK) == count(column)) & (degree(LAST) == count(row))


@on_tableaux
def row_has_a_zero(tableau):
    return every_non_sink(lambda i: row(i).implies(zeros_in_row(tableau, i) >= 1))


@on_tableaux
def zeros_are_the_bound(tableau):
    return every(lambda i: row(i).implies(zeros_in_row(tableau, i) == stable_bounds(tableau)(i)))


@on_tableaux
def heights_are_stable(tableau):
    return every_non_sink(lambda v: phi_tc(tableau)(v) < degree(v))


@on_tableaux
def nu_fits(tableau):
    return every_non_sink(lambda v: phi_tc(tableau)(v) + nu(tableau)(v) <= degree(v))


@on_tableaux
def heights_count_cells(tableau):
    return total(lambda v: phi_tc(tableau)(v)) == CELLS


@on_tableaux
def weight_of_a_tableau(tableau):
    return total_height(phi_tc(tableau)) == LOWER_CELLS


@on_tableaux
def ones_and_zeros(tableau):
    ones = total(lambda i: count(lambda j: tableau(i, j)))
    return ones + total(lambda i: zeros_in_row(tableau, i)) == CELLS


@on_tableaux
def nu_adds_up_to_n_or_more(tableau):
    return total(lambda v: nu(tableau)(v)) >= SIZE


@on_tableaux
def supports_in_the_top_row(tableau):
    block = tableau_toppling(tableau)
    return every(lambda j: column(j).implies(cornersupport(tableau)(SINK, j).iff(block(j) > 1)))


@on_tableaux
def no_forbidden_rectangle_in_s(tableau):
    s = supplementary(tableau)
    return ~some(lambda i, k, j, m: s(i, j) & s(k, m) & ~s(i, m) & ~s(k, j))


@conjecture.formula("tableaux", given=lambda tableau: ~some(cornersupport(tableau)))
def without_supports_the_bounds_agree(tableau):
    return every_non_sink(lambda v: nu(tableau)(v) == stable_bounds(tableau)(v))


@conjecture.formula("tableaux", given=lambda: count(row) == 1)
def one_row_is_empty(tableau):
    return every_non_sink(lambda v: phi_tc(tableau)(v) == 0)


@on_tableaux
def few_vertices_are_empty(tableau):
    return count(lambda v: (v != SINK) & (phi_tc(tableau)(v) == 0)) >= 1


@on_recurrent
def below_the_top_of_the_box(configuration):
    c = configuration
    return every_non_sink(lambda v: c(v) - minrec(c)(v) < mu(c)(v))


@on_recurrent
def rows_topple_in_even_rounds(configuration):
    return every(lambda v: is_even(toppling(configuration)(v)).iff(row(v)))


@on_recurrent
def some_column_is_full(configuration):
    return some(lambda j: column(j) & is_full(configuration, j))


@on_recurrent
def no_two_empty_neighbours(configuration):
    c = configuration
    return every_cell(lambda i, j: (i == SINK) | (c(i) + c(j) >= 1))


@on_recurrent
def level_is_not_negative(configuration):
    return total(lambda v: configuration(v)) >= LOWER_CELLS


@on_recurrent
def minrec_is_lighter(configuration):
    return total_height(minrec(configuration)) <= total_height(configuration)


@on_recurrent
def minrec_is_idempotent(configuration):
    least = minrec(configuration)
    return every_non_sink(lambda v: minrec(least)(v) == least(v))


@on_recurrent
def picture_is_a_tableau(configuration):
    return is_ew_tableau(phi_ct(configuration))


@on_recurrent
def nu_of_the_picture(configuration):
    return every_non_sink(lambda v: nu(phi_ct(configuration))(v) == mu(configuration)(v))


@on_recurrent
def last_block_has_minrec_zero(configuration):
    block = toppling(configuration)
    return every(
        lambda v: every(lambda u: block(u) <= block(v)).implies(minrec(configuration)(v) == 0)
    )


@conjecture.formula(
    "recurrent", given=lambda configuration: every_non_sink(lambda v: is_full(configuration, v))
)
def the_maximum_topples_in_two_rounds(configuration):
    return every(lambda v: toppling(configuration)(v) <= 2)


@on_recurrent
def first_block_counts_full_columns(configuration):
    full = count(lambda j: column(j) & is_full(configuration, j))
    return count(lambda v: toppling(configuration)(v) == 1) == full


@on_recurrent
def a_block_is_no_later_than_its_place(configuration):
    block = toppling(configuration)
    return every(lambda v: block(v) <= count(lambda u: block(u) < block(v)))


@on_decorated
def decorated_is_stable(tableau, decoration):
    return every_non_sink(lambda v: phi_tc(tableau)(v) + decoration(v) < degree(v))


@on_decorated
def decorating_keeps_the_toppling(tableau, decoration):
    raised = plus(phi_tc(tableau), decoration)
    return every(lambda v: toppling(raised)(v) == tableau_toppling(tableau)(v))


@on_decorated
def first_block_is_bare(tableau, decoration):
    return every(lambda v: (tableau_toppling(tableau)(v) == 1).implies(decoration(v) == 0))


@on_decorated
def decoration_is_the_level(tableau, decoration):
    grains = total(lambda v: choose(v == SINK, 0, phi_tc(tableau)(v) + decoration(v)))
    return grains == LOWER_CELLS + total(lambda v: decoration(v))


@on_decorated
def decoration_leaves_room(tableau, decoration):
    return total(lambda v: decoration(v)) + SIZE <= CELLS


@on_permutations
def first_letter_is_a_column(permutation):
    p = permutation
    return every_non_sink(lambda v: (~some(lambda u: (u != SINK) & p(u, v))).implies(column(v)))


@on_permutations
def order_is_transitive(permutation):
    p = permutation
    return every(lambda u, v, w: (p(u, v) & p(v, w)).implies(p(u, w)))


@on_permutations
def decoration_is_below_the_place(permutation, decoration):
    return every_non_sink(lambda v: decoration(v) < count(lambda u: permutation(u, v)))


@on_permutations
def a_row_follows_a_greater_letter(permutation):
    return every_non_sink(lambda i: row(i).implies(some(lambda j: cell(i, j) & permutation(j, i))))


@on_permutations
def runs_are_the_toppling(permutation):
    return every(lambda v: runs(permutation)(v) == toppling(phi_tc(permutation))(v))


@on_permutations
def mu_of_a_word_is_in_range(permutation):
    m = permutation_mu(permutation)
    return every_non_sink(lambda v: (m(v) >= 1) & (m(v) <= degree(v)))


@on_trees
def parents_are_neighbours(tree):
    return every(lambda v, u: tree(v, u).implies(adjacent(v, u)))


@on_trees
def one_parent_each(tree):
    return every_non_sink(lambda v: count(lambda u: tree(v, u)) == 1)


@on_trees
def n_edges(tree):
    return total(lambda u: count(lambda v: tree(v, u))) == SIZE


@on_trees
def some_leaf(tree):
    return some(lambda u: (u != SINK) & ~some(lambda v: tree(v, u)))


@on_trees
def the_root_has_a_child(tree):
    return some(lambda v: tree(v, SINK) & (depth(tree)(v) == 1))


@on_trees
def children_are_few(tree):
    return every(lambda u: count(lambda v: tree(v, u)) <= degree(u))


@on_trees
def no_cycle_of_two(tree):
    return ~some(lambda u, v: tree(u, v) & tree(v, u))


@on_tableaux
def no_more_rows_than_n(tableau):
    return (count(row) <= SIZE) & (count(column) >= 1)


@on_tableaux
def row_degree_counts_greater_columns(tableau):
    return every(lambda i: row(i).implies(degree(i) == count(lambda j: column(j) & (j > i))))


@on_tableaux
def both_sides_have_the_same_degrees(tableau):
    of_rows = total(lambda v: choose(row(v), degree(v), 0))
    return of_rows == total(lambda v: choose(column(v), degree(v), 0))


@on_tableaux
def every_column_has_a_one(tableau):
    return every(lambda j: column(j).implies(count(lambda i: tableau(i, j)) >= 1))


@on_tableaux
def rows_are_nested(tableau):
    def is_within(i, k):
        return every(lambda j: (cell(i, j) & cell(k, j) & tableau(i, j)).implies(tableau(k, j)))

    return every(lambda i, k: is_within(i, k) | is_within(k, i))


@on_tableaux
def supports_make_up_the_difference(tableau):
    supports = total(lambda i: count(lambda j: cornersupport(tableau)(i, j)))
    return total(lambda v: stable_bounds(tableau)(v) - nu(tableau)(v)) == supports


@on_tableaux
def some_column_has_nu_one(tableau):
    return some(lambda j: column(j) & (nu(tableau)(j) == 1))


@on_tableaux
def every_line_has_a_plain_cell(tableau):
    support = cornersupport(tableau)
    return every(
        lambda v: some(lambda u: (cell(v, u) & ~support(v, u)) | (cell(u, v) & ~support(u, v)))
    )


@conjecture.formula("tableaux", given=lambda tableau: some(cornersupport(tableau)))
def a_support_needs_four_blocks(tableau):
    return (SIZE >= 3) & some(lambda v: tableau_toppling(tableau)(v) >= 3)


@on_recurrent
def no_height_exceeds_the_total(configuration):
    return every(lambda v: configuration(v) <= total_height(configuration))


@on_recurrent
def leaves_are_empty(configuration):
    return every_non_sink(lambda v: (degree(v) == 1).implies(configuration(v) == 0))


@on_recurrent
def neighbours_are_in_different_blocks(configuration):
    block = toppling(configuration)
    return every(lambda u, v: adjacent(u, v).implies(block(u) != block(v)))


@on_recurrent
def mu_is_at_most_the_block_before(configuration):
    block = toppling(configuration)
    return every(lambda v: mu(configuration)(v) <= count(lambda u: block(u) + 1 == block(v)))


@on_recurrent
def the_greatest_total(configuration):
    return total_height(configuration) + SIZE + degree(SINK) <= CELLS + CELLS


@conjecture.formula(
    "recurrent", given=lambda configuration: total_height(configuration) == LOWER_CELLS
)
def level_zero_is_minimal(configuration):
    return every_non_sink(lambda v: configuration(v) == minrec(configuration)(v))


@on_recurrent
def empty_vertices_topple_after_their_neighbours(configuration):
    c, block = configuration, toppling(configuration)
    return every(
        lambda v, u: ((v != SINK) & (c(v) == 0) & adjacent(v, u)).implies(block(u) < block(v))
    )


@on_decorated
def some_vertex_is_bare(decoration):
    return count(lambda v: decoration(v) > 0) < SIZE


@on_decorated
def minrec_strips_the_decoration(tableau, decoration):
    raised = plus(phi_tc(tableau), decoration)
    return every_non_sink(lambda v: minrec(raised)(v) == phi_tc(tableau)(v))


@on_decorated
def a_row_is_decorated_below_its_zeros(tableau, decoration):
    return every_non_sink(lambda i: row(i).implies(decoration(i) < zeros_in_row(tableau, i)))


@on_permutations
def places_differ(permutation):
    def place(v):
        return count(lambda u: permutation(u, v))

    return every(lambda u, v: permutation(u, v).implies(place(u) < place(v)))


@on_permutations
def before_and_after(permutation):
    p = permutation
    return every(lambda v: count(lambda u: p(u, v)) + count(lambda u: p(v, u)) == SIZE)


@on_permutations
def a_run_of_columns_increases(permutation):
    p, run = permutation, runs(permutation)
    return every(lambda u, v: (column(u) & (run(u) == run(v)) & (u < v)).implies(p(u, v)))


@on_permutations
def some_letter_is_last(permutation):
    return some(lambda v: ~some(lambda u: permutation(v, u)))


@on_trees
def the_last_vertex_has_a_smaller_parent(tree):
    return some(lambda u: tree(LAST, u) & row(u) & (u < LAST))


@on_trees
def siblings_are_on_one_side(tree):
    return every(lambda u, v, w: (tree(u, w) & tree(v, w)).implies(row(u).iff(row(v))))


@on_trees
def children_of_the_root_are_level_one(tree):
    return count(lambda v: tree(v, SINK)) == count(lambda v: depth(tree)(v) == 1)


@on_trees
def columns_hang_on_rows(tree):
    return total(lambda u: choose(row(u), count(lambda v: tree(v, u)), 0)) == count(column)


@on_tableaux
def some_row_is_last(tableau):
    return some(lambda i: row(i) & every(lambda k: (k > i).implies(column(k))))


@on_recurrent
def some_height_is_greatest(configuration):
    return some(lambda v: every_non_sink(lambda u: configuration(u) <= configuration(v)))
