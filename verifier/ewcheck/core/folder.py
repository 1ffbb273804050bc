"""The output folder: one run at a time, no file but ours replaced, and no stale verdict."""

import io
import os
import re
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from ewcheck.core.errors import InputError
from ewcheck.core.file_names import FOLDER
from ewcheck.core.files import DRAFTS, first_bytes, write_atomically
from ewcheck.core.streams import open_standard_streams, warn
from ewcheck.core.system import require_posix

WITHDRAWN = "withdrawn-report.zip"
# Ends the name of each file of the last report, where there is no room for that archive.
SET_ASIDE = ".withdrawn"
# How each file of a report begins, in every version. It is how we know our own.
_BEGINNINGS = {
    "report.json": rb'\{\s*"format": ?\d+,\s*"command": ?"(verify|validate)",\s*"exit_code"',
    "junit.xml": rb'<\?xml [^>]*>\s*<testsuites name="ewcheck (verify|validate)"',
    "summary.md": rb"# ewcheck (verify|validate)\s+\*\*\S+ (Passed|Failed|Undecided): ",
    "index.html": rb"\s*<!DOCTYPE html>\s*<html[^>]*>\s*<head>(\s*<meta[^>]*>)*\s*"
    rb"<title>ewcheck (verify|validate)\. ",
    WITHDRAWN: rb"(?s)PK\x03\x04.{26}ewcheck-report/",
}
REPORT_FILES = tuple(name for name in _BEGINNINGS if name != WITHDRAWN)


def is_ours(path: Path) -> bool:
    return re.match(_BEGINNINGS[path.name.removesuffix(SET_ASIDE)], first_bytes(path)) is not None


def in_the_way(path: Path) -> InputError:
    cause = "it is a folder" if path.is_dir() else "ewcheck did not write the file that is there"
    return InputError(f"cannot write {path}: {cause}. Move it, or choose another --out")


def claim_folder(out: str | Path) -> Path:
    """The first step of a run, before anything that may fail: the last report is withdrawn.

    It creates nothing and waits for nothing.
    """
    if not isinstance(out, str | os.PathLike) or not os.fspath(out).strip() or "\0" in str(out):
        raise InputError(f"--out should name a folder, not {out!r}; the current one is '.'")
    require_posix()
    open_standard_streams()
    folder = Path(out)
    if any(is_ours(folder / name) for name in REPORT_FILES):
        # A run that holds the folder has withdrawn the report itself.
        with suppress(BlockingIOError), _locked(folder, wait=False):
            withdraw_report(folder)
    return folder


def withdraw_report(folder: Path, keep: bool = True) -> None:
    """Put the report away, where nothing takes it for the verdict of the run under way."""
    paths = [folder / name for name in REPORT_FILES if is_ours(folder / name)]
    try:
        is_spare = not (keep and paths) or _pack(paths, folder / WITHDRAWN)
        # report.json goes first, since whoever finds it expects the others.
        for path in paths:
            aside = path.with_name(path.name + SET_ASIDE)
            if is_spare or not _may_replace(aside):
                path.unlink()
            else:
                # Unlike the archive, a new name takes no room.
                path.replace(aside)
    except OSError as error:
        raise _unwritable(folder, error) from error


def _pack(paths: list[Path], archive: Path) -> bool:
    if not _may_replace(archive):
        return False
    # Imported here, as every command loads this module and few get this far.
    import zipfile

    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as entries:
        for path in paths:
            entries.writestr(f"ewcheck-report/{path.name}", path.read_bytes())
    try:
        write_atomically(archive, packed.getvalue())
    except InputError:
        return False
    return True


def _may_replace(path: Path) -> bool:
    return is_ours(path) or not os.path.lexists(path)


def drop_withdrawn(folder: Path) -> None:
    for name in (WITHDRAWN, *[name + SET_ASIDE for name in REPORT_FILES]):
        if is_ours(folder / name):
            (folder / name).unlink()


@contextmanager
def output_folder(folder: Path, subfolders: Iterable[str] = ()) -> Iterator[None]:
    """Create `folder`, see that it can be written, and keep other runs out of it meanwhile."""
    inner = [folder / name for name in (FOLDER, *subfolders)]
    _refuse_obstacles(folder, inner)
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError as error:
        raise _unwritable(folder, error) from error
    with _locked(folder, wait=True):
        withdraw_report(folder)
        # A run that was killed in the middle of a write leaves one.
        for draft in [draft for path in (folder, *inner) for draft in path.glob(DRAFTS)]:
            with suppress(OSError):
                draft.unlink()
        yield


def _unwritable(folder: Path, error: OSError) -> InputError:
    cause = "it is a file" if os.path.isfile(folder) else error.strerror
    return InputError(f"cannot write to the folder {folder}: {cause}")


def refuse_others_files(folder: Path) -> None:
    for path in (folder / name for name in REPORT_FILES):
        # A run that holds the folder may write or withdraw it between two of these looks.
        if os.path.lexists(path) and not is_ours(path) and os.path.lexists(path):
            raise in_the_way(path)


def _refuse_obstacles(folder: Path, inner: list[Path]) -> None:
    """Say now what would stop the report from being written after hours of work."""
    refuse_others_files(folder)
    for path in inner:
        if os.path.lexists(path) and not (path.is_dir() and os.access(path, os.W_OK | os.X_OK)):
            cause = "Permission denied" if path.is_dir() else "it is a file"
            raise InputError(f"cannot write to the folder {path}: {cause}")


@contextmanager
def _locked(folder: Path, wait: bool) -> Iterator[None]:
    """Not filelock, which empties a `.lock` that is someone else's, and hangs without locks."""
    # Imported here, so that the commands that run on Windows can load this module.
    import fcntl

    try:
        descriptor = os.open(folder / ".lock", os.O_RDWR | os.O_CREAT | os.O_NOFOLLOW, 0o666)
    except OSError as error:
        raise InputError(f"cannot write {folder / '.lock'}: {error.strerror}") from error
    try:
        try:
            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            if not wait:
                raise
            warn(f"Waiting for another run to finish with {folder}")
            fcntl.flock(descriptor, fcntl.LOCK_EX)
        except OSError as error:
            if wait:
                warn(f"{folder} cannot be locked ({error.strerror}); start no other run on it")
        yield
    finally:
        os.close(descriptor)
