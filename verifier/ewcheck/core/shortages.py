"""Errors that mean that the machine has run out of something, and are nobody's fault."""

import errno
import os
import sys

_MEMORY = "there is not enough memory; free some, raise its `ulimit`, or lower --jobs or the size"
_FILES = "too many files are open; raise `ulimit -n`, or lower --jobs"
_PROCESSES = (
    "no more processes or threads can be started; raise `ulimit -u` or `ulimit -v`, or lower --jobs"
)
_BY_NUMBER = {
    errno.ENOMEM: _MEMORY,
    errno.EMFILE: _FILES,
    errno.ENFILE: _FILES,
    errno.EAGAIN: _PROCESSES,
}
# Python's threads, the dynamic loader and the solvers give no number, only these words.
# And what a child reports arrives as text.
_BY_WORDS = {
    "can't start new thread": _PROCESSES,
    "can't allocate lock": _MEMORY,
    "failed to map segment": _MEMORY,
    "cannot map zero-fill pages": _MEMORY,
    "out of memory": _MEMORY,
    "bad_alloc": _MEMORY,
    **{os.strerror(number): message for number, message in _BY_NUMBER.items()},
    **{message: message for message in _BY_NUMBER.values()},
}
_NO_ROOM = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)


def is_full_disk(error: BaseException) -> bool:
    return isinstance(error, OSError) and error.errno in _NO_ROOM


def require_memory() -> None:
    """Under a lower limit NumPy's BLAS ends the process with 1, the code of a counterexample."""
    if sys.platform != "win32":
        import resource

        for kind, least in ((resource.RLIMIT_AS, 192), (resource.RLIMIT_DATA, 96)):
            if 0 <= resource.getrlimit(kind)[0] < least * 2**20:
                raise MemoryError


def shortage(error: BaseException | None) -> str | None:
    """What has run out and what to do, if that caused the error or one that led to it."""
    seen = set()
    while error is not None and id(error) not in seen:
        seen.add(id(error))
        if isinstance(error, MemoryError):
            return _MEMORY
        # A full pipe that does not block gives EAGAIN too.
        if hasattr(error, "characters_written"):
            return None
        if isinstance(error, OSError) and error.errno in _BY_NUMBER:
            return _BY_NUMBER[error.errno]
        for words, message in _BY_WORDS.items():
            if words in str(error):
                return message
        error = error.__cause__ or error.__context__
    return None
