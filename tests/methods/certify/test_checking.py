"""Forged certificates, past the digests: only the checker stands in their way."""

import dratify
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ewcheck.claims.registry import PAPER
from ewcheck.methods.certify.checking import Reader, check_certificate
from ewcheck.methods.certify.files import Rejected
from ewlogic.backends.circuit import as_lines
from ewlogic.certifying.one_size import Failure
from ewlogic.certifying.pieces import Piece
from ewlogic.certifying.refutation import refute
from lemmas.false_variants import VARIANTS

EVERYTHING = [0, 10**9]
(FALSE_CLAIM,) = (v.claim for v in VARIANTS if v.says == "≤ will do for <")
FALSE = Failure(FALSE_CLAIM.argument, 3)
FALSE_CNF = FALSE.dimacs()
LAST = FALSE.variable_count


def whole(proof):
    return [Piece(proof.count("\n"), EVERYTHING)]


def extended(*clauses):
    head, body = FALSE_CNF.split("\n", 1)
    variables = max(LAST, *[abs(x) for clause in clauses for x in clause])
    lines = "".join(" ".join(map(str, [*clause, 0])) + "\n" for clause in clauses)
    return f"p cnf {variables} {int(head.split()[-1]) + len(clauses)}\n{body}{lines}"


@pytest.fixture(scope="module")
def genuine():
    failure = Failure(PAPER["thm-4.12"].argument, 3)
    proof, pieces = refute(failure, failure.argument.goals)
    return failure, failure.dimacs(), proof, pieces


def test_a_genuine_certificate_is_accepted_in_pieces_or_whole_but_not_without_its_end(genuine):
    failure, cnf, proof, pieces = genuine
    check_certificate(failure, cnf, proof, pieces)
    check_certificate(failure, cnf, proof, whole(proof))
    with pytest.raises(Rejected, match="does not reach the empty clause"):
        check_certificate(failure, cnf, proof, pieces[:10])


def test_a_proof_with_steps_left_out_is_rejected(genuine):
    failure, cnf, proof, _ = genuine
    cut = "".join(proof.splitlines(keepends=True)[-5:])
    with pytest.raises(Rejected, match="does not accept"):
        check_certificate(failure, cnf, cut, whole(cut))


def test_a_true_claims_certificate_does_not_serve_a_false_one(genuine):
    _, cnf, proof, pieces = genuine
    for text in (cnf, FALSE_CNF):
        with pytest.raises(Rejected):
            check_certificate(FALSE, text, proof, pieces)


@pytest.mark.parametrize(
    "clauses",
    [
        [[2], [-2]],
        [[LAST + 1], [-LAST - 1]],
        [[LAST + 1, LAST + 1], [-LAST - 1, -LAST - 1]],
        [[LAST + 1, -2], [-LAST - 1, 2], [LAST + 1, 2], [-LAST - 1, -2]],
        [[LAST + 1], [LAST + 2, -LAST - 1], [-LAST - 1]],
        [[LAST], [-LAST]],
    ],
    ids=["units", "new units", "circular", "defined twice", "hidden in a gate", "redefined"],
)
def test_added_clauses_must_be_definitions(clauses):
    proof = f"{LAST + 1} 0\n0\n"
    with pytest.raises(Rejected) as rejection:
        check_certificate(FALSE, extended(*clauses), proof, whole(proof))
    assert rejection.value.part == "cnf"


@pytest.mark.parametrize("line", ["0", "c x\r0", "2 0 -2 0"])
def test_nothing_can_be_slipped_into_the_cnf(line):
    head, body = FALSE_CNF.split("\n", 1)
    for cnf in (f"{head}\n{line}\n{body}", f"{head} {line}\n{body}", f"{FALSE_CNF}{line}\n"):
        with pytest.raises(Rejected):
            check_certificate(FALSE, cnf, "0\n", whole("0\n"))


def test_a_step_that_only_preserves_satisfiability_is_rejected():
    """Variable 1 is in no clause."""
    proof = "1 0\n"
    with pytest.raises(Rejected, match="does not accept"):
        check_certificate(FALSE, FALSE_CNF, proof, whole(proof))


def test_steps_that_share_a_literal_do_not_refute_the_formula():
    """With the shared literal assumed false, the checker meets a conflict at once."""
    ((goal,),) = FALSE.goal
    shared = f"{goal} 2 0\n{goal} 0\n"
    with pytest.raises(Rejected, match="does not reach the empty clause"):
        check_certificate(FALSE, FALSE_CNF, shared, whole(shared))
    with pytest.raises(Rejected, match="does not accept"):
        check_certificate(FALSE, FALSE_CNF, shared + "0\n", [*whole(shared), *whole("0\n")])


@pytest.mark.parametrize("line", [f"{LAST + 1} 0", f"-{'9' * 30} 0", "2.5 0", "2-3 0", "2"])
def test_a_line_that_is_no_clause_of_the_cnf_is_rejected(line):
    with pytest.raises(Rejected, match=r"^it (has|is not)"):
        check_certificate(FALSE, FALSE_CNF, line + "\n", whole("\n"))


@settings(derandomize=True, database=None, deadline=None, max_examples=50)
@given(st.lists(st.lists(st.integers(-120, 120).filter(bool), max_size=4), max_size=5))
def test_clauses_are_written_and_read_as_the_checkers_own_parser_reads_them(clauses):
    text = as_lines(clauses)
    assert text == "".join(" ".join(map(str, [*clause, 0])) + "\n" for clause in clauses)
    due = [clause for _, clause in dratify.parse_proof(text)]
    assert Reader(120).clauses(text.encode()) == due


_lines = st.lists(
    st.lists(st.sampled_from(["0", "0", "d", "c", "2", "-2", "3", "-3", "\r", "x"]), min_size=1),
    max_size=6,
)
_pieces = st.lists(st.tuples(st.integers(0, 3), st.lists(st.integers(-3000, 3000), max_size=4)))


@settings(derandomize=True, database=None, deadline=None, max_examples=100)
@given(_lines, _pieces)
def test_no_text_and_no_cut_certifies_a_false_claim(lines, pieces):
    proof = "".join(" ".join(words) + "\n" for words in lines) + "0\n"
    with pytest.raises(Rejected):
        check_certificate(FALSE, FALSE_CNF, proof, [*pieces, *whole(proof)])
