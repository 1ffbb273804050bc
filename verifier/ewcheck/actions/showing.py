"""One object in all its forms, for `ewcheck show` and `ewcheck.show`."""

import sys
from collections.abc import Iterable, Mapping, Sequence
from json import dumps
from os import PathLike, fspath
from typing import Any

from ewcheck.core.errors import InputError, unknown_name
from ewcheck.drawing import sheet
from ewcheck.drawing.forms import all_forms
from ewcheck.drawing.svg import svg_document
from ewcheck.drawing.tikz import MAX_COMPILED_SIZE, latex_fragment
from ewcheck.parsing.object_files import object_of_file
from ewcheck.parsing.objects import KINDS, GivenObject, object_of_values
from ewcheck.parsing.text_files import read_stream, read_text
from ewcheck.reports.escaping import one_line

_ONE_OBJECT = "one of --tableau, --permutation, --tree, --shape with --configuration, or a file"


def flag(name: str) -> str:
    return "--" + name.replace("_", "-")


def _given_object(files: Sequence[str], values: Mapping[str, Any]) -> GivenObject:
    sources = [flag(kind) for kind in KINDS if kind in values]
    sources += map(repr, files[:2])
    if len(sources) > 1:
        raise InputError(
            f"show takes one object, not {' and '.join(sources)}. "
            "If that is one value with spaces, put it in quotes"
        )
    if not sources:
        raise InputError(f"show needs an object: give {_ONE_OBJECT}")
    if "configuration" in values and "shape" not in values:
        raise InputError("--configuration needs --shape too")
    if not files:
        return object_of_values(values)
    (file,) = files
    if file == "-":
        name = "the standard input"
        if sys.stdin is None:
            raise InputError(f"{name} is closed")
        return object_of_file(read_stream(sys.stdin.buffer, name), name, values)
    return object_of_file(read_text(file), file, values)


class Shown:
    """It has an attribute for each key of `show --json`, and prints as the command does."""

    def __init__(
        self, files: Sequence[str], values: Mapping[str, Any], only: Sequence[str], **wanted: bool
    ) -> None:
        """`wanted` says of "json", "svg" and "latex" whether to print that."""
        self._language, *others = [name for name in wanted if wanted[name]] or ["text"]
        if others:
            raise InputError("give at most one of --json, --svg and --latex")
        if self._language == "json" and only:
            raise InputError("--only chooses figures, and --json has none")
        given = _given_object(files, values)
        self._forms, self._only = all_forms(given.shape, given.configuration), only
        self._values = sheet.json_values(given, self._forms)
        available = sheet.figures(self._forms)
        for name in only:
            if name not in sheet.FIGURE_NAMES:
                raise unknown_name("figure", name, sheet.FIGURE_NAMES)
            if name not in available:
                raise InputError(f"the configuration is not recurrent, so it has no {name} to draw")
        chosen = dict.fromkeys(only) or [x for x in available if x in sheet.USUAL_FIGURES]
        self._figures = [available[name] for name in chosen]
        self._remarks = list(map(one_line, self._values["notes"]))
        if self._language == "latex" and self._forms.shape.size > MAX_COMPILED_SIZE:
            self._remarks.append(
                f"Past size {MAX_COMPILED_SIZE}, pdflatex may run out of memory; try --svg."
            )

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_") or name not in self._values:
            raise AttributeError(f"what show gives for this object has no {name!r}")
        return self._values[name]

    def __dir__(self) -> list[str]:
        return list(self._values)

    def __repr__(self) -> str:
        if self._language == "json":
            return dumps(self._values)
        if self._language != "text":
            write = svg_document if self._language == "svg" else latex_fragment
            return write(self._figures, self._remarks)
        text = sheet.terminal_text(self._forms, self._figures, not self._only)
        return "\n".join([*self._remarks, "", text]) if self._remarks else text

    def _repr_html_(self) -> str | None:
        # Late, since the command line needs no templates.
        from ewcheck.reports.notebook import forms_html

        if self._language in ("json", "latex"):
            return None
        return forms_html(self._forms, self._figures, self._remarks, not self._only)


def remarks(shown: Shown) -> list[str]:
    return shown._remarks


def show(
    file: str | PathLike[str] | None = None,
    *,
    only: str | Iterable[str] = (),
    json: bool = False,
    svg: bool = False,
    latex: bool = False,
    **values: Any,
) -> Shown:
    """One object in all its forms. The keywords are the options of `ewcheck show`.

    So `show(tableau="111/00/0")`, or `show(shape=[3, 2, 1], configuration=[0, 1, 1, 0, 2])`.
    """
    for name in values:
        if name not in (known := (*KINDS, "shape", "decoration")):
            raise unknown_name("keyword", name, known)
    if not isinstance(file, str | PathLike | None):
        raise InputError("say what the object is with a keyword, as in show(tableau=...)")
    return Shown(
        [] if file is None else [fspath(file)],
        {name: value for name, value in values.items() if value is not None},
        [name.lower().replace("_", "-") for name in ([only] if isinstance(only, str) else only)],
        json=json,
        svg=svg,
        latex=latex,
    )
