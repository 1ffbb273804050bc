"""Finding an implementation, its functions, and what is wrong when that fails."""

import codecs
import importlib.util
import json
import os
import py_compile
import shlex
import sys
from types import ModuleType

import pytest
import sympy

from ewcheck.core.errors import InputError
from ewcheck.validation import validate
from ewcheck.validation.calling.python_host import json_form
from ewcheck.validation.functions.names import suggestions

SMALLEST = {"max_size": 1, "sample_size": 0, "jobs": 1}
SOURCE = "def minrec(shape, configuration):\n    'Für Größe 1.'\n    return [0]\n"


def verdicts(*target, **options):
    report = validate(*target, **options, **SMALLEST)
    return {result.claim: result.verdict for result in report.results}


def refusal(*target, **options):
    with pytest.raises(InputError) as error:
        validate(*target, **SMALLEST | options)
    return str(error.value)


@pytest.mark.parametrize(
    "content",
    [
        SOURCE.encode(),
        codecs.BOM_UTF8 + SOURCE.encode(),
        SOURCE.replace("\n", "\r\n").encode(),
        SOURCE.replace("\n", "\r").encode(),
        SOURCE.rstrip().encode(),
        f"# coding: cp1252\n{SOURCE}".encode("cp1252"),
    ],
)
def test_a_file_loads_as_editors_save_it(tmp_path, content):
    (tmp_path / "mine.py").write_bytes(content)
    assert verdicts(tmp_path / "mine.py") == {"minrec": "holds"}


@pytest.mark.parametrize("encoding", ["utf-16", "utf-16-le", "utf-32", "cp1252"])
def test_another_encoding_is_refused_with_the_remedy(tmp_path, encoding):
    (tmp_path / "mine.py").write_bytes(SOURCE.encode(encoding))
    assert "save it as UTF-8" in refusal(tmp_path / "mine.py")


@pytest.mark.parametrize("name", ["my maps (v1.2).py", "json.py", "größe.py", "MAPS.PY"])
def test_any_file_name_will_do(write, name):
    assert verdicts(write(SOURCE, name)) == {"minrec": "holds"}


def test_a_package_loads_by_name_by_path_and_as_a_module(write, tmp_path, monkeypatch):
    write("from .maps import minrec", "piles/__init__.py")
    write(SOURCE, "piles/core.py")
    path = write("from .core import minrec", "piles/maps.py")
    monkeypatch.chdir(tmp_path)
    module = importlib.util.module_from_spec(
        importlib.util.spec_from_file_location("piles.maps", path)
    )
    for target in ("piles", "piles/", "piles.maps", "piles/maps.py"):
        assert verdicts(target) == {"minrec": "holds"}
    monkeypatch.syspath_prepend(tmp_path)
    assert verdicts(module) == {"minrec": "holds"}


def test_the_main_block_does_not_run_and_nothing_is_left_beside_the_file(write, tmp_path):
    write(SOURCE, "helper.py")
    path = write("from helper import minrec\nif __name__ == '__main__':\n    raise SystemExit(1)")
    assert verdicts(path) == {"minrec": "holds"}
    assert sorted(os.listdir(tmp_path)) == ["helper.py", "mine.py"]


def test_arrays_and_their_scalars_are_welcome(write):
    path = write("""
        import numpy
        def minrec(shape, configuration): return numpy.array([0])
        def stabilize(shape, configuration): return (numpy.int8(0) for _ in configuration)
        def is_recurrent(shape, configuration): return numpy.bool_(True)
        def canonical_toppling(shape, configuration): return ({0}, range(1, 2))
    """)
    assert list(verdicts(path).values()) == ["holds"] * 4


def test_the_values_of_sympy_are_welcome():
    result = (sympy.true, sympy.Integer(1) > 2, sympy.Tuple(1, sympy.Rational(4, 2)))
    assert json.dumps(json_form(result)) == "[true, false, [1, 2]]"
    with pytest.raises(InputError, match="wrong type, Half"):
        json_form([sympy.Rational(1, 2)])


