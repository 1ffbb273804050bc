"""For each claim that `certify` and `prove` take, something close to it that is false.

Each is stated twice, as a formula and on the reference, and is offered the true claim's lemmas.
"""

from dataclasses import replace
from itertools import chain, count
from operator import ne
from typing import NamedTuple

from ewcheck.claims import maps
from ewcheck.claims.model import Check, holds
from ewcheck.claims.registry import PAPER
from ewcheck.families import kinds
from ewcheck.reference import (
    decorations,
    graphs,
    inequalities,
    permutations,
    sandpile,
    tableaux,
    trees,
)
from ewcheck.reference.excedances import tableau_to_excedance_permutation
from ewlogic.logic.functions import Numbers, Relation, definition
from ewlogic.logic.statements import Part
from ewlogic.logic.terms import SINK, every, every_round, some
from ewlogic.paper import statements as s
from ewlogic.paper.counted import cycles_of, is_acyclic_with_only_sink_0, orientation_of
from ewlogic.paper.decorations import (
    cornersupport,
    has_three_cell_witness,
    induces,
    is_below,
    is_found_without_toppling,
    nu,
    stable_bounds,
    unsupported_entries,
)
from ewlogic.paper.objects import C2, PARENT, A, C, P, T
from ewlogic.paper.orders import old_neighbours, same_blocks, same_order
from ewlogic.paper.permutations import (
    is_permutation,
    permutation_mu,
    permutation_of,
    permutation_stable_bounds,
    runs,
    word_of,
    zeta,
)
from ewlogic.paper.sandpile import is_stable, level, minrec, mu, plus, toppling
from ewlogic.paper.shapes import cell, column, degree, every_cell, every_non_sink, row, same_numbers
from ewlogic.paper.tableaux import (
    has_no_forbidden_rectangle,
    is_recorded,
    loop_ends,
    other_rows_have_a_zero,
    phi_ct,
    phi_tc,
    same_filling,
    top_row_is_ones,
)
from ewlogic.paper.trees import (
    configuration_of,
    depth,
    is_intransitive_tree,
    is_spanning_tree,
    rank,
    spanning_tree_of,
    tree_decoration,
)
from ewlogic.proofs.kernel import Argument


class Variant(NamedTuple):
    of: str
    says: str
    given: list
    then: object
    kind: object
    in_reference: object

    @property
    def claim(self):
        true = PAPER[self.of]
        uses = tuple(chain(*[goal.uses for goal in true.argument.goals]))
        part = Part(self.says, self.given, self.then)
        goal = replace(true.argument.goals[0], part=part, uses=uses)
        check = Check(self.says, self.kind, lambda *item: holds(self.in_reference(*item), "holds"))
        return replace(true, checks=(check,), mirrors=(), in_bulk=None, argument=Argument((goal,)))


@definition
def increasing_blocks(block: Numbers) -> Relation:
    return lambda u, v: (block(u) < block(v)) | ((block(u) == block(v)) & (u < v))


@definition
def row_comes_just_before(block: Numbers) -> Relation:
    return lambda i, j: block(i) + 1 == block(j)


@definition
def supported_inside(t: Relation) -> Relation:
    return lambda j, k: some(
        lambda j2, k2: (
            cell(j, k) & cell(j2, k2) & cell(j, k2) & cell(j2, k) & induces(t, t, j, k, j2, k2)
        )
    )


def _supported_inside(t):
    entries = t.entries()
    return {
        (j, k)
        for (j, k), x in entries.items()
        for (j2, k2), y in entries.items()
        if x != y and j2 != j and k2 != k and entries.get((j, k2)) == x == entries.get((j2, k))
    }


def _inside_bounds(t):
    kept = [(cell, x) for cell, x in t.entries().items() if cell not in _supported_inside(t)]
    return [sum(cell[x] == v for cell, x in kept) for v in t.shape.vertices]


def _is_in_image(t, a):
    (c,) = maps.heights(t.shape, t, a)
    return maps.psi(t.shape, c) == (t, a)


def _tells_apart(function):
    def test(world, c):
        others = [d for (d,) in world.objects(kinds.RECURRENT) if d != c]
        return all(function(world.shape, d) != function(world.shape, c) for d in others)

    return test


