"""Theorems about sequences of steps in Coq. Their two rules are proved in `library/rules.v`."""

from collections.abc import Iterable, Mapping, Sequence
from functools import reduce
from typing import Any

from ewlogic.backends.layout import BREAK, Group, joined
from ewlogic.coq.sheet import Locals, Sheet
from ewlogic.coq.theorems import Proposition, cited, propositions_of, quantified
from ewlogic.logic.functions import Defined, Function
from ewlogic.logic.sequences import conjuncts, is_sequence, opened, states
from ewlogic.logic.statements import Part
from ewlogic.logic.terms import Formula, Term
from ewlogic.proofs.kernel import Lemma
from ewlogic.proofs.sequences import (
    Derivation,
    Descent,
    Invariance,
    SequenceArgument,
    Theorem,
    is_same_sequence,
)

# The highest level that can stand beside /\ without brackets.
_CONJUNCT = 79
# Hypotheses with a fixed meaning.
_SHAPE, _STEP, _LEADS, _ENDS, _UNFINISHED = "shape'", "step'", "run'", "ends'", "unfinished'"


def _tuple(names: Iterable[str]) -> str:
    first, *rest = names
    return f"({', '.join([first, *rest])})" if rest else first


def _pattern(state: Sequence[Function], scope: Locals) -> str:
    return "'" * (len(state) > 1) + _tuple(scope[x] for x in state)


def _written(state: Sequence[Function], sheet: Sheet, scope: Locals) -> str:
    texts = [sheet.function(f, scope) for f in state]
    # In a tuple, a call needs no brackets of its own.
    return _tuple(x[1:-1] if len(state) > 1 and x.startswith("(") else x for x in texts)


def _each_after_a_break(words: Iterable[str]) -> list[Any]:
    return [piece for word in words for piece in (BREAK, word)]


def _step(step: Defined, sheet: Sheet) -> str:
    """The step as a relation between two states. Where a state is a tuple, that needs a name."""
    definition = step.definition
    formal = definition.parameters.unknowns
    if len(formal) == 2:
        return sheet.names[definition]
    if (key := (definition, "on tuples")) not in sheet.names:
        name = sheet.names.add(key, f"{definition.name}_step")
        scope, width = sheet.bind(formal, {})[0], len(formal) // 2
        patterns = (_pattern(state, scope) for state in (formal[:width], formal[width:]))
        head = Group(name, *_each_after_a_break(patterns))
        body = sheet.formula(definition.at(formal)(), scope)
        sheet.add_paragraph(f"{definition.doc} Each state is one tuple here.", head, body)
    return sheet.names[key]


def said(formula: Formula, sheet: Sheet, scope: Locals) -> Group:
    """A sequence of steps, or a first-order formula."""
    if not is_sequence(formula):
        return sheet.formula(formula, scope, _CONJUNCT)
    shown = states(formula)[: 2 if formula.op == "leads" else 1]
    words = [_step(formula.args[0], sheet), *(_written(state, sheet, scope) for state in shown)]
    return Group(formula.op, *_each_after_a_break(words), hang=2)


def all_said(formulas: Iterable[Formula], sheet: Sheet, scope: Locals) -> Group:
    return joined([said(x, sheet, scope) for x in formulas], BREAK, "/\\ ")


def _conclusion(part: Part, sheet: Sheet, scope: Locals) -> Group:
    witnesses, then = opened(part.then)
    scope, binders = sheet.bind(witnesses, scope)
    return quantified("exists", binders, all_said(then, sheet, scope))


def _statement(theorem: Theorem, sheet: Sheet) -> Group:
    part = theorem.part
    sheet.define_for(part.formula)
    scope, binders = sheet.bind(theorem.unknowns, {})
    chain = [said(x, sheet, scope) for x in part.hypotheses.args]
    chain.append(_conclusion(part, sheet, scope))
    return quantified("forall", binders, joined(chain, BREAK, "-> "))


def _parted(names: Sequence[str]) -> str:
    """The pattern that takes a && b && c apart."""
    return reduce(lambda a, b: f"[{a} {b}]%andb_prop", names) if names else "_"


def _conjoined(names: Sequence[str]) -> str:
    return reduce(lambda a, b: f"(conjoin {a} {b})", names)