def test_a_helper_is_the_one_beside_the_file_as_it_is_now(write, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write("from textwrap import minrec")
    helper = write(SOURCE, "textwrap.py")
    py_compile.compile(helper, invalidation_mode=py_compile.PycInvalidationMode.UNCHECKED_HASH)
    write(SOURCE.replace("[0]", "[1]"), "textwrap.py")
    assert verdicts("mine") == {"minrec": "refuted"}


@pytest.mark.parametrize(
    ("source", "words"),
    [
        ("x = 1\ndef minrec(:\n", "SyntaxError: invalid syntax (mine.py, line 2)"),
        ("\nimport no_such_thing", "No module named 'no_such_thing' (mine.py, line 2: import no_"),
        ("import json\njson.loads('')", "(mine.py, line 2: json.loads(''))"),
        ("raise SystemExit('usage')", "SystemExit: usage"),
        ("import os\nos.abort()", "crashed with SIGABRT"),
        ("", "has no known function"),
        ("def stabilise(s, c): pass", "'stabilise' is not checked. Did you mean 'stabilize'?"),
    ],
)
def test_an_unusable_file_is_refused_with_its_own_error(write, source, words):
    message = refusal(write(source))
    assert words in message
    assert "Traceback" not in message


def test_a_start_that_hangs_is_refused(write, monkeypatch):
    monkeypatch.setattr("ewcheck.validation.calling.protocol.MIN_START_SECONDS", 0)
    path = write("import time\ntime.sleep(600)")
    assert "__main__" in refusal(path, timeout=0.2)
    monkeypatch.setattr("ewcheck.validation.calling.protocol.LAST_CHANCE_SECONDS", 0.1)
    assert "flushed" in refusal(command=[sys.executable, path], timeout=0.2)


def test_a_program_that_waits_for_the_end_of_its_input_is_told_so(monkeypatch):
    monkeypatch.setattr("ewcheck.validation.calling.protocol.MIN_START_SECONDS", 0)
    monkeypatch.setattr("ewcheck.validation.calling.protocol.LAST_CHANCE_SECONDS", 60)
    assert "must not wait for the end of its input" in refusal(command="sort", timeout=0.2)


@pytest.mark.parametrize(
    ("script", "words"),
    [
        ("print('Welcome')", "broken JSON: Welcome"),
        ("raise SystemExit('no licence')", "exited with code 1 without answering\nno licence"),
        ("""print('{"id": 1, "error": "what?"}')""", "with a list of names"),
        ("""print('{"id": 1, "result": [1]}')""", "with a list of names"),
        ("""print('{"id": 1, "result": ["isRecurrent"]}')""", "Did you mean 'is_recurrent'?"),
    ],
)
def test_a_bad_first_answer_is_refused(script, words):
    assert words in refusal(command=[sys.executable, "-c", script])


def test_a_command_is_split_into_words_and_meets_no_shell(write, tmp_path):
    path = write("import sys\nsys.exit(repr(sys.argv[1:]))")
    command = shlex.join([sys.executable, str(path)]) + f" 'a b' $HOME * ; touch {tmp_path}/made"
    assert "['a b', '$HOME', '*', ';', 'touch'," in refusal(command=command)
    assert not (tmp_path / "made").exists()


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({}, "name an implementation"),
        ({"target": "a.py", "command": "b"}, "not both"),
        ({"target": "absent.py"}, "there is no file absent.py"),
        ({"target": "absent_module"}, "No module named 'absent_module'"),
        ({"target": "."}, "is a folder"),
        ({"target": "maps.js"}, "give --command"),
        ({"target": ModuleType("made")}, "has no file"),
        ({"target": len}, "expected a module"),
        ({"command": " "}, "the command is empty"),
        ({"command": "node 'maps.js"}, "no closing quotation"),
        ({"command": "./absent"}, "could not be started: No such file"),
        ({"command": "./maps.js"}, "could not be started: Permission denied"),
        ({"target": "a.py", "max_size": 0}, "--max-size must be a whole number from 1 to 8"),
        ({"target": "a.py", "max_size": 9}, "--max-size must be a whole number from 1 to 8"),
        ({"target": "a.py", "sample_size": 301}, "--sample-size must be a whole number from 0 to"),
        ({"target": "a.py", "seed": "x"}, "--seed"),
        ({"target": "a.py", "timeout": 0}, "--timeout"),
        ({"target": "a.py", "timeout": float("nan")}, "--timeout"),
    ],
)
def test_bad_usage_is_refused(write, tmp_path, monkeypatch, options, words):
    write("", "maps.js")
    monkeypatch.chdir(tmp_path)
    assert words in refusal(**options)


def test_missing_functions_are_listed_with_near_misses(write):
    path = write(f"from itertools import permutations\n{SOURCE}def tree_to_perm(tree): pass")
    with pytest.warns(UserWarning, match="Did you mean 'tree_to_permutation'"):
        missing, suggestion = validate(path, **SMALLEST).notes
    assert missing.count(",") == 24
    assert "minrec" not in missing
    assert suggestion == "'tree_to_perm' is not checked. Did you mean 'tree_to_permutation'?"


def test_a_helper_beside_the_real_function_gets_no_suggestion():
    assert suggestions(["stabilize", "stabilize_fast", "graph", "main"]) == {}
