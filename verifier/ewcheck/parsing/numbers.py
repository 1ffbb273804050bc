"""Values that are lists of numbers: shapes, configurations, decorations, trees, orientations."""

import re
from collections.abc import Iterable
from typing import TypeVar

from ewcheck.core.errors import InputError
from ewcheck.parsing.cleaning import check_brackets, read_value, whole_number, without_brackets
from ewcheck.parsing.limits import MAX_SIZE, check_size, quoted
from ewcheck.reference.graphs import Orientation
from ewcheck.reference.sandpile import Configuration, Decoration
from ewcheck.reference.shapes import Shape
from ewcheck.reference.trees import Tree, is_tree

T = TypeVar("T")

_SEPARATOR = re.compile(r"\s*[,;/|&]\s*|\s+")
_THOUSAND = re.compile(r"[1-9][0-9]{0,2}\.000")
_ARROW = re.compile(r"[([]\s*(\d+)[,\s]\s*(\d+)(?:,\s*None)?\s*[])]|\b(\d+)\s*→\s*(\d+)")
LAST_DIGIT = 9


def split_entries(inside: str, kind: str, separator: re.Pattern[str] = _SEPARATOR) -> list[str]:
    words = separator.split(inside)
    if words == [""]:
        raise InputError(f"the {kind} is empty")
    if "" in words:
        raise InputError(f"entry {words.index('') + 1} of the {kind} {quoted(inside)} is missing")
    return words


def _words(value: str, kind: str, example: str) -> list[str]:
    inside = without_brackets(value, kind, f"write one list, like {example}")
    words = split_entries(inside, kind)
    if len(words) > MAX_SIZE:
        raise InputError(f"the {kind} has {len(words)} entries, and the size limit is {MAX_SIZE}")
    # As in the skew shape 3,2/1, or with decimal commas.
    if len(marks := sorted(set(re.findall("[,;/|&]", inside)))) > 1:
        raise InputError(
            f"the {kind} {quoted(value)} has both {marks[0]!r} and {marks[1]!r} between its "
            f"entries; write one list, like {example}"
        )
    if any(map(_THOUSAND.fullmatch, words)) and any(map(str.isdigit, words)):
        word = next(filter(_THOUSAND.fullmatch, words))
        raise InputError(
            f"{word} in the {kind} is ambiguous: write {word[:-4]} or {word.replace('.', '')}"
        )
    return words


def _is_run_together(words: list[str]) -> bool:
    return len(words) == 1 and re.fullmatch("[0-9]{2,}", words[0]) is not None


def parse_shape(text: str) -> Shape:
    """Row lengths, top row first: `5,3,3,2`, `(5 3 3 2)`, `5,3^2,2` or `\\yng(5,3,3,2)`.

    A rectangle may be written as rows by columns: `2x5` is `5,5`.
    """
    return read_value(text, "shape", _shape)


def _shape(value: str) -> Shape:
    example = "5,3,3,2"
    value = re.sub(r"^\\(yng|ydiagram)", "", value)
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


def in_vertex_order(pairs: Iterable[tuple[int, T]], kind: str) -> list[T]:
    """The values of a dict, whose keys must be the vertices 1..n."""
    by_vertex: dict[int, T] = {}
    for vertex, value in pairs:
        if vertex in by_vertex or vertex == 0:
            fault = f"two entries for vertex {vertex}" if vertex else "an entry for the sink 0"
            raise InputError(f"the {kind} has {fault}; a dict needs one for each of 1..n")
        by_vertex[vertex] = value
    if missing := set(range(1, len(by_vertex) + 1)).difference(by_vertex):
        raise InputError(f"the {kind} has no entry for vertex {min(missing)}")
    return [by_vertex[vertex] for vertex in sorted(by_vertex)]


def _by_vertex(value: str, kind: str, example: str, size: int | None) -> tuple[int, ...]:
    if ":" in value:
        entries = _words(re.sub(r'["\s]*:["\s]*', ":", value), kind, example)
        if bare := [entry for entry in entries if ":" not in entry]:
            raise InputError(f"the {kind} gives no vertex for {quoted(bare[0])}")
        pairs = (entry.split(":", 1) for entry in entries)
        words = in_vertex_order(((whole_number(v, kind, example), x) for v, x in pairs), kind)
    elif _is_run_together(words := _words(value, kind, example)) and size != 1:
        if kind == "tree" and len(words[0]) > LAST_DIGIT:
            raise labels_run_together(kind, words[0])
        if size is not None and len(words[0]) > size:
            raise InputError(
                f"the {kind} {quoted(words[0])} is ambiguous: {len(words[0])} digits run together "
                f"for {size} entries. Put commas between the entries"
            )
        check_size(kind, len(words[0]))
        words = list(words[0])
    return tuple(whole_number(word, kind, example) for word in words)


def _amounts(text: str, kind: str, example: str, size: int | None) -> tuple[int, ...]:
    return read_value(
        text,
        kind,
        lambda value: _by_vertex(value, kind, example, size),
        lambda amounts: size in (None, len(amounts)),
    )


def parse_configuration(text: str, size: int | None = None) -> Configuration:
    """Heights of 1..n. `size`, where known, tells whether digits that run together are clear."""
    return _amounts(text, "configuration", "0,1,1,0,2", size)


def parse_decoration(text: str, size: int | None = None) -> Decoration:
    """Decorations of the labels 1..n, read like a configuration."""
    return _amounts(text, "decoration", "0,1,0,0,0", size)


def parse_tree(text: str) -> Tree:
    """The parents of 1..n. Whether they form a tree is left to the caller."""
    example = "0,0,5,8,4,8,3,0 (the parents of 1, 2, ...)"
    return read_value(text, "tree", lambda value: _by_vertex(value, "tree", example, None), is_tree)


def parse_orientation(text: str) -> Orientation:
    """Arrows as `(3,0) (3,1)` or `3->0, 3->1`. Whether they fit a shape is left to the caller."""
    return read_value(text.replace("->", "→"), "orientation", _arrows)


def _arrows(value: str) -> Orientation:
    kind, example = "orientation", "(2,0) (1,2) or 2->0, 1->2"
    check_brackets(value, kind)
    rest = without_brackets(_ARROW.sub(" → ", value), kind, f"write it like {example}")
    if stray := [word for word in split_entries(rest, kind) if word != "→"]:
        raise InputError(f"cannot read {quoted(stray[0])} in the {kind}; write it like {example}")
    ends = [whole_number(end, kind, example) for a in _ARROW.findall(value) for end in a if end]
    if len(ends) != 2 * rest.count("→"):
        raise InputError(f"an arrow of the {kind} {quoted(value)} lacks an end")
    return tuple(zip(ends[::2], ends[1::2], strict=True))


def labels_run_together(kind: str, value: str) -> InputError:
    return InputError(
        f"the {kind} {quoted(value)} is ambiguous: its digits run together, and with labels past 9 "
        "the digits 12 could be one label or two. Put commas or spaces between all the labels"
    )
