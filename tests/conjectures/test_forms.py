"""Counts, existence, own families and selected shapes, from a file to verdicts and back."""

import json
import re
from pathlib import Path

import pytest

import ewcheck as library
from cli.harness import results

pytestmark = pytest.mark.slow

FORMS = Path(__file__).with_name("forms.py")
NAMES = re.findall(r"(?m)^def ((?:holds|refuted|inconclusive)_\w+)", FORMS.read_text())


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    out = tmp_path_factory.mktemp("forms")
    library.verify(conjectures=FORMS, methods="enumerate,certify", max_size=3, jobs=1, out=out)
    return out


def test_every_conjecture_has_a_result_and_no_family_has(folder):
    assert list(results(folder)) == NAMES
    assert list(results(folder, "certify")) == [name for name in NAMES if "formula" in name]


@pytest.mark.parametrize("name", NAMES)
def test_verdict(folder, name):
    verdict, size, *_ = name.split("_")
    for result in filter(None, (results(folder, x).get(name) for x in ("enumerate", "certify"))):
        assert result["verdict"] == verdict, result["reason"]
        if verdict == "refuted":
            assert result["counterexample"]["size"] == int(size)
        if verdict == "holds":
            assert result["max_size"] == 3


@pytest.mark.parametrize(
    ("name", "reason"),
    [
        ("counts_nothing", "vacuous"),
        ("count_is_true", "a number, not a value of type bool"),
        ("count_is_inexact", "an exact number, not 0.9999999"),
        ("number_for_a_distribution", "a mapping from value to number"),
        ("selects_nothing", "vacuous: its shapes= selects none"),
        ("formula_selects_nothing", "vacuous: its shapes= selects none"),
        ("selection_raises", 'IndexError: tuple index out of range, on {"shape": [1]}'),
        ("object_comes_twice", "twice: it yields 1 twice"),
        ("empty_family", "vacuous: the definition of nothing is never met"),
        ("formula_on_an_empty_subfamily", "vacuous"),
        ("dict_from_0", "not a value of type dict"),
        ("target_is_no_shape", "row lengths must not increase"),
        ("flips", "answers differently on a second call"),
        ("fails_once", "answers differently on a second call"),
        ("map_drifts", "answers differently on a second call"),
    ],
)
def test_the_reason_for_no_verdict(folder, name, reason):
    assert reason in results(folder)[f"inconclusive_{name}"]["reason"]


@pytest.mark.parametrize(
    ("name", "shapes", "models"),
    [
        ("count", 7, 10),
        ("count_under_a_premise", 7, 1),
        ("count_of_a_size", 3, 5),
        ("on_minimal_under_a_premise", 3, 5),
        ("on_selected_shapes", 3, 6),
        ("on_another_shape", 7, 34),
        ("formula_on_selected_shapes", 3, 3),
    ],
)
def test_only_what_was_checked_is_counted(folder, name, shapes, models):
    result = results(folder)[f"holds_{name}"]
    assert (result["shapes"], result["models"]) == (shapes, models)


@pytest.mark.parametrize(
    ("name", "given", "expected", "actual"),
    [
        ("3_count", {"shape": [2, 2]}, {"count": 4}, {"count": 3}),
        ("1_count_as_a_fraction", {"shape": [1]}, {"count": "3/2"}, {"count": 1}),
        (
            "3_distribution",
            {"shape": [2, 2]},
            {"distribution": [[0, 3], [1, 0], [2, 1]]},
            {"distribution": [[0, 3], [1, 1], [2, 0]]},
        ),
        (
            "3_distribution_of_a_size",
            {"size": 3},
            {"distribution": [[1, 1], [2, 1], [3, 1]]},
            {"distribution": [[1, 1], [2, 4], [3, 1]]},
        ),
        (
            "3_own_object",
            {"shape": [1, 1, 1], "item": "Grain(vertex=3)"},
            {"holds": True},
            {"holds": False},
        ),
        (
            "2_off_the_other_shape",
            {"shape": [1, 1], "configuration": [0, 1]},
            "one of the recurrent of the shape 2",
            {"shape": [2], "configuration": [1, 0]},
        ),
    ],
)
def test_the_counterexample(folder, name, given, expected, actual):
    found = results(folder)[f"refuted_{name}"]["counterexample"]
    assert (found["input"], found["expected"], found["actual"]) == (given, expected, actual)


