"""What is too large to read, and how a message quotes input of any length."""

import reprlib

from ewcheck.core.errors import InputError

MAX_SIZE = 1000
MAX_NUMBER = 10**9
MAX_FILE_BYTES = 16 * 2**20
# Room for the largest tableau with a comma and a space after each entry.
MAX_TYPED_LENGTH, MAX_TYPED_LINES = 10**6, 10**4

_brief = reprlib.Repr()
_brief.maxstring = _brief.maxother = 60
_brief.maxlist = _brief.maxtuple = 12
quoted = _brief.repr


def check_size(kind: str, size: int) -> None:
    if size > MAX_SIZE:
        raise InputError(f"the {kind} has size {size}, and the limit is {MAX_SIZE}")
