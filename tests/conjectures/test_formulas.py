"""Formulas as data, their mistakes, and what their counterexamples say."""

import json
import re
from dataclasses import replace
from importlib import import_module
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import ewcheck
from ewcheck import formulas
from ewcheck.claims.model import Claim
from ewcheck.families.kinds import RECURRENT
from ewcheck.families.worlds import SolverWorld, frame_of
from ewcheck.methods.enumerate.checking import check_shape
from ewcheck.reference.shapes import Shape
from ewcheck.user_claims.explaining import explanation
from ewcheck.user_claims.formulas import formula_check
from ewcheck.user_claims.mistakes import mended
from ewcheck.user_claims.term_data import TermReader, TermWriter
from ewlogic.logic import terms
from ewlogic.logic.functions import Numbers, Vertices, definition, named, substitute
from ewlogic.logic.terms import LAST, SINK, TRUE, Formula, Number, Vertex
from ewlogic.paper import shapes
from ewlogic.paper.decorations import is_below
from ewlogic.paper.evaluation import on_objects
from ewlogic.paper.notation import term_text
from ewlogic.paper.objects import PARENT, SUBSET, C, T
from ewlogic.paper.objects import P as WORD
from ewlogic.paper.sandpile import minrec
from logic.expressions import F, P, X, any_form, as_term

NAMES = {name: getattr(formulas, name) for name in formulas.__all__}
NAMES |= {"c": C, "t": T, "tree": PARENT, "ewcheck": ewcheck, "is_below": is_below}
SQUARE, WORLD = Shape([2, 2]), SolverWorld(Shape([3, 2]))
FORMULAS = any_form(gives=[F])
quickly = settings(derandomize=True, database=None, deadline=None, max_examples=40)


def about_heights(expression):
    return substitute(as_term(expression), {P: shapes.row, X: C})


def travelled(*written):
    writer = TermWriter()
    places = list(map(writer.write, written))
    reader = TermReader(json.loads(json.dumps(writer.table)))
    return list(map(reader.formula, places))


def on(heights):
    return on_objects(frame_of(RECURRENT, SQUARE), {"configuration": heights})


@quickly
@given(FORMULAS, st.tuples(*[st.integers(0, 2)] * 3))
def test_a_formula_arrives_as_it_was(expression, heights):
    formula = about_heights(expression)
    (again,) = travelled(formula)
    assert on(heights).value(again) == on(heights).value(formula)
    assert term_text(again) == term_text(formula)


def test_the_papers_definitions_arrive_as_themselves_and_own_ones_once():
    @definition
    def degree(c: Numbers, v: Vertex) -> Number:
        """Not the paper's."""
        return c(v) + 10

    @definition
    def is_true(p: Vertices) -> Formula:
        return TRUE

    sides = [degree(minrec(C), LAST), shapes.degree(LAST), degree(C, SINK), is_true(shapes.row)]
    own, papers, second, constant = travelled(*sides)
    assert [on((1, 1, 1)).value(x) for x in (own, papers, second, constant)] == [11, 2, 10, True]
    assert papers.args[0] is sides[1].args[0]
    assert own.args[0].parameters == (named(minrec(C)),)
    assert own.args[0].definition is second.args[0].definition is not sides[0].args[0].definition
    assert own.args[0].definition.doc == "Not the paper's."


@quickly
@given(FORMULAS, FORMULAS)
def test_arrays_find_what_the_plain_loop_does(premise, conclusion):
    check = formula_check(RECURRENT, about_heights(premise), about_heights(conclusion))
    claim = Claim("c", "", None, "", (check,), file="mine.py")
    plain = replace(claim, checks=(replace(check, scan=None),))
    assert check_shape(claim, WORLD) == check_shape(plain, WORLD)


