"""Taking away what surrounds a typed value: titles, comments, a name, brackets, LaTeX spacing."""

import re
import unicodedata

from ewcheck.core.errors import InputError
from ewcheck.parsing.limits import MAX_NUMBER, MAX_SIZE, MAX_TYPED_LENGTH, MAX_TYPED_LINES, quoted

_SUPERSCRIPTS = re.compile("[⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_LOOKALIKES = str.maketrans(
    dict.fromkeys("‐‑‒–—−", "-")
    | dict.fromkeys("‘’“”„'`", '"')
    | dict.fromkeys("\ufeff\u200b\u200e\u200f\u2060$", "")
    | {"⟨": "<", "⟩": ">", "〈": "<", "〉": ">"}
)
_COMMENT = re.compile(r"((?<![,;])#|%|(?<!\S)//|^sep=).*")
_LATEX_SPACING = re.compile(r"\\\\|\\(left|right|q?quad)(?![a-zA-Z])|\\[,;:! ]|\\[][()]|~")
_NAME = re.compile(r'"?\\?[^\W\d][^=:\n]{0,40}[=:]\s*')
_TITLE = re.compile(r'[-=*_"]{3,}\w*$|[*_"]*[^\W\d_]{2}|[*_"]*[^\W\d_]\W+[^\W\d_]{2}')
# A row of numbers with a bad first cell, such as NaN, is no title.
_SPOILT_ROW = re.compile(r"\w+([,;]\s*\d+)+")
_CLOSING = {"(": ")", "[": "]", "{": "}", "<": ">"}
BRACKET = re.compile(r"[][(){}<>]")


def content_lines(text: str) -> list[str]:
    """The lines that are neither blank nor comments, with plain digits, dashes and quotes."""
    if len(text) > MAX_TYPED_LENGTH or text.count("\n") > MAX_TYPED_LINES:
        raise InputError(
            f"the text is past the limit of {MAX_TYPED_LENGTH:,} characters or "
            f"{MAX_TYPED_LINES:,} lines; no object up to size {MAX_SIZE} needs as much"
        )
    text = _SUPERSCRIPTS.sub(lambda digits: f"^{{{digits[0]}}}", text)
    text = unicodedata.normalize("NFKC", text).translate(_LOOKALIKES)
    lines = (" ".join(_COMMENT.sub("", line).split()) for line in text.splitlines())
    return [line for line in lines if line.strip(',;"')]


def is_title(line: str) -> bool:
    return _TITLE.match(line) is not None and not _SPOILT_ROW.fullmatch(line)


def bare_value(text: str, kind: str) -> str:
    """The value alone, still with its brackets and separators."""
    lines = content_lines(text)
    while len(lines) > 1 and is_title(lines[0]) and not _is_named_value(lines[0]):
        del lines[0]
    value = "\n".join(lines)
    if name := _NAME.match(value):
        value = value[name.end() :]
    value = _LATEX_SPACING.sub(lambda found: "\n" if found[0] == r"\\" else " ", value)
    value = re.sub(r"\\([{}])", r"\1", value).replace(r"\langle", "<").replace(r"\rangle", ">")
    value = value.strip().removesuffix(".")
    if not value:
        raise InputError(f"the {kind} is empty")
    return value


def _is_named_value(line: str) -> bool:
    name = _NAME.match(line)
    return name is not None and re.match(r'[-\d\\"([{<]', line[name.end() :]) is not None


def check_brackets(value: str, kind: str) -> None:
    awaited: list[str] = []
    for bracket in BRACKET.findall(value):
        if bracket in _CLOSING:
            awaited.append(_CLOSING[bracket])
        elif not awaited or awaited.pop() != bracket:
            raise InputError(f"the {kind} {quoted(value)} has an unmatched {bracket!r}")
    if awaited:
        raise InputError(f"the {kind} {quoted(value)} lacks a closing {awaited[-1]!r}")


def without_brackets(value: str, kind: str, advice: str) -> str:
    """The inside of one list. Several lists would mean something else, so they are refused."""
    check_brackets(value, kind)
    inside = value.replace('"', " ").strip().lstrip("([{< \n").rstrip(")]}>,; \n")
    if BRACKET.search(inside):
        raise InputError(f"the {kind} {quoted(value)} has brackets inside it; {advice}")
    return inside


def whole_number(word: str, kind: str, example: str) -> int:
    """A number from 0 up, which a spreadsheet may have written as 3.0."""
    if re.fullmatch(r"-[0-9]+", word):
        raise InputError(f"the {kind} has the negative entry {quoted(word)}")
    if not re.fullmatch(r"[0-9]+(\.0+)?", word):
        raise InputError(
            f"the {kind} has {quoted(word)} where a whole number should be; write it like {example}"
        )
    digits = word.partition(".")[0].lstrip("0") or "0"
    if len(digits) > len(str(MAX_NUMBER)) or int(digits) > MAX_NUMBER:
        raise InputError(f"the {kind} has the entry {quoted(word)}; the limit is {MAX_NUMBER:,}")
    return int(digits)
