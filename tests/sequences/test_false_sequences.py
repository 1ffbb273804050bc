"""For each claim about runs, changes that make it false. The true claim's proof then breaks."""

from typing import NamedTuple

import pytest

from ewcheck.claims.registry import PAPER
from ewcheck.reference import sandpile
from ewcheck.reference.algorithm import stabilize_permutation
from ewcheck.reference.shapes import Shape
from ewlogic.backends.solvers import Answer, Undecided
from ewlogic.proofs.every_size import ATTEMPTS, ask_z3, prove
from ewlogic.proofs.sequences import SequenceArgument
from mutations.mutants import source_of
from sequences.rebuilding import rebuilt

SQUARE = Shape((2, 2))


class Variant(NamedTuple):
    of: str
    says: str
    module: str
    old: str
    new: str
    # The lemma at which the proof breaks, and a sign from the reference that it must.
    breaks: str
    is_false: bool


VARIANTS = [
    Variant(
        "abelian",
        "a stable vertex may topple too",
        "toppling",
        "c(x) >= degree(x),",
        "c(x) >= degree(x) - 1,",
        "toppling_ends",
        min(sandpile.after_toppling(SQUARE, (1, 1, 1), [1])) < 0,
    ),
    Variant(
        "abelian",
        "any run gives the stabilization",
        "sequence_statements",
        "stabilizes(C, END2)]",
        "leads(topples, [C], [END2])]",
        "abelian (unique)",
        sandpile.stabilize(SQUARE, (2, 0, 0)) != (2, 0, 0),
    ),
    Variant(
        "prop-2.5",
        "every stable configuration is recurrent",
        "sequence_statements",
        '"prop-2.5 (if)", [BURNS]',
        '"prop-2.5 (if)", [is_stable(C)]',
        "prop-2.5 (if), step 2",
        (0, 0, 0) not in sandpile.reachable_from_maximal(SQUARE),
    ),
    Variant(
        "prop-2.5",
        "grains may be taken away too",
        "toppling",
        "every_non_sink(lambda v: c(v) <= d(v))",
        "is_configuration(d)",
        "gaining_keeps_burning",
        not sandpile.is_recurrent(SQUARE, (0, 0, 0)),
    ),
    Variant(
        "prop-5.8",
        "step 2 as printed",
        "algorithm",
        "letter(x) & (block(v) + 1 == block(x))",
        "letter(x) & (block(v) + 1 == block(x)) & (block(x) <= FIRST_DESCENT)",
        "mover_pays",
        stabilize_permutation((2, 1, 3), (0, 0, 1), as_printed=True)
        != stabilize_permutation((2, 1, 3), (0, 0, 1)),
    ),
    Variant(
        "prop-5.8",
        "the decoration comes back unchanged",
        "sequence_statements",
        "same_numbers(A2, psi_decoration(END))",
        "same_numbers(A, psi_decoration(END))",
        "prop-5.8 (output)",
        stabilize_permutation((1,), (1,))[1] != (1,),
    ),
]


def test_every_claim_about_runs_has_one():
    about_runs = {
        claim.id for claim in PAPER.values() if isinstance(claim.argument, SequenceArgument)
    }
    assert {variant.of for variant in VARIANTS} == about_runs


@pytest.mark.slow
@pytest.mark.parametrize("variant", VARIANTS, ids=lambda v: f"{v.of}: {v.says}")
def test_the_proof_breaks(variant):
    assert variant.is_false
    module = f"ewlogic.paper.{variant.module}"
    source = source_of(module).decode()
    assert source.count(variant.old) == 1
    chains = rebuilt(module, source.replace(variant.old, variant.new)).sequence_chains
    argument = getattr(chains, variant.of.upper().replace("-", "_").replace(".", "_"))
    (broken,) = (lemma for lemma in argument.chain if lemma.name == variant.breaks)
    assert ask_z3(broken.obligation(), ATTEMPTS[:1]) is not Answer.UNSAT
    with pytest.raises(Undecided, match="false at size"):
        prove(broken)
