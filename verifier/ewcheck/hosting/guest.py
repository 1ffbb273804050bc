"""Inside the child: letting a user's Python code in, as `python FILE.py` would."""

import importlib
import importlib.util
import io
import linecache
import os
import site
import sys
from collections.abc import Callable, Sequence
from importlib.machinery import BuiltinImporter, FrozenImporter, PathFinder, SourceFileLoader
from types import CodeType, ModuleType
from typing import NoReturn

from ewcheck.hosting.errors import Unusable, is_ours

# Python has loaded these before it runs a script, or else the script could not use us.
_NEVER_HIDDEN = ("__main__", "encodings", "ewcheck", "ewlogic")
# What `multiprocessing` calls the main script in a new process, where it runs it from its path.
_SCRIPT = "__mp_main__"


class WatchedOutput(io.TextIOWrapper):
    """Unbuffered standard error, which notes when it is written to."""

    used = False

    def __init__(self) -> None:
        stream = io.FileIO(2, "w", closefd=False)
        super().__init__(stream, "utf-8", "backslashreplace", write_through=True)

    def write(self, text: str) -> int:
        self.used = True
        return super().write(text)


def serve(answer: Callable[[bytes], str]) -> NoReturn:
    """Reply to each line from the parent with one line.

    The lines move to private descriptors, out of the reach of `print` and `input`. Standard output
    and standard error become one `WatchedOutput`.
    """
    requests, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "w")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    sys.stdout = sys.stderr = WatchedOutput()
    host = os.getpid()
    for line in requests:
        reply = answer(line)
        # A copy that the user's code forked must not answer too.
        if os.getpid() != host:
            break
        replies.write(f"{reply}\n")
        replies.flush()
    os._exit(0)


def look_first_in(folders: Sequence[str]) -> None:
    """From now on, modules come from these folders first, and from their source as it is now."""
    for name in {name.partition(".")[0] for name in sys.modules}:
        if _is_hidden(name, folders):
            # Those who have imported it keep it.
            for loaded in [x for x in sys.modules if x.partition(".")[0] == name]:
                del sys.modules[loaded]
    sys.path[:0] = folders
    _ignore_bytecode()


def _is_hidden(name: str, folders: Sequence[str]) -> bool:
    """Whether a new interpreter would find another module of this name in the folders."""
    if name in _NEVER_HIDDEN or BuiltinImporter.find_spec(name) or FrozenImporter.find_spec(name):
        return False
    spec = PathFinder.find_spec(name, folders)
    origin = spec.origin if spec else None
    return origin is not None and origin != getattr(sys.modules.get(name), "__file__", None)


def _ignore_bytecode() -> None:
    """It can outlive an edit that keeps a file's length and time. Installed libraries keep it."""
    cached = SourceFileLoader.get_code
    libraries = [os.path.dirname(os.__file__), *site.getsitepackages(), site.getusersitepackages()]
    installed = tuple(os.path.join(folder, "") for folder in libraries)

    def get_code(loader: SourceFileLoader, name: str) -> CodeType | None:
        path = loader.get_filename(name)
        if path.startswith(installed) or is_ours(path):
            return cached(loader, name)
        return loader.source_to_code(loader.get_data(path), path)

    SourceFileLoader.get_code = get_code  # type: ignore[assignment,method-assign]


def own_name(file: str) -> str:
    """The name under which a process that the file starts can import it again."""
    name = os.path.splitext(os.path.basename(file))[0]
    try:
        found = None if "." in name or name in sys.modules else importlib.util.find_spec(name)
    except ValueError:
        found = None
    is_found = found and found.origin and os.path.realpath(found.origin) == os.path.realpath(file)
    return name if is_found else _SCRIPT


def load(name: str, file: str | None = None, text: str | None = None) -> ModuleType:
    """Run a file as the module `name`, or with no file import that name.

    `text` stands for the file's content, so that the file need not exist here.
    """
    if file is None:
        return importlib.import_module(name)
    sys.argv[:] = [file]
    if imported := _imported_by_package(name, file):
        return imported
    if text is None:
        text = _source(file)
    linecache.cache[file] = (len(text), None, [f"{line}\n" for line in text.split("\n")], file)
    code = compile(text, file, "exec", dont_inherit=True)
    spec = importlib.util.spec_from_file_location(name, file, loader=SourceFileLoader(name, file))
    if spec is None:
        raise Unusable("it is not a Python source file")
    module = sys.modules[name] = importlib.util.module_from_spec(spec)
    if name == _SCRIPT:
        module.__spec__, sys.modules["__main__"] = None, module
    exec(code, vars(module))
    return module


def _source(file: str) -> str:
    with open(file, "rb") as stream:
        try:
            if "\0" not in (text := importlib.util.decode_source(stream.read())):
                return text
        except (SyntaxError, UnicodeError):
            pass
    raise Unusable("Python cannot read its encoding; save it as UTF-8")


def _imported_by_package(name: str, file: str) -> ModuleType | None:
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
