"""report.json and the saved counterexamples. report.schema.json describes both."""

import json
import math
from collections.abc import Mapping, Set
from dataclasses import fields, is_dataclass
from typing import Any

from ewcheck.core.file_names import counterexample_file
from ewcheck.core.results import Report, Result
from ewcheck.parsing.saved import FORMAT

_DEEPEST, _MOST_BITS, _LINE_WIDTH = 24, 10_000, 100


def json_form(value: Any, depth: int = 0) -> Any:
    """Strict JSON for any value: what JSON cannot hold, such as NaN, becomes text."""
    if isinstance(value, int) and value.bit_length() > _MOST_BITS:
        return f"an integer of {value.bit_length()} bits"
    if value is None or isinstance(value, int | str):
        return value
    if isinstance(value, float):
        return value if math.isfinite(value) else str(value)
    if depth > _DEEPEST:
        return "..."
    if is_dataclass(value) and not isinstance(value, type):
        value = {field.name: getattr(value, field.name) for field in fields(value)}
    if isinstance(value, Mapping):
        return {str(key): json_form(entry, depth + 1) for key, entry in value.items()}
    if isinstance(value, list | tuple):
        return [json_form(entry, depth + 1) for entry in value]
    if isinstance(value, Set):
        return sorted((json_form(entry, depth + 1) for entry in value), key=json.dumps)
    return repr(value)


def _laid_out(value: Any, indent: str = "") -> str:
    """Indented JSON, except that a short value keeps to one line, as a reader would write it."""
    flat, inner = json.dumps(value), indent + "  "
    if isinstance(value, dict) and value and (not indent or len(indent + flat) > _LINE_WIDTH):
        # The versions keep to one line, so that `diff -I` can ignore them.
        lines = [
            f"{inner}{json.dumps(k)}: {json.dumps(v) if k == 'versions' else _laid_out(v, inner)}"
            for k, v in value.items()
        ]
        return "{\n" + ",\n".join(lines) + f"\n{indent}}}"
    if isinstance(value, list) and any(isinstance(entry, dict) for entry in value):
        return "[\n" + ",\n".join(inner + _laid_out(v, inner) for v in value) + f"\n{indent}]"
    return flat


def counterexample_json(result: Result) -> str:
    heading = {"format": FORMAT, "claim": result.claim, "method": result.method}
    return _laid_out(heading | json_form(result.counterexample)) + "\n"


def _result_json(result: Result) -> dict[str, Any]:
    values: dict[str, Any] = json_form(result)
    if result.counterexample:
        values["counterexample"] = json_form(result.counterexample)
        values["counterexample"]["file"] = counterexample_file(result)
    start = {name: values[name] for name in ("claim", "method", "verdict", "expected")}
    return start | {"as_expected": result.exit_code() == 0} | values


def report_json(report: Report) -> str:
    values = {
        "format": FORMAT,
        "command": report.command,
        "exit_code": report.exit_code,
        "strict": report.strict,
        "settings": json_form(report.settings),
        "notes": report.notes,
        "results": [_result_json(result) for result in report.results],
        "versions": report.versions,
    }
    return _laid_out(values) + "\n"
