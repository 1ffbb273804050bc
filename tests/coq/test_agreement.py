"""Coq computes with the committed statements, and gets what the reference gets."""

import re
from itertools import permutations as orders
from itertools import product
from pathlib import Path

import pytest

from coq.compiling import coqc
from ewcheck.reference import brute, decorations, permutations, sandpile, tableaux, trees
from ewcheck.reference.shapes import shapes_of_size

pytestmark = pytest.mark.system

STATEMENTS = Path(__file__).parents[2] / "reports" / "statements.v"
SHAPES = [shape for size in range(1, 5) for shape in shapes_of_size(size)]
# From lists, as the reference has them, to functions and back.
READING = """
Import Statement ListNotations.
Open Scope Z_scope.
Definition among (l : list Z) v := existsb (Z.eqb v) l.
Definition heights (l : list Z) v := nth (Z.to_nat v) (0 :: l) 0.
Definition ones (l : list Z) i j := among l (10 * i + j).
Fixpoint place (l : list Z) v :=
  match l with [] => 0 | x :: r => choose (x =? v) 0 (1 + place r v) end.
Definition word l u v := place (0 :: l) u <? place (0 :: l) v.
Definition parents l v u := (0 <? v) && (heights l v =? u).
Definition truth (b : bool) := [choose b 1 0].
Definition values {F : Shape} (f : Z -> Z) := map f (tl labels).
Definition pairs {F : Shape} (r : Z -> Z -> bool) :=
  flat_map (fun i => map (Z.add (10 * i)) (filter (r i) labels)) labels.
Definition filled {F : Shape} t := pairs (fun i j => cell i j && t i j).
"""


def listed(values):
    return f"[{'; '.join(map(str, values))}]"


def ones(tableau):
    return sorted(10 * i + j for (i, j), entry in tableau.entries().items() if entry)


def before(word):
    letters = (0, *word)
    return sorted(10 * u + v for k, u in enumerate(letters) for v in letters[k + 1 :])


def blocks(toppling):
    return [k for _, k in sorted((v, k) for k, block in enumerate(toppling) for v in block)][1:]


def computations(shape):
    """What it is about, a Coq term, and the reference's value for it."""
    words = list(orders(range(1, shape.size + 1)))
    for filling in brute.fillings(shape):
        t, is_ew = f"(ones {listed(ones(filling))})", tableaux.is_ew_tableau(filling)
        yield "tableaux", f"truth (is_ew_tableau {t})", [is_ew]
        if is_ew:
            nu = decorations.decoration_bounds(filling)
            yield "φ_TC", f"values (phi_tc {t})", tableaux.tableau_to_configuration(filling)
            yield "ν", f"values (nu {t})", nu
            yield "bounds", f"values (stable_bounds {t})", decorations.stable_bounds(filling)
            psi = before(permutations.tableau_to_permutation(filling))
            yield "Ψ", f"pairs (word_of {t})", psi
            yield "Ψ by the procedure", f"pairs (permutation_of {t})", psi
            for a in brute.below([bound + 1 for bound in nu]):
                term = f"truth (is_below (heights {listed(a)}) (heights {listed(nu)}))"
                yield "decorations", term, [decorations.is_below(a, nu)]
    for heights in brute.below([degree + 1 for degree in shape.degrees[1:]]):
        c, is_stable = f"(heights {listed(heights)})", sandpile.is_stable(shape, heights)
        yield "stable", f"truth (is_stable {c})", [is_stable]
        if is_stable:
            burns = f"existsb (fun l => is_recurrent {c} (word l)) all_words"
            yield (
                "recurrent",
                f"truth ({burns})",
                [heights in sandpile.reachable_from_maximal(shape)],
            )
        if is_stable and sandpile.is_recurrent(shape, heights):
            tableau, a = decorations.configuration_to_decorated(shape, heights)
            toppling = blocks(sandpile.canonical_toppling(shape, heights))
            yield "toppling", f"values (toppling {c})", toppling
            yield "minrec", f"values (minrec {c})", sandpile.minrec(shape, heights)
            yield "φ_CT", f"filled (phi_ct {c})", ones(tableau)
            yield "ψ's decoration", f"values (psi_decoration {c})", a
    for word in words:
        p, fits = f"(word {listed(word)})", permutations.permutation_shape(word) == shape
        yield "permutations", f"truth (is_permutation {p})", [fits]
        for a in brute.below(permutations.permutation_mu(word)) if fits else ():
            tree = trees.permutation_to_tree(word, a)
            edges = [10 * v + u for v, u in enumerate(tree, 1)]
            parent = f"(parents {listed(tree)})"
            yield "μ", f"values (permutation_mu {p})", permutations.permutation_mu(word)
            yield "tree", f"pairs (tree_of {p} (heights {listed(a)}))", edges
            yield "tree's permutation", f"pairs (tree_permutation {parent})", before(word)
            yield "tree's decoration", f"values (tree_decoration {parent})", a
    for tree in product(range(shape.size + 1), repeat=shape.size):
        fits = trees.is_intransitive_tree(tree) and trees.tree_shape(tree) == shape
        yield "trees", f"truth (is_intransitive_tree (parents {listed(tree)}))", [fits]


def disagreements(folder, statements, shapes):
    text, due = [statements, READING], []
    for shape in shapes:
        cases = list(computations(shape))
        words = listed(map(listed, orders(range(1, shape.size + 1))))
        text += [
            f"Section S. Let F := Build_Shape {shape.size} (among {listed(shape.rows)}).",
            f"Existing Instance F. Let all_words := {words}.",
            *[f"Eval lazy in {term}." for _, term, _ in cases],
            "End S.",
        ]
        due += [(topic, shape, term, list(map(int, value))) for topic, term, value in cases]
    done = coqc(folder, "\n".join(text))
    assert done.returncode == 0, done.stderr
    answers = [list(map(int, re.findall(r"-?\d+", x))) for x in done.stdout.split("=")[1:]]
    return [(*case, found) for case, found in zip(due, answers, strict=True) if found != case[-1]]


def test_the_definitions_agree_with_the_reference_on_every_object_to_size_4(tmp_path):
    assert disagreements(tmp_path, STATEMENTS.read_text("utf-8"), SHAPES) == []


def test_a_wrong_definition_would_show(tmp_path):
    right = STATEMENTS.read_text("utf-8")
    wrong = right.replace("(block v <? block u))", "(block u <? block v))")
    found = disagreements(tmp_path, wrong, shapes_of_size(2))
    assert "minrec" in {topic for topic, *_ in found}
