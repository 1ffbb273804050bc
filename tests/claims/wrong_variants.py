"""For each general claim, changes that make it false. Between them they refute each check."""

from mutations.mutants import slip


def _map(place, old, new):
    return slip("ewcheck.reference", place, old, new)


def _statement(place, old, new):
    return slip("ewcheck.claims", place, old, new)


TOPPLES_ONCE = _map("sandpile.stabilize", "while unstable", "if unstable")
TOPPLES_UNEVENLY = _map("sandpile.after_toppling", "heights, vertex)", "heights, vertex, vertex)")
ROWS_FIRST = _map(
    "sandpile.toppling_rounds",
    "shape.columns[::-1], shape.rows[1:]",
    "shape.rows[1:], shape.columns",
)
ONE_AT_A_TIME = _map("sandpile.toppling_rounds", "yield block", "yield from zip(block)")
IGNORES_THE_HEIGHTS = _map(
    "sandpile.canonical_toppling", "configuration))", "maximal_stable(shape)))"
)
MINREC_IS_FULLEST = _map(
    "sandpile.minrec",
    "later_neighbours(shape, canonical_toppling(shape, configuration))",
    "maximal_stable(shape)",
)
PHI_TC_COUNTS_NOTHING = _map(
    "tableaux.tableau_to_configuration", '"1", in_columns="0"', '"2", in_columns="2"'
)
PHI_CT_IS_ALL_ONES = _map("tableaux.tableau_of_times", "time[row] < other", "True")
PHI_CT_IS_CHEQUERED = _map(
    "tableaux.tableau_of_times", "time[row] < other", "(time[row] + other) % 4 == 1"
)
ARROWS_ALL_ONE_WAY = _map("graphs.tableau_to_orientation", "if entry", "if True")
ARROWS_READ_BACKWARDS = _map("graphs.orientation_to_tableau", "(column, row)", "(row, column)")
LOSES_THE_LAST_ROWS = _map("tableaux.toppling_by_procedure", "not as_printed", "False")
PSI_IS_SORTED = _map("permutations.list_blocks", "tuple(word)", "tuple(sorted(word))")
ZETA_IS_SORTED = _map(
    "permutations.zeta",
    "tableau_to_permutation(configuration_to_tableau(shape, configuration))",
    "tuple(shape.vertices)",
)
S_IS_ALL_ONES = _map("decorations.supplementary", "block_of[row] < block_of[column]", "True")
PSI_DROPS_THE_GRAINS = _map(
    "decorations.configuration_to_decorated", "configuration, least)", "least, least)"
)
PSI_ADDS = _map(
    "decorations.configuration_to_decorated",
    "tuple(map(sub, configuration, least))",
    "add_grains(configuration, least)",
)
NO_CORNERSUPPORTS = _map("decorations.cornersupports", "k in supported[j, x]", "False")
ALL_CORNERSUPPORTS = _map("decorations.cornersupports", "k in supported[j, x]", "True")
HEIGHTS_TOO_HIGH = _statement("maps.heights", ", decoration)", ", [a + 1 for a in decoration])")
ANY_ZERO_IS_A_WITNESS = _map(
    "decorations.outside_entry", "zeros_carry_over(entries, other, column)", "True"
)
NO_WITNESS_FOR_A_ONE = _map("decorations.three_cell_witnesses", "entry != x", "entry > x")
WORD_READ_BACKWARDS = _map("permutations.permutation_to_tableau", "letter: index", "letter: -index")
MINREC_FROM_THE_NEXT_RUN = _map("permutations.permutation_minrec", "len(permutation)", "1")
STOPS_AFTER_ONE_MOVE = _map("algorithm.stabilize_permutation", "pass", "break")
ALWAYS_THE_FIRST_PARENT = _map("trees.permutation_to_tree", "decoration[letter - 1]", "0")
ALL_BELOW_THE_ROOT = _map("trees.permutation_to_tree", "candidates[decoration[letter - 1]]", "SINK")
RANKS_THE_LETTER = _map("trees.tree_to_permutation", "1], parent", "1], letter")
SPANS_ONLY_AS_A_STAR = _map("trees.is_spanning_tree", "shape.neighbours[v]", "[SINK]")
LEVEL_FORGETS_THE_SINK = _map("graphs.level", " + shape.degrees[SINK]", "")
CYCLES_ARE_FIXED_POINTS = _map(
    "excedances.word_to_excedance_permutation", "word.index(min(word))", "0"
)
CYCLES_READ_FORWARDS = _map(
    "excedances.excedance_permutation_to_tableau", "reversed(cycle)", "cycle"
)
SEARCH_TREE_IS_THE_TREE = _map("trees.tree_to_search_tree", "lowest[parent], v", "parent, v")
LAST_BLOCK_IS_NOT_NEEDED = _map("inequalities.allowed_heights", "degree - from_old", "degree")
ONE_GRAIN_MORE_IS_NEEDED = _map("inequalities.allowed_heights", "- from_all", "- from_all + 1")
ZEROS_INSIDE = _map("decorations.completed_entries", "entries | {", "dict.fromkeys(entries, 0) | {")

