"""What `--resume` reuses, what it must not, and stores that cannot be read."""

import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from cli.harness import ENUMERATE, contents, finish, results
from ewcheck.core.errors import InputError
from ewcheck.methods.enumerate import method as enumeration
from ewcheck.workers.fingerprint import fingerprint
from ewcheck.workers.store import FILE_NAME, open_store
from ewcheck.workers.units import Outcome, Unit
from workers.obstacles import other_version

WORDS = ("verify", "thm-4.12", "def-3.8-printed", *ENUMERATE, "--out=out")
UNIT = Unit("enumerate", "thm-4.12", 1, (1,))


def jobs_left(run):
    assert run.code == 0, run
    return int(run.err.split("]")[0].removeprefix("[0/"))


def test_only_new_work_is_done(ewcheck):
    assert jobs_left(ewcheck(*WORDS, "--max-size=2", "--resume")) == 3
    first = contents("out")
    assert jobs_left(ewcheck(*WORDS, "--max-size=2", "--resume")) == 0
    assert contents("out") == first
    assert jobs_left(ewcheck(*WORDS, "--max-size=3", "--resume")) == 4
    resumed = contents("out")
    assert "[7/7]" in ewcheck(*WORDS, "--max-size=3").err
    assert contents("out") == resumed


def test_other_code_or_another_solver_reuses_nothing(ewcheck, start, tmp_path):
    words = (*WORDS, "--max-size=2", "--resume")
    ewcheck(*words)
    assert jobs_left(finish(start(*words, env=other_version(tmp_path / "copy")))) == 3
    assert jobs_left(ewcheck(*words, "--solver=glucose4")) == 3
    assert jobs_left(ewcheck(*words)) == 0


def test_a_changed_conjecture_is_checked_afresh(ewcheck):
    for answer, code in ((True, 0), (False, 1)):
        Path("mine.py").write_text(
            f"from ewcheck import conjecture\n@conjecture.every('trees')\ndef c(): return {answer}"
        )
        assert ewcheck("verify", "--conjectures=mine.py", "--shape=1", "--resume").code == code


def test_the_cubes_of_a_shape_are_reused(ewcheck, monkeypatch):
    monkeypatch.setattr(enumeration, "SPLIT_ALONE_FROM", 1)
    words = ("--shape=3,3", *ENUMERATE, "--resume")
    assert jobs_left(ewcheck("verify", "def-4.3", *words)) > 1
    assert jobs_left(ewcheck("verify", "lem-4.9", *words)) == 1
    assert results()["lem-4.9"]["models"] == 7


def test_certificates_are_kept_and_made_again_if_harmed(ewcheck):
    words = ("verify", "def-4.3", "--method=certify", "--max-size=3", "--jobs=1", "--resume")
    ewcheck(*words, "--out=out")
    whole = contents("out")
    assert jobs_left(ewcheck(*words, "--out=out")) == 0
    lost, _, edited = results("out", "certify")["def-4.3"]["certificates"]
    Path("out", lost["cnf"]).unlink()
    Path("out", edited["proof"]).write_text("0\n")
    assert jobs_left(ewcheck(*words, "--out=out")) == 2
    assert contents("out") == whole
    assert ewcheck("recheck", "out").code == 0


def test_only_verdicts_are_stored(tmp_path):
    passed = Outcome(counts={"tableaux": 1}, premise_met=False, models=b"\0\xff")
    with open_store(tmp_path, "code") as store:
        store.save({UNIT: passed})
        store.save({UNIT._replace(size=2): Outcome(undecided="time-out")})
        store.save({UNIT._replace(size=3): Outcome(is_reusable=False)})
        assert store.load() == {UNIT: passed}


def execute(statement):
    def change(path):
        with closing(sqlite3.connect(path)) as connection, connection:
            connection.execute(statement)

    return change


def overwrite_a_page(path):
    with path.open("r+b") as stream:
        stream.seek(4096)
        stream.write(b"\xff" * 4096)


@pytest.mark.parametrize(
    ("harm", "message"),
    [
        (lambda path: path.write_text("not a database " * 100), "is damaged"),
        (lambda path: path.write_bytes(path.read_bytes()[:5000]), "is damaged"),
        (overwrite_a_page, "is damaged"),
        (execute("DROP TABLE outcomes"), "is damaged"),
        (execute("UPDATE outcomes SET unit = replace(unit, '1', '9')"), "match its checksum"),
        (execute("UPDATE outcomes SET outcome = NULL"), "match its checksum"),
        (execute("PRAGMA user_version = 2"), "has format 2; this ewcheck reads format 1"),
    ],
)
def test_a_store_that_cannot_be_trusted_is_refused_and_left_alone(ewcheck, harm, message):
    path = Path("out", FILE_NAME)
    path.parent.mkdir()
    with open_store(path.parent, f"{fingerprint()} minisat22") as store:
        store.save({UNIT: Outcome()})
    harm(path)
    harmed = path.read_bytes()
    refusal = ewcheck(*WORDS, "--solver=minisat22", "--resume").refusal
    assert refusal.startswith(f"ewcheck: {path} ")
    assert message in refusal
    assert path.read_bytes() == harmed


def test_a_store_held_by_another_program_is_not_called_damaged(tmp_path):
    with closing(sqlite3.connect(tmp_path / FILE_NAME)) as other:
        with (
            pytest.raises(InputError, match="close the program"),
            open_store(tmp_path, "") as store,
        ):
            store._connection.execute("PRAGMA busy_timeout = 0")
            other.execute("BEGIN EXCLUSIVE")
            store.save({UNIT: Outcome()})
        assert other.execute("SELECT count(*) FROM outcomes").fetchone() == (0,)
