"""A script that serves the functions of a Python module over the JSON-lines protocol.

    python python_host.py TARGET

TARGET is a JSON object: the module's `name`, its `file` (null to search for it), the folders to
put on the `path`, and the names of the `functions` to look for.

It imports nothing of ewcheck, so that it starts fast and the module finds a clean interpreter.
"""

import importlib
import importlib.util
import io
import json
import operator
import os
import sys
import traceback
from collections.abc import Iterable, Mapping
from importlib.machinery import SourceFileLoader
from types import ModuleType
from typing import Any

# Stops an endless generator. The largest right answer has under a third as many.
MAX_ITEMS = 1_000_000


class Unusable(Exception):
    """A fault that needs no traceback."""


class WatchedOutput(io.TextIOWrapper):
    """Unbuffered standard error, which notes when it is written to."""

    used = False

    def __init__(self) -> None:
        stream = io.FileIO(2, "w", closefd=False)
        super().__init__(stream, "utf-8", "backslashreplace", write_through=True)

    def write(self, text: str) -> int:
        self.used = True
        return super().write(text)


def imported_by_package(name: str, file: str) -> ModuleType | None:
    """Import the package around a file first, as Python would. It may import the file itself."""
    package = name.rpartition(".")[0]
    if not package:
        return None
    try:
        importlib.import_module(package)
    except ModuleNotFoundError as error:
        # Test runners make up package names that cannot be imported.
        if not f"{package}.".startswith(f"{error.name}."):
            raise
    module = sys.modules.get(name)
    return module if getattr(module, "__file__", None) == file else None


def load(name: str, file: str | None) -> ModuleType:
    if file is None:
        return importlib.import_module(name)
    if imported := imported_by_package(name, file):
        return imported
    with open(file, "rb") as stream:
        source = stream.read()
    try:
        if "\0" in importlib.util.decode_source(source):
            raise UnicodeError
    except (SyntaxError, UnicodeError):
        raise Unusable("Python cannot read its encoding; save it as UTF-8") from None
    # Compiled here, because cached bytecode can outlive an edit made within the same second.
    code = compile(source, file, "exec", dont_inherit=True)
    spec = importlib.util.spec_from_file_location(name, file, loader=SourceFileLoader(name, file))
    if spec is None:
        raise Unusable("it is not a Python source file")
    module = sys.modules[name] = importlib.util.module_from_spec(spec)
    exec(code, vars(module))
    return module


def callable_names(module: ModuleType, known: list[str]) -> list[str]:
    """The known functions wherever they come from, and the module's own, which may be misspelt."""
    own = [
        name
        for name, value in vars(module).items()
        if not name.startswith("_") and getattr(value, "__module__", None) == module.__name__
    ]
    return [name for name in dict.fromkeys(known + own) if callable(getattr(module, name, None))]


def json_form(result: object) -> Any:
    """Tuples, generators and arrays become lists, and sets become sorted lists."""
    items = 0

    def convert(value: Any) -> Any:
        nonlocal items
        items += 1
        if items > MAX_ITEMS:
            raise Unusable(f"flooded its output: a result of over {MAX_ITEMS:,} items")
        if value is None or isinstance(value, (int, str, float)):
            return value
        if isinstance(value, (list, tuple)):
            return [convert(item) for item in value]
        if hasattr(value, "tolist"):
            return convert(value.tolist())
        if hasattr(value, "__index__"):
            return operator.index(value)
        if isinstance(value, (Mapping, bytes)) or not isinstance(value, Iterable):
            raise Unusable(f"returned a value of the wrong type, {type(value).__name__}")
        converted = [convert(item) for item in value]
        return sorted(converted) if isinstance(value, (set, frozenset)) else converted

    return convert(result)


def describe(error: BaseException) -> str:
    """The error's own line, and the last place in the user's code that it passed."""
    if isinstance(error, Unusable):
        return str(error)
    if isinstance(error, SyntaxError) and error.filename:
        place = f"{os.path.basename(error.filename)}, line {error.lineno}"
        return f"{type(error).__name__}: {error.msg} ({place})"
    summary = traceback.format_exception_only(error)[0].strip()[:500]
    installed = (os.path.dirname(os.__file__), os.path.join(sys.prefix, "lib"))
    frames = [
        frame
        for frame in traceback.extract_tb(error.__traceback__)
        if frame.filename != __file__ and not frame.filename.startswith("<")
    ]
    frames = [frame for frame in frames if not frame.filename.startswith(installed)] or frames
    if not frames:
        return summary
    last = frames[-1]
    return f"{summary} ({os.path.basename(last.filename)}, line {last.lineno}: {last.line})"


def answer(module: ModuleType, line: bytes, output: WatchedOutput) -> str:
    output.used = False
    request = json.loads(line)
    reply, as_given = {"id": request["id"]}, repr(request["args"])
    try:
        result = json_form(getattr(module, request["function"])(*request["args"]))
        mutated = repr(request["args"]) != as_given
        return json.dumps({**reply, "result": result, "printed": output.used, "mutated": mutated})
    except BaseException as error:
        verb = "" if isinstance(error, Unusable) else "raised "
        return json.dumps({**reply, "error": verb + describe(error)})


def main() -> None:
    target = json.loads(sys.argv.pop())
    # The protocol moves to private descriptors, out of the reach of print and input.
    requests, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "w")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    sys.stdout = sys.stderr = output = WatchedOutput()
    sys.path[:0] = target["path"]
    reply = {"id": json.loads(requests.readline())["id"]}
    try:
        module = load(target["name"], target["file"])
        names = callable_names(module, target["functions"])
    except BaseException as error:
        print(json.dumps({**reply, "error": describe(error)}), file=replies, flush=True)
        return
    print(json.dumps({**reply, "result": names}), file=replies, flush=True)
    for line in requests:
        print(answer(module, line, output), file=replies, flush=True)


if __name__ == "__main__":
    main()
