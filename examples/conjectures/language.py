"""Pairs, sets, added grains, products and bijections, as formulas.

Each true statement has a false neighbour, whose name starts with `wrongly`.

ewcheck verify --conjectures examples/conjectures/language.py --max-size 5
"""

from ewcheck import conjecture
from ewcheck.formulas import (
    SINK,
    SIZE,
    Numbers,
    Vertex,
    adjacent,
    belongs,
    cell,
    choose,
    column,
    configuration_to_decorated,
    configuration_to_spanning_tree,
    count,
    definition,
    degree,
    depth,
    every,
    every_non_sink,
    is_recurrent,
    largest,
    level,
    permutation_to_tree,
    phi_tc,
    row,
    run_number,
    smallest,
    some,
    tableau_to_permutation,
    toppling,
    total,
)

# Two objects


def is_nowhere_higher(configuration, other_configuration):
    return every(lambda v: configuration(v) <= other_configuration(v))


@conjecture.formula("recurrent", other="stable", given=is_nowhere_higher)
def more_grains_keep_recurrence(other_configuration):
    """A stable configuration above a recurrent one is recurrent."""
    return is_recurrent(other_configuration)


@conjecture.formula("stable", other="recurrent", given=is_nowhere_higher)
def wrongly_fewer_grains_keep_recurrence(configuration):
    return is_recurrent(configuration)


# The shape alone


@conjecture.formula("shapes")
def the_fullest_is_recurrent():
    """With every vertex one grain short of toppling, the configuration is recurrent."""
    return is_recurrent(lambda v: degree(v) - 1)


@conjecture.formula("shapes")
def wrongly_the_empty_one_is_recurrent():
    return is_recurrent(lambda v: 0)


# A set of vertices


def is_proper(other_subset):
    return some(other_subset) & ~other_subset(SINK)


@conjecture.formula("recurrent", other="subsets", given=is_proper)
def no_set_is_forbidden(configuration, other_subset):
    """In each set without the sink, some vertex has a grain for each neighbour in the set."""

    def inside(v):
        return count(lambda u: adjacent(v, u) & other_subset(u))

    return some(lambda v: other_subset(v) & (configuration(v) >= inside(v)))


@conjecture.formula("recurrent", other="subsets", given=is_proper)
def wrongly_each_member_has_enough(configuration, other_subset):
    def inside(v):
        return count(lambda u: adjacent(v, u) & other_subset(u))

    return every(lambda v: other_subset(v).implies(configuration(v) >= inside(v)))


# An added grain


@definition
def add_grain(c: Numbers, w: Vertex) -> Numbers:
    """One more grain at w."""
    return lambda v: c(v) + choose(v == w, 1, 0)


@conjecture.formula("recurrent")
def an_added_grain_keeps_recurrence(configuration):
    """Where a vertex has room for one more grain, the result is recurrent."""
    return every_non_sink(
        lambda w: (configuration(w) + 1 < degree(w)).implies(
            is_recurrent(add_grain(configuration, w))
        )
    )


@conjecture.formula("recurrent")
def wrongly_an_added_grain_keeps_the_toppling(configuration):
    def is_unchanged(w, v):
        return toppling(add_grain(configuration, w))(v) == toppling(configuration)(v)

    return every(lambda w, v: (configuration(w) + 1 < degree(w)).implies(is_unchanged(w, v)))


# Membership


@conjecture.formula("recurrent")
def psi_is_canonical(configuration):
    """ψ takes a recurrent configuration to a canonical decorated tableau."""
    return belongs("decorated", *configuration_to_decorated(configuration))


@conjecture.formula("stable")
def wrongly_psi_is_always_canonical(configuration):
    return belongs("decorated", *configuration_to_decorated(configuration))


# Products, the largest and the smallest


@conjecture.formula("shapes")
def degrees_count_each_cell_twice():
    """The degrees add up to twice the number of cells."""
    return total(degree) == 2 * total(lambda i: count(lambda j: cell(i, j)))


