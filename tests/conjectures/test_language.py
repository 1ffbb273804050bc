"""Pairs, sets, the shape alone and bijections as formulas, through the commands."""

import ast
import json
import re
from pathlib import Path

import pytest

from cli.harness import ENUMERATE, EXAMPLES, finish, results, verdicts
from ewcheck.families.kinds import RECURRENT
from ewcheck.families.worlds import SolverWorld
from ewcheck.methods.affordable import is_searchable
from ewcheck.reference.shapes import Shape
from ewcheck.user_claims.building import build_claims
from ewcheck.user_claims.formulas import formula_check
from ewcheck.user_claims.loading import ConjectureFile
from ewlogic.backends.arrays import Arrays
from ewlogic.backends.solvers import Undecided
from ewlogic.logic.limits import DEEPEST
from ewlogic.logic.terms import LAST, TRUE
from ewlogic.paper.objects import C

LANGUAGE = EXAMPLES / "conjectures/language.py"
HEAD = "import ewcheck\nfrom ewcheck import conjecture\nfrom ewcheck.formulas import *\n"
BOTH = ("--method=enumerate,certify", "--jobs=1")
CLAIMS = [
    node
    for node in ast.parse(LANGUAGE.read_text(encoding="utf-8")).body
    if "conjecture.formula" in "".join(map(ast.unparse, getattr(node, "decorator_list", [])))
]
TRUE_ONES = [node.name for node in CLAIMS if not node.name.startswith("wrongly")]
# It multiplies two counts.
UNPROVED = "the_level_fits_a_smaller_rectangle"


def mine(text):
    Path("mine.py").write_text(HEAD + text, encoding="utf-8")
    return "--conjectures=mine.py"


def formula(body, family="recurrent"):
    return mine(f'@conjecture.formula("{family}")\ndef claim(configuration):\n    return {body}\n')


def test_each_example_is_short_and_has_a_false_neighbour():
    assert max(node.end_lineno - node.decorator_list[0].lineno + 1 for node in CLAIMS) <= 10
    assert [node.name.startswith("wrongly") for node in CLAIMS] == [False, True] * len(TRUE_ONES)


def test_the_manuals_code_is_from_the_examples():
    page = (EXAMPLES.parent / "docs/formulas.md").read_text(encoding="utf-8")
    first, *others = re.findall(r"```python\n(.*?)```", page, re.DOTALL)
    assert first.splitlines()[-1] in (EXAMPLES / "conjectures/true.py").read_text(encoding="utf-8")
    assert [code for code in others if code not in LANGUAGE.read_text(encoding="utf-8")] == []


@pytest.mark.parametrize(
    "size", [pytest.param(4, marks=pytest.mark.slow), pytest.param(5, marks=pytest.mark.system)]
)
def test_both_methods_agree_on_the_examples_and_each_counterexample_replays(ewcheck, size):
    assert ewcheck("verify", "--conjectures", LANGUAGE, f"--max-size={size}", *BOTH).code == 1
    listed, certified = results(), results(method="certify")
    for found in (listed, certified):
        held = {name: x["max_size"] for name, x in found.items() if x["verdict"] == "holds"}
        assert held == dict.fromkeys(TRUE_ONES, size)
    for name in listed.keys() - TRUE_ONES:
        sizes = {x[name]["counterexample"]["size"] for x in (listed, certified)}
        assert len(sizes) == 1
        if size == 5 or re.search("empty_one|dropped", name):
            saved = f"reports/latest/counterexamples/{name}.certify.json"
            assert ewcheck("replay", saved, LANGUAGE).code == 1
    if size == 5:
        assert ewcheck("recheck", "reports/latest", "--conjectures", LANGUAGE).code == 0


@pytest.mark.system
def test_the_true_examples_are_proved_for_every_size_or_say_why_not(ewcheck):
    ewcheck("verify", *TRUE_ONES, "--conjectures", LANGUAGE, "--method=prove")
    assert verdicts(method="prove") == dict.fromkeys(TRUE_ONES, "holds") | {
        UNPROVED: "inconclusive"
    }
    assert "multiplies two numbers" in results(method="prove")[UNPROVED]["reason"]


