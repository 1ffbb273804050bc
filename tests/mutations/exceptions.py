"""The mutants that no claim catches, by name: each is equivalent, or fails a test of its own.

Under a test, the name of a function stands for all its mutants that are not equivalent.
"""

from claims import test_predicates as predicates
from logic import test_vocabulary as vocabulary
from models import test_families as families
from reference import test_algorithm as algorithm
from reference import test_batch as batch
from reference import test_permutations_and_trees as words
from reference import test_sandpile as sandpile
from reference import test_tableaux as tableaux


def _by_mutant(groups):
    return {name: value for value, names in groups.items() for name in names}


def divided(mutants, equivalent, tested):
    """The mutants that a claim must catch, and the others with the test that each must fail."""
    assert set(equivalent) <= {m.name for m in mutants}
    assert set(tested) <= {name for m in mutants for name in (m.name, m.place)}
    tests = {
        m: tested.get(m.name, tested.get(m.place)) for m in mutants if m.name not in equivalent
    }
    return [m for m in tests if not tests[m]], {m: test for m, test in tests.items() if test}


EQUIVALENT_FORMULAS = _by_mutant(
    {
        "No vertex is below the sink.": [
            "shapes.every_non_sink: write v <= SINK",
            "orders.tournament: write u <= SINK",
            "sandpile.total_height: write v <= SINK",
            "sandpile.has_toppled: write v <= SINK",
            "tableaux.is_recorded: write v <= SINK",
            "permutations.is_descent_bottom: write v <= SINK",
            "trees.is_within: write v <= SINK",
            "counted.has_rows_as_excedances: write v <= SINK",
            "counted.is_listed: write v <= SINK",
            "orders.alternates: write v <= SINK",
            "permutations.is_written: write v <= SINK",
            "trees.is_left: write v <= SINK",
        ],
        "A row and a column share neither a label nor a block.": [
            "shapes.cell: write i <= j",
            "orders.later_neighbours: write block(u) >= block(v)",
            "orders.earlier_neighbours: write block(u) <= block(v)",
            "orders.old_neighbours: raise 1",
            "tableaux.row_comes_first: write block(i) <= block(j)",
            "permutations.opposite_letter: write j >= i",
            "permutations.opposite_letter: write j <= i",
            "permutations.permutation_stable_bounds: write runs(p)(j) <= runs(p)(i)",
            "permutations.permutation_minrec: write runs(p)(j) >= runs(p)(i)",
        ],
        "No letter follows itself, and no vertex of a tree is its own parent.": [
            "permutations.is_descent_bottom: write u >= v",
            "trees.is_intransitive_tree: drop u != v",
            "trees.is_intransitive_tree: write v <= u",
            "trees.is_left: write v <= u",
            "trees.is_local_search_tree: write v <= u",
            "trees.is_local_search_tree: write w <= u",
        ],
        "The condition only keeps a cycle from being ruled out three times.": [
            "orders.is_ordering: drop the guard u < v (no. 2)",
            "orders.is_ordering: write u <= v (no. 2)",
            "orders.is_ordering: drop u < w",
            "orders.is_ordering: write u <= w",
        ],
        "The other disjunct already holds in the added cases.": [
            "orders.listing: write block(u) <= block(v) (no. 2)",
            "tableaux.working_copy: drop is_even(r)",
            "permutations.is_written: drop written(v)",
        ],
        "The graph is bipartite, so from stable heights the sides take turns by themselves.": [
            "sandpile.has_turn: only from is_even(r)",
            "sandpile.has_turn: only from row(v)",
            "sandpile.has_toppled: drop has_turn(r + 1, v)",
        ],
        "No row is full just after the rows' step, and no column empty just after the columns'.": [
            "tableaux.is_due: drop is_even(r)",
            "tableaux.is_due: drop ~is_even(r)",
            "tableaux.loop_ends: raise 0",
        ],
        "An entry of S cannot be both 0 and 1, so the witness attacks no cell anyway.": [
            "decorations.induces: drop j2 != j",
            "decorations.induces: drop k2 != k",
            "decorations._three_cells_witness: drop j2 != j",
            "decorations._three_cells_witness: drop k2 != k",
        ],
        "S comes from an order, so three corners of the rectangle decide the fourth.": [
            "decorations.induces: drop t(j, k)",
            "decorations.induces: drop ~t(j, k)",
            "decorations._three_cells_witness: drop t(j, k)",
            "decorations._three_cells_witness: drop ~t(j, k)",
        ],
        "A witness from the wrong side still shows that the two blocks are not consecutive.": [
            "decorations.induces: drop row(j2)",
            "decorations.induces: drop column(k2)",
        ],
        "With v < w, w < u gives v < u.": ["trees.is_local_search_tree: only from v < u"],
        "A 0 of T is its own witness.": ["decorations.completed: drop ~cell(j, k)"],
        "No block number is negative.": ["orders.alternates: write block(v) <= 0"],
        "Every path turns within n edges, so the start is forgotten.": [
            "trees.turns_within: negate ~TRUE"
        ],
        "The other counts force the dropped half, by the pigeonhole principle.": [
            "counted.has_rows_as_excedances: only from sends(SINK, v)",
            "counted.has_rows_as_excedances: only from v == SINK",
            "counted.has_rows_as_excedances: write count(lambda j: sends(i, j)) <= 1",
            "counted.has_rows_as_excedances: write count(lambda j: sends(i, j)) >= 1",
            "counted.has_rows_as_excedances: write count(lambda i: sends(i, j)) <= 1",
            "counted.has_rows_as_excedances: write count(lambda i: sends(i, j)) >= 1",
        ],
    }
)
# These list the same objects, but would change what `certify` and `prove` speak of.
TESTED_FORMULAS = _by_mutant(
    {
        predicates.test_blocks_alternate_from_the_sink_on: ["orders.alternates"],
        predicates.test_the_inequalities_allow_the_heights_that_the_reference_does: [
            "sandpile.is_on_time"
        ],
        predicates.test_a_spanning_tree_is_a_tree_of_the_graphs_edges: ["trees.is_spanning_tree"],
        predicates.test_a_search_tree_belongs_to_the_shape_of_its_left_children: [
            "trees.has_rows_on_the_left"
        ],
        predicates.test_an_orientation_has_one_arrow_on_each_edge_and_no_other: [
            "counted.is_orientation",
            "counted.is_acyclic_with_only_sink_0: drop is_orientation(arrow)",
        ],
        predicates.test_the_bounds_and_the_word_read_no_entry_outside_the_shape: [
            "decorations.stable_bounds: drop cell(u, v)",
            "decorations.unsupported_entries: drop cell(u, v)",
            "decorations.completed: drop cell(j, k)",
            "permutations.is_written: drop cell(u, v)",
            "counted.orientation_of: drop cell(v, u)",
        ],
        vocabulary.test_numbers_are_the_same_only_if_every_entry_is: [
            "shapes.same_numbers: take the dual of every_non_sink v",
            "shapes.same_numbers: write a(v) <= b(v)",
            "shapes.same_numbers: write a(v) >= b(v)",
            "orders.same_blocks: take the dual of every v",
            "orders.same_blocks: write a(v) <= b(v)",
            "orders.same_blocks: write a(v) >= b(v)",
        ],
        vocabulary.test_relations_are_the_same_only_if_every_entry_is: [
            "shapes.every_cell: drop the guard cell(i, j)",
            "orders.same_order: take the dual of every u, v",
            "orders.same_order: only from a(u, v)",
            "orders.same_order: only from b(u, v)",
            "tableaux.same_filling: take the dual of every_cell i, j",
            "tableaux.same_filling: only from s(i, j)",
            "tableaux.same_filling: only from t(i, j)",
        ],
        vocabulary.test_only_a_lighter_recurrent_rival_counts_against_minimality: [
            "sandpile.is_no_heavier: drop the guard is_recurrent(rival, rival_order)",
            "sandpile.is_no_heavier: write total_height(c) < total_height(rival)",
        ],
        vocabulary.test_a_tournament_orders_each_pair_one_way_with_the_sink_first: [
            "orders.tournament: drop u == SINK",
            "orders.tournament: drop v < u",
            "orders.tournament: drop v != SINK",
            "orders.tournament: write v <= u",
        ],
        vocabulary.test_the_root_of_a_tree_has_no_parent: [
            "trees.is_tree: drop every(lambda u: ~parent(SINK, u))",
            "trees.is_tree: take the dual of every u",
        ],
        vocabulary.test_the_rules_read_no_entry_outside_the_shape: [
            "tableaux.has_no_forbidden_rectangle: drop cell(i, m)",
            "tableaux.has_no_forbidden_rectangle: drop cell(k, j)",
        ],
        vocabulary.test_the_maps_of_a_tableau_read_no_entry_outside_the_shape: [
            "decorations.has_zero_witness: drop cell(j2, k)",
            "decorations._three_cells_witness: drop cell(j2, k)",
        ],
        vocabulary.test_only_cells_are_cornersupports: [
            "decorations.cornersupport: drop cell(j, k)",
            "decorations._three_cells_witness: drop cell(j, k)",
        ],
        lambda paper: families.test_the_reference_confirms_the_fillings_which_no_claim_lists(): [
            "families.FILLINGS: TRUE → is_ew_tableau(T)"
        ],
    }
)

