"""Proving one lemma for every size, and testing it with exact counts at small sizes."""

from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Sequence
from itertools import compress, product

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
from ewlogic.logic.functions import (
    Function,
    Unknown,
    functions_in,
    substitute,
    with_parameters,
)
from ewlogic.logic.limits import subterms
from ewlogic.logic.terms import Formula, for_all
from ewlogic.proofs.kernel import Lemma

Values = dict[Function, dict[Place, int]]

EXACT_SIZES = (1, 2, 3)
LARGEST_WITNESS = 5
_VACUOUS = f"vacuous: its hypotheses are never met up to size {LARGEST_WITNESS}"
# An instance of a fact with more additions in its sums is tested at all but the last exact size:
# a SAT solver needs minutes to regroup so long a sum. The search merges such sums; no lemma of the
# paper has one.
MOST_ADDITIONS = 6
# A shared circuit is begun anew when it has grown to this.
MOST_VARIABLES = 100_000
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
    raise Undecided(_VACUOUS)


class _Bench:
    """One circuit for many lemmas at one size, since they share most of their definitions."""

    def __init__(self, size: int) -> None:
        self.circuit = Circuit()
        self._grounder = Grounder(size, self.circuit, {})
        self._refuted: set[int] = set()

    def has_models(self, formulas: Iterable[Formula]) -> Iterator[bool]:
        """For each formula in turn. Gates constrain nothing, so they can all stay in one solver."""
        loaded: set[int] = set()
        with sat_solver(DEFAULT_SOLVER, []) as solver:

            def can_hold(literal: int) -> bool:
                if literal in self._refuted:
                    return False
                new = [x for x in self.circuit.cone([literal], loaded) if x not in loaded]
                loaded.update(new)
                solver.append_formula(self.circuit.clauses(new))
                if satisfiable(solver, [literal]):
                    return True
                self._refuted.add(literal)
                solver.add_clause([-literal])
                return False

            for formula in formulas:
                bit = self._grounder.value(formula)
                yield bit if isinstance(bit, bool) else any(map(can_hold, self._cases(bit)))

    def _cases(self, literal: int) -> Iterator[int]:
        """The parts of a disjunction, which are sooner refuted one by one."""
        if -literal not in self.circuit.gates:
            yield literal
        for part in self.circuit.gates.get(-literal, ()):
            yield from self._cases(-part)


_benches: dict[int, _Bench] = {}
_unknowns: dict[object, Unknown] = {}


def _bench(size: int) -> _Bench:
    if size not in _benches or _benches[size].circuit.variable_count > MOST_VARIABLES:
        _benches[size] = _Bench(size)
    return _benches[size]


def _with_shared_unknowns(formulas: Sequence[Formula]) -> list[Formula]:
    """Each lemma has unknowns of its own. Distinct ones are renamed to distinct shared ones."""
    repeats: Counter[Hashable] = Counter()
    renamed: dict[Function, Function] = {}
    for f in with_parameters(f for formula in formulas for f in functions_in(formula)):
        if type(f) is Unknown and f not in renamed:
            repeats[f.name] += 1
            key = f.name, f.takes, f.gives, repeats[f.name]
            renamed[f] = _unknowns.setdefault(key, Unknown(f.name, f.takes, f.gives))
    return [substitute(formula, renamed) for formula in formulas]


def has_long_sums(formula: Formula) -> bool:
    totals = (x for x in subterms(formula) if x.op == "total")
    return sum(x.op == "add" for whole in totals for x in subterms(whole)) > MOST_ADDITIONS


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
    *failures, instance = _with_shared_unknowns(
        [~for_all(lemma.variables, x) for x in (*tested.values(), ~lemma.part.hypotheses)]
    )
    least = None
    for size in EXACT_SIZES:
        due = {
            what: failure
            for what, failure in zip(tested, failures, strict=True)
            if size < EXACT_SIZES[-1] or what == "it" or not has_long_sums(failure)
        }
        answers = list(_bench(size).has_models([*due.values(), *[instance] * (least is None)]))
        for what in compress(due, answers):
            raise Undecided(f"{what} is false at size {size}")
        least = least or (size if answers[-1] else None)
    answer = ask_z3(lemma.obligation())
    if answer is not Answer.UNSAT:
        raise Undecided(f"Z3 does not prove it from what it uses (answer: {answer.value})")
    larger = (n for n in range(1, LARGEST_WITNESS + 1) if n not in EXACT_SIZES)
    if least := least or next((n for n in larger if has_model_at(n, instance)), None):
        return least
    raise Undecided(_VACUOUS)