@pytest.mark.parametrize(
    ("formula", "where", "values"),
    [
        ("every_non_sink(lambda v: c(v) >= 1)", "at v = 2: c(2) ≥ 1 is false", "c(2) = 0"),
        (
            "every(lambda v: row(v).implies(v < SINK))",
            "at v = 0: row(0) is true\nat v = 0: 0 < 0 is false",
            None,
        ),
        (
            "~some(lambda u, v: cell(u, v) & (c(u) + c(v) == 2))",
            "at u = 1, v = 3: cell(1, 3) is true\nat u = 1, v = 3: c(1) + c(3) = 2 is true",
            "c(1) + c(3) = 2\nc(1) = 1\nc(3) = 1",
        ),
        (
            "some(lambda v: c(v) == 2)",
            "∃ v: c(v) = 2 is false",
            "c(v) = 0, 1, 0, 1, from vertex 0 to 3",
        ),
        ("TRUE & (total_height(c) == SIZE)", "total_height(c) = n is false", "total_height(c) = 2"),
        (
            "every_non_sink(lambda u: every_non_sink(lambda v: c(u) == c(v)))",
            "at v = 1, v′ = 2: c(1) = c(2) is false",
            "c(1) = 1\nc(2) = 0",
        ),
        ("is_below(c, c)", "at v = 1: c(1) < c(1) is false", "c(1) = 1"),
    ],
)
def test_a_counterexample_is_explained(formula, where, values):
    notes = explanation(eval(formula, NAMES), on((1, 0, 1)))
    notes = {heading: text.replace("configuration", "c") for heading, text in notes.items()}
    assert (notes["where it fails"], notes.get("values")) == (where, values)


@pytest.mark.parametrize(
    ("mistake", "remedy"),
    [
        ("every(lambda v: 0 <= c(v) < 3)", "write & | ~"),
        ("every(lambda v: c(v) == 0 | row(v))", "in brackets"),
        ("every(lambda v: row(v) & c(v) == 0)", "in brackets"),
        ("every(lambda v: c(v).implies(row(v)))", "a Number has no .implies; compare the number"),
        ("every(lambda v: v.is_row)", "v has no .is_row; ask row(v)"),
        ("every(lambda v: row(v).equiv(row(v)))", "only .implies(b) and .iff(b)"),
        ("t.shape", "tableau has no .shape; in a formula it is a function"),
        ("every(lambda v: v > 0)", "SINK or LAST"),
        ("every(lambda v: c(v + 1) <= 2)", "a vertex is not a number"),
        ("c[1] == 0", "with round brackets"),
        ("sum(c) == 0", "total(lambda v: ...)"),
        ("every(lambda v: c(v) * 0.5 >= 0)", "only be added"),
        ("every(lambda v: c(v) % 2 == 0)", "is_even(a)"),
        ("every(lambda v: nu(t) == stable_bounds(t))", "vertex by vertex"),
        ("every(lambda v: t(v, v) == 1)", "needs no == 1"),
        ("every(lambda v: row(v) >> row(v))", "a.implies(b)"),
        ("total(lambda v: row(v)) == 0", "use count("),
        ("every(lambda v: minrec(t)(v) >= 1)", "give it phi_tc(tableau)"),
        ("toppling(tree)", "toppling needs a configuration (lambda v: a number), but tree is"),
        ("toppling(c, LAST)", "write toppling(configuration)."),
        ("is_recurrent(c(LAST))", "put `lambda v:` before it"),
        ("is_recurrent(lambda v: row(v))", "write choose(formula, 1, 0)"),
        ("is_recurrent(lambda u, v: c(v))", "one parameter for each vertex"),
        ("is_recurrent(c + 1)", "lambda v: configuration(v) + 1"),
        ("is_recurrent(minrec)", "apply it first, as in minrec(configuration)"),
        ("is_recurrent((1, 2))", "use those of ewcheck itself"),
        ("ewcheck.is_recurrent(c)", "`from ewcheck.formulas import is_recurrent`"),
        ("ewcheck.tableau_to_permutation(t)", "from ewcheck.formulas import tableau_to_permu"),
        ("every(lambda d: is_recurrent(d))", "write other="),
        ("phi_tc(configuration_to_decorated(c))", "take the pair apart"),
        ("tree(LAST)", "the parent of v is u"),
        ("LAST in c", "subset(v)"),
        ("c(LAST) ** 2", "a * a"),
        ("c(LAST) // 2", "multiply out"),
        ("every_cell(lambda i: row(i))", "one parameter for each vertex"),
        ("every(lambda v: degre(v) >= 0)", "`from ewcheck.formulas import degree`"),
        ("from ewlogic.paper.tableaux import nu", "`from ewcheck.formulas import nu`"),
    ],
)
def test_a_mistake_gets_its_remedy(mistake, remedy):
    with pytest.raises(Exception) as raised:
        exec(mistake, dict(NAMES))
    assert remedy in mended(raised.value, is_in_formula=True)


