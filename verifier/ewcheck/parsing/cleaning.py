"""Taking away what surrounds a typed value: titles, comments, a name, brackets, LaTeX spacing."""

import re
import unicodedata
from collections.abc import Callable
from typing import TypeVar

from ewcheck.core.errors import InputError
from ewcheck.parsing import titles
from ewcheck.parsing.limits import MAX_NUMBER, MAX_SIZE, MAX_TYPED_LENGTH, MAX_TYPED_LINES, quoted
from ewcheck.parsing.printed import without_types

T = TypeVar("T")

_SCRIPTS = {"^": re.compile("[⁰¹²³⁴⁵⁶⁷⁸⁹]+"), "_": re.compile("[₀-₉]+")}
_LOOKALIKES = str.maketrans(
    dict.fromkeys("‐‑‒–—−", "-")
    | dict.fromkeys("‘’“”„'`", '"')
    | dict.fromkeys("\ufeff\u200b\u200e\u200f\u2060$", "")
    | {"⟨": "<", "⟩": ">", "〈": "<", "〉": ">"}
)
# A spreadsheet's #N/A or #REF! stands for a cell.
_COMMENT = re.compile(r"((?<![,;])#(?!N/A|[A-Z/0]{3,5}[!?])|%|(?<!\S)//).*")
_NO_CONTENT = re.compile(r'[\s,;"]*(sep=.?[,;"]*|"""\w+)?')
_LATEX_SPACING = re.compile(r"\\\\|\\(left|right|q?quad)(?![a-zA-Z])|\\[,;:! ]|\\[][()]|~")
# The colon of a time of day ends no name.
_NAME = re.compile(
    r'\s*"?\\?[^\W\d](?:[^][=:\n(){}]|\([^()\n]*\)|\{[^{}\n]*\}|\[\w*\]){0,40}'
    r"(?!(?<=\d):\d\d\b)[=:] ?"
)
_CLOSING = {"(": ")", "[": "]", "{": "}", "<": ">"}
BRACKET = re.compile(r"[][(){}<>]")
# As numerical tools write a whole number: 3, 3., 3.0 or 3.000e+00.
NUMBER = r"[0-9]+(?:\.[0-9]*(?:[eE][-+]?[0-9]{1,3})?|[eE]\+[0-9]{1,3})?"


def content_lines(text: str) -> list[str]:
    """The lines that are neither blank nor comments, with plain digits, dashes and quotes.

    Tabs stay, as each may end a cell.
    """
    if len(text) > MAX_TYPED_LENGTH or text.count("\n") > MAX_TYPED_LINES:
        raise InputError(
            f"the text is past the limit of {MAX_TYPED_LENGTH:,} characters or "
            f"{MAX_TYPED_LINES:,} lines; no object up to size {MAX_SIZE} needs as much"
        )
    for mark, digits in _SCRIPTS.items():
        text = digits.sub(rf"{mark}{{\g<0>}}", text)
    text = unicodedata.normalize("NFKC", text).translate(_LOOKALIKES)
    cells = (_without_comment(line).split("\t") for line in text.splitlines())
    lines = ("\t".join(" ".join(cell.split()) for cell in line).rstrip() for line in cells)
    return [line for line in lines if not _NO_CONTENT.fullmatch(line)]


def _without_comment(line: str) -> str:
    comment = _COMMENT.search(line)
    if comment is None:
        return line
    before, rest = line[: comment.start()], comment[0]
    is_set_off = before[-1:].isspace() and comment[1] != "//"
    has_numbers = re.search(r"\d", before) and re.search(r"\d", rest)
    if has_numbers and not is_set_off and not any(map(str.isalpha, rest)):
        raise InputError(
            f"{quoted(rest)} in {quoted(line.strip())} may be a comment or hold values. "
            "Put a space and # before a comment"
        )
    return before


