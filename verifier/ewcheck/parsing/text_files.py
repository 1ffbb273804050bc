"""The one place where a user's file becomes text."""

import codecs
import json
import re
from pathlib import Path
from typing import Any, BinaryIO

from ewcheck.core.errors import InputError
from ewcheck.parsing import titles
from ewcheck.parsing.limits import MAX_FILE_BYTES, quoted

# UTF-32 comes first: its little-endian mark begins with that of UTF-16.
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# A comment, or the fence of a Markdown block.
_PASSED_OVER = re.compile(r"\s*(#|%|//|```\w*\s*$)")


def read_text(path: Path | str) -> str:
    """The file's text, without a byte-order mark and with \\n for every line ending."""
    try:
        with open(path, "rb") as stream:
            return read_stream(stream, str(path))
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from error


def read_stream(stream: BinaryIO, name: str) -> str:
    data = stream.read(MAX_FILE_BYTES + 1)
    if len(data) > MAX_FILE_BYTES:
        raise InputError(f"{name} is larger than the limit of {MAX_FILE_BYTES // 2**20} MB")
    try:
        text = data.decode(_encoding(data))
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise InputError(
            f"{name} is not UTF-8 or UTF-16 text: line {line} has the byte "
            f"0x{data[error.start]:02x}. Save it as UTF-8"
        ) from error
    if "\0" in text:
        raise InputError(f"{name} is not a text file")
    # Ctrl-Z is the end-of-file mark of some Windows tools.
    return text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")


def _encoding(data: bytes) -> str:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows in the zero half of its first character.
    if data[:2].count(0) == 1:
        return "utf-16-be" if data[0] == 0 else "utf-16-le"
    return "utf-8"


def read_json(path: Path | str) -> Any:
    return parse_json(read_text(path), str(path))


def parse_json(text: str, name: str) -> Any:
    """JSON, which may come after a title and have comment lines."""
    if not text.strip():
        raise InputError(f"{name} is empty")

    def without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        values: dict[str, Any] = {}
        for key, value in pairs:
            if key in values and json.dumps(values[key]) != json.dumps(value):
                raise InputError(f"{name} gives two values for {quoted(key)}")
            values[key] = value
        return values

    try:
        return json.loads(
            _json_lines_only(text, name), object_pairs_hook=without_repeats, parse_float=_number
        )
    except InputError:
        raise
    except json.JSONDecodeError as error:
        cause = "more follows the first value" if error.msg == "Extra data" else error.msg
        raise InputError(
            f"{name} is not valid JSON at line {error.lineno}, column {error.colno}: {cause}"
        ) from error
    except RecursionError as error:
        raise InputError(f"{name} is nested too deeply to read") from error
    except ValueError as error:
        raise InputError(f"{name} holds a number too long to read") from error


def _number(text: str) -> int | float:
    """Numerical tools write the whole number 3 as 3.0."""
    number = float(text)
    return int(number) if number.is_integer() else number


def _json_lines_only(text: str, name: str) -> str:
    """Blank the other lines rather than drop them, so that a message counts lines rightly."""
    lines = [line.strip() for line in text.split("\n")]
    start = next((index for index, line in enumerate(lines) if line.startswith(("{", "["))), 0)
    if any(line.startswith('"') for line in lines[:start]):
        start = 0
    for line in lines[:start]:
        if not _PASSED_OVER.match(line):
            titles.lone_number(line, name)
    return "\n".join(
        "" if index < start or _PASSED_OVER.match(line) else line
        for index, line in enumerate(text.split("\n"))
    )
