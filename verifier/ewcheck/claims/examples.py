"""The worked examples. Each value is given as the paper prints it, then as we compute it."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from ewcheck.claims.model import Check, Claim, Comparison, same
from ewcheck.families.kinds import DECORATED_TABLEAUX, MINIMAL, RECURRENT, SHAPE, TABLEAUX, Kind
from ewcheck.families.worlds import World
from ewcheck.reference import algorithm, decorations, permutations, sandpile, tableaux, trees
from ewcheck.reference.shapes import Shape
from ewcheck.reference.tableaux import Cell, Tableau

# What a value is called, the value as printed, and how to compute it.
Printed = tuple[str, Any, Callable[[World], Any]]


@dataclass(frozen=True)
class PrintedValue:
    """The test of one printed value."""

    name: str
    printed: Any
    compute: Callable[[World], Any]

    def __call__(self, world: World) -> Comparison:
        return same(self.name, self.compute(world), self.printed)


def _example(
    number: str,
    label: str | None,
    about: str,
    shape: Shape,
    *values: Printed,
    sides: tuple[Kind, ...] = (),
) -> Claim:
    is_figure = not number[0].isdigit()
    return Claim(
        f"fig-{number}" if is_figure else f"ex-{number}",
        "Figure 4" if is_figure else f"Example {number}",
        label,
        f"The printed values for {about} are right.",
        tuple(Check(value[0], SHAPE, PrintedValue(*value)) for value in values),
        sides=sides,
        shape=shape,
        domain="This example alone.",
    )


def _t(text: str) -> Tableau:
    return Tableau(text.split("/"))


def _digits(text: str) -> tuple[int, ...]:
    return tuple(map(int, text))


def _blocks(text: str) -> tuple[tuple[int, ...], ...]:
    return tuple(map(_digits, text.split("-")))


def _all(world: World, kind: Kind) -> list[Any]:
    return sorted(item[0] if len(item) == 1 else item for item in world.objects(kind))


def _without_cornersupports(t: Tableau) -> str:
    supports, shape = decorations.cornersupports(t), t.shape
    return "/".join(
        "".join("." if (i, j) in supports else x for j, x in zip(shape.columns, line, strict=False))
        for i, line in zip(shape.rows, t, strict=True)
    )


def _is_ew(t: Tableau) -> Printed:
    return "is an EW-tableau", True, lambda w: tableaux.is_ew_tableau(t)


def _labels(rows: tuple[int, ...], columns: tuple[int, ...]) -> Printed:
    return "labels", (rows, columns), lambda w: (w.shape.rows, w.shape.columns)


def _induced(t: Tableau, cell: Cell, by: Cell) -> Printed:
    def compute(world: World) -> bool:
        whole = decorations.supplementary_entries(t)
        return by in decorations.three_cell_witnesses(t.entries(), whole, cell)

    return f"{by} induces {cell}", True, compute


def _zeros_in(t: Tableau, row: int) -> list[int]:
    return [k for (j, k), entry in t.entries().items() if j == row and entry == 0]


def _outside(t: Tableau, row: int, column: int, entry: int) -> Printed:
    def by_rule_and_by_definition(world: World) -> tuple[int, int]:
        by_rule = decorations.outside_entry(t.entries(), row, column)
        return by_rule, decorations.supplementary_entries(t)[row, column]

    return f"S at {row, column}", (entry, entry), by_rule_and_by_definition


def _entries(t: Tableau, printed: dict[Cell, int | None]) -> Printed:
    return "entries", list(printed.items()), lambda w: [(c, t.entries().get(c)) for c in printed]


def _heights_by_round(shape: Shape, c: sandpile.Configuration) -> list[sandpile.Configuration]:
    states = [c]
    for block in sandpile.canonical_toppling(shape, c):
        states.append(sandpile.after_toppling(shape, states[-1], block))
    return states[1:]


def _less_one(bounds: tuple[int, ...]) -> tuple[int, ...]:
    return tuple(bound - 1 for bound in bounds)


def _figure_state(
    index: int, letter: int | None, word: str, tableau: str, **by_label: str
) -> Printed:
    """One row of Figure 3: the state after `letter` topples."""

    def compute(world: World) -> dict[str, Any]:
        step = _figure_steps()[index]
        p = permutations.list_blocks(step.blocks)
        return {
            "toppled": step.letter,
            "blocks": step.blocks,
            "tableau": permutations.permutation_to_tableau(p),
            "decoration": step.decoration,
            "mu": permutations.permutation_mu(p),
            "minrec": permutations.permutation_minrec(p),
            "heights": step.heights,
        }

    blocks = tuple(tuple(sorted(block)) for block in _blocks(word))
    printed = {"toppled": letter, "blocks": blocks, "tableau": _t(tableau)}
    return f"state {index + 1}", printed | {k: _digits(v) for k, v in by_label.items()}, compute


def _figure_steps() -> list[algorithm.AlgorithmStep]:
    return list(algorithm.algorithm_steps(_digits("6723541"), _digits("1100010")))


FIRST, SECOND = _t("11111/010/011/01"), _t("11111/101/001/00")
FIRST_HEIGHTS, SECOND_HEIGHTS = _digits("00121103"), _digits("00210032")
WIDE, STAIRS = Shape([5, 3, 3, 2]), Shape([3, 2, 1])
A, B, C = _t("111/00/0"), _t("111/01/0"), _t("111/10/0")
LEAST_ON_STAIRS = [_digits("00102"), _digits("01002"), _digits("01101")]
TOP_ON_STAIRS, NO_GRAINS = _digits("01102"), _digits("00000")
ONE_GRAIN = [(A, _digits("01000")), (B, _digits("00100")), (C, _digits("00001"))]
T_4_8, T_4_16, T_4_19 = _t("1111/010/110/01"), _t("1111/0100/0110/01"), _t("1111/0000/010/01")
BIG = _t("1111111111111/00111000000/10111101110/101110/1011/001/101")
P_5_4, TREE_WORD, TREE_DECORATION = _digits("358714962"), _digits("695421378"), _digits("101110210")
TREE = _digits("692660420")

CLAIMS = [
    _example(
        "2.1",
        "ex:FerLabel,FerGr",
        "the labels and graph of the shape (5, 3, 3, 2)",
        WIDE,
        _labels((0, 3, 4, 6), (8, 7, 5, 2, 1)),
        (
            "edges",
            list(_blocks("01-02-05-07-08-35-37-38-45-47-48-67-68")),
            lambda w: sorted(w.shape.cells),
        ),
    ),
    _example(
        "2.3",
        "firsttabex",
        "an EW-tableau's labels and entries",
        FIRST.shape,
        _is_ew(FIRST),
        _labels((0, 3, 4, 6), (8, 7, 5, 2, 1)),
        _entries(FIRST, {(3, 7): 1, (6, 8): 0, (6, 2): None}),
    ),
    _example(
        "2.4",
        "exampleone",
        "the EW-tableaux of the shape (3, 2, 1)",
        STAIRS,
        _labels((0, 2, 4), (5, 3, 1)),
        ("tableaux", [A, B, C], lambda w: _all(w, TABLEAUX)),
        sides=(TABLEAUX,),
    ),
    _example(
        "3.2",
        "examplethree",
        "φ_TC of a tableau",
        WIDE,
        ("configuration", FIRST_HEIGHTS, lambda w: tableaux.tableau_to_configuration(FIRST)),
    ),
    _example(
        "3.4",
        "ex:canontop",
        "a canonical toppling, round by round",
        WIDE,
        ("degrees", _digits("11333244"), lambda w: w.shape.degrees[1:]),
        (
            "heights by round",
            list(_blocks("11122114-00232210-00203032-00310032-00011043-00121103")),
            lambda w: _heights_by_round(w.shape, FIRST_HEIGHTS),
        ),
        ("toppling", _blocks("0-128-46-5-3-7"), lambda w: tableaux.tableau_toppling(FIRST)),
    ),
    _example(
        "3.7",
        "ex:minrec",
        "the recurrent configurations of the shape (3, 2, 1)",
        STAIRS,
        ("minimal", LEAST_ON_STAIRS, lambda w: _all(w, MINIMAL)),
        ("recurrent", [*LEAST_ON_STAIRS, TOP_ON_STAIRS], lambda w: _all(w, RECURRENT)),
        (
            "topplings",
            list(map(_blocks, ["0-135-24", "0-15-24-3", "0-13-2-5-4", "0-135-24"])),
            lambda w: [sandpile.canonical_toppling(w.shape, c) for c in _all(w, RECURRENT)],
        ),
        ("configuration", _digits("00102"), lambda w: sandpile.minrec(w.shape, TOP_ON_STAIRS)),
        sides=(RECURRENT,),
    ),
    _example(
        "3.11",
        "topexamp",
        "φ_CT of a configuration",
        WIDE,
        (
            "toppling",
            _blocks("0-127-3-8-46-5"),
            lambda w: sandpile.canonical_toppling(WIDE, SECOND_HEIGHTS),
        ),
        ("tableau", SECOND, lambda w: tableaux.configuration_to_tableau(WIDE, SECOND_HEIGHTS)),
        ("permutation", _digits("12738645"), lambda w: permutations.tableau_to_permutation(SECOND)),
        (
            "runs",
            _blocks("0-127-3-8-46-5"),
            lambda w: permutations.run_decomposition(_digits("12738645")),
        ),
    ),
    _example(
        "3.14",
        "zetaex",
        "ζ of a configuration",
        WIDE,
        ("is minimal", True, lambda w: w.contains(MINIMAL, (SECOND_HEIGHTS,))),
        (
            "toppling",
            _blocks("0-127-3-8-46-5"),
            lambda w: sandpile.canonical_toppling(WIDE, SECOND_HEIGHTS),
        ),
        ("permutation", _digits("12738645"), lambda w: permutations.zeta(WIDE, SECOND_HEIGHTS)),
        sides=(RECURRENT,),
    ),
    _example(
        "4.2",
        "exampletwo",
        "the decorated tableaux of the shape (3, 2, 1)",
        STAIRS,
        (
            "decorated tableaux",
            sorted([(A, NO_GRAINS), (B, NO_GRAINS), (C, NO_GRAINS), *ONE_GRAIN]),
            lambda w: _all(w, DECORATED_TABLEAUX),
        ),
        (
            "configurations",
            [TOP_ON_STAIRS] * 3,
            lambda w: [decorations.decorated_to_configuration(*pair) for pair in ONE_GRAIN],
        ),
        sides=(DECORATED_TABLEAUX,),
    ),
    _example(
        "4.4",
        "ex:supptab",
        "a supplementary tableau",
        WIDE,
        ("toppling", _blocks("0-127-3-8-46-5"), lambda w: tableaux.tableau_toppling(SECOND)),
        (
            "supplementary",
            _t("11111/10100/00100/00100"),
            lambda w: decorations.supplementary(SECOND),
        ),
    ),
    _example(
        "4.6",
        "ex:map_rec_to_decEWT",
        "ψ of a configuration",
        STAIRS,
        ("configuration", _digits("00102"), lambda w: sandpile.minrec(STAIRS, TOP_ON_STAIRS)),
        (
            "ψ",
            ONE_GRAIN[0],
            lambda w: decorations.configuration_to_decorated(STAIRS, TOP_ON_STAIRS),
        ),
    ),
    _example(
        "4.8",
        "ex:rightangle",
        "a cornersupport",
        T_4_8.shape,
        _is_ew(T_4_8),
        _labels((0, 2, 3, 5), (7, 6, 4, 1)),
        ("supplementary", _t("1111/0100/1100/0100"), lambda w: decorations.supplementary(T_4_8)),
        ("(0, 6) is a cornersupport", True, lambda w: (0, 6) in decorations.cornersupports(T_4_8)),
        (
            "shaded entries",
            [1, 1, 1, 0],
            lambda w: [
                decorations.supplementary_entries(T_4_8)[j, k] for j in (0, 5) for k in (6, 1)
            ],
        ),
    ),
    _example(
        "4.14",
        "ex:big",
        "a tableau of size 19",
        BIG.shape,
        _is_ew(BIG),
        _labels((0, 3, 4, 10, 13, 15, 16), (19, 18, 17, 14, 12, 11, 9, 8, 7, 6, 5, 2, 1)),
        (
            "toppling",
            (
                (0,),
                (1, 2, 5, 9, 18),
                (4, 13, 16),
                (6, 7, 8, 11),
                (10,),
                (19,),
                (3, 15),
                (12, 14, 17),
            ),
            lambda w: tableaux.tableau_toppling(BIG),
        ),
        (
            "supplementary",
            _t(
                "1111111111111/0011100000000/1011110111000/1011100000000/"
                "1011110111000/0011100000000/1011110111000"
            ),
            lambda w: decorations.supplementary(BIG),
        ),
        (
            "entries that are not cornersupports",
            ".1....1...111/0.111....../.0...101110/1....0/.0../0.1/.0.",
            lambda w: _without_cornersupports(BIG),
        ),
        ("bounds", _digits("1113111111111111211"), lambda w: decorations.decoration_bounds(BIG)),
    ),
    _example(
        "4.16",
        "ex:stthm",
        "two entries outside the shape (with their indices mended)",
        T_4_16.shape,
        _is_ew(T_4_16),
        _labels((0, 1, 2, 5), (7, 6, 4, 3)),
        ("columns with a 0 in row 5", [7], lambda w: _zeros_in(T_4_16, 5)),
        _entries(T_4_16, {(2, 7): 0, (2, 4): 1}),
        _outside(T_4_16, 5, 4, 1),
        _outside(T_4_16, 5, 3, 0),
    ),
    _example(
        "4.19",
        "examplefour",
        "cornersupports found without toppling",
        T_4_19.shape,
        _is_ew(T_4_19),
        _labels((0, 1, 3, 5), (7, 6, 4, 2)),
        (
            "entries that are not cornersupports",
            "1.11/.0../010/01",
            lambda w: _without_cornersupports(T_4_19),
        ),
        _induced(T_4_19, (0, 6), by=(3, 7)),
        *[_induced(T_4_19, (1, column), by=(3, 6)) for column in (7, 4, 2)],
        _entries(T_4_19, {(3, 4): 0, (1, 4): 0, (1, 2): 0}),
        _outside(T_4_19, 3, 2, 0),
        ("bounds", _digits("1121121"), lambda w: decorations.decoration_bounds(T_4_19)),
    ),
    _example(
        "5.4",
        None,
        "the largest decorations of 358714962",
        permutations.permutation_shape(P_5_4),
        ("runs", _blocks("0-358-17-49-26"), lambda w: permutations.run_decomposition(P_5_4)),
        (
            "largest canonical",
            _digits("210000001"),
            lambda w: _less_one(permutations.permutation_mu(P_5_4)),
        ),
        (
            "largest stable",
            _digits("240101002"),
            lambda w: _less_one(permutations.permutation_stable_bounds(P_5_4)),
        ),
    ),
    _example(
        "5.9",
        "ex:topp_tracking",
        "a run of Algorithm 5.7, with Figure 3,",
        Shape([4, 4, 4, 3]),
        _labels((0, 1, 2, 4), (7, 6, 5, 3)),
        ("number of states", 4, lambda w: len(_figure_steps())),
        _figure_state(
            0,
            None,
            "0-67-2-35-41",
            "1111/0000/0011/000",
            decoration="1100010",
            mu="2211111",
            minrec="0210233",
            heights="1310243",
        ),
        _figure_state(
            1,
            6,
            "0-7-2-35-41-6",
            "1111/0100/0111/010",
            decoration="1100000",
            mu="2111121",
            minrec="1311203",
            heights="2411203",
        ),
        _figure_state(
            2,
            2,
            "0-357-41-6-2",
            "1111/0100/0000/010",
            decoration="1000001",
            mu="3112121",
            minrec="1021313",
            heights="2021314",
        ),
        _figure_state(
            3,
            7,
            "0-35-41-6-2-7",
            "1111/1100/1000/110",
            decoration="1000000",
            mu="2111121",
            minrec="2122310",
            heights="3122310",
        ),
    ),
    _example(
        "trees",
        "fig-perm-intrans",
        "a decorated permutation and its tree",
        permutations.permutation_shape(TREE_WORD),
        ("runs", _blocks("0-69-1245-378"), lambda w: permutations.run_decomposition(TREE_WORD)),
        (
            "is canonical",
            True,
            lambda w: decorations.is_below(TREE_DECORATION, permutations.permutation_mu(TREE_WORD)),
        ),
        ("tree", TREE, lambda w: trees.permutation_to_tree(TREE_WORD, TREE_DECORATION)),
        ("is intransitive", True, lambda w: trees.is_intransitive_tree(TREE)),
        ("inverse", (TREE_WORD, TREE_DECORATION), lambda w: trees.tree_to_permutation(TREE)),
    ),
]