@pytest.mark.system
def test_coq_accepts_a_proof_of_each_new_form(ewcheck):
    names = [
        *TRUE_ONES[:4],
        "recurrents_mirror_parking_functions",
        "light_columns_mirror_heavy_ones",
    ]
    assert ewcheck("verify", *names, "--conjectures", LANGUAGE, "--method=coq").code == 0
    assert verdicts(method="coq") == dict.fromkeys(names, "holds")


PAIRS = """
@conjecture.family
def labels(shape):
    return range(shape.size + 1)

@conjecture.every("minimal", other="subsets", given=lambda other_subset: 0 in other_subset)
def few(configuration, other_subset):
    assert type(other_subset) is frozenset
    return len(other_subset) < 3

@conjecture.every("tableaux", other=labels)
def low(other_item):
    return other_item < 2

@conjecture.formula("permutations", other="trees")
def same_root(permutation, other_tree):
    return every_non_sink(lambda v: other_tree(v, SINK).iff(run_number(permutation)(v) == 1))

@conjecture.formula("decorated", other="decorated")
def same_tableau(tableau, other_tableau):
    return every_cell(lambda i, j: tableau(i, j).iff(other_tableau(i, j)))

@conjecture.every("minimal", other="minimal")
def as_heavy(configuration, other_configuration):
    return sum(configuration) == sum(other_configuration)
"""


@pytest.mark.slow
def test_pairs_of_any_families_are_counted_shown_and_replayed(ewcheck):
    run = ewcheck("verify", mine(PAIRS), "--max-size=3", *BOTH)
    found = results()
    # The shapes up to size 3 have 1, 1, 1, 1, 1, 1 and 3 minimal configurations.
    assert sum(x["models"] for x in found["as_heavy"]["by_size"]) == 6 + 3**2
    assert found["few"]["counterexample"]["input"]["other_subset"] == [0, 1, 2]
    assert verdicts(method="certify") == {"same_root": "refuted", "same_tableau": "refuted"}
    for title in ("Subset", "Tree", "Tableau"):
        assert f"{title}, of the other object" in run.out
        assert f"{title}, of the other object" in Path("reports/latest/index.html").read_text()
    for name in ("few", "low", "same_root", "same_tableau"):
        assert ewcheck("replay", f"reports/latest/counterexamples/{name}.json", "mine.py").code == 1

    def edited(name, **values):
        saved = Path(f"reports/latest/counterexamples/{name}.json").read_text()
        data = json.loads(saved)
        data["input"] |= values
        Path("edited.json").write_text(json.dumps(data))
        return ewcheck("replay", "edited.json", "mine.py")

    assert edited("few", other_subset=[0, 1]).code == 0
    assert "is not one of the pairs" in edited("few", other_subset=[0, 1, 7]).refusal
    assert "is not one of the pairs" in edited("same_tableau", other_tableau=["111"]).refusal


@pytest.mark.slow
def test_the_dry_run_and_the_limit_count_pairs(ewcheck):
    command = ("verify", "more_grains_keep_recurrence", "--conjectures", LANGUAGE, *ENUMERATE)
    # The square has 4 recurrent configurations and 8 stable ones.
    assert "with 32 pairs " in ewcheck(*command, "--shape=2,2", "--dry-run").out
    assert "100,000,000 pairs" in ewcheck(*command, "--max-size=8").refusal


SHAPES_AND_SETS = """
@conjecture.subfamily("shapes")
def rectangles():
    return every(lambda i, j: (row(i) & column(j)).implies(cell(i, j)))

@conjecture.formula(rectangles)
def full():
    return total(degree) == 2 * count(row) * count(column)

@conjecture.formula("recurrent", given=lambda: belongs(rectangles))
def some_column_is_full(configuration):
    return some(lambda v: column(v) & (configuration(v) == count(row) - 1))

@conjecture.count(rectangles, per="size")
def how_many(size):
    return size

@conjecture.subfamily("subsets")
def even(subset):
    return is_even(count(subset))

@conjecture.subfamily("subsets")
def odd(subset):
    return ~belongs("even", subset)

def toggled(subset):
    return lambda v: subset(v).iff(v != SINK)

@conjecture.formula_bijection(even, odd, inverse=toggled)
def toggling(subset):
    return toggled(subset)

@conjecture.bijection(even, odd)
def toggling_in_python(subset):
    return subset ^ {0}

@conjecture.subfamily("stable")
def weightless(configuration):
    return total(configuration) == 0

@conjecture.formula_bijection(weightless, "shapes", inverse=lambda: lambda v: 0)
def one_is_empty():
    return ()

def with_the_sinks(configuration):
    return lambda v: configuration(v) + configuration(SINK)

@conjecture.formula_bijection("stable", "stable", inverse=with_the_sinks)
def the_sink_is_no_entry(configuration):
    return lambda v: choose(v == SINK, 5, configuration(v))

@conjecture.formula_bijection("trees", "trees", inverse=lambda tree: tree)
def the_root_is_no_entry(tree):
    return lambda v, u: tree(v, u) | (v == SINK)
"""


