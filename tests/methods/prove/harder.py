"""True formulas that need the general theory or a move of the search. All are model-written."""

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
    level,
    minrec,
    mu,
    nu,
    phi_tc,
    row,
    some,
    tableau_toppling,
    toppling,
    total,
    total_height,
)

on_shapes, on_stable = conjecture.formula("shapes"), conjecture.formula("stable")
on_tableaux, on_recurrent = conjecture.formula("tableaux"), conjecture.formula("recurrent")
on_decorated, on_trees = conjecture.formula("decorated"), conjecture.formula("trees")
on_permutations = conjecture.formula("permutations")
EDGES = total(lambda i: count(lambda j: cell(i, j)))


def burnt(c, v):
    return toppling(c)(v) <= SIZE


def twins(u, v):
    return (u != SINK) & (v != SINK) & every(lambda w: adjacent(u, w).iff(adjacent(v, w)))


def follows(p, u, v):
    return p(u, v) & ~some(lambda w: p(u, w) & p(w, v))


def is_leaf(tree, v):
    return ~some(lambda u: tree(u, v))


def children(tree, v):
    return count(lambda u: tree(u, v))


def blocks_of(block):
    return count(lambda v: ~some(lambda u: (u < v) & (block(u) == block(v))))


@on_shapes
def the_graph_has_enough_edges_for_a_tree():
    return EDGES >= SIZE


@on_shapes
def a_hook_is_no_longer_than_the_border():
    return every_cell(lambda i, j: degree(i) + degree(j) <= SIZE + 1)


@on_shapes
def equal_degrees_make_twins():
    return every(
        lambda u, v: (column(u) & column(v) & (degree(u) == degree(v))).implies(twins(u, v))
    )


@on_shapes
def a_tree_is_a_hook():
    return (EDGES == SIZE).iff(every_cell(lambda i, j: (i == SINK) | (j == LAST)))


@on_stable
def what_is_left_is_forbidden(configuration):
    c = configuration
    return every(lambda v: burnt(c, v) | (c(v) < count(lambda u: adjacent(v, u) & ~burnt(c, u))))


@on_stable
def a_round_holds_a_new_vertex(configuration):
    c = configuration
    return every(lambda v: burnt(c, v).implies(toppling(c)(v) < count(lambda u: burnt(c, u))))


@on_stable
def full_rows_make_it_recurrent_if_the_last_column_starts(configuration):
    c = configuration
    full = every_non_sink(lambda v: (row(v) | (v == LAST)).implies(c(v) == degree(v) - 1))
    return full.implies(is_recurrent(c))


@on_stable
def recurrent_needs_the_inner_cells(configuration):
    return is_recurrent(configuration).implies(level(configuration) >= 0)


@on_stable
def twins_with_equal_heights_topple_together(configuration):
    c = configuration
    return every(
        lambda u, v: (twins(u, v) & (c(u) == c(v))).implies(toppling(c)(u) == toppling(c)(v))
    )


def exchanged(c, x, y):
    return lambda v: choose(v == x, c(y), choose(v == y, c(x), c(v)))


@on_recurrent
def twins_may_exchange_their_grains(configuration):
    return every(lambda x, y: twins(x, y).implies(is_recurrent(exchanged(configuration, x, y))))


@on_recurrent
def an_exchange_keeps_the_level(configuration):
    c = configuration
    return every(lambda x, y: twins(x, y).implies(level(exchanged(c, x, y)) == level(c)))


@on_recurrent
def the_level_is_the_excess(configuration):
    c = configuration
    return level(c) == total(lambda v: choose(v == SINK, 0, c(v) - minrec(c)(v)))


@on_recurrent
def mu_bounds_the_level(configuration):
    return level(configuration) + SIZE <= total(mu(configuration))


@on_recurrent
def few_vertices_are_raised(configuration):
    c = configuration
    return count(lambda v: (v != SINK) & (c(v) > minrec(c)(v))) <= level(c)


