"""Refuting nogoods: a SAT solver on their connectives, and Z3 on the arithmetic of its models.

Each conflict in the arithmetic becomes a small lemma for Coq's `lia`. Functions are opaque to
`lia`, so that equal arguments give equal values is added pair by pair, where a conflict needs it.
"""

from collections.abc import Iterator
from itertools import combinations
from typing import Any

from ewlogic.backends.solvers import has_model, sat_solver, satisfiable, z3_answer
from ewlogic.coq.axioms import Lambda, Nogood
from ewlogic.coq.clauses import gates
from ewlogic.coq.generic import congruence
from ewlogic.coq.nodes import COMPARISONS, CONNECTIVES, Node, Nodes, subnodes
from ewlogic.logic.terms import Formula

Literal = tuple[Node, bool]
ARITHMETIC = "arithmetic"
_SOLVER = "glucose4"
_MOST_CONFLICTS = 20_000
_OPERATIONS: dict[str, Any] = {
    "label": lambda a: a,
    "add": lambda a, b: a + b,
    "subtract": lambda a, b: a - b,
    "negate": lambda a: -a,
    "times": lambda a, b: a * b,
    "div": lambda a, b: a / b,
    "mod": lambda a, b: a % b,
    "at_most": lambda a, b: a <= b,
    "less": lambda a, b: a < b,
    "equal": lambda a, b: a == b,
    "even": lambda a: a % 2 == 0,
}


def _is_application(node: Node) -> bool:
    return node.head is not None and bool(node.args)


class Theory:
    """Finds conflicts among atoms. Without `congruence`, each application is a free variable."""

    def __init__(self, context: Any, congruence: bool) -> None:
        import z3

        self._z3, self._context, self._congruence = z3, context, congruence
        self._solver = z3.SimpleSolver(ctx=context)
        self._solver.set("core.minimize", True)
        self._terms: dict[object, Any] = {}
        self._switches: dict[Literal, Any] = {}
        self._literals: dict[int, Literal] = {}

    def conflict(self, literals: list[Literal]) -> list[Literal] | None:
        z3, switches = self._z3, [self._switch(literal) for literal in literals]
        # The wrapper would check the sort of each switch again, which costs more than the search.
        array = (z3.Ast * len(switches))(*[switch.ast for switch in switches])
        status = z3.Z3_solver_check_assumptions(
            self._context.ref(), self._solver.solver, len(array), array
        )
        if has_model(z3_answer(z3.CheckSatResult(status))):
            return None
        core = {self._literals[switch.get_id()] for switch in self._solver.unsat_core()}
        return [literal for literal in literals if literal in core]

    def _switch(self, literal: Literal) -> Any:
        if literal not in self._switches:
            z3, atom = self._z3, self._term(literal[0])
            switch = self._switches[literal] = z3.FreshBool(ctx=self._context)
            self._literals[switch.get_id()] = literal
            self._solver.add(z3.Implies(switch, atom if literal[1] else z3.Not(atom)))
        return self._switches[literal]

    def _term(self, node: Node) -> Any:
        if node not in self._terms:
            self._terms[node] = self._new_term(node)
        return self._terms[node]

    def _new_term(self, node: Node) -> Any:
        z3, whole = self._z3, self._z3.IntSort(self._context)
        if node.op in _OPERATIONS:
            return _OPERATIONS[node.op](*map(self._term, node.args))
        if node.op in ("constant", "sink"):
            return z3.IntVal(node.head or 0, self._context)
        if node.op in ("last", "size"):
            return z3.Const("n", whole)
        sort = z3.BoolSort(self._context) if node.sort is Formula else whole
        if not (self._congruence and _is_application(node)):
            return z3.FreshConst(sort)
        key = (node.op, node.head)
        if key not in self._terms:
            self._terms[key] = z3.FreshFunction(*[whole] * len(node.args), sort)
        return self._terms[key](*map(self._term, node.args))


