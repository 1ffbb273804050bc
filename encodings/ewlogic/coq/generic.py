"""Small lemmas about numbers alone, which proofs share: arithmetic, and congruence."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from ewlogic.coq.nodes import Node

_OPERATIONS = {
    "not": "negb",
    "and": "andb",
    "or": "orb",
    "implies": "implb",
    "iff": "Bool.eqb",
    "at_most": "Z.leb",
    "less": "Z.ltb",
    "equal": "Z.eqb",
    "even": "is_even",
    "add": "Z.add",
    "subtract": "Z.sub",
    "negate": "Z.opp",
    "choose": "choose",
    "times": "Z.mul",
    "product": "Z.mul",
    "div": "Z.div",
    "mod": "Z.modulo",
}
_LINEAR = ("add", "subtract", "negate", "times", "div", "mod", "label", "constant", "sink")


@dataclass(frozen=True)
class Generic:
    """A lemma after its name, with its proof."""

    kind: str
    text: str


def _numeral(value: int) -> str:
    """In binary, as Coq keeps it: reading digits is slow."""
    bits = "xH"
    for bit in f"{abs(value):b}"[1:]:
        bits = f"({'xI' if bit == '1' else 'xO'} {bits})"
    return f"({'Zpos' if value > 0 else 'Zneg'} {bits})" if value else "Z0"


def operation(node: Node, part: Callable[[Node], str]) -> str:
    if node.op == "label":
        return part(node.args[0])
    if node.op in ("constant", "sink"):
        return str(node.head).lower() if isinstance(node.head, bool) else _numeral(node.head or 0)
    return f"({' '.join([_OPERATIONS[node.op], *map(part, node.args)])})"


def arithmetic(literals: Sequence[tuple[Node, bool]]) -> tuple[Generic, list[Node]]:
    """That these comparisons clash, whatever their opaque terms are; and those terms."""
    opaque: dict[object, Node] = {}

    def term(node: Node) -> str:
        if node.op in _LINEAR:
            return operation(node, term)
        key = "n" if node.op in ("last", "size") else node
        opaque.setdefault(key, node)
        return f"x'{list(opaque).index(key)}"

    hypotheses, converted = [], []
    for k, (atom, truth) in enumerate(literals):
        value = str(truth).lower()
        hypotheses.append(f"(h'{k} : {operation(atom, term)} = {value})")
        converted.append(f"({atom.op}_{value} {' '.join(map(term, atom.args))} h'{k})")
    binders = " ".join([*[f"(x'{k} : Z)" for k in range(len(opaque))], *hypotheses])
    divides = any(word in binders for word in ("is_even", "Z.div", "Z.modulo"))
    tactic = "by_division" if divides else "by_arithmetic"
    proof = f"generalize {' '.join(converted)}; clear; {tactic}."
    return Generic("arithmetic", f"{binders} : False.\nProof. {proof} Qed."), list(opaque.values())


def congruence(of_truths: bool, arity: int) -> Generic:
    """That a function has equal values at equal arguments."""
    xs, ys = (" ".join(f"{side}'{k}" for k in range(arity)) for side in "xy")
    pairs = " ".join(f"x'{k} y'{k}" for k in range(arity))
    equal = "".join(f"Z.eqb x'{k} y'{k} = true -> " for k in range(arity))
    sort, same, ending = ("bool", "Bool.eqb", "truth") if of_truths else ("Z", "Z.eqb", "number")
    statement = f"{equal}{same} (f' {xs}) (f' {ys}) = false -> False"
    proof = f"intros {'->%equal_true ' * arity}; apply same_{ending}."
    return Generic(
        "congruence", f"(f' : {'Z -> ' * arity}{sort}) {pairs} : {statement}.\nProof. {proof} Qed."
    )


def next_round(arity: int) -> Generic:
    """What a process on so many vertices is one round later."""
    places = "".join(f" x'{k}" for k in range(arity))
    binders = f"(F' : Shape) start step (f' : Z -> {'Z -> ' * arity}bool)"
    equation = f"Bool.eqb (f' (r' + 1){places}) (step r' (f' r'){places})"
    clash = f"is_label r' = true -> {equation} = false -> False"
    statement = f"f' = by_rounds start step -> forall r'{places}, {clash}"
    proof = f"intros -> r'{places} h'. rewrite (one_round_on _ _ _ h'). apply same_truth."
    return Generic("next_round", f"{binders} : {statement}.\nProof. {proof} Qed.")
