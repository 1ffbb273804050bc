"""Every formula that the search is known to prove is proved, and Coq accepts a choice of them."""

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
def test_the_kernel_accepts_a_proof_of_each(ewcheck, path):
    own = [x.id for x in catalogue(ConjectureFile.read(path)).values() if x.file]
    names = [name for name in own if not name.startswith(NOT_PROVED)]
    run = ewcheck("verify", *names, "--conjectures", path, "--method=prove", "--jobs=1")
    assert verdicts(method="prove") == dict.fromkeys(names, "holds"), run


@pytest.mark.parametrize(
    ("path", "names"),
    [
        (EXAMPLES / "conjectures/formulas.py", "nu_counts_the_other_cells some_vertex_is_empty"),
        (
            EXAMPLES / "conjectures/steps.py",
            "no_forbidden_square leaves_outnumber_forks inner_corners_are_no_more_than_outer_ones",
        ),
        (
            EXAMPLES / "conjectures/language.py",
            "more_grains_keep_recurrence the_fullest_is_recurrent no_set_is_forbidden "
            "an_added_grain_keeps_recurrence recurrents_mirror_parking_functions "
            "light_columns_mirror_heavy_ones",
        ),
        (
            HERE / "harder.py",
            "twins_may_exchange_their_grains a_round_holds_a_new_vertex descents_count_the_rows "
            "a_deepest_vertex_is_a_leaf no_grain_of_a_minimal_configuration_can_go",
        ),
    ],
    ids=["formulas", "steps", "language", "harder"],
)
def test_coq_accepts_proofs_with_each_move_and_each_part_of_the_theory(ewcheck, path, names):
    run = ewcheck("verify", *names.split(), "--conjectures", path, "--method=coq", "--jobs=1")
    assert verdicts(method="coq") == dict.fromkeys(names.split(), "holds"), run