@pytest.mark.parametrize("method", ["enumerate", "certify"])
def test_a_formula_says_where_it_fails(folder, method):
    found = results(folder, method)["refuted_3_formula_with_a_definition"]["counterexample"]
    vertex = found["input"]["configuration"].index(0) + 1
    assert found["notes"] == {
        "where it fails": f"at v = {vertex}: room(configuration)({vertex}) ≤ 1 is false",
        "values": f"room(configuration)({vertex}) = 2",
    }


def test_every_counterexample_fails_again_and_every_certificate_is_accepted(folder, ewcheck):
    run = ewcheck("recheck", folder, "--conjectures", FORMS)
    assert run.code == 0
    for name in NAMES:
        is_replayed = re.search(rf"{name}, by enumerate: .*fails again", run.out) is not None
        assert is_replayed == name.startswith("refuted")
    assert "holds_formula_on_selected_shapes, by certify: holds to size 3\n" in run.out


def test_a_selection_that_has_grown_needs_more_certificates(folder, ewcheck):
    Path("wider.py").write_text(
        "from ewcheck import conjecture\nfrom ewlogic.logic.terms import every\n"
        "@conjecture.formula('recurrent', shapes=lambda shape: len(shape) < 3)\n"
        "def c(configuration): return every(lambda v: configuration(v) >= 0)\n"
    )
    Path("mine.py").write_text(Path("wider.py").read_text().replace("< 3", "< 2"))
    ewcheck("verify", "--conjectures=mine.py", "--method=certify", "--max-size=2", "--out=out")
    assert ewcheck("recheck", "out", "--conjectures=wider.py").code == 1
    export = ("export", "c", "--conjectures=mine.py", "--size=2", "--format=dimacs")
    assert "selects its shapes in Python" in ewcheck(*export).refusal
    proof = ewcheck("verify", "c", "--conjectures=mine.py", "--method=prove")
    assert "checked only by enumerate and certify" in proof.refusal


@pytest.mark.parametrize("mended", ["shapes=lambda shape: shape != (2, 2)", "per='shape'"])
def test_a_count_that_is_mended_replays_as_such(folder, ewcheck, mended):
    answer = "3" if "per" in mended else "0"
    Path("mine.py").write_text(
        f"from ewcheck import conjecture\n@conjecture.count('minimal', {mended})\n"
        f"def refuted_3_count(): return {answer}"
    )
    assert ewcheck("replay", folder / "counterexamples/refuted_3_count.json", "mine.py").code == 0


def test_an_own_object_that_is_none_is_refused(folder, ewcheck):
    saved = json.loads((folder / "counterexamples/refuted_3_own_object.json").read_text())
    saved["input"]["item"] = "Grain(vertex=4)"
    Path("saved.json").write_text(json.dumps(saved))
    assert "not one of the grains" in ewcheck("replay", "saved.json", FORMS).refusal


def test_the_limits_follow_the_selected_shapes(ewcheck):
    Path("mine.py").write_text(
        "from ewcheck import conjecture\n"
        "@conjecture.every('tableaux', shapes=lambda shape: shape == (6,) * 6)\n"
        "def square(): return True\n"
    )
    words = ("verify", "--conjectures=mine.py", "--dry-run")
    assert "1 shape, with 1,441,923 tableaux" in ewcheck(*words, "--max-size=11").out
    assert "limited to size 16" in ewcheck(*words, "--max-size=17").refusal
