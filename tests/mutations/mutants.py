"""Small changes to the source, found from its syntax, so that a new condition gets its own."""

import ast
from collections import Counter
from dataclasses import dataclass
from functools import cache
from importlib.util import find_spec
from itertools import accumulate
from pathlib import Path


@dataclass(frozen=True)
class Mutant:
    module: str
    function: str
    change: str
    # The bytes from `start` to `end` of the module become `text`.
    start: int
    end: int
    text: str

    @property
    def place(self):
        return f"{self.module.rpartition('.')[2]}.{self.function}"

    @property
    def name(self):
        return f"{self.place}: {self.change}"

    @property
    def source(self):
        source = source_of(self.module)
        return source[: self.start] + self.text.encode() + source[self.end :]

    def source_within(self, node):
        """The mutated text of a node that holds the change."""
        (start, end), source = _span(self.module, node), source_of(self.module)
        return (source[start : self.start] + self.text.encode() + source[self.end : end]).decode()


@cache
def source_of(module):
    return Path(find_spec(module).origin).read_bytes()


def functions_in(source):
    """The definition of each function, method and family, by its dotted name."""
    found = {}
    for node in ast.parse(source).body:
        owner, members = (
            (f"{node.name}.", node.body) if type(node) is ast.ClassDef else ("", [node])
        )
        found |= {owner + f.name: f for f in members if type(f) is ast.FunctionDef}
        if type(node) is ast.Assign and _called(node.value) == "Family":
            found[node.targets[0].id] = node.value
    return found


@cache
def _line_starts(module):
    return [0, *accumulate(map(len, source_of(module).splitlines(keepends=True)))]


def _span(module, node):
    starts = _line_starts(module)
    return (
        starts[node.lineno - 1] + node.col_offset,
        starts[node.end_lineno - 1] + node.end_col_offset,
    )


def slip(package, place, old, new):
    """A mutant that is written out. `place` is module.function, and holds `old` exactly once."""
    name, _, function = place.partition(".")
    module = f"{package}.{name}"
    start, end = _span(module, functions_in(source_of(module))[function])
    text = source_of(module)[start:end]
    if text.count(old.encode()) != 1:
        raise LookupError(f"{function} holds {old!r} {text.count(old.encode())} times, not once")
    start += text.index(old.encode())
    return Mutant(module, function, f"{old} → {new}", start, start + len(old.encode()), new)


def mutants_of(module, changes, places_in=functions_in):
    """`changes(node)` gives a description and the new text for each change to one node."""
    found = []
    for function, definition in places_in(source_of(module)).items():
        seen = Counter()
        for node in _nodes(definition):
            for change, text in changes(node):
                seen[change] += 1
                change += f" (no. {seen[change]})" if seen[change] > 1 else ""
                text = f"({text})" if isinstance(node, ast.expr) else text
                found.append(Mutant(module, function, change, *_span(module, node), text))
    return found


def _nodes(node):
    """In the order of the text. A chain such as a & b & c is one node."""
    yield node
    children = _operands(node) or (node.body if type(node) is ast.FunctionDef else None)
    for child in children or ast.iter_child_nodes(node):
        yield from _nodes(child)


JOINERS = {ast.BitAnd: " & ", ast.BitOr: " | ", ast.And: " and ", ast.Or: " or "}


def _operands(node):
    if type(node) is ast.BoolOp:
        return node.values
    if type(node) is ast.BinOp and type(node.op) in JOINERS:
        is_chain = type(node.left) is ast.BinOp and type(node.left.op) is type(node.op)
        return [*(_operands(node.left) if is_chain else [node.left]), node.right]
    return None


def _short(node):
    text = ast.unparse(node)
    return text if len(text) <= 44 else text[:43] + "…"


def _called(node):
    if type(node) is not ast.Call:
        return None
    return node.func.attr if type(node.func) is ast.Attribute else getattr(node.func, "id", None)


