"""Files of conjectures that cannot be used, and files as editors save them."""

from pathlib import Path

import pytest

from cli.harness import verdicts
from ewcheck import InputError
from ewcheck.user_claims.calling import wanted_names

HEAD = "from ewcheck import conjecture\n"
EVERY = "@conjecture.every('trees')\n"
FORMULA = "@conjecture.formula('tableaux')\n"
UNUSABLE = {
    "import no_such_module": "mine.py, line 2: ModuleNotFoundError",
    "def broken(:": "mine.py, line 2: SyntaxError",
    "def f():\n    return 1 / 0\nf()": "mine.py, line 3: ZeroDivisionError",
    "raise SystemExit(0)": "mine.py, line 2: SystemExit",
    "def unmarked(tree): return True": "mine.py states no conjecture",
    "@conjecture.every\ndef c(tree): return True": "line 2: TypeError: name the objects",
    "conjecture.every('trees')(lambda tree: True)": "write it with def",
    "@conjecture.every('tree')\ndef c(tree): return True": "Did you mean 'trees'?",
    "@conjecture.bijection('trees', 'x')\ndef c(tree): return tree": "c: unknown family 'x'",
    "@conjecture.every('trees', given=3)\ndef c(tree): return True": "not a callable",
    f"{EVERY}def c(t): return True": "c: the parameter 't' should be one of shape, tree",
    f"{EVERY}def c(): return False\n{EVERY}def c(): return True": "'c' is taken",
    f"{EVERY}def orientations(): return True": "'orientations' is taken",
    f"{FORMULA}def c(tableau): return True": "it should return a formula",
    f"from ewlogic.logic.terms import TRUE\n{FORMULA}def c(): return not TRUE": "4: c: a term",
    "@conjecture.formula('minimal')\ndef c(): pass": "use @conjecture.every",
    (
        "from ewlogic.paper.objects import C\nfrom ewlogic.logic.terms import LAST\n"
        f"{FORMULA}def c(): return C(LAST) == 0"
    ): "may speak of its parameters only",
    f"{FORMULA}def c(tableau):\n    return tableau.shape": "line 4: c: tableau has no .shape; in a",
    f"{FORMULA}def c(shape): pass": "a formula has no parameter `shape`",
    f"{EVERY}def c(tre=()): return True": "line 2: c: the parameter 'tre' should be one of",
    "@conjecture.count('trees', per='size')\ndef c(shape): pass": "should be one of size",
    "@conjecture.count('trees', per='row')\ndef c(): pass": 'per should be "shape" or "size"',
    "@conjecture.count('trees', by=len)\ndef c(): pass": "in by=, the parameter 'obj'",
    "@conjecture.family\ndef f(shape): yield 1": "states no conjecture",
    "@conjecture.family\ndef f(): pass\n@conjecture.subfamily(f)\ndef g(): pass": "no formula can",
}


@pytest.mark.parametrize(("source", "cause"), UNUSABLE.items())
def test_an_unusable_file_is_refused(ewcheck, source, cause):
    Path("mine.py").write_text(HEAD + source)
    assert cause in ewcheck("verify", "--conjectures=mine.py").refusal
    assert not Path("reports").exists()


def test_no_method_proves_a_predicate_for_every_size(ewcheck):
    Path("mine.py").write_text(f"{HEAD}{EVERY}def c(): return True")
    run = ewcheck("verify", "--conjectures=mine.py", "--method=prove")
    assert "no conjecture in mine.py can be checked by prove" in run.refusal


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_saved_on_windows(ewcheck, encoding):
    source = f'{HEAD}{EVERY}def c():\n    """ν is fine."""\n    return True\n'
    Path("mine.py").write_text(source, encoding, newline="\r\n")
    assert ewcheck("verify", "c", "--conjectures=mine.py", "--dry-run").code == 0


def test_modules_beside_the_file_can_be_imported_and_claims_can_be_chosen(ewcheck):
    Path("work").mkdir()
    Path("work/beside_mine.py").write_text("ANSWER = True")
    Path("work/mine.py").write_text(
        f"{HEAD}from beside_mine import ANSWER\n"
        f"{EVERY}def Chosen(): return ANSWER\n{EVERY}def other(): return False"
    )
    words = ("chosen", "4.12", "--conjectures=work/mine.py", "--method=enumerate", "--jobs=1")
    assert ewcheck("verify", *words, "--max-size=2").code == 0
    assert verdicts() == {"Chosen": "holds", "thm-4.12": "holds"}


@pytest.mark.parametrize("name", ["configuraton", "Configuration", "config", "shapes", "tableau"])
def test_a_default_does_not_excuse_a_parameter_that_looks_meant_for_a_value(name):
    with pytest.raises(InputError, match=f"the parameter '{name}' should be"):
        wanted_names({"parameters": {name: True}}, ["shape", "configuration"])


def test_other_parameters_keep_their_defaults():
    parameters = {"configuration": False, "k": True, "configurations": True, "tree": True}
    assert wanted_names({"parameters": parameters}, ["shape", "configuration"]) == ["configuration"]
