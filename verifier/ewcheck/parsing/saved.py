"""Counterexamples as `verify` and `validate` save them. Nothing in them is ever run."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ewcheck.core.errors import InputError
from ewcheck.core.results import Counterexample
from ewcheck.parsing.limits import check_size, quoted
from ewcheck.parsing.text_files import read_json
from ewcheck.reference.shapes import Shape

FORMAT = 1
_JSON_NAMES = {str: "a string", int: "a whole number", list: "a list", dict: "an object"}


@dataclass(frozen=True)
class SavedCounterexample:
    claim: str
    method: str
    counterexample: Counterexample


def read_counterexample(path: Path | str) -> SavedCounterexample:
    return saved_counterexample(read_json(path), str(path))


def saved_counterexample(data: Any, name: str) -> SavedCounterexample:
    """Check the format and the types of a file's JSON. The values in `input` stay unchecked."""

    def refusal(cause: str) -> InputError:
        return InputError(f"{name} is not a saved counterexample: {cause}")

    def field(key: str, kind: type, default: Any = None) -> Any:
        if key not in data and default is None:
            raise refusal(f'it has no "{key}"')
        value = data.get(key, default)
        if kind is not object and type(value) is not kind:
            raise refusal(f'"{key}" should be {_JSON_NAMES[kind]}, not {quoted(value)}')
        return value

    if not isinstance(data, dict):
        raise refusal("it should hold one JSON object")
    if "results" in data:
        raise refusal("it is a whole report. Give a file from the folder counterexamples beside it")
    if field("format", int) != FORMAT:
        raise InputError(
            f"{name} has format {data['format']}, and this version of ewcheck reads format {FORMAT}"
        )
    claim, method = field("claim", str), field("method", str)
    size, lengths, notes = field("size", int), field("shape", list), field("notes", dict, {})
    try:
        check_size("counterexample", size)
        # A claim about a whole size has no shape.
        if lengths:
            check_size("shape", Shape(lengths).size)
    except InputError as error:
        raise refusal(str(error)) from error
    if size < 1:
        raise refusal(f'"size" should be at least 1, not {size}')
    if not all(isinstance(note, str) for note in notes.values()):
        raise refusal('each of "notes" should be a string')
    counterexample = Counterexample(
        size=size,
        shape=lengths,
        input=field("input", dict),
        expected=field("expected", object),
        actual=field("actual", object),
        check=field("check", str, ""),
        notes=notes,
    )
    return SavedCounterexample(claim, method, counterexample)
