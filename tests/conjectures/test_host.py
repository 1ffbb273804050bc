"""A file of conjectures runs apart from the command, and as Python would run it."""

import os
import py_compile
import sys
from pathlib import Path

import pytest

import ewcheck as library
from cli.harness import ENUMERATE, results, verdicts

pytestmark = pytest.mark.slow

HEAD = "from ewcheck import conjecture\n"
TRUE = "@conjecture.every('recurrent')\ndef sound(configuration): return min(configuration) >= 0\n"
FALSE = "@conjecture.every('recurrent')\ndef empty(configuration): return not any(configuration)\n"
FORMULA = (
    "from ewlogic.logic.terms import SINK\n"
    "@conjecture.formula('recurrent')\ndef sink(configuration): return configuration(SINK) == 0\n"
)
VERIFY = ("verify", "--conjectures=mine.py", "--max-size=2", *ENUMERATE)


def write(*parts):
    Path("mine.py").write_text("".join([HEAD, *parts]))


def test_no_command_imports_the_file_itself(ewcheck):
    write("import os\nprint(os.getpid(), file=open('ids', 'a'))\n", FALSE, FORMULA)
    mine = "--conjectures=mine.py"
    commands = {
        ("verify", mine, "--max-size=2", "--method=enumerate,certify", "--jobs=1"): 1,
        ("replay", "reports/latest/counterexamples/empty.json", "mine.py"): 1,
        ("recheck", "reports/latest", mine): 0,
        ("export", "sink", mine, "--size=1", "--format=dimacs"): 0,
        ("claims", "sink", mine, "--formal"): 0,
    }
    for words, code in commands.items():
        assert ewcheck(*words).code == code, words
        ids = Path("ids").read_text().split()
        assert ids and str(os.getpid()) not in ids, words
        Path("ids").unlink()
    # A formula needs the file just once, to read it.
    assert (
        library.verify("sink", conjectures="mine.py", methods="enumerate", max_size=1).exit_code
        == 0
    )
    (reader,) = Path("ids").read_text().split()
    assert reader != str(os.getpid())
    assert "mine" not in sys.modules


def test_nothing_that_it_does_to_its_process_gets_out(ewcheck):
    write(
        FALSE,
        """
import atexit, importlib, json, os, sys, threading, time
from ewcheck.reference import decorations
atexit.register(os._exit, 0)
threading.Thread(target=time.sleep, args=[600]).start()
os.makedirs("data", exist_ok=True)
os.chdir("data")
os.write(1, b'{"result": "Passed"}\\n')
sys.stdout.close()
os.close(0)
importlib.reload(conjecture)
decorations.supplementary_entries = json.dumps = sys.modules["re"] = None
sys.path.clear()
os.fork()
""",
        TRUE,
    )
    run = ewcheck(*VERIFY, "empty", "sound", "def-4.3")
    assert (run.code, "Passed" in run.out, os.listdir("data")) == (1, False, []), run.out
    assert verdicts() == {"empty": "refuted", "sound": "holds", "def-4.3": "holds"}


@pytest.mark.parametrize(
    ("ending", "cause"),
    [
        ("import os\nos._exit(0)", "did not finish loading: its worker process died (exit code 0)"),
        ("raise KeyboardInterrupt", "mine.py, line 4: KeyboardInterrupt"),
        ("while True: pass", "did not finish loading: time-out after 1 s"),
        (
            "import helper",
            "mine.py, line 4: ZeroDivisionError: division by zero (helper.py, line 1",
        ),
        (
            "import ewcheck\newcheck.verify(conjectures=__file__)",
            "put that call under `if __name__",
        ),
    ],
)
def test_a_file_that_never_finishes_loading_is_refused(ewcheck, ending, cause):
    write(TRUE, ending)
    Path("helper.py").write_text("1 / 0")
    limit = ["--timeout=1"] if "time-out" in cause else []
    assert cause in ewcheck(*VERIFY, *limit).refusal


def test_the_modules_beside_it_come_first_and_from_their_present_source(ewcheck):
    """The host has imported `fractions` for itself by the time it runs the file."""
    helper = Path("fractions.py")
    helper.write_text("BOUND = 9")
    py_compile.compile(helper, invalidation_mode=py_compile.PycInvalidationMode.UNCHECKED_HASH)
    write(
        "import fractions, sys\nassert sys.argv == [__file__] and __name__ != '__main__'\n"
        "@conjecture.every('trees')\ndef small(tree): return len(tree) < fractions.BOUND\n"
    )
    assert library.verify(conjectures="mine.py", max_size=1).exit_code == 0
    helper.write_text("BOUND = 1")
    assert library.verify(conjectures="mine.py", max_size=1).exit_code == 1


def test_a_file_that_changes_its_mind_gets_no_verdict(ewcheck):
    write(
        "import os\nis_first = not os.path.exists('ran')\nopen('ran', 'w')\n",
        f"exec({FALSE!r} if is_first else {TRUE!r})",
    )
    assert ewcheck(*VERIFY).code == 3
    assert "states other conjectures each time" in results()["empty"]["reason"]


def test_a_name_that_was_free_in_the_first_release_still_is(ewcheck):
    write(FALSE.replace("empty", "level"))
    assert (ewcheck(*VERIFY).code, verdicts()) == (1, {"level": "refuted"})
    saved = "reports/latest/counterexamples/level.json"
    assert "name its file of conjectures" in ewcheck("replay", saved).refusal
