"""How many objects have each value of a statistic: as a mapping, a table and a polynomial."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from fractions import Fraction
from html import escape
from math import prod
from typing import Any

from ewcheck.claims.judging import as_json
from ewcheck.core.errors import InputError
from ewcheck.core.text import counted, printable

MOST_ROWS_IN_HTML = 200


def in_order(values: Iterable[Hashable]) -> list[Any]:
    """Ascending; by their text, if they cannot be compared."""
    by_text = sorted(values, key=as_json)
    try:
        return sorted(by_text)
    except TypeError:
        return by_text


def _text(value: Any, is_inner: bool = False) -> str:
    """Without spaces of its own, so that a script can split a table's lines."""
    if isinstance(value, frozenset):
        return "{" + ",".join(_text(x, True) for x in in_order(value)) + "}"
    if isinstance(value, tuple):
        entries = ",".join(_text(x, True) for x in value)
        return f"({entries})" if is_inner or not value else entries
    try:
        return printable(" ".join(str(value).splitlines()))
    except ValueError:
        return as_json(value)


class Distribution(dict[Any, int]):
    """A mapping from value to number, in ascending order. A value that never occurs gives 0.

    The values of several statistics together are tuples.
    """

    def __init__(
        self, tally: Mapping[tuple[Any, ...], int], names: Sequence[str], is_joint: bool
    ) -> None:
        super().__init__((x if is_joint else x[0], tally[x]) for x in in_order(tally))
        self._names, self._is_joint = tuple(names), is_joint

    def __missing__(self, value: object) -> int:
        return 0

    def total(self) -> int:
        """How many objects there are in all."""
        return sum(self.values())

    def polynomial(self, *variables: Any) -> Any:
        """The sum of q**value over the objects, with one variable for each statistic.

        The variables may be SymPy's or Sage's, or numbers at which to evaluate it.
        """
        terms = [(x if isinstance(x, tuple) else (x,), number) for x, number in self.items()]
        for width in {len(powers) for powers, _ in terms} or {len(self._names)}:
            if width != len(variables):
                raise InputError(
                    f"the polynomial takes {counted(width, 'variable')}, not {len(variables)}"
                )
        for variable in variables:
            if not hasattr(variable, "__pow__"):
                raise InputError(f"a variable is one like sympy.Symbol('q'), not {variable!r}")
        for power in (power for powers, _ in terms for power in powers):
            if not isinstance(power, int):
                raise InputError(f"a polynomial needs whole powers, and one value is {power}")
        return sum(
            (number * prod(map(_power, variables, powers)) for powers, number in terms),
            0 * prod(variables),
        )

    def _lines(self) -> list[list[str]]:
        rows = [(*(x if self._is_joint else [x]), number) for x, number in self.items()]
        return [list(map(_text, row)) for row in [(*self._names, "count"), *rows]]

    def __repr__(self) -> str:
        lines = self._lines()
        widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
        return "\n".join("  ".join(map(str.rjust, line, widths)) for line in lines)

    def _repr_html_(self) -> str:
        def row(cells: list[str], tag: str) -> str:
            return "<tr>" + "".join(f"<{tag}>{escape(x)}</{tag}>" for x in cells) + "</tr>"

        heading, *lines = self._lines()
        body = "".join(row(line, "td") for line in lines[:MOST_ROWS_IN_HTML])
        left_out = len(lines) - MOST_ROWS_IN_HTML
        rest = f"<p>and {counted(left_out, 'more row')}</p>" if left_out > 0 else ""
        # Without these classes, Jupyter would typeset what stands between dollar signs.
        return (
            '<div class="tex2jax_ignore mathjax_ignore">'
            f"<table><thead>{row(heading, 'th')}</thead><tbody>{body}</tbody></table>{rest}</div>"
        )


def _power(variable: Any, exponent: int) -> Any:
    """A negative power of one of Python's integers would be a float."""
    is_inverse = exponent < 0 and isinstance(variable, int)
    return (Fraction(variable) if is_inverse else variable) ** int(exponent)
