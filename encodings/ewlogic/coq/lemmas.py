"""One lemma as a Coq proof term.

The term names every node with a `let` and has no hidden argument, so Coq has nothing to infer.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cache
from itertools import cycle, product, repeat
from typing import Any

from ewlogic.backends.solvers import Undecided
from ewlogic.coq import generic
from ewlogic.coq.axioms import Lambda, Nogood, Obligation, lemma_unknowns
from ewlogic.coq.clauses import Ground, predicate
from ewlogic.coq.instances import Search, Style
from ewlogic.coq.nodes import Node, Template
from ewlogic.coq.refutation import ARITHMETIC, Refutation
from ewlogic.coq.resolution import Derived, Forced, Resolution
from ewlogic.coq.sheet import depends_on_shape, kind_text
from ewlogic.logic.functions import Ambient, Defined, Function
from ewlogic.logic.terms import Formula
from ewlogic.proofs.kernel import Lemma

# Z3's budget in its own units of work, its seed, and how the lemma is put to it.
# A search is often just unlucky, so new seeds come before the largest budget.
ATTEMPTS = (
    *product((300_000, 3_000_000), range(3), Style),
    *zip(repeat(8_000_000), range(3, 12), cycle(Style)),
    *product((30_000_000,), range(2), Style),
)
_BINDERS = {
    "every": "@for_all F'",
    "some": "@for_some F'",
    "count": "@count F'",
    "total": "@total F'",
    "first": "@first_round F'",
    "every_witness": "witness F' true",
    "some_witness": "witness F' false",
}


@dataclass(frozen=True)
class Written:
    """A lemma after its name. `{k}` stands for the name that the file gives to `mentions[k]`."""

    template: str
    mentions: tuple[object, ...]

    def text(self, name_of: Callable[[Any], str]) -> str:
        return self.template.format(*map(name_of, self.mentions))


def attempts(lemma: Lemma) -> list[tuple[int, int, Style]]:
    """Cheap ones first. One that treats quantifiers otherwise than `prove` does has to wait."""

    def turn(attempt: tuple[int, int, Style]) -> int:
        budget, _, style = attempt
        return budget if (style is Style.QUANTIFIERS_SHARED) == lemma.shares else 11 * budget

    return sorted(ATTEMPTS, key=turn)


@cache
def written(lemma: Lemma) -> Written:
    """Raises `Undecided` if no proof is found."""
    for budget, seed, style in attempts(lemma):
        obligation = Obligation(lemma)
        bindings = Search(obligation, style).bindings(budget, seed)
        if bindings is not None:
            refutation = Refutation(obligation.nodes)
            if refutation.complete(Ground(obligation, bindings).nogoods):
                return _Writer(obligation, refutation).lemma()
    raise Undecided(f"lemma {lemma.name}: Z3 finds no proof of it to hand to Coq")


class _Writer:
    def __init__(self, obligation: Obligation, refutation: Refutation) -> None:
        self._obligation, self._nodes, self._refutation = obligation, obligation.nodes, refutation
        self._atoms = [*refutation.atoms]
        self._resolution = Resolution(list(map(refutation.clause, refutation.nogoods)))
        self._mentions: dict[object, int] = {}
        self._lines: list[str] = []
        self._named: dict[object, str] = {
            x: f"x'{k}" for k, x in enumerate(obligation.scope.values())
        }
        self._bound: dict[Node, str] = {}

    def lemma(self) -> Written:
        unknowns, variables = lemma_unknowns(self._obligation.lemma), list(self._named.values())
        self._named |= {unknown: f"u'{k}" for k, unknown in enumerate(unknowns)}
        binders = ["(F' : Shape)", *[f"({self._named[x]} : {kind_text(x)})" for x in unknowns]]
        binders += [f"({x} : Z)" for x in variables]
        binders += [f"(label'{k} : @is_label F' {x} = true)" for k, x in enumerate(variables)]
        goal = self._inline(self._obligation.goal)
        *events, last = self._resolution.spelt_out(self._refutation.learned())
        for event in events:
            line = self._forced(event) if isinstance(event, Forced) else self._derived(event)
            self._lines.append(line)
        assert isinstance(last, Derived)
        ending = self._use(last.conflict)
        head = f"{' '.join(binders)}\n  (denied' : {goal} = false) : False."
        term = "\n".join([*self._lines, ending])
        return Written(f"{head}\nProof. exact_no_check (\n{term}).\nQed.", tuple(self._mentions))

    def _mention(self, thing: object) -> str:
        return f"{{{self._mentions.setdefault(thing, len(self._mentions))}}}"

    def _let(self, key: object, prefix: str, value: str) -> str:
        name = self._named[key] = f"{prefix}'{len(self._named)}"
        self._lines.append(f"let {name} := {value} in")
        return name

    def _forced(self, step: Forced) -> str:
        lemma = "must_be_true" if step.literal > 0 else "must_be_false"
        otherwise = f"(fun {_known(-step.literal)} => {self._use(step.position)})"
        return f"let {_known(step.literal)} := {lemma} {self._atom(step.literal)} {otherwise} in"

    def _derived(self, derived: Derived) -> str:
        assumed = [
            f"({_known(-x)} : @eq bool {self._atom(x)} {'false' if x > 0 else 'true'})"
            for x in self._resolution.clauses[derived.position]
        ]
        steps = "\n  ".join(["", *map(self._forced, derived.steps), self._use(derived.conflict)])
        body = f"fun {' '.join(assumed)} =>{steps}" if assumed else steps
        return f"let c'{derived.position} := {body} in"

    def _atom(self, literal: int) -> str:
        return self._name(self._atoms[abs(literal) - 1])

    def _use(self, position: int) -> str:
        nogoods = self._refutation.nogoods
        reason = self._reason(nogoods[position]) if position < len(nogoods) else f"c'{position}"
        return " ".join([reason, *[_known(-x) for x in self._resolution.clauses[position]]])

    def _reason(self, nogood: Nogood) -> str:
        if nogood.reason != (ARITHMETIC,):
            return " ".join(map(self._word, nogood.reason))
        lemma, values = generic.arithmetic(nogood.literals)
        return " ".join([self._mention(lemma), *map(self._name, values)])

    def _word(self, word: Any) -> str:
        if isinstance(word, str):
            return word
        if isinstance(word, Node):
            return self._name(word)
        if isinstance(word, Function):
            return self._function(word)
        if isinstance(word, Lambda):
            return self._named.get(word) or self._let(word, "p", self._lambda(word))
        if isinstance(word, Lemma | generic.Generic):
            return self._mention(word)
        return f"fact_{word.__name__}"

    def _function(self, function: Function) -> str:
        if isinstance(function, Ambient):
            return "(@row F')"
        if isinstance(function, Defined):
            shape = ["F'"] * depends_on_shape(function.definition)
            words = [
                self._mention(function.definition),
                *shape,
                *map(self._function, function.parameters),
            ]
            return f"(@{' '.join(words)})"
        # The statement does not mention it, so any function will do.
        anything = f"fun {'(_ : Z) ' * len(function.takes)}=> " * bool(function.takes)
        return (
            self._named.get(function)
            or f"({anything}{'false' if function.gives is Formula else 'Z0'})"
        )

    def _name(self, node: Node) -> str:
        if node not in self._named:
            if node.op == "label" or not (node.args or isinstance(node.head, Template)):
                return self._spelt(node, self._name, self._word)
            return self._let(node, "a", self._spelt(node, self._name, self._word))
        return self._named[node]

    def _inline(self, node: Node) -> str:
        known = self._bound.get(node) or self._named.get(node)
        return known or self._spelt(node, self._inline, self._lambda)

    def _lambda(self, function: Lambda) -> str:
        # Renamed, because an argument of an inner binder may be the variable of this one.
        fresh = {old: self._nodes.variable(old.sort) for old in function.variables}
        self._bound |= {new: f"v'{new.head}" for new in fresh.values()}
        body = self._inline(self._nodes.substitute(function.body, fresh))
        return f"(fun {' '.join(self._bound[x] for x in fresh.values())} : Z => {body})"

    def _spelt(
        self, node: Node, part: Callable[[Node], str], function: Callable[[Lambda], str]
    ) -> str:
        if node.op in _BINDERS:
            return f"({_BINDERS[node.op]} {function(predicate(self._nodes, node))})"
        if node.op == "apply":
            return _applied(self._function(node.head), map(part, node.args))
        if node.op in ("last", "size"):
            return "(@n F')"
        return generic.operation(node, part)


def _applied(function: str, args: Iterable[str]) -> str:
    return f"({' '.join([function, *args])})"


def _known(literal: int) -> str:
    return f"t'{literal}" if literal > 0 else f"f'{-literal}"