@conjecture.formula("shapes")
def wrongly_degrees_fill_the_rectangle():
    return total(degree) == 2 * count(row) * count(column)


@conjecture.formula("recurrent")
def the_level_fits_a_smaller_rectangle(configuration):
    """The level is at most the area of the bounding rectangle, less one row and one column."""
    return level(configuration) <= (count(row) - 1) * (count(column) - 1)


@conjecture.formula("recurrent")
def wrongly_the_level_fits_half_of_it(configuration):
    return 2 * level(configuration) <= (count(row) - 1) * (count(column) - 1)


@conjecture.formula("recurrent")
def the_last_round_is_the_height_of_the_tree(configuration):
    """The toppling takes as many rounds as the spanning tree has levels below its root."""
    tree = configuration_to_spanning_tree(configuration)
    return largest(toppling(configuration)) == largest(depth(tree))


@conjecture.formula("recurrent")
def wrongly_two_rounds_are_enough(configuration):
    return largest(toppling(configuration)) <= 2


@conjecture.formula("tableaux")
def some_vertex_has_no_grain(tableau):
    """A minimal configuration has an empty vertex other than the sink."""
    return smallest(lambda v: choose(v == SINK, SIZE, phi_tc(tableau)(v))) == 0


@conjecture.formula("recurrent")
def wrongly_every_recurrent_has_an_empty_vertex(configuration):
    return smallest(lambda v: choose(v == SINK, SIZE, configuration(v))) == 0


# Permutations and trees


@conjecture.formula("permutations")
def runs_are_the_levels_of_the_tree(permutation, decoration):
    """A letter's run is its depth in the tree."""
    tree = permutation_to_tree(permutation, decoration)
    return every(lambda v: run_number(permutation)(v) == depth(tree)(v))


@conjecture.formula("tableaux")
def wrongly_rows_come_in_one_run(tableau):
    runs = run_number(tableau_to_permutation(tableau))
    return every_non_sink(lambda v: row(v).implies(runs(v) == 2))


# Bijections


def room(configuration):
    return lambda v: degree(v) - 1 - configuration(v)


@conjecture.subfamily("stable")
def parking(configuration):
    """The parking functions of the graph, which are also called superstable configurations."""
    return is_recurrent(room(configuration))


@conjecture.formula_bijection("recurrent", parking, inverse=room)
def recurrents_mirror_parking_functions(configuration):
    """Each parking function is the room that just one recurrent configuration leaves."""
    return room(configuration)


@conjecture.formula_bijection("recurrent", "recurrent", inverse=room)
def wrongly_recurrents_mirror_themselves(configuration):
    return room(configuration)


@conjecture.subfamily("stable")
def light_columns(configuration):
    return every(lambda v: column(v).implies(2 * configuration(v) <= degree(v) - 1))


@conjecture.subfamily("stable")
def heavy_columns(configuration):
    return every(lambda v: column(v).implies(2 * configuration(v) >= degree(v) - 1))


@conjecture.formula_bijection(light_columns, heavy_columns, inverse=room)
def light_columns_mirror_heavy_ones(configuration):
    """As many stable configurations have every column at most half full as at least half full."""
    return room(configuration)


@conjecture.formula_bijection(light_columns, "stable", inverse=room)
def wrongly_light_columns_mirror_all(configuration):
    return room(configuration)


def heights(tableau, decoration):
    return lambda v: phi_tc(tableau)(v) + decoration(v)


@conjecture.formula_bijection("recurrent", "decorated", inverse=heights)
def psi_is_a_bijection(configuration):
    """The paper's classification, in a user's words."""
    return configuration_to_decorated(configuration)


@conjecture.formula_bijection("recurrent", "decorated", inverse=lambda tableau: phi_tc(tableau))
def wrongly_the_decoration_can_be_dropped(configuration):
    return configuration_to_decorated(configuration)
