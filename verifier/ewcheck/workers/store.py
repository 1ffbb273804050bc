"""Finished units of work, kept in SQLite for `--resume`."""

import json
import os
import sqlite3
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from dataclasses import asdict
from functools import cached_property
from hashlib import sha256
from pathlib import Path

from ewcheck.core.errors import InputError
from ewcheck.core.files import write_atomically
from ewcheck.core.folder import in_the_way
from ewcheck.core.results import Counterexample
from ewcheck.workers.units import Outcome, Outcomes, Unit

FILE_NAME, FORMAT = "resume.sqlite", 1
_SCHEMA = f"""
BEGIN;
CREATE TABLE outcomes (
    code TEXT, unit TEXT, outcome TEXT, models BLOB, checksum TEXT, PRIMARY KEY (code, unit)
);
PRAGMA user_version = {FORMAT};
COMMIT;
"""
# The errors of SQLite that do not mean damage.
_REMEDIES = {
    ("SQLITE_FULL", "SQLITE_IOERR"): "make room on the disk",
    ("SQLITE_CANTOPEN", "SQLITE_READONLY"): "make the file writable",
    ("SQLITE_BUSY", "SQLITE_LOCKED"): "close the program that has it open",
}


def _checksum(code: str, unit: str, outcome: str, models: bytes) -> str:
    return sha256(f"{code}\n{unit}\n{outcome}\n".encode() + models).hexdigest()


class Store:
    """Outcomes reached by `code`, the fingerprint and the solver. All others stay unread."""

    def __init__(
        self,
        connection: sqlite3.Connection,
        folder: Path,
        code: str,
        is_ours: Callable[[Path], bool],
    ) -> None:
        self._connection, self._folder, self._code = connection, folder, code
        self._is_ours = is_ours

    def load(self) -> dict[Unit, Outcome]:
        outcomes = {}
        rows = self._connection.execute("SELECT * FROM outcomes WHERE code = ?", (self._code,))
        for *row, checksum in rows:
            if list(map(type, row)) != [str, str, str, bytes] or checksum != _checksum(*row):
                raise sqlite3.DatabaseError("a record does not match its checksum")
            method, name, size, shape = json.loads(row[1])
            saved = json.loads(row[2])
            if all(self._is_intact(*file) for file in saved["files"].items()):
                found = saved["counterexample"]
                outcomes[Unit(method, name, size, tuple(shape))] = Outcome(
                    counterexample=found and Counterexample(**found),
                    premise_met=saved["premise_met"],
                    counts=saved["counts"],
                    models=row[3],
                )
        return outcomes

    def _is_intact(self, name: str, digest: str) -> bool:
        path = self._folder / name
        return path.is_file() and sha256(path.read_bytes()).hexdigest() == digest

    @cached_property
    def _written(self) -> set[str]:
        """The files of earlier runs. They are ours even if damage has made them unlike ours."""
        query = "SELECT key FROM outcomes, json_each(outcome, '$.files') WHERE json_valid(outcome)"
        return {name for (name,) in self._connection.execute(query)}

    def _write(self, files: dict[str, bytes]) -> None:
        for name in files:
            path = self._folder / name
            if os.path.lexists(path) and not self._is_ours(path) and name not in self._written:
                raise in_the_way(path)
        for name, content in files.items():
            write_atomically(self._folder / name, content)

    def save(self, outcomes: Outcomes) -> None:
        """Write their files, then remember those that reached a verdict, all or none."""
        rows = []
        for unit, outcome in outcomes.items():
            self._write(outcome.files)
            if outcome.undecided is None and outcome.is_reusable and not outcome.lemmas:
                saved = {
                    "counterexample": outcome.counterexample and asdict(outcome.counterexample),
                    "premise_met": outcome.premise_met,
                    "counts": outcome.counts,
                    "files": {name: sha256(x).hexdigest() for name, x in outcome.files.items()},
                }
                row = (self._code, json.dumps(unit), json.dumps(saved), outcome.models)
                rows.append((*row, _checksum(*row)))
        with self._connection:
            self._connection.executemany("REPLACE INTO outcomes VALUES (?, ?, ?, ?, ?)", rows)


@contextmanager
def open_store(
    folder: Path, code: str, is_ours: Callable[[Path], bool] = lambda path: False
) -> Iterator[Store]:
    """`is_ours` says of a file that an outcome would replace whether we wrote it."""
    path = folder / FILE_NAME
    if os.path.lexists(path) and not path.is_file():
        raise in_the_way(path)
    try:
        with closing(sqlite3.connect(path)) as connection:
            (found,) = connection.execute("PRAGMA user_version").fetchone()
            if found == 0:
                if connection.execute("SELECT * FROM sqlite_master").fetchone():
                    raise in_the_way(path)
                connection.executescript(_SCHEMA)
            elif found != FORMAT:
                raise InputError(
                    f"{path} has format {found}; this ewcheck reads format {FORMAT}. "
                    "Use a newer ewcheck, or choose another --out"
                )
            if connection.execute("PRAGMA quick_check").fetchone() != ("ok",):
                raise sqlite3.DatabaseError("it fails SQLite's own check")
            yield Store(connection, folder, code, is_ours)
    except sqlite3.DatabaseError as error:
        kind = getattr(error, "sqlite_errorname", "")
        for kinds, remedy in _REMEDIES.items():
            if kind.startswith(kinds):
                raise InputError(
                    f"cannot write {path}: {error}. Finished work is kept; "
                    f"{remedy}, then run again with --resume"
                ) from error
        raise InputError(
            f"{path} is damaged: {error}. Delete it to start again, or choose another --out"
        ) from error