def _next_blocks_make_no_rectangle(world, c):
    shape = world.shape
    block = sandpile.block_numbers(sandpile.canonical_toppling(shape, c))
    lines = [
        "".join(str(int(block[i] + 1 == block[j])) for j in sorted(shape.columns)[::-1] if j > i)
        for i in sorted(shape.rows)
    ]
    return tableaux.forbidden_rectangle(tableaux.Tableau(lines)) is None


def _increasing_blocks_are_runs(world, t):
    blocks = tableaux.tableau_toppling(t)
    return permutations.run_decomposition(tuple(chain(*blocks[1:]))) == blocks


def _entries_outside(t):
    return {x for (j, k), x in decorations.supplementary_entries(t).items() if j > k}


def _ranks_own_level(world, tree):
    ranks = {
        v: position
        for number, level in enumerate(trees.tree_levels(tree))
        for position, v in enumerate(sorted(level, reverse=number % 2 == 1))
    }
    return trees.tree_to_permutation(tree)[1] == tuple(ranks[v] for v in world.shape.vertices)


def _keeps_its_runs(world, p, a):
    (c,) = maps.permutation_heights(world.shape, p, a)
    return sandpile.canonical_toppling(world.shape, c) == permutations.run_decomposition(p)


def _is_acyclic_unless_rule_1_or_2_is_broken(world, t):
    broken, arrows = tableaux.broken_rule(t), graphs.tableau_to_orientation(t)
    return (broken and broken.rule < 3) or graphs.is_acyclic_with_only_sink_0(world.shape, arrows)


def _is_one_grain_short(world, c):
    blocks = sandpile.canonical_toppling(world.shape, c)
    return c == tuple(heights[-1] for heights in inequalities.allowed_heights(world.shape, blocks))


_DECORATED_WORD = [is_permutation(P), is_below(A, permutation_stable_bounds(P))]

