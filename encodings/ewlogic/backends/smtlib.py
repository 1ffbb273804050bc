"""The SMT back end at one size: SMT-LIB text with integer heights and no quantifiers."""

import re
from typing import Any


def smt(value: Any) -> str:
    """A constant or a term's name, as SMT-LIB."""
    if isinstance(value, bool):
        return "true" if value else "false"
    if isinstance(value, int):
        return str(value) if value >= 0 else f"(- {-value})"
    return str(value)


def application(operator: str, *args: Any) -> str:
    return f"({operator} {' '.join(map(smt, args))})" if args else operator


def plain(name: str) -> str:
    """Nothing in a name may end its symbol or its comment, or make it one of the solver's own."""
    return re.sub(r"[^ -~]|[|\\]|^[@.]", "_", name)


class Script:
    """Names each distinct term once, so that the text grows only with the number of terms."""

    def __init__(self) -> None:
        self.lines = ["(set-logic QF_LIA)"]
        self._names: dict[str, str] = {}
        self._doubled_halves: dict[str, str] = {}

    def text(self) -> str:
        return "\n".join(self.lines) + "\n"

    def require(self, formula: Any) -> None:
        self.lines.append(application("assert", formula))

    def declare(self, name: str, sort: str) -> str:
        symbol = f"|{plain(name)}#{len(self.lines)}|"
        self.lines.append(f"(declare-const {symbol} {sort})")
        return symbol

    def _term(self, sort: str, operator: str, *args: Any) -> str:
        text = application(operator, *args)
        if text not in self._names:
            self._names[text] = name = f"t{len(self._names)}"
            self.lines.append(f"(define-fun {name} () {sort} {text})")
        return self._names[text]

    def new_bool(self, name: str) -> str:
        return self.declare(name, "Bool")

    def new_number(self, name: str, low: int, high: int) -> str:
        symbol = self.declare(name, "Int")
        self.require(application("<=", low, symbol, high))
        return symbol

    def negation(self, a: Any) -> str:
        return application("not", a)

    def conjunction(self, parts: list[Any]) -> str:
        return self._term("Bool", "and", *parts)

    def iff(self, a: Any, b: Any) -> str:
        return self._term("Bool", "=", a, b)

    def at_most(self, a: Any, b: Any) -> str:
        return self._term("Bool", "<=", a, b)

    def is_even(self, a: Any) -> str:
        # QF_LIA has no `mod`. Every number has exactly one half, rounded down.
        if a not in self._doubled_halves:
            doubled = self._doubled_halves[a] = application("*", 2, self.declare("half", "Int"))
            self.require(application("<=", 0, application("-", a, doubled), 1))
        return self._term("Bool", "=", a, self._doubled_halves[a])

    def add(self, a: Any, b: Any) -> str:
        return self._term("Int", "+", a, b)

    def negate(self, a: Any) -> str:
        return application("-", a)

    def times(self, a: Any, b: Any) -> str:
        if int not in (type(a), type(b)):
            self.lines[0] = "(set-logic QF_NIA)"
        return self._term("Int", "*", a, b)

    def choose(self, condition: Any, a: Any, b: Any) -> str:
        return self._term("Int", "ite", condition, a, b)

    def leading_trues(self, parts: list[Any]) -> str:
        rest = smt(len(parts))
        for index in reversed(range(len(parts))):
            rest = self.choose(parts[index], rest, index)
        return rest
