"""What `--resume` reuses, what it must not, and stores that cannot be read."""

import os
import random
import re
import sqlite3
from contextlib import closing, contextmanager
from pathlib import Path

import pytest

from cli.harness import ENUMERATE, contents, finish, results
from ewcheck.core.errors import InputError
from ewcheck.methods.enumerate import method as enumeration
from ewcheck.workers import store as storing
from ewcheck.workers.identity import Identities
from ewcheck.workers.store import FILE_NAME, open_store
from ewcheck.workers.units import Outcome, Unit
from workers.obstacles import other_version, stored_units

WORDS = ("verify", "thm-4.12", "def-3.8-printed", *ENUMERATE, "--out=out")
UNIT = Unit("enumerate", "thm-4.12", 1, (1,))
IDENTITY_OF = Identities("minisat22").of


def jobs_left(run):
    assert run.code == 0, run
    return int(re.search(r"^\[0/(\d+)\]", run.err, re.MULTILINE)[1])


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
    changed = finish(start(*words, env=other_version(tmp_path / "copy")))
    other = ewcheck(*words, "--solver=glucose4")
    assert jobs_left(changed) == jobs_left(other) == 3
    assert "Not reusing 6 stored units: the store differs in the source of ewcheck (" in changed.err
    assert "differs in --solver (minisat22 there, glucose4 here)\n" in other.err
    again = ewcheck(*words)
    assert (jobs_left(again), "Not reusing" in again.err) == (0, False)


def test_a_changed_conjecture_is_checked_afresh(ewcheck):
    for answer, code in ((True, 0), (False, 1)):
        Path("mine.py").write_text(
            f"from ewcheck import conjecture\n@conjecture.every('trees')\ndef c(): return {answer}"
        )
        assert ewcheck("verify", "--conjectures=mine.py", "--shape=1", "--resume").code == code


@pytest.mark.parametrize(
    ("name", "form", "height"),
    [("level", "every", "sum(configuration)"), ("abelian", "formula", "configuration(LAST)")],
)
def test_a_conjecture_inherits_nothing_from_its_namesake(ewcheck, name, form, height):
    false = f"def {name}(configuration): return {height} == 0"
    head = "from ewcheck import conjecture\nfrom ewcheck.formulas import LAST\n"
    Path("mine.py").write_text(head + f"@conjecture.{form}('recurrent')\n" + false)
    words = ("verify", name, "--max-size=2", *ENUMERATE, "--resume")
    assert ewcheck(*words).code == 0
    run = ewcheck(*words, "--conjectures=mine.py")
    assert run.code == 1
    assert "the store differs in the claim (the paper's there, the conjecture " in run.err
    assert jobs_left(ewcheck(*words)) == 0


def test_a_counterexample_of_another_request_stops_no_work(ewcheck):
    words = ("verify", "prop-5.8-printed", *ENUMERATE)
    ewcheck(*words, "--max-size=3")
    assert ewcheck(*words, "--shape=3,3", "--resume").code == 0
    ewcheck(*words, "--shape=3,3", "--out=fresh")
    assert contents("reports/latest") == contents("fresh")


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
    with open_store(tmp_path, IDENTITY_OF) as store:
        store.save({UNIT: passed})
        store.save({UNIT._replace(size=2): Outcome(undecided="time-out")})
        store.save({UNIT._replace(size=3): Outcome(is_reusable=False)})
        assert store.load([UNIT._replace(size=size) for size in (1, 2, 3)]) == {UNIT: passed}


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
        (lambda x: x.write_bytes(x.read_bytes().replace(b"E TABLE", b"E \xd4ABLE")), "is damaged"),
        (execute("ALTER TABLE outcomes DROP COLUMN models"), "match its checksum"),
        (execute("UPDATE outcomes SET code = 'other'"), "lost its identity"),
        (execute("DROP TABLE outcomes"), "is damaged"),
        (execute("UPDATE outcomes SET unit = replace(unit, '1', '9')"), "match its checksum"),
        (execute("UPDATE outcomes SET outcome = NULL"), "match its checksum"),
        (execute("PRAGMA user_version = 2"), "has format 2; this ewcheck reads format 1"),
    ],
)
def test_a_store_that_cannot_be_trusted_is_refused_and_left_alone(ewcheck, harm, message):
    path = Path("out", FILE_NAME)
    path.parent.mkdir()
    with open_store(path.parent, IDENTITY_OF) as store:
        store.save({UNIT: Outcome()})
    harm(path)
    harmed = path.read_bytes()
    refusal = ewcheck(*WORDS, "--solver=minisat22", "--resume").refusal
    assert refusal.startswith(f"ewcheck: {path} ")
    assert message in refusal
    assert path.read_bytes() == harmed


