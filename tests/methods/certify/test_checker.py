"""Which checker decides, and what the report says of it."""

import sys
from types import SimpleNamespace

import cdclkit_native
import dratify
import pytest

from cli.harness import report
from ewcheck.core.errors import InputError
from ewcheck.methods.certify.checker import Verdict, check_steps

WORDS = ("verify", "def-4.3", "--max-size=1", "--method=certify", "--jobs=1", "--out=out")
X, NOT_X = map(dratify.from_dimacs, (1, -1))


def test_a_module_named_dratify_native_decides_nothing(monkeypatch):
    def accept(*_):
        return Verdict(True, "", 1, 1, 0, 0, 0, 0, -1, True)

    monkeypatch.setitem(sys.modules, "dratify_native", SimpleNamespace(check_proof=accept))
    assert dratify.check_proof(dratify.parse_dimacs("p cnf 1 1\n1 0\n"), "0\n").ok
    assert not check_steps(1, [(X,)], [()]).ok


@pytest.mark.parametrize("clauses", [[(X,)], [(X,), (NOT_X,)]])
def test_the_engines_answer_is_read_as_dratify_reads_it(clauses):
    dratify.register_native(cdclkit_native)
    formula = dratify.CNF(1)
    formula.clauses += clauses
    due = dratify.check_proof(formula, [("a", ())], check_rat=False, engine="native")
    assert check_steps(1, clauses, [()]) == tuple(getattr(due, x) for x in Verdict._fields)


def test_the_report_names_the_dratify_inside_the_engine(ewcheck):
    ewcheck(*WORDS)
    versions = report("out")["versions"]
    assert (versions["cdclkit-native"], versions["dratify"]) == ("0.1.7", "0.1.9")


def test_windows_has_no_engine_and_is_told_so(monkeypatch):
    monkeypatch.setitem(sys.modules, "cdclkit_native", None)
    monkeypatch.setattr(sys, "platform", "win32")
    with pytest.raises(InputError, match="not built for Windows; use WSL"):
        check_steps(1, [(X,)], [()])
