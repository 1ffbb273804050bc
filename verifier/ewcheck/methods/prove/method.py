"""`prove`: every size, through a chain of lemmas."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache
from inspect import getdoc

from ewcheck.claims.model import Claim
from ewcheck.claims.registry import PAPER
from ewcheck.core.results import ProvedLemma, Result
from ewcheck.core.text import counted
from ewcheck.methods.common import NOT_FINISHED, Estimate, Method, Scope, blank_result
from ewcheck.methods.searching import proved_argument
from ewcheck.user_claims.catalogue import catalogue
from ewcheck.workers.units import Job, Outcome, Outcomes, SingleJob, Unit
from ewlogic.backends.solvers import Undecided
from ewlogic.proofs.every_size import prove
from ewlogic.proofs.facts import FACTS
from ewlogic.proofs.kernel import Lemma
from ewlogic.proofs.sequences import SequenceArgument

NAME = "prove"
SECONDS_PER_LEMMA = 0.15
SECONDS_PER_CONJECTURE = 5


def _chain(claim: Claim) -> list[Lemma]:
    assert claim.argument is not None
    return claim.argument.chain


def _lemmas(claims: Sequence[Claim]) -> dict[str, Claim]:
    """A claim of the paper under which each lemma stands, by name. Claims share their lemmas."""
    lemmas: dict[str, Lemma] = {}
    written = [claim for claim in claims if not claim.states.is_one_formula]
    for claim in written:
        for lemma in _chain(claim):
            if lemmas.setdefault(lemma.name, lemma) is not lemma:
                raise ValueError(f"two lemmas are named {lemma.name}")
    return {lemma.name: claim for claim in written for lemma in _chain(claim)}


def _link(lemma: Lemma, witness_size: int) -> ProvedLemma:
    lemmas = dict.fromkeys(use.name for use in lemma.uses if isinstance(use.source, Lemma))
    facts = dict.fromkeys(use.name for use in lemma.uses if use.source in FACTS)
    return ProvedLemma(lemma.name, lemma.statement, list(lemmas), list(facts), witness_size)


@dataclass(frozen=True)
class LemmaJob(SingleJob):
    claim: str

    def outcome(self) -> Outcome:
        (lemma,) = (x for x in _chain(PAPER[self.claim]) if x.name == self.unit.name)
        return Outcome(counts={"witness_size": prove(lemma)})


@cache
def _checked(lemma: Lemma) -> ProvedLemma:
    try:
        return _link(lemma, prove(lemma))
    except Undecided as error:
        raise Undecided(f"lemma {lemma.name}: {error}") from error


def _search_unit(claim: Claim) -> Unit:
    """A conjecture may be named like a lemma of the paper, but its unit is not."""
    return Unit(NAME, f"the conjecture {claim.id}")


@dataclass(frozen=True)
class SearchJob(SingleJob):
    """Finds a conjecture's proof, and has the kernel check it with every lemma under it."""

    claim: str
    scope: Scope

    def outcome(self) -> Outcome:
        claims = catalogue(self.scope.conjectures)
        try:
            chain = proved_argument(claims[self.claim], claims).chain
            return Outcome(lemmas=tuple(map(_checked, chain)), is_reusable=False)
        except Undecided as error:
            return Outcome(undecided=str(error), is_reusable=False)


def _links(claim: Claim, outcomes: Outcomes) -> tuple[list[ProvedLemma], str | None]:
    """The lemmas that are proved, and why the rest are not."""
    if claim.states.is_one_formula:
        outcome = outcomes.get(_search_unit(claim), NOT_FINISHED)
        return list(outcome.lemmas), outcome.undecided
    proved: list[ProvedLemma] = []
    for lemma in _chain(claim):
        outcome = outcomes.get(Unit(NAME, lemma.name), NOT_FINISHED)
        if outcome.undecided is not None:
            return proved, f"lemma {lemma.name}: {outcome.undecided}"
        proved.append(_link(lemma, outcome.counts["witness_size"]))
    return proved, None


class Prove(Method):
    name, formats = NAME, ("smt2",)
    meaning = "Z3 proves a chain of lemmas for every size, from a few listed facts."

    def takes(self, claim: Claim) -> bool:
        return claim.argument is not None and claim.select is None

    def is_a_try(self, claim: Claim) -> bool:
        return claim.states.is_one_formula

    def offer(self, claim: Claim, size: int) -> str | None:
        return (
            "looks for a proof for every size"
            if claim.states.is_one_formula
            else "covers every size"
        )

    def export(self, claim: Claim, form: str, size: int | None) -> str | None:
        if size is not None:
            return None
        # Whatever a user wrote must stay within the one line of its comment.
        return "(reset)\n".join(
            f"; {' '.join(f'{x.name}: {x.statement}'.split())}\n{x.obligation()}"
            for x in _chain(claim)
        )

    def estimate(self, claims: Sequence[Claim], scope: Scope) -> Estimate:
        lemmas, own = len(_lemmas(claims)), sum(claim.states.is_one_formula for claim in claims)
        work = [counted(k, noun) for k, noun in ((lemmas, "lemma"), (own, "conjecture")) if k]
        seconds = lemmas * SECONDS_PER_LEMMA + own * SECONDS_PER_CONJECTURE
        return Estimate(f"{' and '.join(work)}, for every size", seconds)

    def jobs(self, claims: Sequence[Claim], scope: Scope, done: Outcomes) -> list[Job]:
        return [
            *[SearchJob(_search_unit(x), x.id, scope) for x in claims if x.states.is_one_formula],
            *[LemmaJob(Unit(NAME, name), claim.id) for name, claim in _lemmas(claims).items()],
        ]

    def result(self, claim: Claim, scope: Scope, outcomes: Outcomes) -> Result:
        proved, reason = _links(claim, outcomes)
        holds = bool(proved) and reason is None
        used = {name for lemma in proved for name in lemma.facts}
        rules = claim.argument.rules if isinstance(claim.argument, SequenceArgument) else {}
        return replace(
            blank_result(claim, NAME),
            verdict="holds" if holds else "inconclusive",
            reason=reason,
            max_size=None if holds else 0,
            lemmas=proved,
            facts={f.__name__: getdoc(f) or "" for f in FACTS if f.__name__ in used} | rules,
        )
