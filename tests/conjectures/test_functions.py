"""A user's function is called as its author would call it, under the name that it has."""

import functools
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import ewcheck as library
from cli.harness import ENUMERATE, verdicts
from ewcheck.hosting.arguments import taking

HEAD = "from ewcheck import conjecture\n"
OFFERED = ("shape", "tableau", "decoration")
MEMOIZER = """
import functools
from ewcheck import minrec

def memoized(function):
    table = {}

    @functools.wraps(function)
    def look_up(*key, **ignored):
        if key not in table:
            table[key] = function(*key, **ignored)
        return table[key]

    return look_up
"""


def by_position_only(function):
    return functools.wraps(function)(lambda *values: function(*values))


def by_keyword_only(function):
    return functools.wraps(function)(lambda **values: function(**values))


@settings(max_examples=60, derandomize=True, deadline=None)
@given(
    st.lists(st.sampled_from([*OFFERED, "own"]), unique=True),
    st.sampled_from([lambda f: f, by_position_only, by_keyword_only, functools.cache]),
)
def test_each_parameter_gets_its_value_through_any_wrapper(names, wrap):
    listed = ", ".join(f"{name}='default'" for name in names)
    function = wrap(eval(f"lambda {listed}: dict(locals())"))
    due = {name: name.upper() if name in OFFERED else "default" for name in names}
    assert taking(function, OFFERED)(*map(str.upper, OFFERED)) == due


def test_a_wrapper_may_name_the_parameters_in_another_order():
    def plain(shape, tableau, *, decoration):
        return shape, tableau, decoration

    @functools.wraps(plain)
    def wrapper(tableau, shape, decoration):
        return plain(shape, tableau, decoration=decoration)

    assert taking(plain, OFFERED)(1, 2, 3) == taking(wrapper, OFFERED)(1, 2, 3) == (1, 2, 3)


@pytest.mark.slow
def test_a_memoizer_changes_no_verdict(ewcheck):
    Path("mine.py").write_text(f"""{HEAD}{MEMOIZER}
@conjecture.every("recurrent")
@memoized
def empty(limit=0, configuration=()):
    return sum(configuration) <= limit

@conjecture.every("recurrent", given=memoized(lambda configuration: not any(configuration)))
def premise(configuration):
    return not any(configuration)

@conjecture.every("recurrent", shapes=memoized(lambda shape: shape.size < 3))
def selected(shape):
    return shape.size < 3

@conjecture.count("tableaux")
@memoized
def one(shape):
    return 1

@conjecture.bijection("minimal", "minimal")
@memoized
def identity(configuration, shape):
    return minrec(shape, configuration)
""")
    ewcheck("verify", "--conjectures=mine.py", "--max-size=3", *ENUMERATE)
    due = dict.fromkeys(["premise", "selected", "identity"], "holds")
    assert verdicts() == due | {"empty": "refuted", "one": "refuted"}


@pytest.mark.slow
@pytest.mark.parametrize(("name", "method"), [("my-own.py", "spawn"), ("own.v2.py", "forkserver")])
def test_processes_that_the_file_starts_can_import_it(ewcheck, name, method):
    Path("work").mkdir()
    Path("work", name).write_text(f"""{HEAD}import multiprocessing
def length(rows):
    return len(rows)

@conjecture.every("tableaux")
def rows(shape):
    with multiprocessing.get_context("{method}").Pool(1) as pool:
        return pool.apply(length, [list(shape)]) == 1
""")
    run = ewcheck("verify", f"--conjectures=work/{name}", "--shape=1", "--timeout=200", *ENUMERATE)
    assert run.code == 0, run.out


def named(*names):
    stated = (
        f"@conjecture.every('trees')\ndef {x}(): return {k} > 0\n" for k, x in enumerate(names)
    )
    Path("mine.py").write_text(HEAD + "".join(stated))


@pytest.mark.slow
def test_names_that_differ_in_their_underscores_are_two_names(ewcheck):
    named("case_1_23", "case_12_3")
    words = ("--conjectures=mine.py", "--max-size=1", *ENUMERATE)
    assert ewcheck("verify", "case_12_3", *words).code == 0
    assert "could be case_1_23 or case_12_3" in ewcheck("verify", "case123", *words).refusal
    assert ewcheck("verify", *words).code == 1
    assert verdicts() == {"case_1_23": "refuted", "case_12_3": "holds"}
    assert ewcheck("replay", "reports/latest/counterexamples/case_1_23.json", "mine.py").code == 1


@pytest.mark.parametrize(
    ("names", "cause"),
    [
        (["bound", "Bound"], "'bound' and 'Bound' differ only in case"),
        (["spanning_trees"], "'spanning_trees' is taken by the paper's spanning-trees"),
    ],
)
def test_a_clash_of_names_is_told_with_both(ewcheck, names, cause):
    named(*names)
    assert cause in ewcheck("verify", "--conjectures=mine.py").refusal


@pytest.mark.parametrize(
    ("verdicts", "is_true"),
    [(["holds"], True), (["holds", "refuted"], False), (["inconclusive"], False), ([], False)],
)
def test_a_report_is_true_only_if_it_passed(verdicts, is_true):
    results = [library.Result("c", "enumerate", verdict) for verdict in verdicts]
    assert bool(library.Report("verify", results)) is is_true