WRONG = {
    "prop-2.5": [TOPPLES_ONCE, TOPPLES_UNEVENLY],
    "abelian": [TOPPLES_ONCE],
    "spanning-trees": [
        _statement("counting._as_many_as_spanning_trees", "RECURRENT", "TABLEAUX"),
        SPANS_ONLY_AS_A_STAR,
        ALWAYS_THE_FIRST_PARENT,
        ALL_BELOW_THE_ROOT,
        HEIGHTS_TOO_HIGH,
    ],
    "level": [LEVEL_FORGETS_THE_SINK],
    "orientations": [ARROWS_ALL_ONE_WAY, ARROWS_READ_BACKWARDS],
    "excedances": [
        _statement("counting._as_many_as_excedance_permutations", "TABLEAUX", "RECURRENT"),
        CYCLES_ARE_FIXED_POINTS,
        CYCLES_READ_FORWARDS,
    ],
    "def-3.1": [PHI_TC_COUNTS_NOTHING],
    "def-3.3": [ROWS_FIRST, ONE_AT_A_TIME],
    "lem-3.5": [MINREC_IS_FULLEST],
    "thm-3.6": [IGNORES_THE_HEIGHTS],
    "def-3.8": [LOSES_THE_LAST_ROWS],
    "thm-3.9": [PSI_IS_SORTED],
    "prop-3.10": [PHI_CT_IS_ALL_ONES],
    "rem-3.12": [PHI_CT_IS_CHEQUERED],
    "cor-3.13": [ZETA_IS_SORTED],
    "def-4.1": [HEIGHTS_TOO_HIGH],
    "def-4.3": [S_IS_ALL_ONES],
    "def-4.5": [PSI_DROPS_THE_GRAINS, PSI_ADDS],
    "lem-4.9": [NO_CORNERSUPPORTS],
    "lem-4.11": [NO_CORNERSUPPORTS],
    "thm-4.12": [PSI_DROPS_THE_GRAINS, PSI_ADDS, HEIGHTS_TOO_HIGH, ALL_CORNERSUPPORTS],
    "rem-4.13": [LAST_BLOCK_IS_NOT_NEEDED, ONE_GRAIN_MORE_IS_NEEDED],
    "prop-4.15": [ANY_ZERO_IS_A_WITNESS],
    "lem-4.17": [NO_WITNESS_FOR_A_ONE],
    "cor-4.18": [NO_WITNESS_FOR_A_ONE],
    "procedure-4.18": [ZEROS_INSIDE],
    "lem-5.2": [PSI_IS_SORTED, WORD_READ_BACKWARDS],
    "cor-5.5": [PSI_IS_SORTED, HEIGHTS_TOO_HIGH],
    "lem-5.6": [MINREC_FROM_THE_NEXT_RUN],
    "prop-5.8": [STOPS_AFTER_ONE_MOVE],
    "trees": [ALWAYS_THE_FIRST_PARENT, ALL_BELOW_THE_ROOT],
    "trees-inverse": [RANKS_THE_LETTER, ALWAYS_THE_FIRST_PARENT],
    "trees-bfs": [ALL_BELOW_THE_ROOT],
    "lbs-trees": [
        _statement("section5._as_many_as_search_trees", "count(RECURRENT)", "count(PERMUTATIONS)"),
        SEARCH_TREE_IS_THE_TREE,
    ],
}
