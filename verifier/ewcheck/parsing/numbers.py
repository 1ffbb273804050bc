"""Values that are lists of numbers: shapes, configurations, decorations and trees."""

import re

from ewcheck.core.errors import InputError
from ewcheck.parsing.cleaning import bare_value, whole_number, without_brackets
from ewcheck.parsing.limits import MAX_SIZE, check_size, quoted
from ewcheck.reference.sandpile import Configuration, Decoration
from ewcheck.reference.shapes import Shape
from ewcheck.reference.trees import Tree

_SEPARATOR = re.compile(r"\s*[,;/|&]\s*|\s+")
LAST_DIGIT = 9


def _words(value: str, kind: str, example: str) -> list[str]:
    words = _SEPARATOR.split(without_brackets(value, kind, f"write one list, like {example}"))
    if words == [""]:
        raise InputError(f"the {kind} is empty")
    if "" in words:
        raise InputError(f"entry {words.index('') + 1} of the {kind} {quoted(value)} is missing")
    if len(words) > MAX_SIZE:
        raise InputError(f"the {kind} has {len(words)} entries, and the size limit is {MAX_SIZE}")
    return words


def _is_run_together(words: list[str]) -> bool:
    return len(words) == 1 and re.fullmatch("[0-9]{2,}", words[0]) is not None


def parse_shape(text: str) -> Shape:
    """Row lengths, top row first: `5,3,3,2`, `(5 3 3 2)`, `5,3^2,2` or `\\yng(5,3,3,2)`.

    A rectangle may be written as rows by columns: `2x5` is `5,5`.
    """
    example = "5,3,3,2"
    value = re.sub(r"^\\(yng|ydiagram)", "", bare_value(text, "shape"))
    value = re.sub(r"\^\{([0-9]+)\}", r"^\1 ", value).strip()
    if rectangle := re.fullmatch(r"([0-9]+)\s*(?:[xX×]|\\times)\s*([0-9]+)", value):
        value = f"{rectangle[2]}^{rectangle[1]}"
    if re.fullmatch("[1-9]{2,}", value) and list(value) == sorted(value, reverse=True):
        raise InputError(
            f"the shape {quoted(value)} is ambiguous, because its digits run together: write "
            f"{quoted(','.join(value))} for {len(value)} rows, or put one long row in brackets"
        )
    lengths: list[int] = []
    for word in _words(value, "shape", example):
        length, caret, exponent = word.partition("^")
        repeats = whole_number(exponent, "shape", example) if caret else 1
        if len(lengths) + repeats > MAX_SIZE:
            raise InputError(f"the shape has too many rows: the size limit is {MAX_SIZE}")
        lengths += [whole_number(length, "shape", example)] * repeats
    shape = Shape(lengths)
    check_size("shape", shape.size)
    return shape


def _by_vertex(text: str, kind: str, example: str, size: int | None) -> tuple[int, ...]:
    words = _words(bare_value(text, kind), kind, example)
    if _is_run_together(words) and size != 1:
        if size is not None and len(words[0]) > size:
            raise InputError(
                f"the {kind} {quoted(words[0])} is ambiguous: {len(words[0])} digits run together "
                f"for {size} entries. Put commas between the entries"
            )
        check_size(kind, len(words[0]))
        words = list(words[0])
    return tuple(whole_number(word, kind, example) for word in words)


def parse_configuration(text: str, size: int | None = None) -> Configuration:
    """Heights of 1..n. `size`, where known, tells whether digits that run together are clear."""
    return _by_vertex(text, "configuration", "0,1,1,0,2", size)


def parse_decoration(text: str, size: int | None = None) -> Decoration:
    """Decorations of the labels 1..n, read like a configuration."""
    return _by_vertex(text, "decoration", "0,1,0,0,0", size)


def parse_tree(text: str) -> Tree:
    """The parents of 1..n. Whether they form a tree is left to the caller."""
    example = "0,0,5,8,4,8,3,0 (the parents of 1, 2, ...)"
    words = _words(bare_value(text, "tree"), "tree", example)
    if _is_run_together(words):
        if len(words[0]) > LAST_DIGIT:
            raise labels_run_together("tree", words[0])
        words = list(words[0])
    return tuple(whole_number(word, "tree", example) for word in words)


def labels_run_together(kind: str, value: str) -> InputError:
    return InputError(
        f"the {kind} {quoted(value)} is ambiguous: its digits run together, and with labels past 9 "
        "the digits 12 could be one label or two. Put commas or spaces between all the labels"
    )