def _nested(names: Sequence[str], form: str) -> str:
    return reduce(lambda b, a: form.format(a, b), reversed(names))


def _unpacked(names: Sequence[str]) -> str:
    """The pattern for witnesses, and what is said of them."""
    return _nested(names, "[{} {}]")


class _Proof:
    """Tactics for one theorem. Each conjunct that is known has a hypothesis of its own."""

    def __init__(self, theorem: Theorem, sheet: Sheet) -> None:
        self.sheet, self.made_up = sheet, 0
        self.scope: dict[object, str] = {}
        unknowns, self.given = (
            self.named(theorem.unknowns),
            self.fresh(conjuncts(*theorem.part.given)),
        )
        self.lines = [f"intros {' '.join([*unknowns, _SHAPE, *self.given])}."]

    def fresh(self, things: Sequence[object]) -> list[str]:
        self.made_up += len(things)
        return [f"x'{k}" for k in range(self.made_up - len(things), self.made_up)]

    def named(self, unknowns: Sequence[Function]) -> list[str]:
        names = self.fresh(unknowns)
        self.scope |= dict(zip(unknowns, names, strict=True))
        return names

    def state(self, unknowns: Sequence[Function]) -> str:
        """A pattern for a new state."""
        return reduce("[{} {}]".format, self.named(unknowns))

    def of_state(self, state: Sequence[Function], body: str | Group) -> str:
        return Group(f"(fun {_pattern(state, self.scope)} => ", body, ")").flat

    def term(self, term: Term) -> str:
        return self.sheet.formula(term, self.scope, 0).flat

    def functions(self, functions: Iterable[Function]) -> list[str]:
        return [self.sheet.function(f, self.scope) for f in functions]

    def by(self, lemma: Lemma, hypotheses: Sequence[str]) -> str:
        return cited(lemma, self.sheet, self.scope, [_SHAPE, *hypotheses])

    def conclude(self, witnesses: Sequence[str], proofs: Sequence[str]) -> str:
        chosen = f"exists {', '.join(witnesses)}. " * bool(witnesses)
        return f"{chosen}exact {_nested(proofs, '(Logic.conj {} {})')}."

    def invariance(self, rule: Invariance) -> None:
        *holds, leads = self.given
        step, ghosts = _step(rule.step, self.sheet), list(rule.ghosts)
        at_last = self.of_state(rule.after, _conclusion(rule.part, self.sheet, self.scope))
        self.lines.append(f"refine (invariance {step} {at_last} _ _ _ {leads} _).")
        at_first = self.conclude(self.functions(ghosts), holds)
        old, new = self.fresh(holds), self.fresh(holds)
        pair, known = f"{self.state(rule.before)} {self.state(rule.after)}", self.named(ghosts)
        self.lines += [
            f"- intros {pair} {_unpacked([*known, *old])} {_STEP}.",
            f"  pose proof {self.by(rule.lemmas[0], [*old, _STEP])} as {_parted(new)}.",
            f"  {self.conclude(self.functions(rule.ghosts.values()), new)}",
            f"- {at_first}",
        ]

    def descent(self, rule: Descent) -> None:
        falls, progress = rule.lemmas
        measure = " :: ".join([*map(self.term, rule.measure), "nil"])
        bodies = self.term(rule.holds), self.term(rule.finished), measure
        given = [_step(rule.step, self.sheet), *(self.of_state(rule.before, x) for x in bodies)]
        start = _tuple(self.functions(rule.before))
        old, new, lower = self.fresh(self.given), self.fresh(self.given), self.fresh(range(3))
        finished = self.fresh(conjuncts(rule.finished))
        before, after = self.state(rule.before), self.state(rule.after)
        last = _unpacked([after, _ENDS, _LEADS, _parted(finished), _parted(new)])
        self.lines += [
            f"destruct (descent {' '.join(given)} {len(rule.measure)}%nat) with (s := {start})",
            f"  as {last}.",
            f"- now intros {before}.",
            f"- intros {before} {after} {_parted(old)} {_STEP}.",
            f"  pose proof {self.by(falls, [*old, _STEP])} as {_parted([*new, *lower])}.",
            f"  exact (Logic.conj {_conjoined(new)} {_conjoined(lower)}).",
            f"- intros {before} {_parted(old)} {_UNFINISHED}.",
            f"  exists {_tuple(self.functions(rule.successor.values()))}.",
            f"  exact {self.by(progress, [*old, _UNFINISHED])}.",
            f"- exact {_conjoined(self.given)}.",
            f"- {self.conclude(self.functions(rule.after), [_ENDS, _LEADS, *finished, *new])}",
        ]

    def derivation(self, theorem: Derivation) -> None:
        known = dict(zip(self.given, conjuncts(*theorem.part.given), strict=True))
        for step, lemma, needs, gives in zip(
            theorem.steps, theorem.lemmas, theorem.needs, theorem.gives, strict=False
        ):
            met = self.meet(needs, lemma, known)
            applied = [self.sheet.names[step.theorem], "F'", *self.functions(step.arguments)]
            new = dict(zip(self.fresh(gives), gives, strict=True))
            pattern = _unpacked([*self.named(step.obtains), *new])
            self.lines.append(f"pose proof (@{' '.join([*applied, _SHAPE, *met])}) as {pattern}.")
            known |= new
        met = self.meet(theorem.needs[-1], theorem.lemmas[-1], known)
        self.lines.append(self.conclude(self.functions(theorem.witnesses.values()), met))

    def meet(
        self, needs: Sequence[Formula], lemma: Lemma, known: Mapping[str, Formula]
    ) -> list[str]:
        """A hypothesis for each need: a sequence is known already; the lemma gives the rest."""
        names, derived = self.fresh(needs), []
        for k, need in enumerate(needs):
            if is_sequence(need):
                names[k] = next(name for name, x in known.items() if is_same_sequence(need, x))
            else:
                derived.append(names[k])
        first_order = [name for name, x in known.items() if not is_sequence(x)]
        self.lines.append(f"pose proof {self.by(lemma, first_order)} as {_parted(derived)}.")
        return names


