"""A conjecture's proof as a reader follows it: its own steps in order, and what each cites."""

from dataclasses import dataclass

from ewcheck.core.results import Result


@dataclass(frozen=True)
class Cited:
    """A lemma of the paper, a general fact or an earlier conjecture, with what it says."""

    name: str
    statement: str


@dataclass(frozen=True)
class ProofStep:
    statement: str
    # The numbers of the earlier steps that it uses, from 1.
    steps: list[int]
    cited: list[Cited]


def proof_steps(result: Result) -> list[ProofStep]:
    """The last is the conjecture itself. There are none for a claim of the paper."""
    if result.paper != "Conjecture" or result.verdict != "holds":
        return []
    used = {name for lemma in result.lemmas for name in lemma.lemmas}
    by_name = {lemma.name: lemma for lemma in result.lemmas}
    # Those that nothing uses are the conjecture's parts, and each has its steps under its name.
    parts = [name for name in by_name if name not in used]
    own = [x for x in by_name if any(x == part or x.startswith(f"{part} (") for part in parts)]
    numbers = {name: k for k, name in enumerate((x for x in own if not x.endswith("(paper)")), 1)}
    steps = []
    for lemma in map(by_name.__getitem__, numbers):
        cited = [Cited(x, by_name[x].statement) for x in lemma.lemmas if x not in numbers]
        cited += [Cited(x, result.facts.get(x, "")) for x in lemma.facts]
        earlier = sorted(numbers[x] for x in lemma.lemmas if x in numbers)
        steps.append(ProofStep(lemma.statement, earlier, cited))
    return steps
