"""Asking Z3 at which values the quantifiers of an obligation are needed.

Each bound variable has a name of its own, and the instances are read from Z3's proof by name.
"""

from collections.abc import Iterator
from contextlib import suppress
from enum import Enum, auto
from typing import Any

from ewlogic.backends.smtlib import application, smt
from ewlogic.backends.solvers import Answer, z3_answer
from ewlogic.coq.axioms import Axiom, Obligation
from ewlogic.coq.nodes import QUANTIFIERS, Node, Sort
from ewlogic.logic.terms import Formula, Number, Vertex

# The values of the variables of one quantifier. A key is an axiom's variable, or a binder's
# operator and template.
Binding = dict[object, Node]

_SORTS: dict[Sort, str] = {Formula: "Bool", Number: "Int", Vertex: "Vertex"}
_OPERATORS = {
    **{name: name for name in ("sink", "last", "size", "label", "div", "mod")},
    "at_most": "<=",
    "less": "<",
    "equal": "=",
    "choose": "ite",
    "iff": "=",
    "add": "+",
    "subtract": "-",
    "negate": "-",
    "times": "*",
}
_VERTICES = """\
(declare-sort Vertex 0)
(declare-const sink Vertex)
(declare-const last Vertex)
(declare-const size Int)
(declare-fun label (Vertex) Int)
(declare-fun labelled (Int) Vertex)
(assert (and (<= 1 size) (= (label sink) 0) (= (label last) size)))
(assert (forall ((v Vertex))
  (! (and (= (labelled (label v)) v) (<= 0 (label v) size)) :pattern ((label v)))))"""


class Style(Enum):
    """How an obligation is put to Z3. Each finds some proofs that the others miss."""

    PLAIN = auto()
    # Z3 solves an equation for a bound variable, and then reports no value for it. Here it cannot.
    EQUATIONS_HIDDEN = auto()
    # Each quantifier is a symbol, so that Z3 sees two equal ones to be equal without opening them.
    QUANTIFIERS_SHARED = auto()