def test_no_flipped_bit_gives_a_traceback_or_another_outcome(tmp_path):
    saved = {UNIT._replace(size=size): Outcome(counts={"tableaux": size}) for size in range(1, 9)}
    with open_store(tmp_path, IDENTITY_OF) as store:
        store.save(saved)
    path, choose = tmp_path / FILE_NAME, random.Random(18)
    whole, refused = path.read_bytes(), 0
    used = [at for at, byte in enumerate(whole) if byte or at < 120]
    for at in choose.sample(used, 400):
        path.write_bytes(
            whole[:at] + bytes([whole[at] ^ 1 << choose.randrange(8)]) + whole[at + 1 :]
        )
        try:
            with open_store(tmp_path, IDENTITY_OF) as store:
                assert all(saved[unit] == found for unit, found in store.load(saved).items())
        except InputError as error:
            refused += 1
            assert str(path) in str(error) and "\n" not in str(error)
    assert refused > 200


@contextmanager
def held(path, lock):
    with closing(sqlite3.connect(path)) as other:
        other.execute(lock)
        other.execute("SELECT * FROM outcomes").fetchall()
        yield


def test_another_programs_reading_stops_no_run(ewcheck, monkeypatch):
    monkeypatch.setattr(storing, "LOCK_SECONDS", 0.01)
    ewcheck(*WORDS, "--max-size=1")
    with held("out/resume.sqlite", "BEGIN"):
        run = ewcheck(*WORDS, "--max-size=2", "--resume")
    assert (jobs_left(run), results("out")["thm-4.12"]["max_size"]) == (2, 2)
    assert run.err.count("Another program is reading") == 1
    assert "4 finished units could not be stored" in run.err


def test_what_waited_for_a_reader_is_stored_after_it(tmp_path, monkeypatch):
    monkeypatch.setattr(storing, "LOCK_SECONDS", 0.01)
    with open_store(tmp_path, IDENTITY_OF) as store:
        with held(tmp_path / FILE_NAME, "BEGIN"):
            store.save({UNIT: Outcome()})
        assert stored_units(tmp_path) == 0
        store.save({UNIT._replace(size=2): Outcome()})
        assert stored_units(tmp_path) == 2


def test_a_store_that_another_program_writes_is_not_called_damaged(ewcheck, monkeypatch):
    monkeypatch.setattr(storing, "LOCK_SECONDS", 0.01)
    ewcheck(*WORDS, "--max-size=1")
    with held("out/resume.sqlite", "BEGIN EXCLUSIVE"):
        assert "close the program" in ewcheck(*WORDS, "--max-size=1").refusal


@pytest.mark.parametrize("folder", ["file:x", "file:x?mode=memory", ":memory:", "a%41#b"])
def test_a_folders_name_is_no_uri(ewcheck, folder):
    Path("x").mkdir()
    assert ewcheck(*WORDS[:-1], "--max-size=1", "--out", folder).code == 0
    assert (stored_units(Path(folder).absolute()), os.listdir("x")) == (2, [])


@pytest.mark.parametrize("excess", [0, 1])
def test_a_path_too_long_for_sqlite_only_keeps_a_run_from_being_resumed(ewcheck, tmp_path, excess):
    room = storing.LONGEST_PATH + excess - len(f"{tmp_path.resolve()}/{FILE_NAME}/")
    folder = ("d" * 99 + "/") * ((room - 1) // 100) + "d" * ((room - 1) % 100 + 1)
    words = (*WORDS[:-1], "--max-size=1", "--out", folder)
    run = ewcheck(*words)
    assert (run.code, "cannot be resumed" in run.err) == (0, bool(excess))
    run = ewcheck(*words, "--resume")
    assert "Choose a shorter --out" in run.refusal if excess else jobs_left(run) == 0
