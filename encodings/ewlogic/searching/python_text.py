"""A term as Python that a user can paste into a file of conjectures."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from inspect import isfunction
from keyword import iskeyword
from typing import Any

from ewlogic.logic.functions import Defined, Function, with_parameters
from ewlogic.logic.terms import Number, Term, Vertex, number, variable
from ewlogic.searching.goals import is_open, is_stand_in, is_witness, key_of, meaning, subterms

# The names that a user has, with what each stands for.
Vocabulary = Mapping[str, Any]

_WORDS = {"sink": "SINK", "last": "LAST", "size": "SIZE"}
_INFIX = {
    "and": "&",
    "or": "|",
    "add": "+",
    "times": "*",
    "at_most": "<=",
    "equal": "==",
    "same": "==",
    "smaller": "<",
}
_DENIED = {"at_most": ">", "equal": "!=", "same": "!=", "smaller": ">="}
_CALLS = {"even": "is_even", "choose": "choose"}


class Unspeakable(Exception):
    """The term needs something for which a user has no name."""


def python_text(term: Term, vocabulary: Vocabulary, names: Mapping[Term, str]) -> str:
    """`names` are those of the free variables."""
    return _Printer(vocabulary).text(term, dict(names))


def _is_decided(term: Term) -> bool:
    """Whether it speaks of constants alone, so that Python would make a bool of it."""
    atom = term.args[0] if term.op == "not" else term
    numbers = (x for arg in atom.args if isinstance(arg, Term) for x in subterms(arg))
    is_atom = atom.op in ("even", "equal", "at_most")
    return is_atom and all(x.op in ("constant", "add", "negate", "times") for x in numbers)


class _Printer:
    def __init__(self, vocabulary: Vocabulary) -> None:
        self._vocabulary = vocabulary
        self._maps = [(name, x) for name, x in vocabulary.items() if isfunction(x)]

    def text(self, term: Term, names: dict[Term, str]) -> str:
        op, args = term.op, term.args
        if _is_decided(term):
            raise Unspeakable
        if op == "variable":
            return names[term]
        if op == "constant" and isinstance(term, Number):
            return str(args[0])
        if op == "constant" or (op in ("and", "or") and not args):
            return "TRUE" if (args[0] if args else op == "and") else "~TRUE"
        if op in _WORDS:
            return _WORDS[op]
        if op in ("every", "count", "total"):
            return self._binder(op, term, names, is_denied=False)
        if op == "not":
            return self._denial(args[0], names)
        if op == "apply":
            return self._applied(term, names)
        if op in _CALLS:
            return f"{_CALLS[op]}({', '.join(self.text(x, names) for x in args)})"
        if op == "or" and args[0].op == "not" and args[1:]:
            rest = type(term)(op, *args[1:])
            return f"{self._receiver(~args[0], names)}.implies({self.text(rest, names)})"
        if op == "iff":
            return f"{self._receiver(args[0], names)}.iff({self.text(args[1], names)})"
        if op == "negate":
            return f"-{self._operand(args[0], names)}"
        if op == "add" and args[1].op == "add" and key_of(args[1].args[0]) == key_of(number(0)):
            return self.text(type(term)(op, args[0], args[1].args[1]), names)
        if op == "add" and args[1].op == "negate":
            return f"{self._addend(args[0], names)} - {self._operand(args[1].args[0], names)}"
        if op in _INFIX:
            if not args[1:]:
                return self.text(args[0], names)
            part = self._operand if op in ("and", "or", "times") else self._addend
            return f" {_INFIX[op]} ".join(part(x, names) for x in args)
        raise Unspeakable

    def _addend(self, term: Term, names: dict[Term, str]) -> str:
        return self.text(term, names) if term.op == "add" else self._operand(term, names)

    def _operand(self, term: Term, names: dict[Term, str]) -> str:
        text, depth = self.text(term, names), 0
        for letter in text:
            depth += (letter == "(") - (letter == ")")
            if letter == " " and not depth:
                return f"({text})"
        return text

    def _receiver(self, term: Term, names: dict[Term, str]) -> str:
        text = self._operand(term, names)
        return f"({text})" if text.startswith("~") else text

    def _denial(self, term: Term, names: dict[Term, str]) -> str:
        if term.op == "every":
            return self._binder("some", term, names, is_denied=True)
        if term.op in _DENIED:
            return f" {_DENIED[term.op]} ".join(self._addend(x, names) for x in term.args)
        return f"~{self._operand(term, names)}"

    def _binder(self, word: str, term: Any, names: dict[Term, str], is_denied: bool) -> str:
        own, names, op = list[str](), dict(names), term.op
        while term.op == op and (op == "every" or not own):
            v, term = term.args
            if not isinstance(v, Vertex):
                raise Unspeakable
            own.append(self._fresh(v, names))
        return f"{word}(lambda {', '.join(own)}: {self.text(~term if is_denied else term, names)})"

    def _fresh(self, v: Term, names: dict[Term, str]) -> str:
        stem = v.name if len(v.name) == 1 and v.name.isalpha() else "v"
        taken = {*names.values(), *self._vocabulary}
        spare = (f"{stem}{k if k > 1 else ''}" for k in range(1, len(taken) + 2))
        names[v] = next(x for x in spare if x not in taken and not iskeyword(x))
        return names[v]

    def _applied(self, term: Term, names: dict[Term, str]) -> str:
        function, *at = term.args
        with suppress(Unspeakable):
            return self._call(function, [self.text(x, names) for x in at], names)
        if not is_open(function) or (body := meaning(term)) is None:
            raise Unspeakable
        return self.text(body, names)

    def _call(self, function: Function, at: list[str], names: dict[Term, str]) -> str:
        """A definition takes its vertices at once, or gives a function that takes them."""
        if not isinstance(function, Defined):
            if is_witness(function) or is_stand_in(function):
                raise Unspeakable
            return f"{function.name}({', '.join(at)})"
        name, given, is_curried = self._spelling(function)
        functions = [self._function(f, names) for f in given]
        if is_curried:
            return f"{name}({', '.join(functions)})({', '.join(at)})"
        return f"{name}({', '.join([*functions, *at])})"

    def _function(self, function: Function, names: dict[Term, str]) -> str:
        inner = dict(names)
        at = [variable(sort, name) for sort, name in zip(function.takes, "vuw", strict=False)]
        own = ", ".join(self._fresh(v, inner) for v in at)
        text = self.text(function(*at), inner)
        with suppress(Unspeakable):
            head = self._call(function, [own], inner).removesuffix(f"({own})")
            if head.endswith(")") == isinstance(function, Defined) and head + f"({own})" == text:
                return head
        return f"lambda {own}: {text}"

    def _spelling(self, function: Defined) -> tuple[str, tuple[Function, ...], bool]:
        """Its name, the functions to give that, and whether it then gives a function."""
        # A user's own definition is spelt out, since the data does not say how it is called.
        at = [variable(sort) for sort in function.takes]
        # A name of the user's may stand for several definitions in a row, as `minrec` does.
        choices = [*[(f,) for f in with_parameters(function.parameters)], function.parameters]
        for given in choices:
            for name, source in self._maps:
                if _gives(source, given) is function:
                    return name, given, True
                made = _gives(source, (*given, *at))
                if isinstance(made, Term) and made.op == "apply" and made.args[0] is function:
                    return name, given, False
        raise Unspeakable


def _gives(source: Callable[..., Any], arguments: tuple[Any, ...]) -> Any:
    with suppress(TypeError, ValueError, AttributeError):
        return source(*arguments)
    return None
