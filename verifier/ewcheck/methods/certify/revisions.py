"""The statements that a claim has had. A certificate is of one of them, and says which."""

from ewlogic.proofs.kernel import Argument

# What each claim's first statement lacks, if the claim was strengthened since.
_LACKS = {
    "def-3.8": "that nothing is recorded in round n + 1",
    "thm-3.9": "that Ψ is read off the tableau",
    "cor-5.5": "the bound that makes a decoration stable",
}


def revision(claim: str) -> int:
    """The number of the claim's present statement, counted from 1."""
    return 2 if claim in _LACKS else 1


def former_statement(claim: str, number: object) -> tuple[Argument, str] | None:
    """The statement of this number and a warning to go with it, if it is no longer the claim's."""
    if claim not in _LACKS or number != 1:
        return None
    # Late, like every chain: see `claims.arguments`.
    from ewlogic.lemmas.chains import FORMER

    return FORMER[claim], f"only the earlier, weaker statement, which leaves out {_LACKS[claim]}"
