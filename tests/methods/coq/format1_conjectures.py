"""A formula about each family, with every name that commit 4e8d202 offered to formulas."""

from ewcheck import conjecture
from ewlogic.logic.functions import Numbers, definition
from ewlogic.logic.terms import LAST, SINK, SIZE, TRUE, choose, count, every, is_even, some, total
from ewlogic.paper.decorations import cornersupport, nu, stable_bounds, supplementary
from ewlogic.paper.sandpile import level, minrec, mu, toppling, total_height
from ewlogic.paper.shapes import adjacent, cell, column, degree, every_cell, every_non_sink, row
from ewlogic.paper.tableaux import is_ew_tableau, phi_ct, phi_tc, tableau_toppling


@definition
def room(c: Numbers) -> Numbers:
    return lambda v: degree(v) - 1 - c(v)


@conjecture.subfamily("stable")
def light(configuration):
    return total_height(configuration) <= SIZE


@conjecture.formula("stable")
def on_stable(configuration):
    return every(lambda v: toppling(room(configuration))(v) >= -mu(configuration)(v)) | ~TRUE


@conjecture.formula(light, given=lambda configuration: configuration(LAST) > 0)
def on_a_subfamily(configuration):
    return is_even(level(configuration)).iff(count(row) != total(degree) - 3)


@conjecture.formula("recurrent")
def on_recurrent(configuration):
    return every_cell(lambda i, j: phi_ct(configuration)(i, j) | (minrec(configuration)(j) < 2))


@conjecture.formula("fillings")
def on_fillings(tableau):
    return is_ew_tableau(tableau).implies(some(lambda i, j: cell(i, j) & tableau(i, j)))


@conjecture.formula("tableaux")
def on_tableaux(tableau):
    def at(i, j):
        is_early = tableau_toppling(tableau)(i) <= phi_tc(tableau)(j)
        return cornersupport(tableau)(i, j) | supplementary(tableau)(i, j) | is_early

    return every(at)


@conjecture.formula("decorated")
def on_decorated(tableau, decoration):
    return every_non_sink(lambda v: decoration(v) + nu(tableau)(v) > stable_bounds(tableau)(v))


@conjecture.formula("permutations")
def on_permutations(permutation, decoration):
    return every(lambda u, v: choose(permutation(u, v) & (u <= v), decoration(u), 1) == 1)


@conjecture.formula("trees")
def on_trees(tree):
    return every(lambda v, u: tree(v, u).implies(adjacent(u, v) & (column(v) | (u != SINK))))
