"""Writing a Coq project into a folder, which may hold an earlier export and a user's own files."""

import os
from collections.abc import Iterable, Mapping
from pathlib import Path

from ewcheck.core.errors import InputError
from ewcheck.core.files import first_bytes, write_atomically
from ewlogic.coq.project import MARKS, PROJECT_FILE


def _is_ours(path: Path) -> bool:
    return first_bytes(path).startswith(tuple(mark.encode() for mark in MARKS))


def require_free(folder: Path, names: Iterable[str] = (PROJECT_FILE,)) -> None:
    """Raise `InputError` if one of these files would replace something that we did not write."""
    if os.path.lexists(folder) and not folder.is_dir():
        raise InputError(f"{folder} is not a folder")
    for path in (folder / name for name in names):
        if os.path.lexists(path) and not _is_ours(path):
            raise InputError(
                f"{path} is not from an export, so it is not replaced; choose another --out"
            )


def write_project(folder: Path, files: Mapping[str, str]) -> None:
    """A file that has not changed keeps its date, so that `make` does not compile it again."""
    require_free(folder, files)
    for name, text in files.items():
        content = text.encode()
        if first_bytes(folder / name, len(content) + 1) != content:
            write_atomically(folder / name, content)
