"""Inputs with their right answers, for tests that do not depend on ewcheck."""

from collections.abc import Iterator

from ewcheck.reference.shapes import shapes_of_size
from ewcheck.validation.functions.table import Function
from ewcheck.validation.inputs import selection
from ewcheck.validation.inputs.series import series_of
from ewcheck.validation.inputs.shrinking import Arguments
from ewcheck.validation.settings import Settings
from ewcheck.validation.text import compact


def vector_lines(function: Function, settings: Settings) -> Iterator[str]:
    """A line of JSON for each input that a validation with these settings counts."""
    for inputs in _inputs(function, settings):
        for arguments in inputs:
            result = function.reference(*arguments)
            yield compact({"function": function.name, "args": arguments, "result": result})


def _inputs(function: Function, settings: Settings) -> Iterator[list[Arguments]]:
    domain = function.domain
    for size in selection.listed_sizes(domain, settings):
        for shape in shapes_of_size(size):
            yield selection.low_enough(domain, settings, selection.listed_inputs(domain, shape))
    yield from (inputs for _, inputs in selection.usual_samples(domain, settings))
    yield selection.large_samples(domain, settings)
    for series in series_of(domain, function.reference, settings):
        yield from (inputs for _, inputs in series.steps)