EQUIVALENT_REFERENCE = _by_mutant(
    {
        "The two are never equal: they are different letters, or a row and a column.": [
            "tableaux.tableau_of_times: write time[row] <= other",
            "decorations.supplementary: write block_of[row] <= block_of[column]",
            "permutations.descent_bottoms: write previous >= letter",
            "permutations.run_decomposition: write previous <= letter",
            "permutations._count_opposite_letters: write other <= letter",
            "permutations._count_opposite_letters: write other >= letter",
            "trees.is_local_search_tree: write child <= parent",
            "trees.search_tree_shape: write v <= parent",
            "batch.Batch.__init__: write self.rows[:, None] <= self.columns",
            "batch.Batch.row_comes_first: write rounds[:, self.rows, None] <= rounds[:, Non…",
            "batch.Batch.minrec: write by_vertex[neighbour] >= by_vertex[vertex]",
        ],
        "The sink's entry is never read.": [
            "sandpile.after_toppling: raise 0",
            "sandpile.stabilize: raise 0",
            "sandpile.burning_order: raise 0",
            "sandpile.toppling_rounds: raise 0",
            "algorithm._Run.__init__: raise 0",
        ],
        "Every entry is written over.": [
            "sandpile.later_neighbours: raise 0",
            "tableaux.count_entries: raise 0",
            "permutations._count_opposite_letters: raise 0",
            "trees.tree_to_permutation: raise 0",
        ],
        "The added block has the letter's own parity, so it is passed over.": [
            "permutations._count_opposite_letters: raise 1 (no. 2)",
            "permutations.permutation_mu: raise 1",
            "inequalities.allowed_heights: raise 1",
        ],
        "The first level's parents and decorations are 0 from the start.": [
            "trees.permutation_to_tree: raise 1",
            "trees.tree_to_permutation: raise 1",
        ],
        "The child of 0 keeps its parent.": ["trees.search_tree_to_tree: raise 1"],
        "The added entry is never read.": ["trees.tree_to_search_tree: raise 1"],
        "One more turn of the loop adds nothing.": [
            "shapes.shape_with_rows: raise 1",
            "brute.recurrent_total: raise 1 (no. 3)",
            "batch.Batch.toppling: raise 1 (no. 4)",
        ],
        "A vertex of negative height never topples.": [
            "batch.Batch.is_recurrent: drop heights >= 0"
        ],
        "The last block is never empty.": [
            "algorithm._Run.topple: write len(self.blocks) >= SECOND_ASCENT"
        ],
    }
)
# These change no verdict: they lie in details that are shown, or in inputs that no claim gives.
TESTED_REFERENCE = _by_mutant(
    {
        sandpile.test_only_stable_configurations_count_as_reached: [
            "sandpile.reachable_from_maximal: write successor[vertex - 1] > shape.degrees[verte…"
        ],
        sandpile.test_the_vertices_that_never_burn: [
            "sandpile.unburnt: cut set(shape.vertices) - set(burning_order(sha… short"
        ],
        tableaux.test_a_broken_rule_names_its_cells: [
            "tableaux.broken_rule: raise 1",
            "tableaux.broken_rule: raise 2",
            "tableaux.broken_rule: raise 3",
        ],
        words.test_what_is_no_permutation: [
            "permutations.is_permutation: drop len(word) > 0",
            "permutations.is_permutation: write len(word) >= 0",
        ],
        words.test_a_decorated_permutation_and_its_configuration: [
            "permutations.permutation_to_configuration: ), decoration) → ), decoration[::-1])",
            "permutations.configuration_to_permutation: ), decoration → ), decoration[::-1]",
        ],
        words.test_a_word_is_cut_into_cycles_after_each_letter_that_is_less_than_all_later_ones: [
            "excedances.excedance_shape"
        ],
        words.test_the_configuration_of_figure_4_and_its_spanning_tree: [
            "trees.configuration_to_spanning_tree",
            "trees.spanning_tree_to_configuration",
        ],
        words.test_the_spanning_trees_among_all_choices_of_parents_are_as_many_as_the_determinant: [
            "trees.is_spanning_tree"
        ],
        predicates.test_the_alternating_partitions_are_all_there: [
            "inequalities.alternating_partitions"
        ],
        words.test_the_empty_list_is_no_tree: [
            "trees.is_tree: drop len(tree) > 0",
            "trees.is_tree: write len(tree) >= 0",
        ],
        words.test_the_printed_inverse_compares_the_letter_with_its_parents_siblings: [
            "trees._siblings: never vertex == SINK",
            "trees._siblings: write vertex != SINK",
            "trees._siblings: drop up == tree[vertex - 1]",
            "trees._siblings: drop v != vertex",
            "trees._siblings: write up != tree[vertex - 1]",
            "trees._siblings: write v == vertex",
            "trees._siblings: raise 1",
            "trees._siblings: raise 1 (no. 2)",
        ],
        algorithm.test_letters_topple_from_left_to_right: [
            "algorithm._Run.overfull: skip letters.sort(reverse=index % 2 == 0)",
            "algorithm._Run.overfull: write index % 2 != 0",
            "algorithm._Run.overfull: raise 2",
            "algorithm._Run.overfull: raise 0",
        ],
        algorithm.test_the_leftmost_unsettled_letter_moves_first: ["algorithm._Run.moves: raise 0"],
        families.test_the_reference_confirms_the_fillings_which_no_claim_lists: [
            "brute.fillings: map(_lines, shape) → map(_lines, shape[:1])"
        ],
        batch.test_arrays_and_plain_maps_agree_on_everything_small: [
            "batch.Batch.is_ew_tableau: raise 1 (no. 4)",
            "batch.Batch.is_ew_tableau: drop t[:, 0].all(axis=1)",
            "batch.Batch.is_ew_tableau: drop has_zero.all(axis=1)",
            "batch.Batch.is_ew_tableau: drop ~has_rectangle",
            "batch.Batch.toppling: raise 1 (no. 3)",
            "batch.Batch.is_recurrent: drop heights < self.degrees[1:]",
            "batch.Batch.is_recurrent: write heights <= self.degrees[1:]",
            "batch.Batch.is_recurrent: drop is_stable",
            "batch.Batch.is_recurrent: drop (rounds >= 0).all(axis=1)",
            "batch.Batch.configuration_to_tableau: drop self.inside",
        ],
    }
)

