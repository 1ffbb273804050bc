"""What Coq accepts of our proofs, and what it does not."""

import pytest

from coq.compiling import coqc
from ewcheck.methods.coq.compiler import Rejected, check
from ewlogic.backends.solvers import Answer, Undecided
from ewlogic.coq import instances, lemmas, refutation
from ewlogic.coq.document import Document
from ewlogic.coq.theorems import Theorem, propositions_of
from ewlogic.logic.functions import Numbers, definition
from ewlogic.logic.operators import OPERATORS
from ewlogic.logic.statements import Part, row
from ewlogic.logic.terms import (
    LAST,
    SINK,
    SIZE,
    Formula,
    all_of,
    choose,
    count,
    every,
    is_even,
    some,
)
from ewlogic.paper.objects import C
from ewlogic.proofs import every_size, facts
from ewlogic.proofs.kernel import Argument, Lemma, fact
from logic.test_operators import example

SMALL = Part("small", [], SIZE <= 6)


def document(part, *uses, name="mine", doc=""):
    goal = Lemma("", part, uses)
    return Document(doc, [Theorem(name, doc, propositions_of(Argument((goal,))))])


def text_of(*given, **options):
    made = document(*given, **options)
    return made.statement + made.proof()


@pytest.fixture
def one_attempt(monkeypatch):
    monkeypatch.setattr(lemmas, "ATTEMPTS", lemmas.ATTEMPTS[:1])


def test_a_false_lemma_gets_no_proof(one_attempt):
    with pytest.raises(Undecided, match="lemma small: Z3 finds no proof"):
        text_of(SMALL)


def test_a_premise_that_is_never_met_gets_no_proof():
    with pytest.raises(Undecided, match="vacuous"):
        text_of(Part("hollow", [~row(SINK)], SIZE <= 6))


def test_equal_requests_give_equal_files():
    part = Part("rows", [], count(row) > 0)
    assert len({text_of(part, fact(facts.positive_count, row)) for _ in range(2)}) == 1


@pytest.mark.system
def test_a_lemma_that_a_stubbed_z3_calls_unsat_is_rejected(monkeypatch):
    monkeypatch.setattr(every_size, "ask_z3", lambda text: Answer.UNSAT)
    monkeypatch.setattr(instances.Search, "bindings", lambda *_: [])
    monkeypatch.setattr(refutation.Theory, "conflict", lambda self, literals: literals)
    assert every_size.prove(Lemma("", SMALL, ())) == 1
    with pytest.raises(Rejected, match="coqc ends with code 1"):
        check(document(SMALL), text_of(SMALL))


@pytest.mark.system
def test_numbers_with_quantifiers_parities_and_negative_values_inside_them_are_proved():
    is_low = some(lambda v: C(v) < -2)
    then = (choose(is_low, -3, 4) < 0) & every(lambda v: is_even(C(v)).iff(~is_even(C(v) - 5)))
    part = Part("signs", [C(SINK) - 4 < -3], then | ~is_low)
    check(document(part), text_of(part))


@pytest.mark.system
def test_every_operator_goes_through_a_proof():
    """Each is compared with a copy of itself, so the proof needs nothing but its translation."""
    pairs = [(example(op), example(op)) for op in OPERATORS]
    then = all_of(*[a.iff(b) if isinstance(a, Formula) else a == b for a, b in pairs])
    part = Part("operators", [], then)
    check(document(part), text_of(part))


@pytest.mark.system
def test_a_product_is_a_function_of_its_factors_and_a_constant_factor_is_arithmetic():
    a, b = C(SINK), C(LAST)
    part = Part("products", [a == b], (a * SIZE == b * SIZE) & (3 * a - b == b * 2))
    check(document(part), text_of(part))


@pytest.mark.system
@pytest.mark.parametrize("name", ["fix", "count"])
def test_users_names_and_words_never_become_commands(name, tmp_path):
    def source(n: Numbers) -> Formula:
        return every(lambda fun, row: (n(fun) <= n(row)) | (n(row) <= n(fun)))

    words = 'x *) Axiom cheat : False. (* " (*'
    source.__name__, source.__doc__ = name, words
    part = Part(words, [], definition(source)(C))
    text = text_of(part, name=name, doc=words)
    check(document(part, name=name, doc=words), text)
    done = coqc(tmp_path, f"{text}Fail Check cheat.\nFail Check Statement.cheat.")
    assert done.returncode == 0, done.stderr