@conjecture.formula("recurrent", given=lambda configuration: level(configuration) == 1)
def one_vertex_is_raised_at_level_one(configuration):
    c = configuration
    return count(lambda v: (v != SINK) & (c(v) != minrec(c)(v))) == 1


@on_recurrent
def rounds_are_bounded_by_the_rows(configuration):
    return every(lambda v: toppling(configuration)(v) <= count(row) + count(row) - 1)


@on_recurrent
def rounds_are_bounded_by_the_columns(configuration):
    return every(lambda v: toppling(configuration)(v) <= 2 * count(column))


@on_recurrent
def the_last_round_counts_the_blocks(configuration):
    block = toppling(configuration)
    return largest(block) + 1 == blocks_of(block)


@on_recurrent
def no_round_is_skipped(configuration):
    block = toppling(configuration)
    return every(lambda v: (block(v) >= 3).implies(some(lambda u: block(u) + 3 == block(v))))


@on_recurrent
def empty_vertices_lie_on_an_antichain(configuration):
    empty = count(lambda v: (v != SINK) & (configuration(v) == 0))
    return total_height(configuration) + empty >= SIZE


@on_recurrent
def rows_hold_the_edges_that_columns_lack(configuration):
    c = configuration
    rows = total(lambda v: choose(row(v) & (v != SINK), c(v), 0))
    lacking = total(lambda v: choose(column(v), degree(v) - 1 - c(v), 0))
    return rows >= lacking


@on_recurrent
def a_grain_above_minrec_can_go(configuration):
    c = configuration
    return every_non_sink(
        lambda w: (c(w) > minrec(c)(w)).implies(is_recurrent(lambda v: c(v) - choose(v == w, 1, 0)))
    )


@on_tableaux
def no_grain_of_a_minimal_configuration_can_go(tableau):
    c = phi_tc(tableau)
    return every_non_sink(lambda w: ~is_recurrent(lambda v: c(v) - choose(v == w, 1, 0)))


@on_tableaux
def nu_is_one_everywhere_just_when_it_adds_up_to_n(tableau):
    return (total(nu(tableau)) == SIZE).iff(every_non_sink(lambda v: nu(tableau)(v) == 1))


@on_tableaux
def some_line_can_be_removed(tableau):
    t = tableau
    zeros = some(lambda i: row(i) & (i != SINK) & ~some(lambda j: t(i, j)))
    return zeros | some(lambda j: column(j) & every(lambda i: cell(i, j).implies(t(i, j))))


@on_tableaux
def no_cycle_of_six(tableau):
    def one(i, j):
        return tableau(i, j)

    def zero(i, j):
        return cell(i, j) & ~tableau(i, j)

    return ~some(
        lambda a, b, c, x, y, z: (
            one(a, x) & zero(b, x) & one(b, y) & zero(c, y) & one(c, z) & zero(a, z)
        )
    )


@on_tableaux
def rows_of_one_length_are_ordered_by_their_ones(tableau):
    block, ones = tableau_toppling(tableau), phi_tc(tableau)
    return every(
        lambda i, k: (row(i) & row(k) & (degree(i) == degree(k))).implies(
            (block(i) < block(k)).iff(ones(i) > ones(k))
        )
    )


@on_tableaux
def supports_leave_a_spanning_tree(tableau):
    return total(lambda i: count(lambda j: cornersupport(tableau)(i, j))) + SIZE <= EDGES


@on_tableaux
def blank_columns_are_the_first_block(tableau):
    blank = count(lambda j: column(j) & every_non_sink(lambda i: ~tableau(i, j)))
    return blank == count(lambda v: tableau_toppling(tableau)(v) == 1)


@on_decorated
def the_level_adds_up_the_decoration(tableau, decoration):
    return level(lambda v: phi_tc(tableau)(v) + decoration(v)) == total(decoration)


