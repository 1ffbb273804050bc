"""Every formula that the search is known to prove is proved, and Coq accepts the proofs."""

from pathlib import Path

import pytest

from cli.harness import EXAMPLES, verdicts
from ewcheck.user_claims.catalogue import catalogue
from ewcheck.user_claims.loading import ConjectureFile

pytestmark = pytest.mark.system

HERE = Path(__file__).parent
FILES = [
    *(HERE / f"{name}.py" for name in ("further", "harder", "fresh")),
    *(EXAMPLES / f"conjectures/{name}.py" for name in ("formulas", "steps", "language")),
]
# The false ones, and a product of two counts.
NOT_PROVED = ("wrongly_", "the_level_fits_a_smaller_rectangle")


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)
def test_the_kernel_and_coq_accept_a_proof_of_each(ewcheck, path):
    own = [x.id for x in catalogue(ConjectureFile.read(path)).values() if x.file]
    names = [name for name in own if not name.startswith(NOT_PROVED)]
    words = ("--conjectures", path, "--method=prove", "--method=coq", "--jobs=1")
    run = ewcheck("verify", *names, *words)
    for method in ("prove", "coq"):
        assert verdicts(method=method) == dict.fromkeys(names, "holds"), run
