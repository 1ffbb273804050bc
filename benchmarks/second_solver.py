"""Give cvc5 each obligation of the proofs for every size, and count those that it confirms."""

from collections import Counter

import cvc5

from ewcheck.claims.registry import PAPER

# In cvc5's own units of work, so that the machine's speed does not matter.
BUDGET = 300_000
# Tried in turn. By default cvc5 gives up once its triggers match nothing new.
STRATEGIES: tuple[dict[str, str], ...] = ({}, {"enum-inst": "true"}, {"mbqi": "true"})


def answer(obligation: str, options: dict[str, str]) -> str:
    solver = cvc5.Solver(cvc5.TermManager())
    for name, value in (options | {"rlimit-per": str(BUDGET)}).items():
        solver.setOption(name, value)
    parser = cvc5.InputParser(solver)
    parser.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, obligation, "obligation")
    output = ""
    while not (command := parser.nextCommand()).isNull():
        output += command.invoke(solver, parser.getSymbolManager())
    return output.split()[0]


def main() -> None:
    lemmas = {x.name: x for claim in PAPER.values() if claim.argument for x in claim.argument.chain}
    tally: Counter[str] = Counter()
    for name, lemma in lemmas.items():
        for options in STRATEGIES:
            if (found := answer(lemma.obligation(), options)) != "unknown":
                tally[f"{found} with {', '.join(options) or 'the defaults'}"] += 1
                break
        if found != "unsat":
            print(f"{name}: {found}", flush=True)
    print(f"{len(lemmas)} obligations: {dict(tally)}")


if __name__ == "__main__":
    main()
