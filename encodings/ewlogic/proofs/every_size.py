"""Proving one lemma for every size, and testing it with exact counts at small sizes."""

from itertools import product

from ewlogic.backends.circuit import Circuit, Unary
from ewlogic.backends.ground import Grounder, Place
from ewlogic.backends.solvers import (
    DEFAULT_SOLVER,
    Answer,
    Undecided,
    sat_solver,
    satisfiable,
    z3_answer,
)
from ewlogic.logic.functions import Function, Unknown
from ewlogic.logic.terms import Formula, for_all
from ewlogic.proofs.kernel import Lemma

Values = dict[Function, dict[Place, int]]

EXACT_SIZES = (1, 2, 3)
LARGEST_WITNESS = 5
# Budgets in Z3's own units of work, so that the outcome does not depend on the machine's speed.
# A search with quantifiers can be unlucky; a new seed is a better remedy than more time.
ATTEMPTS = tuple(product((2_000_000, 20_000_000), range(3)))


def ask_z3(obligation: str, attempts: tuple[tuple[int, int], ...] = ATTEMPTS) -> Answer:
    import z3

    for budget, seed in attempts:
        solver = z3.SimpleSolver(ctx=z3.Context())
        solver.set(rlimit=budget, random_seed=seed)
        solver.from_string(obligation)
        answer = z3_answer(solver.check())
        if answer is not Answer.UNKNOWN:
            return answer
    return Answer.UNKNOWN


def _model(grounder: Grounder, circuit: Circuit, formula: Formula) -> Values | None:
    clauses = circuit.asserting(grounder.value(formula))
    with sat_solver(DEFAULT_SOLVER, circuit.with_gates(clauses)) as solver:
        if not satisfiable(solver):
            return None
        true = {literal for literal in solver.get_model() if literal > 0}
    values: Values = {}
    for (function, place), value in grounder.known.items():
        if isinstance(function, Unknown):
            number = value if isinstance(value, Unary) else Unary(0, (value,))
            values.setdefault(function, {})[place] = number.low + len(
                true.intersection(number.bits)
            )
    return values


def model_at(size: int, formula: Formula) -> Values | None:
    """A shape of the size, and values of the unknowns, that satisfy the formula."""
    circuit = Circuit()
    return _model(Grounder(size, circuit, {}), circuit, formula)


def has_model_at(size: int, formula: Formula) -> bool:
    return model_at(size, formula) is not None


def least_instance(hypotheses: Formula) -> tuple[int, Values]:
    for size in range(1, LARGEST_WITNESS + 1):
        if (values := model_at(size, hypotheses)) is not None:
            return size, values
    raise Undecided(f"vacuous: its hypotheses are never met up to size {LARGEST_WITNESS}")


def prove(lemma: Lemma) -> int:
    """Prove the lemma from what it uses; return the least size at which it has an instance.

    Raises `Undecided` unless it is proved, passes the exact tests, and is not vacuous.
    """
    tested = {"it": lemma.part.formula}
    tested |= {
        f"use {index}, of {use.name},": use.formula
        for index, use in enumerate(lemma.uses, 1)
        if not isinstance(use.source, Lemma)
    }
    failures = {what: ~for_all(lemma.variables, formula) for what, formula in tested.items()}
    for size in EXACT_SIZES:
        # One circuit for all, since they share most of their terms.
        circuit = Circuit()
        grounder = Grounder(size, circuit, {})
        for what, failure in failures.items():
            if _model(grounder, circuit, failure) is not None:
                raise Undecided(f"{what} is false at size {size}")
    answer = ask_z3(lemma.obligation())
    if answer is not Answer.UNSAT:
        raise Undecided(f"Z3 does not prove it from what it uses (answer: {answer.value})")
    return least_instance(~for_all(lemma.variables, ~lemma.part.hypotheses))[0]
