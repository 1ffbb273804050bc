"""The text of a term, read back, means what the term means."""

from itertools import product
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ewlogic.backends.arrays import Arrays
from ewlogic.backends.ground import Grounder
from ewlogic.logic.functions import Defined, Numbers, Unknown, definition, functions_in
from ewlogic.logic.statements import Part, row
from ewlogic.logic.terms import (
    SINK,
    TRUE,
    Formula,
    Number,
    Vertex,
    any_of,
    count,
    every,
    let,
    some,
    total,
)
from ewlogic.paper import shapes, statements
from ewlogic.paper.notation import formal, term_text
from ewlogic.paper.objects import C, T
from ewlogic.paper.sandpile import minrec
from ewlogic.paper.shapes import cell, column, every_cell, every_non_sink
from logic.expressions import BINDERS, OPERATORS, SIZE, any_form, as_term, expressions, in_python
from logic.reading import define, read, world

PARTS = [
    part
    for parts in vars(statements).values()
    if isinstance(parts, tuple)
    for part in parts
    if isinstance(part, Part)
]


@settings(derandomize=True, database=None, deadline=None, max_examples=150)
@given(st.sampled_from([*OPERATORS, *BINDERS]).flatmap(lambda root: expressions(root, depth=3)))
def test_a_random_term_reads_back(expression):
    term, random = as_term(expression), Random(0)
    text = term_text(term, width=30)
    assert "".join(text.split()) == term_text(term, width=10_000).replace(" ", "")
    meaning = read(text)
    for p in product((False, True), repeat=SIZE + 1):
        x = [random.randint(-1, 3) for _ in p]
        env = world(SIZE, None, p=p.__getitem__, x=x.__getitem__)
        assert meaning(env) == in_python(expression, p, x), text


@settings(derandomize=True, database=None, deadline=None, max_examples=60)
@given(any_form())
def test_products_and_lambdas_read_back_with_their_definitions(expression):
    term, p, x = as_term(expression), (True, False, True), (2, -1, 3)
    text = formal([Part("", [], term if isinstance(term, Formula) else term == 0)])
    env = world(SIZE, lambda v: v < SIZE, p=p.__getitem__, x=x.__getitem__)
    define(env, text.definitions)
    then = text.parts[0].text.split("\nthen ")[1]
    value = read(then if isinstance(term, Formula) else then.removesuffix("= 0"))(env)
    assert value == in_python(expression, p, x), then


def functions_under(parts):
    found = list(dict.fromkeys(f for part in parts for f in functions_in(part.formula)))
    for function in found:
        if isinstance(function, Defined):
            inner = [*function.parameters, *functions_in(function.body)]
            found += [f for f in dict.fromkeys(inner) if f not in found]
    return found


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(2))
def test_the_papers_statements_and_definitions_read_back(seed):
    size, random, functions = 3, Random(seed), functions_under(PARTS)

    def places(function):
        return list(product(range(size + 1), repeat=len(function.takes)))

    def at_random(function):
        values = (False, True) if function.gives is Formula else range(3)
        table = {place: random.choice(values) for place in places(function)}
        return lambda *place: table[place]

    fixed = {f: at_random(f) for f in functions if isinstance(f, Unknown)}
    fixed[row] = lambda v: v in ({0, 1}, {0, 2})[seed]
    grounder, text = Grounder(size, Arrays(), fixed), formal(PARTS)
    env = world(size, **{f.name: value for f, value in fixed.items()})
    define(env, text.definitions)
    for function in functions:
        variables = [sort("variable") for sort in function.takes]
        names = dict(zip(variables, "xyz", strict=False))
        meaning = read(term_text(function(*variables), names))
        for place in places(function):
            at = dict(zip("xyz", place, strict=False))
            assert meaning(env | at) == grounder.apply(function, place), function
    for part, entry in zip(PARTS, text.parts, strict=True):
        hypotheses, then = entry.text.split("\nif ")[1].split("\nthen ")
        lines = [read(line)(env) for line in hypotheses.split("\nand ")]
        assert lines == [grounder.value(x) for x in part.hypotheses.args]
        assert read(then)(env) == grounder.value(part.then)


V = Vertex("variable")


@pytest.mark.parametrize(
    ("term", "text"),
    [
        (every_non_sink(lambda v: C(v) >= minrec(C)(v)), "∀ v ≠ 0: minrec(c)(v) ≤ c(v)"),
        (some(lambda v: column(v) & (C(v) == 0)), "∃ v: column(v) ∧ c(v) = 0"),
        (every(lambda v: (C(v) > 1).implies(row(v))), "∀ v: c(v) > 1 ⇒ row(v)"),
        (total(C) - 1 < count(row), "(Σ_v c(v)) − 1 < #{v : row(v)}"),
        (C(SINK) - (C(SINK) - -1), "c(0) − (c(0) − (−1))"),
        (2 * (C(SINK) + 1) * C(SINK) - C(SINK) * -3, "2 · (c(0) + 1) · c(0) − (−3) · c(0)"),
        (
            every(lambda w: minrec(lambda v: C(v) - C(w))(w) > 0),
            "∀ w: minrec(v ↦ c(v) − c(w))(w) > 0",
        ),
        (let(V, SINK, row(V)) & TRUE & any_of(), "(let v = 0: row(v)) ∧ true ∧ false"),
    ],
)
def test_the_notation(term, text):
    assert term_text(term).replace("configuration", "c") == text


def test_a_free_variable_gets_the_text_that_is_given():
    assert term_text(C(V) > 0, {V: "3"}) == "configuration(3) > 0"


def test_names_never_collide():
    @definition
    def degree(row: Numbers, n: Vertex) -> Number:
        return row(n) + shapes.degree(n) + count(lambda n2: column(n2))

    then = every(lambda v: degree(C, v) > shapes.degree(v))
    text = formal([Part("mine", [], then)])
    assert "degree′(v) < degree(configuration, v)" in text.parts[0].text
    own = next(entry.text for entry in text.definitions if entry.name == "degree")
    assert own.startswith("degree(row′, ")
    assert "degree′(" in own
    nested = every(lambda i: (lambda outer: some(lambda i: cell(outer, i)))(i))
    assert read(term_text(nested))(world(1, None, cell=lambda a, b: a != b))


def test_the_formal_text_fits_a_page_and_defines_each_name_once():
    text = formal(statements.THM_4_12)
    names = [entry.name for entry in text.definitions]
    assert len(names) == len(set(names))
    assert {"nu", "toppling", "has_toppled", "cornersupport", "cell"} <= set(names)
    assert "tree_of" not in names
    assert max(map(len, str(formal(PARTS)).splitlines())) <= 100
    assert "tableau" in formal([Part("mine", [], every_cell(T))]).parts[0].text.splitlines()[0]
