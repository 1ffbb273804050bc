"""A written proof is followed step by step, and nothing in it is trusted."""

import re
from itertools import count
from pathlib import Path
from textwrap import dedent, indent

import pytest

from cli.harness import EXAMPLES, results, verdicts
from ewcheck import formulas
from ewcheck.core.errors import InputError
from ewcheck.methods.searching import proved_argument
from ewcheck.user_claims.catalogue import catalogue
from ewcheck.user_claims.loading import ConjectureFile
from ewlogic.backends.solvers import Undecided
from ewlogic.paper.objects import C
from ewlogic.proofs.every_size import has_model_at, prove
from ewlogic.searching import asking

HEAD = """\
from ewcheck import conjecture
from ewcheck.formulas import *
@conjecture.formula({family!r})
def claim({objects}):
    return {goal}
@conjecture.proof(claim)
def steps(proof, {objects}):
"""
OBJECTS = {"recurrent": "configuration", "trees": "tree", "shapes": ""}
NOT_NEGATIVE = "every_non_sink(lambda v: configuration(v) >= 0)"
numbers = count()


@pytest.fixture
def written(tmp_path):
    """The argument for a goal with these steps, which start at line 8."""

    def argument(goal, steps, family="recurrent"):
        path = tmp_path / f"mine{next(numbers)}.py"
        head = HEAD.format(family=family, objects=OBJECTS[family], goal=goal)
        path.write_text(head + indent(dedent(steps).strip(), "    ") + "\n")
        claims = catalogue(ConjectureFile.read(path))
        assert [x.id for x in claims.values() if x.file] == ["claim"]
        found = proved_argument(claims["claim"], claims)
        assert found.parts == claims["claim"].argument.parts
        return found

    return argument


def accepted(argument):
    own = [x for x in argument.chain if x.name.startswith("claim")]
    return [x.statement for x in own if prove(x)]


@pytest.mark.slow
def test_induction_cases_and_a_contradiction(written):
    steps = """
        v = proof.induct(on=depth(tree))
        with proof.case(v != SINK):
            u = proof.pick(lambda u: tree(v, u))
            with proof.show(row(u).iff(column(v))):
                proof.suppose_not()
    """
    goal = "every(lambda v: is_even(depth(tree)(v)).iff(row(v)))"
    assert any(
        "depth(tree)(u) < depth(tree)(v)" in x for x in accepted(written(goal, steps, "trees"))
    )


@pytest.mark.slow
def test_a_step_may_repeat_a_lambda_about_a_fixed_vertex(written):
    raised = "lambda v: configuration(v) + choose(v == w, 1, 0)"
    has_room = "(configuration(w) + 1 < degree(w))"
    goal = f"every_non_sink(lambda w: {has_room}.implies(is_recurrent({raised})))"
    steps = f"""
        w = proof.fix()
        proof.have(every(lambda u: toppling({raised})(u) <= toppling(configuration)(u)))
    """
    assert accepted(written(goal, steps))


