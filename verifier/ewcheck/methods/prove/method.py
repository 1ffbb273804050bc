"""`prove`: every size, through a chain of lemmas."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from inspect import getdoc

from ewcheck.claims.model import Claim
from ewcheck.claims.registry import PAPER
from ewcheck.core.results import ProvedLemma, Result
from ewcheck.methods.common import NOT_FINISHED, Estimate, Method, Scope, blank_result
from ewcheck.running.units import Job, Outcome, Outcomes, SingleJob, Unit
from ewlogic.proofs.every_size import prove
from ewlogic.proofs.facts import FACTS
from ewlogic.proofs.kernel import Lemma

NAME = "prove"
SECONDS_PER_LEMMA = 0.15


def _chain(claim: Claim) -> list[Lemma]:
    assert claim.argument is not None
    return claim.argument.chain


def _lemmas(claims: Sequence[Claim]) -> dict[str, Claim]:
    """A claim under which each lemma stands, by name. Claims share the proofs of their lemmas."""
    lemmas: dict[str, Lemma] = {}
    for claim in claims:
        for lemma in _chain(claim):
            if lemmas.setdefault(lemma.name, lemma) is not lemma:
                raise ValueError(f"two lemmas are named {lemma.name}")
    return {lemma.name: claim for claim in claims for lemma in _chain(claim)}


@dataclass(frozen=True)
class LemmaJob(SingleJob):
    claim: str

    def outcome(self) -> Outcome:
        (lemma,) = (x for x in _chain(PAPER[self.claim]) if x.name == self.unit.name)
        return Outcome(counts={"witness_size": prove(lemma)})


class Prove(Method):
    name, formats = NAME, ("smt2",)

    def takes(self, claim: Claim) -> bool:
        return claim.argument is not None and not claim.is_conjecture

    def offer(self, claim: Claim, size: int) -> str | None:
        return "covers every size"

    def export(self, claim: Claim, form: str, size: int | None) -> str | None:
        if size is not None:
            return None
        return "(reset)\n".join(
            f"; {x.name}: {x.statement}\n{x.obligation()}" for x in _chain(claim)
        )

    def estimate(self, claims: Sequence[Claim], scope: Scope) -> Estimate:
        count = len(_lemmas(claims))
        return Estimate(f"{count} lemmas, for every size", count * SECONDS_PER_LEMMA)

    def jobs(self, claims: Sequence[Claim], scope: Scope, done: Outcomes) -> list[Job]:
        return [LemmaJob(Unit(NAME, name), claim.id) for name, claim in _lemmas(claims).items()]

    def result(self, claim: Claim, scope: Scope, outcomes: Outcomes) -> Result:
        proved, reason = [], None
        for lemma in _chain(claim):
            outcome = outcomes.get(Unit(NAME, lemma.name), NOT_FINISHED)
            if outcome.undecided is not None:
                reason = f"lemma {lemma.name}: {outcome.undecided}"
                break
            lemmas = [use.name for use in lemma.uses if isinstance(use.source, Lemma)]
            facts = [use.name for use in lemma.uses if use.source in FACTS]
            proved.append(
                ProvedLemma(
                    lemma.name,
                    lemma.statement,
                    list(dict.fromkeys(lemmas)),
                    list(dict.fromkeys(facts)),
                    outcome.counts["witness_size"],
                )
            )
        used = {name for lemma in proved for name in lemma.facts}
        return replace(
            blank_result(claim, NAME),
            verdict="inconclusive" if reason else "holds",
            reason=reason,
            max_size=0 if reason else None,
            lemmas=proved,
            facts={f.__name__: getdoc(f) or "" for f in FACTS if f.__name__ in used},
        )