@pytest.mark.slow
def test_subfamilies_of_shapes_and_sets_and_images_with_other_values(ewcheck):
    run = ewcheck("verify", mine(SHAPES_AND_SETS), "--max-size=3", *BOTH)
    assert run.code == 0, run.out
    assert (len(verdicts()), len(verdicts(method="certify"))) == (8, 6)
    assert [x["shapes"] for x in results()["full"]["by_size"]] == [1, 2, 3]


WRONG_MAPS = """
def same(configuration):
    return configuration

@conjecture.formula_bijection("stable", "recurrent", inverse=same)
def forth(configuration):
    return configuration

@conjecture.formula_bijection("recurrent", "stable", inverse=same)
def back(configuration):
    return configuration

@conjecture.formula_bijection("stable", "stable", inverse=same)
def there(configuration):
    return lambda v: 0

def drawn(configuration):
    return phi_ct(configuration)

@conjecture.formula_bijection("tableaux", "recurrent", inverse=drawn)
def again(tableau):
    return phi_tc(tableau)

def both(permutation, decoration):
    return permutation, decoration

@conjecture.formula_bijection("permutations", "permutations", inverse=both)
def no_word(decoration):
    return lambda u, v: TRUE, decoration
"""


@pytest.mark.slow
def test_each_part_of_a_bijection_can_fail(ewcheck):
    ewcheck("verify", mine(WRONG_MAPS), "--max-size=3", *BOTH)
    for method in ("enumerate", "certify"):
        assert {k: x["counterexample"]["check"] for k, x in results(method=method).items()} == {
            "forth": "forth is well defined",
            "back": "the inverse of back is well defined",
            "there": "the inverse undoes there",
            "again": "again undoes the inverse",
            "no_word": "no_word is well defined",
        }


@pytest.mark.system
def test_a_bijection_is_not_proved_by_its_first_parts(ewcheck):
    mine(WRONG_MAPS)
    ewcheck("verify", "there", "--conjectures=mine.py", "--method=prove", "--jobs=1")
    assert verdicts(method="prove")["there"] != "holds"


@pytest.mark.slow
@pytest.mark.parametrize(
    ("stated", "image", "words"),
    [
        ('"stable", "trees"', "configuration", "it should return a tree (lambda v, u: a formula)"),
        ('"stable", "decorated"', "phi_ct(configuration)", "should return a pair: a tableau"),
        ('"stable", "stable"', "configuration(LAST)", "as a function of vertices"),
        ('"stable", "minimal"', "configuration", "use @conjecture.bijection"),
    ],
)
def test_an_image_of_the_wrong_kind_is_refused(ewcheck, stated, image, words):
    text = f"@conjecture.formula_bijection({stated}, inverse=lambda: lambda v: 0)\n"
    file = mine(f"{text}def claim(configuration):\n    return {image}\n")
    assert words in ewcheck("verify", file).refusal


@pytest.mark.slow
def test_certify_takes_a_lambda_beyond_the_solvers_range(ewcheck):
    high = "every(lambda w: total_height(lambda v: configuration(w) + 100) < 100)"
    ewcheck("verify", formula(high), "--max-size=2", *BOTH)
    assert verdicts() == verdicts(method="certify") == {"claim": "refuted"}


@pytest.mark.system
def test_prove_says_that_it_has_no_lemma_for_an_inner_lambda(ewcheck):
    inner = "some(lambda w: is_recurrent(lambda v: configuration(v) + choose(v == w, 1, 0)))"
    ewcheck("verify", formula(inner), "--max-size=3", "--jobs=1", "--method=certify,prove")
    assert verdicts(method="certify") == {"claim": "holds"}
    assert "a lambda mentions a variable of some" in results(method="prove")["claim"]["reason"]