@pytest.mark.parametrize("given", [C, T, WORD, PARENT, SUBSET], ids=repr)
@pytest.mark.parametrize("name", ["toppling", "nu", "run_number", "depth"])
def test_the_advice_for_an_object_of_another_kind_works(name, given):
    try:
        NAMES[name](given)
    except TypeError as error:
        advice = re.search("give it (.*)|its level, (.*)", mended(error, is_in_formula=True))
        if advice or given is not SUBSET:
            names = NAMES | {given.name: given, "v": LAST}
            term = eval(advice[2] or f"{name}({advice[1]})(v)", names)
            assert isinstance(term, Number)


def test_an_error_that_is_about_no_term_gets_none():
    with pytest.raises(TypeError) as raised:
        len()
    assert mended(raised.value, is_in_formula=False) is None


def test_the_manual_has_each_name_with_its_signature():
    page = (Path(__file__).parents[2] / "docs/formulas.md").read_text(encoding="utf-8")
    tables = page.partition("## Names")[2].partition("\n## ")[0]
    stand_ins = dict.fromkeys("uvij", SINK) | {"p": TRUE, "a": terms.SIZE, "b": 1}
    stand_ins |= {"d": C, "w": T, "tree": T}
    listed = set()
    for uses, gives in re.findall(r"(?m)^\| (`.*?`) \| (\w+) \|", tables):
        for use in re.findall("`(.*?)`", uses):
            listed.add(use.partition("(")[0])
            assert type(eval(use, NAMES | stand_ins)).__name__ == gives, use
    annotations = {"Formula", "Number", "Numbers", "Relation", "Vertex", "Vertices"}
    assert listed == set(formulas.__all__) - annotations - {"definition"}


@pytest.mark.parametrize(
    ("module", "names"),
    {
        "logic.terms": "every some count total choose is_even TRUE SINK LAST SIZE Vertex Number",
        "logic.functions": "definition Numbers Relation Formula",
        "paper.shapes": "row column cell adjacent degree every_non_sink every_cell",
        "paper.sandpile": "toppling minrec mu total_height level",
        "paper.tableaux": "is_ew_tableau phi_tc phi_ct tableau_toppling",
        "paper.decorations": "supplementary cornersupport stable_bounds nu",
    }.items(),
)
def test_the_earlier_imports_give_the_same_names(module, names):
    for name in names.split():
        assert getattr(import_module(f"ewlogic.{module}"), name) is getattr(formulas, name)


def test_a_term_shows_itself_and_a_users_name_stays_text():
    def source(c: Numbers) -> Formula:
        return c(LAST) < 1

    source.__name__ = "<b>$x$"
    term = definition(source)(lambda v: C(v) + 1) & (C(SINK) < 1)
    assert repr(term) == "<b>$x$(v ↦ configuration(v) + 1) ∧ configuration(0) < 1"
    assert re.findall("<.*?>", term._repr_html_()) == [
        '<pre class="tex2jax_ignore mathjax_ignore">',
        "</pre>",
    ]
    assert "too large to show" in repr(sum([C(LAST)] * 5000))