def proved(theorem: Theorem, sheet: Sheet) -> str:
    """The theorem's name. It is added to the sheet, after those that it applies, if it is new."""
    if theorem not in sheet.names:
        for source in theorem.sources:
            proved(source, sheet)
        name = sheet.names.add(theorem, f"rule_{theorem.part.name}")
        # New definitions, such as abbreviations, need a shape.
        sheet.paragraphs.append(f"Section {name}'.\nContext {{F' : Shape}}.")
        sheet.define_for(*(lemma.part.formula for lemma in theorem.lemmas))
        statement = _statement(theorem, sheet).flat
        proof = _Proof(theorem, sheet)
        if isinstance(theorem, Invariance):
            proof.invariance(theorem)
        elif isinstance(theorem, Descent):
            proof.descent(theorem)
        else:
            assert isinstance(theorem, Derivation)
            proof.derivation(theorem)
        tactics = "\n  ".join(proof.lines)
        sheet.paragraphs.append(f"Lemma {name} : {statement}.\nProof.\n  {tactics}\nQed.")
        sheet.paragraphs.append(f"End {name}'.")
    return f"@{sheet.names[theorem]} F'"


class AboutSequences(Proposition):
    """It follows from these theorems."""

    stated_with, proved_with = ("sequences",), ("rules",)

    def __init__(self, *theorems: Theorem) -> None:
        self.lemmas = SequenceArgument(*theorems).goals
        # Coq evaluates an instance of these. That the sequences exist is for other parts to say.
        self.premises = [
            Part(
                x.part.name,
                [y for y in conjuncts(*x.part.given) if not is_sequence(y)],
                x.part.then,
            )
            for x in theorems
        ]


class _PartAboutSequences(AboutSequences):
    def __init__(self, theorem: Theorem) -> None:
        super().__init__(theorem)
        self._theorem, self.name = theorem, theorem.part.name

    def statement(self, sheet: Sheet) -> Group:
        return _statement(self._theorem, sheet)

    def proof(self, sheet: Sheet) -> str:
        return f"exact ({proved(self._theorem, sheet)})."


@propositions_of.register
def _(argument: SequenceArgument) -> Sequence[Proposition]:
    return [_PartAboutSequences(theorem) for theorem in argument.theorems]
