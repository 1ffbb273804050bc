"""Ways to hold a run at a known point, and to look into it meanwhile."""

import os
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import ewcheck
import ewlogic
from cli.harness import wait_until
from ewcheck.workers.store import FILE_NAME

_TRAP = '''
import os
from pathlib import Path
import psutil
from pysat.examples.genhard import PHP
from pysat.solvers import Cadical153
from ewcheck import conjecture

@conjecture.every("tableaux")
def trap(shape):
    """True, but its first call on one shape sits in a solver that would take years."""
    record = Path({record!r})
    if shape == (2, 2) and not record.exists():
        with Cadical153(bootstrap_with=PHP(30).clauses) as solver:
            record.write_text(f"{{os.getpid()}} {{psutil.Process().parent().ppid()}}\\n")
            solver.solve()
    return True
'''

# True, once the file `go` stands beside it.
WAITING = """
import pathlib, time
from ewcheck import conjecture

@conjecture.every("trees")
def waiting():
    pathlib.Path(__file__).with_name("begun").touch()
    while not pathlib.Path(__file__).with_name("go").exists():
        time.sleep(0.02)
    return True
"""


class Trap:
    """A run of a claim and a conjecture, which gets stuck at size 3 the first time."""

    def __init__(self, folder):
        self._record, self.file = folder / "trapped", folder / "trap.py"
        self.file.write_text(_TRAP.format(record=str(self._record)))
        self.words = (
            *("verify", "thm-4.12", "trap", "--conjectures=trap.py"),
            *("--method=enumerate", "--max-size=4"),
        )

    def caught(self):
        """Wait for it to spring. Gives the ids of the stuck host, and of whoever drives it."""
        wait_until(lambda: self._record.exists() and self._record.read_text().endswith("\n"))
        return tuple(map(int, self._record.read_text().split()))

    def disarm(self):
        self._record.touch()


def stored_units(folder):
    with closing(sqlite3.connect(Path(folder) / FILE_NAME, timeout=120)) as store:
        return store.execute("SELECT count(*) FROM outcomes").fetchone()[0]


def other_version(folder):
    """An environment in which ewcheck is a copy with one comment more."""
    for package in (ewcheck, ewlogic):
        shutil.copytree(package.__path__[0], folder / package.__name__)
    with (folder / "ewlogic/paper/tableaux.py").open("a") as source:
        source.write("# changed\n")
    return os.environ | {"PYTHONPATH": str(folder)}