class Search:
    """One obligation as SMT-LIB, with witnesses for its existential quantifiers."""

    def __init__(self, obligation: Obligation, style: Style) -> None:
        self._nodes, self._style = obligation.nodes, style
        self._lines = [_VERTICES]
        self._symbols: dict[object, str] = {}
        self._meanings: dict[str, Node] = {}
        self._keys: dict[str, object] = {}
        self._bound: dict[Node, str] = {}
        asserted = [self._formula(self._nodes.is_label(x), True) for x in obligation.scope.values()]
        asserted += map(self._axiom, obligation.axioms)
        self._lines += [f"(assert {text})" for text in asserted]

    def bindings(self, budget: int, seed: int) -> list[Binding] | None:
        """Those that Z3's refutation uses; None if it finds none within the budget."""
        import z3

        solver = z3.SimpleSolver(ctx=z3.Context(proof=True))
        solver.set(rlimit=budget, random_seed=seed)
        solver.from_string("\n".join(self._lines))
        if z3_answer(solver.check()) is not Answer.UNSAT:
            return None
        return list(self._read(solver.proof()))

    def _bind(self, key: object, variable: Node) -> str:
        name = self._bound[variable] = f"x{len(self._keys)}"
        self._keys[name] = key
        return f"({name} {_SORTS[variable.sort]})"

    def _axiom(self, axiom: Axiom) -> str:
        binders = " ".join(self._bind(variable, variable) for variable in axiom.variables)
        literals = [self._formula(node, not truth) for node, truth in axiom.nogood.literals]
        body = application("or", "false", *literals)
        if binders and axiom.pattern is not None:
            body = f"(! {body} :pattern ({self._term(axiom.pattern)}))"
        return f"(forall ({binders}) {body})" if binders else body

    def _formula(self, node: Node, truth: bool) -> str:
        """That the node has this truth value, with negations at the atoms."""
        op, args = node.op, node.args
        if op == "not":
            return self._formula(args[0], not truth)
        if op in ("and", "or", "implies"):
            first = self._formula(args[0], truth != (op == "implies"))
            joined = "and" if (op == "and") == truth else "or"
            return application(joined, first, self._formula(args[1], truth))
        if op == "iff" and _has_quantifier(node):
            a, b = args
            cases = (
                f"(or {self._formula(a, x)} {self._formula(b, x != truth)})" for x in (False, True)
            )
            return application("and", *cases)
        if op in QUANTIFIERS and self._style is not Style.QUANTIFIERS_SHARED:
            return self._quantifier(node, truth)
        return self._term(node) if truth else f"(not {self._term(node)})"

    def _quantifier(self, node: Node, truth: bool) -> str:
        nodes, op = self._nodes, node.op
        if (op == "every") != truth:
            witness = nodes.witness(node)
            body = self._formula(nodes.body_at(node, witness), truth)
            is_round = witness.sort is Number
            return (
                f"(and {self._formula(nodes.is_label(witness), True)} {body})" if is_round else body
            )
        binders, guards = [], []
        while node.op == op:
            variable = nodes.variable(node.head.variable.sort)
            binders.append(self._bind((op, node.head), variable))
            if variable.sort is Number:
                guards.append(self._formula(nodes.is_label(variable), False))
            node = nodes.body_at(node, variable)
        body = application("or", "false", *guards, self._formula(node, truth))
        return f"(forall ({' '.join(binders)}) {body})"

    def _term(self, node: Node) -> str:
        op, args = node.op, node.args
        if node in self._bound:
            return self._bound[node]
        if op == "constant":
            return smt(node.head)
        if op == "equal":
            if self._style is Style.EQUATIONS_HIDDEN:
                a, b = map(self._term, args)
                return (
                    f"(and (<= {a} {b}) (<= {b} {a}))" if args[0].op != "label" else f"(= {a} {b})"
                )
            if args[0].op == args[1].op == "label":
                args = (*args[0].args, *args[1].args)
        if op == "even":
            return f"(= (mod {self._term(args[0])} 2) 0)"
        if op in ("not", "and", "or", "implies"):
            return application("=>" if op == "implies" else op, *map(self._term, args))
        return application(_OPERATORS.get(op) or self._symbol(node), *map(self._term, args))

    def _symbol(self, node: Node) -> str:
        key = (node.op, node.head)
        if key not in self._symbols:
            symbol = self._symbols[key] = f"f{len(self._symbols)}"
            self._meanings[symbol] = node
            takes = " ".join(_SORTS[arg.sort] for arg in node.args)
            self._lines.append(f"(declare-fun {symbol} ({takes}) {_SORTS[node.sort]})")
            if node.op in QUANTIFIERS:
                self._define(node)
        return self._symbols[key]

    def _define(self, quantifier: Node) -> None:
        """A quantifier inside a number has no polarity, so it gets a symbol and both directions."""
        variables = [self._nodes.variable(arg.sort) for arg in quantifier.args]
        general = self._nodes.make(quantifier.op, Formula, *variables, head=quantifier.head)
        binders = " ".join(self._bind(variable, variable) for variable in variables)
        head, (yes, no) = self._term(general), (self._quantifier(general, x) for x in (True, False))
        body = f"(and (or (not {head}) {yes}) (or {head} {no}))"
        closed = f"(forall ({binders}) (! {body} :pattern ({head})))" if binders else body
        self._lines.append(f"(assert {closed})")

    def _read(self, proof: Any) -> Iterator[Binding]:
        def node_of(value: Any) -> Node:
            if value.decl().name() == "Int":
                return self._nodes.number(int(value.decl().params()[0]))
            return self._node(value.decl().name(), list(map(node_of, value.children())))

        for step in _instantiations(proof):
            quantifier = step.arg(0).arg(0).arg(0)
            names = list(map(quantifier.var_name, range(quantifier.num_vars())))
            if all(name in self._keys for name in names):
                # A value that only Z3 can name is left out. The refutation may do without it.
                with suppress(KeyError):
                    values = zip(names, step.decl().params(), strict=True)
                    yield {self._keys[name]: node_of(value) for name, value in values}

    def _node(self, name: str, args: list[Node]) -> Node:
        make = self._nodes.make
        if name in self._meanings:
            like = self._meanings[name]
            return make(like.op, like.sort, *args, head=like.head)
        if name in ("sink", "last") or name.startswith(("elem!", "Vertex!")):
            return make("last" if name == "last" else "sink", Vertex)
        if name == "labelled":
            return args[0].args[0] if args[0].op == "label" else make("sink", Vertex)
        if name == "-" and len(args) == 1:
            return make("negate", Number, *args)
        op = {"+": "add", "-": "subtract", "*": "times"}.get(name, name)
        if op not in ("add", "subtract", "times", "div", "mod", "label", "size"):
            raise KeyError(name)
        while len(args) > 2:
            args[:2] = [make(op, Number, *args[:2])]
        return make(op, Number, *args)


def _has_quantifier(node: Node) -> bool:
    return node.op in QUANTIFIERS or any(map(_has_quantifier, node.args))


def _instantiations(proof: Any) -> Iterator[Any]:
    """Through the C interface: wrapping each step of a large proof would take longer than Z3."""
    import z3

    context, waiting, seen = proof.ctx_ref(), [proof.as_ast()], set()
    while waiting:
        step = waiting.pop()
        if step.value in seen or z3.Z3_get_ast_kind(context, step) != z3.Z3_APP_AST:
            continue
        seen.add(step.value)
        rule = z3.Z3_get_decl_kind(context, z3.Z3_get_app_decl(context, step))
        if rule == z3.Z3_OP_PR_QUANT_INST:
            yield z3.ExprRef(step, proof.ctx)
        # The last argument is the conclusion.
        premises = range(z3.Z3_get_app_num_args(context, step) - 1)
        waiting += [z3.Z3_get_app_arg(context, step, k) for k in premises]