VERTICES = ", ".join("abcdefghij")
TEN = f"every(lambda {VERTICES}: sum(map(degree, ({VERTICES}))) > 0)"


@pytest.mark.slow
def test_too_much_work_is_refused_by_every_method_and_in_a_subfamily(ewcheck):
    file = formula(TEN)
    for command in (
        ("verify", "--method=enumerate"),
        ("verify", "--method=certify"),
        ("export", "claim", "--format=dimacs", "--size=6"),
    ):
        assert "10 vertices at once" in ewcheck(*command, file).refusal
    assert ewcheck("verify", file, "--max-size=1", *ENUMERATE).code == 0
    assert ewcheck("verify", file, "--method=prove", "--jobs=1").code == 3
    assert "10 vertices at once" in results(method="prove")["claim"]["reason"]
    file = mine(
        f'@conjecture.subfamily("stable")\ndef cut():\n    return {TEN}\n'
        "@conjecture.every(cut)\ndef claim():\n    return True\n"
    )
    assert "10 vertices at once" in ewcheck("verify", file).refusal
    assert "10 vertices at once" in ewcheck("list", "cut", "--shape=3,3,3,3", file).refusal


@pytest.mark.slow
def test_no_later_search_tries_a_formula_that_is_too_much_work(ewcheck):
    claims = [
        f'@conjecture.formula("shapes")\ndef {x}():\n    return {y}\n'
        for x, y in (("heavy", TEN), ("light", "TRUE"))
    ]
    mine("".join(claims))
    built = build_claims(ConjectureFile.read("mine.py"))
    assert [name for name, claim in built.items() if is_searchable(claim)] == ["light"]


NESTED = {
    "sum": ("configuration(LAST)", "x + configuration(LAST)", "x >= 0"),
    "connectives": ("row(SINK)", "~((~x | row(LAST)) & row(SINK))", "x"),
    "lambdas": ("configuration", "(lambda c: lambda v: total_height(c))(named(x))", "x(LAST) >= 0"),
    "maps": ("configuration", "minrec(x)", "x(LAST) >= 0"),
}


@pytest.mark.system
@pytest.mark.parametrize(("start", "step", "end"), NESTED.values(), ids=NESTED)
def test_the_deepest_formula_that_is_taken_gets_its_report(ewcheck, start, step, end):
    text = f"""
from ewlogic.logic.limits import TooMuch, checked_depth

def named(f):
    return total_height(f).args[0].parameters[0]

@conjecture.formula("stable")
def claim(configuration):
    x = {start}
    while True:
        try:
            checked_depth(formula := {end})
            deepest, x = formula, {step}
        except TooMuch:
            return deepest
"""
    assert ewcheck("verify", mine(text), "--max-size=1", *BOTH).code == 0


@pytest.mark.slow
def test_a_sum_as_long_as_the_last_release_took_is_still_checked(ewcheck, start):
    file = formula("every(lambda v: sum(configuration(v) for _ in range(244)) >= 0)")
    assert finish(start("verify", file, "--max-size=1", "--method=enumerate")).code == 0


@pytest.mark.slow
def test_a_deeper_formula_is_refused(ewcheck):
    for terms in (DEEPEST, 5000):
        file = formula(f"sum(configuration(LAST) for _ in range({terms})) >= 0")
        assert "nested too deeply" in ewcheck("verify", file).refusal


@pytest.mark.parametrize(
    ("given", "then", "always"),
    [(TRUE, C(LAST) <= 0, True), (TRUE, C(LAST) >= 0, False), (C(LAST) >= 1, ~TRUE, False)],
    ids=["passes", "fails", "spares"],
)
def test_the_plain_evaluator_overrules_wrong_arrays(monkeypatch, given, then, always):
    world = SolverWorld(Shape([2, 2]))
    world.listing(RECURRENT)
    monkeypatch.setattr(Arrays, "at_most", lambda self, a, b: always)
    with pytest.raises(Undecided, match="the arrays and the plain evaluator disagree"):
        formula_check(RECURRENT, given, then).scan(world)
