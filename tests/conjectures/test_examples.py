"""The conjectures in examples/, through verify, replay and recheck."""

from pathlib import Path

import pytest

from cli.harness import EXAMPLES, report, results, verdicts

pytestmark = pytest.mark.slow

BOUNDED = ("--max-size=4", "--jobs=1", "--method=enumerate,certify")
TRUE, FALSE = EXAMPLES / "conjectures/true.py", EXAMPLES / "conjectures/false.py"


def test_the_true_ones_hold_and_the_formula_is_certified(ewcheck):
    run = ewcheck("verify", "--conjectures", TRUE, *BOUNDED)
    assert run.code == 0
    assert [
        (r["claim"], r["method"], r["verdict"], r["max_size"]) for r in report()["results"]
    ] == [
        ("one_grain_for_each_lower_cell", "enumerate", "holds", 4),
        ("tree_of", "enumerate", "holds", 4),
        ("some_vertex_is_empty", "enumerate", "holds", 4),
        ("some_vertex_is_empty", "certify", "holds", 4),
    ]
    assert results()["tree_of"]["statement"].startswith("The paper's maps compose")
    again = ewcheck("recheck", "reports/latest", "--conjectures", TRUE)
    assert (again.code, again.out.splitlines()[-1]) == (0, "4 accepted, 0 rejected.")
    assert "--conjectures" in ewcheck("recheck", "reports/latest").refusal
    Path("other.py").write_text(TRUE.read_text().replace("== 0))", "== 1))"))
    assert ewcheck("recheck", "reports/latest", "--conjectures=other.py").code == 1


def test_the_false_ones_get_their_smallest_counterexamples(ewcheck):
    run = ewcheck("verify", "--conjectures", FALSE, *BOUNDED)
    found = {claim: result["counterexample"] for claim, result in results().items()}
    assert run.code == 1
    assert {claim: example["size"] for claim, example in found.items()} == {
        "at_most_one_grain": 4,
        "minrec_loses_nothing": 3,
        "stable_is_canonical": 3,
    }
    assert sum(found["at_most_one_grain"]["input"]["decoration"]) == 2
    assert found["minrec_loses_nothing"]["check"] == "minrec_loses_nothing is injective"
    assert verdicts(method="certify") == {"stable_is_canonical": "refuted"}
    saved = [f"reports/latest/{r['counterexample']['file']}" for r in report()["results"]]
    assert [ewcheck("replay", file, FALSE).code for file in saved] == [1, 1, 1, 1]

    assert "name its file of conjectures" in ewcheck("replay", saved[0]).refusal
    assert "does not state it" in ewcheck("replay", saved[0], TRUE).refusal

    def replayed_with(ending, *options):
        Path("changed.py").write_text(FALSE.read_text().replace("<= 1", ending))
        return ewcheck("replay", saved[0], "--conjectures=changed.py", *options)

    assert replayed_with("<= 2").code == 0
    assert replayed_with("/ 0").code == 3
    endless = replayed_with("< any(x for x in iter(int, 1))", "--timeout=0.2")
    assert endless == (3, "", "ewcheck: undecided: time-out after 0.2 s\n")


def test_the_literature_holds_or_fails_at_the_size_that_it_says(ewcheck):
    ewcheck("verify", "--conjectures", EXAMPLES / "conjectures/literature.py", "--jobs=1")
    found = results().values()
    assert [(r["verdict"], r["max_size"]) for r in found] == [
        *[("holds", 6)] * 9,
        *[("refuted", size) for size in (3, 4, 6)],
    ]


def test_the_own_families_hold(ewcheck):
    run = ewcheck("verify", "--conjectures", EXAMPLES / "conjectures/families.py", *BOUNDED)
    assert (run.code, len(results())) == (0, 3)