def _drops(node):
    is_all_of = _called(node) == "all_of"
    parts = node.args if is_all_of else _operands(node) or []
    for part in parts:
        joiner = " & " if is_all_of else JOINERS[type(node.op)]
        yield f"drop {_short(part)}", joiner.join(f"({ast.unparse(p)})" for p in parts if p != part)
    if type(node) is ast.UnaryOp and type(node.op) in (ast.Not, ast.Invert):
        yield f"negate {_short(node)}", ast.unparse(node.operand)


def _comparisons(node, nearby):
    if type(node) is ast.Compare:
        for k, op in enumerate(node.ops):
            for other in nearby.get(type(op), ()):
                ops = [*node.ops[:k], other(), *node.ops[k + 1 :]]
                changed = ast.Compare(node.left, ops, node.comparators)
                yield f"write {_short(changed)}", ast.unparse(changed)


def _numbers(node):
    if type(node) is ast.BinOp and type(node.op) in (ast.Add, ast.Sub):
        yield f"cut {_short(node)} short", ast.unparse(node.left)
    if type(node) is ast.Constant and type(node.value) is int:
        yield f"raise {node.value}", str(node.value + 1)


OFF_BY_ONE = {ast.Lt: [ast.LtE], ast.LtE: [ast.Lt], ast.Gt: [ast.GtE], ast.GtE: [ast.Gt]}


def formula_changes(node):
    """Drop each condition and negation, move each bound, swap ∀ and ∃, and halve each ⇔."""
    yield from _drops(node)
    yield from _comparisons(node, OFF_BY_ONE | {ast.Eq: [ast.LtE, ast.GtE]})
    yield from _numbers(node)
    if (_called(node) or "").startswith(("every", "some")) and type(node.args[0]) is ast.Lambda:
        variables, body = map(ast.unparse, (node.args[0].args, node.args[0].body))
        binder = f"{_called(node)}(lambda {variables}"
        yield f"take the dual of {_called(node)} {variables}", f"~{binder}: ~({body}))"
    if _called(node) in ("implies", "iff"):
        left, right = node.func.value, node.args[0]
        if _called(node) == "implies":
            yield f"drop the guard {_short(left)}", ast.unparse(right)
        else:
            for a, b in ((left, right), (right, left)):
                yield f"only from {_short(a)}", f"({ast.unparse(a)}).implies({ast.unparse(b)})"


def assignments_in(source):
    """The functions, and the value of each assignment by its first name."""
    assigned = (node for node in ast.parse(source).body if type(node) is ast.Assign)
    return functions_in(source) | {
        ast.unparse(x.targets[0]).strip("()").split(",")[0]: x.value for x in assigned
    }


def hypothesis_changes(node):
    """Drop each hypothesis of a part."""
    if _called(node) == "Part" and type(node.args[1]) is ast.List:
        name, given, then = node.args
        for hypothesis in given.elts:
            others = ast.List([other for other in given.elts if other is not hypothesis])
            text = ast.unparse(ast.Call(node.func, [name, others, then], []))
            yield f"{name.value} without {_short(hypothesis)}", text


def statement_changes(node):
    """Change a statement as any formula, or drop one of its parts."""
    yield from formula_changes(node)
    if type(node) is ast.Tuple and len(node.elts) > 1 and _called(node.elts[0]) == "Part":
        for part in node.elts:
            others = ast.Tuple([other for other in node.elts if other is not part])
            yield f"drop {part.args[0].value}", ast.unparse(others)


def code_changes(node):
    """Drop each condition, filter and update; move each bound; mix up 0s and 1s."""
    yield from _drops(node)
    yield from _comparisons(node, OFF_BY_ONE | {ast.Eq: [ast.NotEq], ast.NotEq: [ast.Eq]})
    yield from _numbers(node)
    if type(node) in (ast.If, ast.IfExp):
        never = type(node)(ast.Constant(False), node.body, node.orelse)
        indent = "\n" + " " * node.col_offset
        yield f"never {_short(node.test)}", ast.unparse(never).replace("\n", indent)
    if type(node) is ast.AugAssign or (type(node) is ast.Expr and type(node.value) is ast.Call):
        yield f"skip {_short(node)}", "pass"
    if type(node) is ast.Constant and node.value in ("0", "1"):
        yield f"flip {node.value!r}", repr("10"[int(node.value)])
