"""What the user named as an implementation, and the command that starts it."""

import json
import os
import shlex
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from types import ModuleType

from ewcheck.core.errors import InputError
from ewcheck.core.system import require_posix
from ewcheck.hosting.child import python_command
from ewcheck.validation.functions.table import FUNCTIONS

PYTHON_HOST = Path(__file__).with_name("python_host.py")

Target = ModuleType | str | os.PathLike[str]
Command = str | Sequence[str]


@dataclass(frozen=True)
class Implementation:
    # The file, module or command, as the user would type it.
    name: str
    is_python: bool
    command: tuple[str, ...]


def find_implementation(target: Target | None, command: Command | None) -> Implementation:
    """A Python file, module name or module, or else the command of a program."""
    require_posix()
    if target is not None and command is not None:
        raise InputError("name a Python file or module, or give --command, but not both")
    if command is not None:
        return _program(command)
    if isinstance(target, ModuleType):
        return _imported_module(target)
    if target is None or target == "":
        raise InputError("name an implementation: FILE.py, MODULE or --command CMD")
    if not isinstance(target, str | os.PathLike):
        raise InputError(f"expected a module, its name or its path, not {type(target).__name__}")
    name = os.fspath(target)
    is_module_name = all(part.isidentifier() for part in name.split("."))
    if is_module_name and not name.endswith(".py") and not os.path.isfile(name):
        return _python(name, name, None, [os.getcwd()])
    return _python_file(name)


def _program(command: Command) -> Implementation:
    try:
        words = shlex.split(command) if isinstance(command, str) else list(map(os.fspath, command))
    except ValueError as error:
        raise InputError(f"cannot split the command into words: {str(error).lower()}") from None
    if not words or not words[0]:
        raise InputError("the command is empty")
    return Implementation(shlex.join(words), False, tuple(words))


def _imported_module(module: ModuleType) -> Implementation:
    file = getattr(module, "__file__", None)
    if file is None:
        raise InputError(
            f"the module {module.__name__} has no file, so a child process cannot load it"
        )
    # Under its own name, a script would run its main block.
    if module.__name__ == "__main__":
        return _python_file(file)
    source = file if file.endswith(".py") else None
    shown = os.path.relpath(file) if source else module.__name__
    return _python(shown, module.__name__, source, [])


def _python_file(name: str) -> Implementation:
    file = Path(os.path.abspath(name))
    if os.path.isdir(file):
        file /= "__init__.py"
        if not os.path.isfile(file):
            raise InputError(f"{name} is a folder, not a Python file or package")
    if not os.path.isfile(file):
        raise InputError(f"there is no file {name}; to run a program, give --command CMD")
    if file.suffix.lower() != ".py":
        raise InputError(f"{name} is not a .py file; to run a program, give --command CMD")
    # Inside a package the module needs its full name, or its relative imports fail.
    parts, root = [] if file.stem == "__init__" else [file.stem.replace(".", "_")], file.parent
    while root.name.isidentifier() and (root / "__init__.py").is_file():
        parts.insert(0, root.name)
        root = root.parent
    folders = [str(root)] if file.stem == "__init__" else [str(root), str(file.parent)]
    return _python(name, ".".join(parts) or root.name, str(file), folders)


def _python(shown: str, name: str, file: str | None, folders: list[str]) -> Implementation:
    target = {"name": name, "file": file, "folders": folders, "functions": list(FUNCTIONS)}
    return Implementation(shown, True, python_command(PYTHON_HOST, json.dumps(target)))