@on_permutations
def descents_count_the_rows(permutation):
    tops = count(lambda u: some(lambda v: follows(permutation, u, v) & (v < u)))
    return tops + 1 == count(row)


@on_permutations
def a_later_run_needs_a_descent_between(permutation):
    p = permutation
    return every(
        lambda u, v: (p(u, v) & (v < u)).implies(some(lambda w: row(w) & p(u, w) & ~p(v, w)))
    )


@on_permutations
def the_largest_letter_ends_its_run(permutation):
    p = permutation
    return every(lambda v: follows(p, LAST, v).implies(row(v)))


@on_permutations
def a_right_to_left_minimum_has_no_inversion_above(permutation):
    p = permutation
    return some(lambda v: (v != SINK) & every(lambda u: p(v, u).implies(v < u)))


@on_permutations
def inversions_are_at_least_the_descents(permutation):
    inversions = total(lambda u: count(lambda v: permutation(u, v) & (v < u)))
    return inversions + 1 >= count(row)


@on_permutations
def inversions_and_the_other_pairs(permutation):
    p = permutation
    inversions = total(lambda u: count(lambda v: p(u, v) & (v < u)))
    others = total(lambda u: count(lambda v: p(u, v) & (u < v)))
    return inversions + others == total(lambda v: count(lambda u: u < v))


@on_permutations
def the_identity_has_one_row(permutation):
    return every(lambda u, v: permutation(u, v).iff(u < v)).iff(count(row) == 1)


@on_trees
def inner_rows_are_no_more_than_the_columns(tree):
    return count(lambda v: row(v) & ~is_leaf(tree, v)) <= count(column)


@on_trees
def depth_is_bounded_by_the_inner_vertices(tree):
    return every(lambda v: depth(tree)(v) <= count(lambda u: ~is_leaf(tree, u)))


@on_trees
def tree_degrees_add_up(tree):
    return total(lambda v: count(lambda u: tree(u, v) | tree(v, u))) == SIZE + SIZE


@on_trees
def rows_hang_on_columns(tree):
    return total(lambda u: choose(column(u), children(tree, u), 0)) + 1 == count(row)


@on_trees
def a_deepest_vertex_is_a_leaf(tree):
    return every(lambda v: (depth(tree)(v) == largest(depth(tree))).implies(is_leaf(tree, v)))


@conjecture.formula("stable", other="subsets")
def a_forbidden_set_never_topples(configuration, other_subset):
    c, s = configuration, other_subset
    is_forbidden = ~s(SINK) & every(
        lambda v: s(v).implies(c(v) < count(lambda u: adjacent(v, u) & s(u)))
    )
    return is_forbidden.implies(every(lambda v: s(v).implies(~burnt(c, v))))


@conjecture.formula("recurrent", other="recurrent")
def the_higher_of_two_is_recurrent(configuration, other_configuration):
    c, d = configuration, other_configuration
    return is_recurrent(lambda v: choose(c(v) >= d(v), c(v), d(v)))


@conjecture.formula("tableaux", other="tableaux")
def no_tableau_is_below_another(tableau, other_tableau):
    is_below = every_non_sink(lambda v: phi_tc(tableau)(v) <= phi_tc(other_tableau)(v))
    return is_below.implies(every_cell(lambda i, j: tableau(i, j).iff(other_tableau(i, j))))


def is_within(a, b, v):
    return (a <= v) & (v <= b)


@on_recurrent
def an_interval_holds_a_grain_for_each_edge(configuration):
    def has_enough(a, b):
        edges = total(lambda i: count(lambda j: cell(i, j) & (a <= i) & (j <= b)))
        return edges <= total(lambda v: choose(is_within(a, b, v), configuration(v), 0))

    return every_non_sink(lambda a: every(lambda b: has_enough(a, b)))


@on_recurrent
def only_the_fullest_has_the_top_level(configuration):
    is_full = every_non_sink(lambda v: configuration(v) + 1 == degree(v))
    return is_full.iff(level(configuration) == EDGES - SIZE)