def test_a_false_step_is_shown_with_its_line_and_an_object(written):
    steps = "w = proof.fix()\nproof.have(minrec(configuration)(w) == configuration(w))"
    said = r"line 9: this step is false at size 3: .*\(w\) fails on the shape 2,2, with "
    with pytest.raises(Undecided, match=said + r"configuration 1,1,1, at w = [12]$"):
        written(NOT_NEGATIVE, steps)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("steps", "said"),
    [
        ("proof.pick(lambda v: degree(v) == 0)", "line 8: this step is false at size 1"),
        ("proof.injection(row, column, lambda u, w: w == LAST)", "line 8: this step is false at"),
        ("proof.induct(on=lambda u, v: u <= v)", "line 8: this step is false at size 1"),
        ("proof.suppose_not()", "line 6: at the end of the proof: no proof was found"),
        ("proof.induct(on=degree)", "line 6: at the end of the proof: no proof was found"),
        ("with proof.case(SIZE < 40):\n    pass", "line 6: at the end of the proof: no proof"),
        ("proof.have(SIZE < 40)", "line 8: no proof was found of n < 40"),
    ],
)
def test_no_step_proves_what_first_fails_at_size_40(written, monkeypatch, steps, said):
    monkeypatch.setattr(asking, "TOTAL_BUDGET", 1_500_000)
    with pytest.raises(Undecided, match=said):
        written("every(lambda v: degree(v) < 40)", steps, "shapes")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("steps", "said"),
    [
        ("proof.have(lambda v: row(v))", "line 8: steps: have takes a formula"),
        ("proof.show(TRUE)", r"line 8 needs a block: write `with proof.show"),
        ("proof.fix()\nproof.fix()", "line 9: steps: the goal has no every and no premise"),
        ("proof.pick(row, least=3)", "least= takes a number for each vertex"),
        ("with proof.show(TRUE):\n    x = proof.pick(row)\nproof.have(row(x))", "x is not known"),
        ("for _ in range(9):\n    proof.pick(row)", "at most 8 vertices"),
        ("return TRUE", "should call the proof's methods and return nothing"),
    ],
)
def test_a_mistake_says_what_to_write(written, steps, said):
    with pytest.raises(InputError, match=said):
        written(NOT_NEGATIVE, steps)


@pytest.mark.slow
def test_a_hint_is_python_that_holds_and_is_not_the_goal(written, monkeypatch):
    """With so small a budget the search finds the merged sum, but not its proof."""
    monkeypatch.setattr(asking, "TOTAL_BUDGET", 1_200_000)
    with pytest.raises(Undecided) as failure:
        written("level(configuration) + SIZE <= total(mu(configuration))", "pass")
    (hint,) = re.findall(r"This step would help.*?: proof\.have\((.*)\)$", str(failure.value))
    step = eval(hint, {**vars(formulas), "configuration": C})
    assert "level" not in hint
    wrong = (
        formulas.is_recurrent(C)
        & formulas.row(formulas.SINK)
        & formulas.column(formulas.LAST)
        & ~step
    )
    assert not any(has_model_at(size, wrong & (C(formulas.SINK) == 0)) for size in (2, 3, 4))
    monkeypatch.undo()
    assert accepted(
        written("level(configuration) + SIZE <= total(mu(configuration))", f"proof.have({hint})")
    )


@pytest.mark.slow
def test_the_page_gives_the_steps_in_order_with_the_lemmas_in_words(ewcheck):
    words = ("--conjectures", EXAMPLES / "conjectures/steps.py", "--method=prove", "--jobs=1")
    assert ewcheck("verify", "no_forbidden_square", *words, "--out=out").code == 0
    page = Path("out/index.html").read_text(encoding="utf-8")
    proof = page[page.index('<ol class="proof">') : page.index("</ol>")]
    step, last = "minrec(configuration)(x) ≥ 2", "Each cycle of four that misses the sink"
    assert proof.index(step) < proof.index(last)
    assert "A recurrent configuration lies in the box of its own toppling" in proof


@pytest.mark.slow
def test_a_step_about_counts_says_which_counts(ewcheck):
    Path("sides.py").write_text(
        "from ewcheck import conjecture\nfrom ewcheck.formulas import *\n"
        "@conjecture.formula('shapes')\n"
        "def sides(): return count(row) + count(column) == SIZE + 1\n"
    )
    assert ewcheck("verify", "--conjectures=sides.py", "--method=prove", "--jobs=1").code == 0
    *steps, _ = results(method="prove")["sides"]["lemmas"]
    assert steps and all("row(" in step["statement"] for step in steps)


@pytest.mark.system
def test_the_tutorials_last_theorem_needs_its_step(ewcheck):
    text = (EXAMPLES / "conjectures/tutorial.py").read_text()
    Path("bare.py").write_text(text[: text.index("@conjecture.proof")])
    name = "long_topplings_leave_few_empty"
    ewcheck("verify", name, "--conjectures=bare.py", "--method=prove", "--jobs=1")
    assert verdicts(method="prove") == {name: "inconclusive"}
