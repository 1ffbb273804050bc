"""The families of objects that the solver lists, each from a formula of its own."""

from dataclasses import replace
from itertools import compress

from ewlogic.logic.functions import named
from ewlogic.logic.terms import TRUE
from ewlogic.models import views
from ewlogic.models.listing import Family
from ewlogic.paper import counted, decorations, permutations, sandpile, tableaux, trees
from ewlogic.paper.decorations import is_below
from ewlogic.paper.objects import (
    A2,
    C2,
    ORDER,
    ORDER2,
    P2,
    PARENT,
    PARENT2,
    SUBSET,
    SUBSET2,
    T2,
    A,
    C,
    P,
    T,
)
from ewlogic.paper.orders import earlier_neighbours, old_neighbours, tournament
from ewlogic.paper.permutations import is_permutation
from ewlogic.paper.tableaux import is_ew_tableau

TABLEAU, HEIGHTS, DECORATION = views.filling(T), views.numbers(C), views.numbers(A)
WORD, PARENTS = views.word(P), views.images(PARENT)

SET = views.View(
    named(SUBSET),
    lambda frame: [(v,) for v in frame.labels],
    lambda frame, flags: frozenset(compress(frame.labels, flags)),
)

# The second object of a pair has unknowns of its own, whose names start with this.
OTHER = "other_"
OTHER_UNKNOWNS = {
    named(first): named(second)
    for first, second in zip(
        (T, C, A, P, PARENT, SUBSET, ORDER), (T2, C2, A2, P2, PARENT2, SUBSET2, ORDER2), strict=True
    )
}
VIEWS = {x.function.name: x for x in (TABLEAU, HEIGHTS, DECORATION, WORD, PARENTS, SET)}
VIEWS |= {
    OTHER + x: replace(view, function=OTHER_UNKNOWNS[view.function]) for x, view in VIEWS.items()
}

FILLINGS = Family(TRUE, [TABLEAU])
TABLEAUX = Family(
    is_ew_tableau(T),
    [TABLEAU],
    {
        "φ_TC": views.numbers(tableaux.phi_tc(T)),
        "procedure": views.rounds(tableaux.is_recorded(T)),
        "Ψ": views.word(permutations.word_of(T)),
        "Ψ by the procedure": views.word(permutations.permutation_of(T)),
        "μ": views.numbers(sandpile.mu(tableaux.phi_tc(T))),
        "supplementary": views.rectangle(decorations.supplementary(T)),
        "cornersupports": views.marked_cells(decorations.cornersupport(T)),
        "ν": views.numbers(decorations.nu(T)),
        "outside zeros": views.marked_outside(decorations.has_zero_witness(T)),
        "three-cell test": views.marked_cells(decorations.has_three_cell_witness(T)),
        "completed": views.rectangle(decorations.completed(T)),
        "test without toppling": views.marked_cells(decorations.is_found_without_toppling(T)),
        "cycles": views.images(counted.cycles_of(permutations.word_of(T))),
    },
)
STABLE = Family(sandpile.is_stable(C), [HEIGHTS])
RECURRENT = Family(
    sandpile.is_recurrent(C, tournament(ORDER)),
    [HEIGHTS],
    {
        "toppling": views.blocks(sandpile.toppling(C)),
        "minrec": views.numbers(sandpile.minrec(C)),
        "total height": views.scalar(sandpile.total_height(C)),
        "φ_CT": views.filling(tableaux.phi_ct(C)),
        "ζ": views.word(permutations.zeta(C)),
        "ψ's tableau": views.filling(decorations.psi_tableau(C)),
        "ψ's decoration": views.numbers(decorations.psi_decoration(C)),
        "level": views.scalar(sandpile.level(C)),
        "earlier neighbours": views.numbers(earlier_neighbours(sandpile.toppling(C))),
        "old neighbours": views.numbers(old_neighbours(sandpile.toppling(C))),
        "spanning tree": views.images(trees.spanning_tree_of(C)),
    },
)
DECORATED_TABLEAUX = Family(
    is_ew_tableau(T) & is_below(A, decorations.stable_bounds(T)), [TABLEAU, DECORATION]
)
CANONICAL_TABLEAUX = Family(
    is_ew_tableau(T) & is_below(A, decorations.nu(T)), [TABLEAU, DECORATION]
)
PERMUTATIONS = Family(
    is_permutation(P),
    [WORD],
    {
        "runs": views.blocks(permutations.runs(P)),
        "minrec": views.numbers(permutations.permutation_minrec(P)),
    },
)
DECORATED_PERMUTATIONS = Family(
    is_permutation(P) & is_below(A, permutations.permutation_stable_bounds(P)), [WORD, DECORATION]
)
CANONICAL_PERMUTATIONS = Family(
    is_permutation(P) & is_below(A, permutations.permutation_mu(P)),
    [WORD, DECORATION],
    {
        "configuration": views.numbers(sandpile.plus(tableaux.phi_tc(P), A)),
        "tree": views.images(trees.tree_of(P, A)),
    },
)
TREES = Family(
    trees.is_intransitive_tree(PARENT),
    [PARENTS],
    {
        "levels": views.blocks(trees.depth(PARENT)),
        "permutation": views.word(trees.tree_permutation(PARENT)),
        "decoration": views.numbers(trees.tree_decoration(PARENT)),
        "configuration": views.numbers(trees.configuration_of(PARENT)),
    },
)
SEARCH_TREES = Family(
    trees.is_local_search_tree(PARENT),
    [PARENTS],
    {
        "tree": views.images(trees.tree_of_search_tree(PARENT)),
        "there and back": views.images(trees.search_tree_of(trees.tree_of_search_tree(PARENT))),
    },
)
ORIENTATIONS = Family(
    counted.is_acyclic_with_only_sink_0(counted.orientation_of(T), tournament(ORDER)),
    [views.arrows(T)],
    {"tableau": views.filling(counted.tableau_of_arrows(counted.orientation_of(T)))},
)
EXCEDANCE_PERMUTATIONS = Family(
    counted.has_rows_as_excedances(P),
    [views.images(P)],
    {"tableau": views.filling(counted.word_of_cycles(P))},
)