EQUIVALENT_STATEMENTS = _by_mutant(
    {
        "The conclusion holds of any filling, any heights or any parents.": [
            "statements.ORIENTATIONS: orientations (injective) without EW",
            "statements.ORIENTATIONS: orientations (injective) without is_ew_tableau(T2)",
            "statements.REM_3_12: rem-3.12 without MINIMAL",
            "statements.DEF_4_1: def-4.1 (stable) without EW",
            "statements.LBS_TREES: lbs-trees (shape) without is_local_search_tree(SEARCH_TREE)",
        ],
        "No other filling has the heights of an EW-tableau.": [
            "statements.DEF_3_1: def-3.1 (injective) without EW",
            "statements.DEF_3_1: def-3.1 (injective) without is_ew_tableau(T2)",
        ],
        "ψ gives decorated EW-tableaux, and ν is at most the stable bound.": [
            "statements.LEVEL: level (decoration) without EW",
            "statements.THM_4_12: thm-4.12 (if) without DECORATED",
            "statements.THM_4_12: thm-4.12 (only if) without EW",
            "statements.THM_4_12: thm-4.12 (only if) without DECORATED",
            "statements.COR_5_5: cor-5.5 (only if) without EW",
        ],
        "The paper assumes it; the other hypothesis is enough at least to size 6.": [
            "statements.COR_5_5: cor-5.5 (if) without EW",
        ],
        "It is there to show when the claim is vacuous.": [
            "statements.PROP_4_15: prop-4.15 without some(lambda j, k: row(j) & column(k) & (j >…",
            "statements.LEM_4_17: lem-4.17 without some(lambda j, k: cornersupport(T)(j, k))",
        ],
        "It holds by definition, and so leaves no clause.": [
            "statements.DEF_3_3: drop (toppling(C)(v) == 0).iff(v == SINK)",
            "statements.DEF_3_3: only from toppling(C)(v) == 0",
            "statements.DEF_3_3: only from v == SINK",
            "statements.DEF_3_3: write toppling(C)(v) <= 0",
            "statements.LBS_TREES: drop is_left(SEARCH_TREE, SINK)",
            "statements.LBS_TREES: drop ~is_left(SEARCH_TREE, LAST)",
        ],
        "No vertex is below the sink, and no row is a column.": [
            "statements.DEF_3_3: write v <= SINK",
            "statements.DEF_3_3: write v <= SINK (no. 2)",
            "statements.PROP_4_15: write j >= k",
            "statements.PROP_4_15: write j >= k (no. 2)",
        ],
    }
)
