"""Reads mathematical notation back by the usual rules of precedence, into Python functions."""

import operator
import re
from functools import cache

COMPARISONS = {"=": "eq", "≠": "ne", "<": "lt", ">": "gt", "≤": "le", "≥": "ge"}
# Weakest first. Only sums and connectives may be chained.
LEVELS = [
    {"⇒": operator.le, "⇔": operator.eq},
    {"∨": operator.or_},
    {"∧": operator.and_},
    {sign: getattr(operator, name) for sign, name in COMPARISONS.items()},
    {"+": operator.add, "−": operator.sub},
    {"·": operator.mul},
]
BINDERS = {"∀": all, "∃": any, "#": sum, "Σ_": sum, "first": lambda x: [*x, True].index(True)}


class Reader:
    def __init__(self, text):
        self.tokens = [*re.findall(r"Σ_|\w+′*|\S", text), "end"][::-1]

    def takes(self, token):
        return self.tokens[-1] == token and self.tokens.pop()

    def then(self, token, value=None):
        assert self.takes(token), (token, self.tokens[::-1])
        return value

    def expression(self, level=0):
        if level == len(LEVELS):
            return self.atom()
        left = self.expression(level + 1)
        while function := LEVELS[level].get(self.tokens[-1]):
            self.tokens.pop()
            left = _applied(lambda env, f=function: f, [left, self.expression(level + 1)])
            if level in (0, 3):
                break
        return left

    def atom(self):
        token = self.tokens.pop()
        if self.takes("↦"):
            body = self.expression()
            return lambda env: cache(lambda v: body(env | {token: v}))
        if token in "¬−":
            function = operator.not_ if token == "¬" else operator.neg
            return _applied(lambda env: function, [self.atom()])
        if token == "(":
            return self.then(")", self.expression())
        if token in "∀∃":
            names = [self.tokens.pop()]
            while self.takes(","):
                names.append(self.tokens.pop())
            least = self.then("0", 1) if self.takes("≠") else 0
            self.then(":")
            body = self.expression()
            for name in reversed(names):
                body = _bound(token, name, body, least)
            return body
        if token in ("#", "first"):
            self.then("{")
            name = self.then(":", self.tokens.pop())
            return _bound(token, name, self.then("}", self.expression()))
        if token == "Σ_":
            return _bound(token, self.tokens.pop(), self.atom())
        if token == "if":
            test, then = self.then("then", self.expression()), self.then("else", self.expression())
            otherwise = self.expression()
            return lambda env: then(env) if test(env) else otherwise(env)
        if token == "let":
            name, value = self.then("=", self.tokens.pop()), self.then(":", self.expression())
            body = self.expression()
            return lambda env: body(env | {name: value(env)})
        found = (lambda env: int(token)) if token.isdigit() else (lambda env: env[token])
        while self.takes("("):
            arguments = [self.expression()]
            while self.takes(","):
                arguments.append(self.expression())
            found = self.then(")", _applied(found, arguments))
        return found


def _applied(function, arguments):
    return lambda env: function(env)(*[argument(env) for argument in arguments])


def _bound(binder, name, body, least=0):
    return lambda env: BINDERS[binder]([body(env | {name: v}) for v in range(least, env["n"] + 1)])


def read(text):
    """A function from the values of the names to the value of the text."""
    reader = Reader(text)
    return reader.then("end", reader.expression())


def world(size, row, **unknowns):
    words = {"even": lambda k: k % 2 == 0, "odd": lambda k: k % 2 == 1, "true": True}
    return (
        {"n": size, "row": row, "column": lambda v: not row(v), "false": False} | words | unknowns
    )


def define(env, definitions):
    """Add the definitions of a formal text to `env`."""
    constants = []
    for entry in definitions:
        equations = [equation.split(":=") for equation in re.split(r"\n(?=\S)", entry.text)]
        if "(" in equations[0][0]:
            env[entry.name] = _function(env, equations)
        else:
            constants.append((entry.name, read(equations[0][1])))
    for name, body in reversed(constants):
        env[name] = body(env)


def _function(env, equations):
    head, body = equations[-1]
    lists = [
        re.split(r",\s+", found.strip()) for found in re.findall(r"\((.*?)\)", head, re.DOTALL)
    ]
    start, step = read(equations[0][1]), read(body)

    def given(lists, scope):
        @cache
        def call(*values):
            inner = scope | dict(zip(lists[0], values, strict=True))
            if lists[1:]:
                return given(lists[1:], inner)
            if not lists[0][0].endswith(" + 1"):
                return step(env | inner)
            earlier = {lists[0][0].removesuffix(" + 1"): values[0] - 1}
            return step(env | inner | earlier) if values[0] else start(env | inner)

        return call

    return given(lists, {})