def read_value(
    text: str, kind: str, read: Callable[[str], T], fits: Callable[[T], bool] = lambda _: True
) -> T:
    """`read` the value alone, unless the number in its title would make a value that `fits`."""
    heading, value = split_value(text, kind)
    value = without_types(value, kind)
    if number := titles.lone_number(heading, f"the {kind}"):
        try:
            is_ambiguous = fits(read(f"{number}\n{value}"))
        except InputError:
            is_ambiguous = False
        if is_ambiguous:
            raise titles.may_be_values(heading, f"the {kind}")
    return read(value)


def split_value(text: str, kind: str) -> tuple[str, str]:
    """The titles and the name, and then the value, still with its brackets and separators."""
    lines, start = content_lines(text), 0
    while start < len(lines) - 1 and _is_title(lines[start]):
        start += 1
    heading, value = lines[:start], "\n".join(lines[start:])
    if name := _NAME.match(value):
        heading.append(name[0])
        value = beside_name(value[name.end() :])
    _check_tabs(value, kind)
    value = _LATEX_SPACING.sub(lambda found: "\n" if found[0] == r"\\" else " ", value)
    value = re.sub(r"\\([{}])", r"\1", value).replace(r"\langle", "<").replace(r"\rangle", ">")
    value = value.strip().removesuffix(".")
    if not value:
        raise InputError(f"the {kind} is empty")
    # One quote in front keeps a spreadsheet's cell as text. Behind, it is a prime or a transpose.
    if value.count('"') % 2 and not value.startswith('"') and '"' not in "".join(heading):
        raise InputError(f"the {kind} {quoted(value)} has an unmatched quote")
    return "\n".join(heading), value


def _is_title(line: str) -> bool:
    name = _NAME.match(line)
    if name and re.match(r'\s*([-\d\\"([{<]|[\w.]+\()', line[name.end() :]):
        return titles.is_setting(line)
    return titles.starts_like_a_title(line)


def beside_name(value: str) -> str:
    """The value without the column of a spreadsheet that holds its name."""
    return value[1:].replace("\n\t", "\n") if value.startswith("\t") else value


def _check_tabs(value: str, kind: str) -> None:
    """Where tabs separate the entries, two in a row or one more in front mean an empty cell."""
    if re.search(r'[\d."]\t+[\d"]', value):
        indents = {len(line) - len(line.lstrip("\t")) for line in value.strip("\n").split("\n")}
        if re.search(r'[\d."]\t\t', value) or len(indents) > 1:
            raise InputError(f"the {kind} {quoted(value)} has an empty entry between its tabs")


def check_brackets(value: str, kind: str) -> None:
    awaited: list[str] = []
    for bracket in BRACKET.findall(value):
        if bracket in _CLOSING:
            awaited.append(_CLOSING[bracket])
        elif not awaited or awaited.pop() != bracket:
            raise InputError(f"the {kind} {quoted(value)} has an unmatched {bracket!r}")
    if awaited:
        raise InputError(f"the {kind} {quoted(value)} lacks a closing {awaited[-1]!r}")


def without_brackets(value: str, kind: str, advice: str, nested: bool = True) -> str:
    """The inside of one list. Several lists would mean something else, so they are refused."""
    check_brackets(value, kind)
    # An empty pair of quotes is an entry too, so it keeps a place.
    spaced = re.sub(r'(?<=\s)""(?=\s+"?\d)', ",,", value).replace('"', " ")
    inside = spaced.lstrip("([{< \t\n").rstrip(")]}>,; \t\n")
    if BRACKET.search(inside) or (not nested and len(BRACKET.findall(value)) > 2):
        raise InputError(f"the {kind} {quoted(value)} has brackets inside it; {advice}")
    return inside


def whole_number(word: str, kind: str, example: str) -> int:
    """A number from 0 up, which a spreadsheet may have written as 3.0."""
    if re.fullmatch(r"-[0-9]+", word):
        raise InputError(f"the {kind} has the negative entry {quoted(word)}")
    number = float(word) if re.fullmatch(NUMBER, word) else None
    if number is not None and number > MAX_NUMBER:
        raise InputError(f"the {kind} has the entry {quoted(word)}; the limit is {MAX_NUMBER:,}")
    if number is None or number != int(number):
        raise InputError(
            f"the {kind} has {quoted(word)} where a whole number should be; write it like {example}"
        )
    return int(number)
