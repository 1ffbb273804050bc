"""The plain definitions, extracted to OCaml, give the answers of the Python reference.

The theorems of `EW.Paper` are about those definitions, and `validate` judges by the reference.
"""

import random
import shutil
import subprocess
from pathlib import Path

import pytest

from coq.compiling import coqc
from ewcheck.reference import brute, decorations, permutations, sandpile, tableaux
from ewcheck.reference.shapes import shape_with_rows, shapes_of_size
from ewlogic.coq.project import on_lists

pytestmark = pytest.mark.system

MAPS = {"toppling", "minrec", "psi", "to_permutation", "phi_tc", "nu", "mu"}
# Only Booleans, lists and pairs become OCaml's own. No definition is replaced.
EXTRACTION = f"""From Coq Require Import Extraction ExtrOcamlBasic.
From EW Require Import Sandpiles Families.
Extraction "extracted.ml" {" ".join(sorted(MAPS))}.
"""


def built(folder, edit=lambda text: text):
    sources = {name: edit(on_lists(name)) for name in ("Sandpiles", "Families")}
    for name, text in (sources | {"Extract": EXTRACTION}).items():
        done = coqc(folder, text, name, ["-Q", ".", "EW"])
        assert done.returncode == 0, done.stderr
    shutil.copy(Path(__file__).with_name("answering.ml"), folder)
    command = ["ocamlopt", "extracted.mli", "extracted.ml", "answering.ml", "-o", "answering"]
    subprocess.run(command, cwd=folder, check=True)
    return folder / "answering"


@pytest.fixture(scope="module")
def program(tmp_path_factory):
    return built(tmp_path_factory.mktemp("extracted"))


def spelt(value):
    if isinstance(value[0], tuple):
        return "|".join(map(spelt, value))
    return "/".join(value) if isinstance(value[0], str) else " ".join(map(str, value))


def answers(shape, c):
    """Each map's name, its argument, and the reference's result, for a stable configuration."""
    rounds = sandpile.block_numbers(sandpile.canonical_toppling(shape, c))
    yield "toppling", c, tuple(rounds.get(v, shape.size + 1) for v in shape.vertices)
    if sandpile.is_recurrent(shape, c):
        tableau, decoration = decorations.configuration_to_decorated(shape, c)
        word, kept = permutations.configuration_to_permutation(shape, c)
        yield "minrec", c, sandpile.minrec(shape, c)
        yield "psi", c, (tuple(tableau), decoration)
        yield "to_permutation", c, (word, kept)
        yield "phi_tc", tableau, tableaux.tableau_to_configuration(tableau)
        yield "nu", tableau, decorations.decoration_bounds(tableau)
        yield "mu", word, permutations.permutation_mu(word)


def disagreements(program, inputs):
    due = {
        f"{name}|{spelt(shape)}|{spelt(argument)}": spelt(result)
        for shape, c in inputs
        for name, argument, result in answers(shape, c)
    }
    assert {question.partition("|")[0] for question in due} == MAPS
    done = subprocess.run(
        [program], input="\n".join(due), capture_output=True, text=True, check=True
    )
    found = dict(zip(due, done.stdout.splitlines(), strict=True))
    return [(question, due[question], x) for question, x in found.items() if x != due[question]]


def all_stable(max_size):
    shapes = [shape for size in range(1, max_size + 1) for shape in shapes_of_size(size)]
    return [(shape, c) for shape in shapes for c in brute.below(shape.degrees[1:])]


def sampled(size, chance):
    """A recurrent configuration, and a lighter one that topples in more rounds."""
    shape = shape_with_rows(size, {v for v in range(1, size) if chance.random() < 0.5})
    piled = tuple(degree - 1 + chance.randrange(3 * degree) for degree in shape.degrees[1:])
    c = sandpile.stabilize(shape, piled)
    yield shape, c
    for v in chance.choices(range(size), k=size * size):
        lighter = (*c[:v], c[v] - 1, *c[v + 1 :])
        c = lighter if c[v] and sandpile.is_recurrent(shape, lighter) else c
    yield shape, c


def test_they_agree_on_every_stable_configuration_to_size_6(program):
    assert disagreements(program, all_stable(6)) == []


def test_they_agree_on_samples_to_size_20(program):
    chance = random.Random(0)
    inputs = [x for size in range(7, 21) for _ in range(10) for x in sampled(size, chance)]
    assert disagreements(program, inputs) == []


def test_a_wrong_definition_would_show(tmp_path):
    wrong = built(tmp_path, lambda text: text.replace("support true u v", "support false u v"))
    assert {x[0].partition("|")[0] for x in disagreements(wrong, all_stable(4))} == {"nu"}
