"""Errors that mean that the machine has run out of something, and are nobody's fault."""

import errno
import os

_MEMORY = "there is not enough memory; free some, raise `ulimit -v`, or lower --jobs or the size"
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
_BY_WORDS = {
    "can't start new thread": _PROCESSES,
    "can't allocate lock": _MEMORY,
    "failed to map segment": _MEMORY,
    "cannot map zero-fill pages": _MEMORY,
    "out of memory": _MEMORY,
    "bad_alloc": _MEMORY,
    os.strerror(errno.ENOMEM): _MEMORY,
    os.strerror(errno.EMFILE): _FILES,
}
_NO_ROOM = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)


def is_full_disk(error: BaseException) -> bool:
    return isinstance(error, OSError) and error.errno in _NO_ROOM


def shortage(error: BaseException | None) -> str | None:
    """What has run out and what to do, if that caused the error or one that led to it."""
    seen = set()
    while error is not None and id(error) not in seen:
        seen.add(id(error))
        if isinstance(error, MemoryError):
            return _MEMORY
        if isinstance(error, OSError) and error.errno in _BY_NUMBER:
            return _BY_NUMBER[error.errno]
        for words, message in _BY_WORDS.items():
            if words in str(error):
                return message
        error = error.__cause__ or error.__context__
    return None
