"""Reading report.json back, as far as `recheck` needs it. Nothing in it is believed."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any, get_args

from ewcheck.core.errors import InputError
from ewcheck.core.results import Certificate, Report, Result, SizeCount, Verdict
from ewcheck.parsing import read_json
from ewcheck.parsing.limits import quoted
from ewcheck.parsing.saved import FORMAT, saved_counterexample

_NONE = type(None)


@dataclass(frozen=True)
class StoredReport:
    report: Report
    # What the file says of itself, and the results may contradict.
    exit_code: int
    as_expected: list[bool]


def read_report(path: Path) -> StoredReport:
    data = read_json(path)
    try:
        if _field(data, "format", int) != FORMAT:
            raise InputError(f"it has format {data['format']}, not {FORMAT}")
        entries = _field(data, "results", list)
        report = Report(
            _one_of(data, "command", ("verify", "validate")),
            list(map(_result, entries)),
            _field(data, "settings", dict, default={}),
            strict=_field(data, "strict", bool, default=False),
            versions=_field(data, "versions", dict, default={}),
        )
        as_expected = [_field(entry, "as_expected", bool) for entry in entries]
        return StoredReport(report, _field(data, "exit_code", int), as_expected)
    except InputError as error:
        raise unreadable(path, error) from error


def unreadable(path: Path, cause: object) -> InputError:
    return InputError(f"{path} is not a report that we read: {cause}")


def _field(data: Any, key: str, *kinds: type, default: Any = ...) -> Any:
    if not isinstance(data, dict) or (key not in data and default is ...):
        raise InputError(f'{quoted(data)} has no "{key}"')
    value = data.get(key, default)
    if type(value) not in kinds or (type(value) is int and value < 0):
        raise InputError(f'"{key}" cannot be {quoted(value)}')
    return value


def _one_of(data: Any, key: str, choices: tuple[str, ...]) -> Any:
    if _field(data, key, str) not in choices:
        raise InputError(f'"{key}" cannot be {quoted(data[key])}')
    return data[key]


def _result(data: Any) -> Result:
    claim, method = _field(data, "claim", str), _field(data, "method", str)
    found = _field(data, "counterexample", dict, _NONE)
    heading = {"format": FORMAT, "claim": claim, "method": method}
    files = _field(data, "files", list, default=[])
    return Result(
        claim,
        method,
        _one_of(data, "verdict", get_args(Verdict)),
        _one_of(data, "expected", get_args(Verdict)),
        max_size=_field(data, "max_size", int, _NONE),
        shapes=_field(data, "shapes", int),
        models=_field(data, "models", int),
        counterexample=None
        if found is None
        else saved_counterexample(found | heading, f"that of {claim}").counterexample,
        certificates=[
            Certificate(_field(x, "size", int), _field(x, "cnf", str), _field(x, "proof", str))
            for x in _field(data, "certificates", list)
        ],
        paper=_field(data, "paper", str, default=""),
        statement=_field(data, "statement", str, default=""),
        fails_from=_field(data, "fails_from", int, _NONE, default=None),
        by_size=[
            SizeCount(*[_field(count, key, int) for key in ("size", "shapes", "models")])
            for count in _field(data, "by_size", list, default=[])
        ],
        files=[_field({"files": name}, "files", str) for name in files],
    )
