"""Statements from the literature on Ferrers graphs, and three tempting ones that are false.

ewcheck verify --conjectures examples/conjectures/literature.py
"""

from collections import Counter
from functools import cache
from itertools import combinations, product
from math import comb, prod

import ewcheck
from ewcheck import conjecture


def level(shape, configuration):
    """The grains beyond the fewest that a recurrent configuration can have."""
    return sum(configuration) - sum(shape[1:])


def levels(shape):
    return Counter(level(shape, c) for c in ewcheck.recurrents(shape))


@conjecture.count("recurrent")
def product_of_degrees(shape):
    """The spanning trees number the product of all degrees but those of 0 and n."""
    return prod(shape.degrees[1:-1])


@cache
def tutte(edges, to_contract):
    """T(1, y), by deleting or contracting an edge. It is 0 if the graph falls apart."""
    if not edges:
        return Counter([] if to_contract else [0])
    (u, v), rest = edges[0], edges[1:]
    if u == v:
        return Counter({power + 1: n for power, n in tutte(rest, to_contract).items()})
    merged = tuple(tuple(u if x == v else x for x in edge) for edge in rest)
    return tutte(rest, to_contract) + tutte(merged, to_contract - 1)


@conjecture.count("recurrent", by=level)
def levels_follow_tutte(shape):
    """The levels are distributed as the coefficients of the Tutte polynomial T(1, y)."""
    return tutte(shape.cells, shape.size)


@conjecture.family
def parking_functions(shape):
    """Every set of vertices has one with more neighbours outside it than its value."""
    sets = [set(s) for k in shape.vertices for s in combinations(shape.vertices, k)]
    for f in product(*map(range, shape.degrees[1:])):
        if all(any(f[v - 1] < len(shape.neighbours[v] - s) for v in s) for s in sets):
            yield f


@conjecture.bijection("recurrent", parking_functions)
def complement_parks(shape, configuration):
    """A stable c is recurrent exactly when degree - 1 - c is a G-parking function."""
    return [d - 1 - height for d, height in zip(shape.degrees[1:], configuration, strict=True)]


def is_permutation_tableau(rows):
    """Each column has a 1, and no 0 has both a 1 above it and a 1 to its left."""
    ones = [(i, j) for i, row in enumerate(rows) for j, entry in enumerate(row) if entry]
    corners = [(i, j) for i, left in ones for above, j in ones if left < j and above < i]
    is_full = len({j for _, j in ones}) == len(rows[0])
    return is_full and all(rows[i][j] for i, j in corners if j < len(rows[i]))


@conjecture.count("tableaux")
def as_many_as_permutation_tableaux(shape):
    """EW-tableaux are as many as permutation tableaux on the shape less its leftmost column."""
    fillings = product(*[product((0, 1), repeat=length - 1) for length in shape])
    return sum(map(is_permutation_tableau, fillings))


@conjecture.count("recurrent", by=level)
def conjugate_has_the_same_levels(shape):
    """A shape and its conjugate have the same distribution of levels."""
    return levels([sum(length > j for length in shape) for j in range(shape[0])])


def is_staircase(shape):
    return shape == tuple(range(len(shape), 0, -1))


@conjecture.count("tableaux", shapes=is_staircase)
def staircases_give_genocchi(shape):
    """The staircases have 1, 1, 3, 17, 155, ... tableaux: the Genocchi numbers."""
    seidel = [1]
    for _ in shape[1:]:
        seidel = [sum(seidel[k:]) for k in range(len(seidel))]
        seidel = [sum(seidel[: k + 1]) for k in range(len(seidel) + 1)]
    return seidel[-1]


@conjecture.count("tableaux", by=lambda shape: len(shape), per="size")
def rows_are_eulerian(size):
    """The tableaux of a size, by their number of rows, give the Eulerian numbers."""
    return {
        k: sum((-1) ** j * comb(size + 1, j) * (k - j) ** size for j in range(k))
        for k in range(1, size + 1)
    }


@conjecture.count("recurrent", per="size")
def recurrent_of_a_size(size):
    """A size n has Σ C(n + 1, k) kⁿ / ((n + 1) 2ⁿ) recurrent configurations."""
    return sum(comb(size + 1, k) * k**size for k in range(size + 2)) // ((size + 1) * 2**size)


all_recurrent = cache(ewcheck.recurrents)


def is_identity(shape, configuration):
    return all(
        ewcheck.stabilize(shape, map(sum, zip(configuration, c, strict=True))) == c
        for c in all_recurrent(shape)
    )


@conjecture.count("recurrent", given=is_identity)
def one_identity():
    """Just one recurrent configuration is an identity for adding and stabilizing."""
    return 1


@conjecture.every("tableaux")
def psi_has_the_rows_as_excedances(shape, tableau):
    """False from size 3: the excedances of Ψ(T) itself are the rows other than 0."""
    word = ewcheck.tableau_to_permutation(tableau)
    return tuple(place for place, letter in enumerate(word, 1) if letter > place) == shape.rows[1:]


@conjecture.every("stable", given=lambda shape, configuration: level(shape, configuration) >= 0)
def enough_grains_make_it_recurrent(shape, configuration):
    """False from size 4: a stable configuration of level 0 or more is recurrent."""
    return ewcheck.is_recurrent(shape, configuration)


@conjecture.count("recurrent", by=level)
def levels_never_increase(shape):
    """False from size 6: the counts by level are in descending order."""
    return sorted(levels(shape).values(), reverse=True)