class Refutation:
    """Collects nogoods until no truth values avoid them all. `atoms` numbers the nodes from 1."""

    def __init__(self, nodes: Nodes) -> None:
        self._nodes = nodes
        self.atoms: dict[Node, int] = {}
        self.nogoods: list[Nogood] = []
        self._roots: list[Nogood] = []
        self._compared: set[tuple[Node, Node]] = set()

    def clause(self, nogood: Nogood) -> list[int]:
        return [-self.atoms[node] if truth else self.atoms[node] for node, truth in nogood.literals]

    def complete(self, given: list[Nogood]) -> bool:
        """Whether the nogoods, with arithmetic, are contradictory."""
        import z3

        context = z3.Context()
        arithmetic, functions = Theory(context, False), Theory(context, True)
        self._add_roots(given)
        with sat_solver(_SOLVER, ()) as solver:
            added = 0
            for _ in range(_MOST_CONFLICTS):
                for nogood in self.nogoods[added:]:
                    solver.add_clause(self.clause(nogood))
                added = len(self.nogoods)
                if not satisfiable(solver):
                    return True
                literals = self._needed(set(solver.get_model()))
                numeric = [x for x in literals if x[0].op in (*COMPARISONS, "even")]
                if (core := arithmetic.conflict(numeric)) is not None:
                    self.nogoods.append(Nogood(tuple(core), (ARITHMETIC,)))
                elif (core := functions.conflict(literals)) is not None:
                    self._add_roots(list(self._congruences(core)))
                if len(self.nogoods) == added:
                    break
        return False

    def learned(self) -> list[list[int]]:
        """Clauses that each follow by unit propagation, ending with the empty one."""
        with sat_solver(_SOLVER, map(self.clause, self.nogoods), with_proof=True) as solver:
            satisfiable(solver)
            lines = [line.split() for line in solver.get_proof() if not line.startswith("d")]
        return [*[list(map(int, line[:-1])) for line in lines], []]

    def _add_roots(self, nogoods: list[Nogood]) -> None:
        self._roots += nogoods
        self.nogoods += nogoods
        for nogood in nogoods:
            for node, _ in nogood.literals:
                self._number(node)

    def _number(self, node: Node) -> None:
        if node not in self.atoms:
            self.atoms[node] = len(self.atoms) + 1
            if node.op in CONNECTIVES:
                for arg in node.args:
                    self._number(arg)
                self.nogoods += gates(node)

    def _needed(self, model: set[int]) -> list[Literal]:
        """Enough of a model's atoms to avoid every nogood. The others would only add conflicts."""
        atoms = self.atoms
        needed: dict[Node, bool] = {}

        def need_one(options: list[Node]) -> None:
            if not any(node in needed for node in options):
                need(options[0])

        def need(node: Node) -> None:
            if node in needed:
                return
            truth = needed[node] = atoms[node] in model
            if node.op in ("and", "or", "implies") and truth != (node.op == "and"):
                decisive = (node.op == "or", node.op != "and")
                pairs = zip(node.args, decisive, strict=True)
                need_one([arg for arg, value in pairs if (atoms[arg] in model) == value])
            elif node.op in CONNECTIVES:
                for arg in node.args:
                    need(arg)

        for nogood in self._roots:
            need_one([x for x, truth in nogood.literals if (atoms[x] in model) != truth])
        return [x for x in needed.items() if x[0].op not in (*CONNECTIVES, "constant")]

    def _congruences(self, core: list[Literal]) -> Iterator[Nogood]:
        applications = filter(_is_application, subnodes(node for node, _ in core))
        for a, b in combinations(applications, 2):
            if (a.op, a.head) == (b.op, b.head) and (a, b) not in self._compared:
                self._compared |= {(a, b), (b, a)}
                yield self._congruence(a, b)

    def _congruence(self, a: Node, b: Node) -> Nogood:
        nodes = self._nodes
        pairs = list(zip(a.args, b.args, strict=True))
        args = [x if x is y else nodes.variable(x.sort) for x, y in pairs]
        slots = tuple(arg for arg, (x, y) in zip(args, pairs, strict=True) if x is not y)
        function = Lambda(slots, nodes.make(a.op, a.sort, *args, head=a.head))
        differing = [(x, y) for x, y in pairs if x is not y]
        literals = [(nodes.same(x, y), True) for x, y in differing]
        lemma = congruence(a.sort is Formula, len(differing))
        reason = (lemma, function, *[side for pair in differing for side in pair])
        return Nogood((*literals, (nodes.same(a, b), False)), reason)
