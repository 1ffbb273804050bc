"""An obligation at the values that Z3 used: nogoods with no quantifier left to open."""

from collections.abc import Iterator

from ewlogic.coq.axioms import Lambda, Nogood, Obligation
from ewlogic.coq.instances import Binding
from ewlogic.coq.nodes import CONNECTIVES, QUANTIFIERS, Node, Nodes, Sort, subnodes
from ewlogic.logic.terms import Formula, Vertex

# For each connective: its Coq lemmas, with the values of the whole and of the parts that clash.
GATES: dict[str, dict[str, tuple[bool | None, ...]]] = {
    "not": {"not_1": (True, True), "not_2": (False, False)},
    "and": {
        "and_1": (True, False, None),
        "and_2": (True, None, False),
        "and_3": (False, True, True),
    },
    "or": {"or_1": (False, True, None), "or_2": (False, None, True), "or_3": (True, False, False)},
    "implies": {
        "implies_1": (False, False, None),
        "implies_2": (False, None, True),
        "implies_3": (True, True, False),
    },
    "iff": {
        "iff_1": (True, True, False),
        "iff_2": (True, False, True),
        "iff_3": (False, True, True),
        "iff_4": (False, False, False),
    },
}


def gates(node: Node) -> Iterator[Nogood]:
    for lemma, values in GATES.get(node.op, {}).items():
        pairs = zip((node, *node.args), values, strict=True)
        yield Nogood(tuple((x, y) for x, y in pairs if y is not None), (lemma, *node.args))


def predicate(nodes: Nodes, binder: Node) -> Lambda:
    """The function that a binder ranges over."""
    own = nodes.make("variable", binder.head.variable.sort, head="bound")
    return Lambda((own,), nodes.body_at(binder, own))


class Ground:
    def __init__(self, obligation: Obligation, bindings: list[Binding]) -> None:
        self._nodes, self._bindings = obligation.nodes, bindings
        self._hypotheses = {node: k for k, node in enumerate(obligation.scope.values())}
        self._opened: set[tuple[object, ...]] = set()
        self._seen: set[Node] = set()
        self.nogoods: list[Nogood] = []
        self._describe(self._nodes.make("last", Vertex))
        for axiom in obligation.axioms:
            own = [b for b in bindings if any(x in b for x in axiom.variables)]
            for binding in own or [{}]:
                values = {x: binding.get(x) or self._any(x.sort) for x in axiom.variables}
                self._add(axiom.nogood.at(self._nodes, values), binding)

    def _any(self, sort: Sort) -> Node:
        """For a variable that Z3 found it did not need."""
        return self._nodes.make("sink", Vertex) if sort is Vertex else self._nodes.number(0)

    def _add(self, nogood: Nogood, context: Binding, given: Node | None = None) -> None:
        if (nogood.literals,) not in self._opened:
            self._opened.add((nogood.literals,))
            self.nogoods.append(nogood)
        for node, truth in nogood.literals:
            if node is not given:
                self._open(node, not truth, context)

    def _open(self, node: Node, truth: bool, context: Binding) -> None:
        """Add what follows where the node has this truth value.

        Z3 merges nested quantifiers, so `context` may hold the value for an inner one.
        """
        op, args = node.op, node.args
        if op == "iff":
            for arg in args:
                self._open(arg, True, context)
                self._open(arg, False, context)
        elif op in CONNECTIVES:
            for k, arg in enumerate(args):
                self._open(arg, truth != (op == "not" or (op == "implies" and k == 0)), context)
        else:
            self._describe(node)
            if op in QUANTIFIERS and (op == "every") == truth:
                self._instances(node, context)
            elif op in QUANTIFIERS and self._is_new(node, id(context)):
                body = self._nodes.body_at(node, self._nodes.witness(node))
                literals = ((node, truth), (body, not truth))
                self._add(
                    Nogood(literals, (f"{op}_by_witness", "F'", predicate(self._nodes, node))),
                    context,
                    node,
                )

    def _is_new(self, *key: object) -> bool:
        is_new = key not in self._opened
        self._opened.add(key)
        return is_new

    def _instances(self, node: Node, context: Binding) -> None:
        key, truth = (node.op, node.head), node.op == "every"
        found = [context] if key in context else [b for b in self._bindings if key in b]
        for binding in found or [context]:
            if self._is_new(node, id(binding), truth):
                value = binding.get(key) or self._any(node.head.variable.sort)
                body = self._nodes.body_at(node, value)
                literals = ((node, truth), (self._nodes.is_label(value), True), (body, not truth))
                reason = (f"{node.op}_at", "F'", predicate(self._nodes, node), value)
                self._add(Nogood(literals, reason), binding, node)

    def _describe(self, root: Node) -> None:
        """What is known of the terms inside an atom."""
        nodes = self._nodes
        for node in list(subnodes([root], self._seen)):
            if node.op == "choose":
                condition = node.args[0]
                for truth, branch in zip((True, False), node.args[1:], strict=True):
                    literals = ((condition, truth), (nodes.same(node, branch), False))
                    self._add(Nogood(literals, (f"choose_{str(truth).lower()}", *node.args)), {})
            elif node.sort is Formula and node.op == "constant":
                self.nogoods.append(
                    Nogood(
                        ((node, not node.head),),
                        ("refute", node, "eq_refl")
                        if not node.head
                        else ("affirm", node, "eq_refl"),
                    )
                )
            elif reason := self._why_a_label(node):
                self.nogoods.append(Nogood(((nodes.is_label(node), False),), reason))

    def _why_a_label(self, node: Node) -> tuple[object, ...]:
        if node in self._hypotheses:
            return "affirm", self._nodes.is_label(node), f"label'{self._hypotheses[node]}"
        if node.op.endswith("_witness"):
            return (
                "witness_is_label",
                "F'",
                str(node.op == "every_witness").lower(),
                predicate(self._nodes, node),
            )
        return (f"{node.op}_is_label", "F'") if node.op in ("sink", "last") else ()
