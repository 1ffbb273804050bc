"""Small reports with every kind of result, for the tests of the writers."""

from ewcheck.core.results import Certificate, Counterexample, ProvedLemma, Report, Result, SizeCount
from ewcheck.reference import algorithm, tableaux, trees

HOSTILE = "<script>alert(1)</script> ]]> \x1b[31m\x00\x07 \ud800\u202e | `*x*` [a](b) </pre> &lt;"

HOLDS = Result(
    "thm-4.12",
    "enumerate",
    "holds",
    max_size=3,
    shapes=7,
    models=1234,
    paper="Theorem 4.12",
    statement="A decoration is canonical exactly when it stays below ν.",
    domain="every decorated tableau",
    by_size=[SizeCount(1, 1, 1), SizeCount(2, 2, 2), SizeCount(3, 4, 1231)],
)
CERTIFIED = Result(
    "thm-4.12",
    "certify",
    "holds",
    max_size=1,
    certificates=[Certificate(1, "certificates/1.cnf.gz", "certificates/1.drat.gz")],
)
PROVED = Result(
    "thm-4.12",
    "prove",
    "holds",
    max_size=None,
    lemmas=[
        ProvedLemma("all-burn", "Every vertex burns.", [], ["induction"], 1),
        ProvedLemma("same-rounds", "The rounds agree.", ["all-burn"], [], 2),
    ],
    facts={"induction": "Induction on the rounds."},
)
TIMED_OUT = Result("lem-4.9", "enumerate", "inconclusive", max_size=2, reason="timed out")
NOT_REACHED = Result("def-3.8-printed", "enumerate", "holds", "refuted", 1, fails_from=2)
MISSED = Result("def-3.8-printed", "enumerate", "holds", "refuted", 4, fails_from=2)


def refuted(claim, shape, given, expected, actual, method="enumerate", notes=None, **fields):
    size = len(shape) + shape[0] - 1
    found = Counterexample(size, shape, given, expected, actual, "the two agree", notes or {})
    return Result(claim, method, "refuted", max_size=size, counterexample=found, **fields)


def _printed_error(claim, shape, given, names, compute):
    expected, actual = (dict(zip(names, compute(x), strict=True)) for x in (False, True))
    size = len(shape) + shape[0] - 1
    found = Counterexample(size, shape, given, expected, actual)
    return Result(claim, "enumerate", "refuted", "refuted", size, 3, 9, found, fails_from=size)


LOST_BLOCK = _printed_error(
    "def-3.8-printed",
    [1, 1],
    {"tableau": ["1", "0"]},
    ["toppling"],
    lambda x: [tableaux.toppling_by_procedure(tableaux.Tableau(["1", "0"]), as_printed=x)],
)
LOST_GRAIN = _printed_error(
    "prop-5.8-printed",
    [2, 2],
    {"permutation": [2, 1, 3], "decoration": [0, 0, 1]},
    ["permutation", "decoration"],
    lambda x: algorithm.stabilize_permutation((2, 1, 3), (0, 0, 1), as_printed=x),
)
WRONG_RANK = _printed_error(
    "trees-inverse-printed",
    [2, 2],
    {"tree": [3, 0, 0]},
    ["permutation", "decoration"],
    lambda x: trees.tree_to_permutation((3, 0, 0), as_printed=x),
)
WRONG_TABLEAU = refuted(
    "configuration_to_tableau",
    [5, 3, 3, 2],
    {"shape": [5, 3, 3, 2], "configuration": [0, 0, 1, 2, 1, 1, 0, 3]},
    ["11111", "010", "011", "01"],
    ["11111", "010", "001", "01"],
    method="validate",
    notes={"first difference": "row 4", "pytest case": "def test():\n    assert f() == 1"},
)

WRONG_DISTRIBUTION = refuted(
    "levels",
    [2, 2],
    {"shape": [2, 2]},
    {"distribution": [[0, 3], [[1, HOSTILE], "7/2"]]},
    {"distribution": [[0, 3], [[1, HOSTILE], 1]]},
)

PASSING = Report(
    "verify", [HOLDS, CERTIFIED, PROVED, LOST_BLOCK, LOST_GRAIN, WRONG_RANK], {"max_size": 3}
)
UNDECIDED = Report("verify", [HOLDS, TIMED_OUT, NOT_REACHED])
FAILING = Report("validate", [WRONG_TABLEAU], notes=["Not implemented: minrec."])
EMPTY = Report("verify", [])
HOSTILE_REPORT = Report(
    "verify",
    [
        refuted(
            HOSTILE,
            [2, 1],
            {HOSTILE: HOSTILE},
            [HOSTILE],
            HOSTILE,
            notes={HOSTILE: f"{HOSTILE}\n\n```\n::error::forged\n##[error]forged"},
            paper=HOSTILE,
            statement=HOSTILE,
            domain=HOSTILE,
        ),
        Result("b\n# c", "enumerate", "inconclusive", reason=f"{HOSTILE}\n# heading"),
    ],
    {HOSTILE: HOSTILE},
    [HOSTILE],
)
ALL = {
    "passing": PASSING,
    "undecided": UNDECIDED,
    "failing": FAILING,
    "missed": Report("verify", [MISSED]),
    "strict": Report("verify", [LOST_GRAIN], strict=True),
    "counts": Report("verify", [WRONG_DISTRIBUTION]),
    "empty": EMPTY,
    "hostile": HOSTILE_REPORT,
}