VARIANTS = [
    Variant(
        "spanning-trees",
        "minimal configurations give every spanning tree",
        [is_spanning_tree(PARENT)],
        same_numbers(configuration_of(PARENT), minrec(configuration_of(PARENT))),
        kinds.TREES,
        lambda world, tree: world.contains(kinds.MINIMAL, maps.tree_heights(world.shape, tree)),
    ),
    Variant(
        "level",
        "no stable configuration has a negative level",
        [is_stable(C)],
        level(C) >= 0,
        kinds.STABLE,
        lambda world, c: graphs.level(world.shape, c) >= 0,
    ),
    Variant(
        "orientations",
        "rules 1 and 2 make the arrows acyclic",
        [top_row_is_ones(T), other_rows_have_a_zero(T)],
        is_acyclic_with_only_sink_0(orientation_of(T), word_of(T)),
        kinds.FILLINGS,
        _is_acyclic_unless_rule_1_or_2_is_broken,
    ),
    Variant(
        "excedances",
        "the cycles of Ψ(T) fix no letter, unless there is one row",
        [s.EW, some(lambda v: row(v) & (v != SINK))],
        every_non_sink(lambda v: ~cycles_of(word_of(T))(v, v)),
        kinds.TABLEAUX,
        lambda world, t: len(t) == 1 or all(map(ne, tableau_to_excedance_permutation(t), count(1))),
    ),
    Variant(
        "rem-4.13",
        "the blocks before the last make a vertex one grain short",
        [s.RECURRENT],
        every_non_sink(lambda v: old_neighbours(toppling(C))(v) + 1 == degree(v) - C(v)),
        kinds.RECURRENT,
        _is_one_grain_short,
    ),
    Variant(
        "procedure-4.18",
        "the procedure needs no entry outside the shape",
        [s.EW],
        same_filling(is_found_without_toppling(T), supported_inside(T)),
        kinds.TABLEAUX,
        lambda world, t: set(decorations.cornersupports(t)) == _supported_inside(t),
    ),
    Variant(
        "lbs-trees",
        "a spanning tree is a search tree as it stands",
        [s.RECURRENT],
        same_order(s.BINARY, spanning_tree_of(C)),
        kinds.RECURRENT,
        lambda world, c: trees.is_local_search_tree(*maps.spanning_tree(world.shape, c)),
    ),
    Variant(
        "def-3.1",
        "counting the other entries gives the same configuration",
        [s.EW],
        same_numbers(stable_bounds(T), phi_tc(T)),
        kinds.TABLEAUX,
        lambda world, t: decorations.stable_bounds(t) == maps.least_configuration(t),
    ),
    Variant(
        "def-3.3",
        "three rounds are enough",
        [s.RECURRENT],
        every(lambda v: toppling(C)(v) <= 3),
        kinds.RECURRENT,
        lambda world, c: len(sandpile.canonical_toppling(world.shape, c)) <= 4,
    ),
    Variant(
        "lem-3.5",
        "minrec fixes every recurrent configuration",
        [s.RECURRENT],
        same_numbers(minrec(C), C),
        kinds.RECURRENT,
        lambda world, c: sandpile.minrec(world.shape, c) == c,
    ),
    Variant(
        "thm-3.6",
        "the toppling determines any recurrent configuration",
        [*s.BOTH_RECURRENT, same_blocks(toppling(C), toppling(C2))],
        same_numbers(C, C2),
        kinds.RECURRENT,
        _tells_apart(sandpile.canonical_toppling),
    ),
    Variant(
        "def-3.8",
        "nothing is recorded once the loop ends",
        [s.EW],
        every_round(
            lambda r: every(
                lambda v: (is_recorded(T)(r, v) & ~loop_ends(T, r)).iff(s.BLOCK(v) == r)
            )
        ),
        kinds.TABLEAUX,
        lambda world, t: (
            tableaux.toppling_by_procedure(t, as_printed=True) == tableaux.tableau_toppling(t)
        ),
    ),
    Variant(
        "thm-3.9",
        "every block may be listed increasing",
        [s.EW],
        same_blocks(runs(increasing_blocks(s.BLOCK)), s.BLOCK),
        kinds.TABLEAUX,
        _increasing_blocks_are_runs,
    ),
    Variant(
        "prop-3.10",
        "φ_TC undoes φ_CT on every recurrent configuration",
        [s.RECURRENT],
        same_numbers(phi_tc(phi_ct(C)), C),
        kinds.RECURRENT,
        lambda world, c: maps.phi_tc(world.shape, *maps.phi_ct(world.shape, c)) == (c,),
    ),
    Variant(
        "rem-3.12",
        "1s for consecutive blocks alone make no forbidden rectangle",
        [s.RECURRENT],
        has_no_forbidden_rectangle(row_comes_just_before(toppling(C))),
        kinds.RECURRENT,
        _next_blocks_make_no_rectangle,
    ),
    Variant(
        "cor-3.13",
        "ζ is injective on all recurrent configurations",
        [*s.BOTH_RECURRENT, same_order(zeta(C), zeta(C2))],
        same_numbers(C, C2),
        kinds.RECURRENT,
        _tells_apart(permutations.zeta),
    ),
    Variant(
        "def-4.1",
        "a decoration may reach its bound",
        [s.EW],
        is_stable(plus(phi_tc(T), stable_bounds(T))),
        kinds.TABLEAUX,
        lambda world, t: sandpile.is_stable(
            world.shape, *maps.heights(world.shape, t, decorations.stable_bounds(t))
        ),
    ),
    Variant(
        "def-4.3",
        "S is T padded with 1s",
        [s.EW],
        every(lambda j, k: (row(j) & column(k) & (j > k)).implies(s.S(j, k))),
        kinds.TABLEAUX,
        lambda world, t: _entries_outside(t) <= {1},
    ),
    Variant(
        "def-4.5",
        "ψ is onto the decorated tableaux",
        [s.EW, s.DECORATED],
        s.psi_gives(s.RAISED, T, A),
        kinds.DECORATED_TABLEAUX,
        lambda world, t, a: _is_in_image(t, a),
    ),
    Variant(
        "lem-4.9",
        "cornersupports may be looked for inside T only",
        [s.EW],
        every_cell(
            lambda j, k: supported_inside(T)(j, k).iff(
                (s.BLOCK(j) + 1 != s.BLOCK(k)) & (s.BLOCK(k) + 1 != s.BLOCK(j))
            )
        ),
        kinds.TABLEAUX,
        lambda world, t: _supported_inside(t) == set(decorations.cornersupports(t)),
    ),
    Variant(
        "lem-4.11",
        "ν may count the cornersupports too",
        [s.EW],
        same_numbers(stable_bounds(T), mu(phi_tc(T))),
        kinds.TABLEAUX,
        lambda world, t: (
            decorations.stable_bounds(t) == sandpile.mu(world.shape, maps.least_configuration(t))
        ),
    ),
    Variant(
        "thm-4.12",
        "≤ will do for <",
        [s.EW, s.DECORATED, every_non_sink(lambda v: A(v) <= nu(T)(v))],
        s.psi_gives(s.RAISED, T, A),
        kinds.DECORATED_TABLEAUX,
        lambda world, t, a: (
            any(x > bound for x, bound in zip(a, kinds.nu(t), strict=True)) or _is_in_image(t, a)
        ),
    ),
    Variant(
        "thm-4.12",
        "ν may ignore the cornersupports that need S",
        [s.EW, s.DECORATED, is_below(A, unsupported_entries(T, supported_inside(T)))],
        s.psi_gives(s.RAISED, T, A),
        kinds.DECORATED_TABLEAUX,
        lambda world, t, a: not decorations.is_below(a, _inside_bounds(t)) or _is_in_image(t, a),
    ),
    Variant(
        "prop-4.15",
        "any 0 in the row will do",
        [s.EW],
        every(
            lambda j, k: (row(j) & column(k) & (j > k)).implies(
                (~s.S(j, k)).iff(some(lambda k2: cell(j, k2) & ~T(j, k2)))
            )
        ),
        kinds.TABLEAUX,
        lambda world, t: _entries_outside(t) <= {0},
    ),
    Variant(
        "lem-4.17",
        "a witness has all four cells inside T",
        [s.EW],
        every(lambda j, k: cornersupport(T)(j, k).implies(supported_inside(T)(j, k))),
        kinds.TABLEAUX,
        lambda world, t: set(decorations.cornersupports(t)) <= _supported_inside(t),
    ),
    Variant(
        "cor-4.18",
        "the test may read its fourth corner from T",
        [s.EW],
        same_filling(has_three_cell_witness(T), supported_inside(T)),
        kinds.TABLEAUX,
        lambda world, t: set(decorations.cornersupports(t)) == _supported_inside(t),
    ),
    Variant(
        "lem-5.2",
        "Ψ carries every decorated tableau to a canonical permutation",
        [s.EW, s.DECORATED],
        s.is_canonical(permutation_of(T), A),
        kinds.DECORATED_TABLEAUX,
        lambda world, t, a: decorations.is_below(a, permutations.permutation_mu(maps.word_of(t))),
    ),
    Variant(
        "cor-5.5",
        "every decorated permutation comes from the image of ψ",
        _DECORATED_WORD,
        s.psi_gives(s.RAISED_WORD, P, A),
        kinds.DECORATED_PERMUTATIONS,
        lambda world, p, a: _is_in_image(maps.tableau_of(p), a),
    ),
    Variant(
        "lem-5.6",
        "minrec counts the letters of the run before",
        [is_permutation(P)],
        same_numbers(phi_tc(P), permutation_mu(P)),
        kinds.PERMUTATIONS,
        lambda world, p: (
            maps.least_configuration(maps.tableau_of(p)) == permutations.permutation_mu(p)
        ),
    ),
    Variant(
        "trees",
        "undecorated permutations reach every tree",
        [is_intransitive_tree(PARENT)],
        every_non_sink(lambda v: tree_decoration(PARENT)(v) == 0),
        kinds.TREES,
        lambda world, tree: not any(trees.tree_to_permutation(tree)[1]),
    ),
    Variant(
        "trees-inverse",
        "a letter's decoration is its own rank",
        [is_intransitive_tree(PARENT)],
        same_numbers(tree_decoration(PARENT), rank(depth(PARENT))),
        kinds.TREES,
        _ranks_own_level,
    ),
    Variant(
        "trees-bfs",
        "the levels are the toppling for any stable decoration",
        _DECORATED_WORD,
        same_blocks(runs(P), toppling(s.RAISED_WORD)),
        kinds.DECORATED_PERMUTATIONS,
        _keeps_its_runs,
    ),
]
