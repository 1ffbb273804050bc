"""`ewcheck show`: any one object, in all its forms."""

import json
import sys

import click

from ewcheck.core.errors import InputError
from ewcheck.drawing import sheet
from ewcheck.drawing.forms import Forms, all_forms
from ewcheck.drawing.scene import Figure
from ewcheck.drawing.svg import svg_document
from ewcheck.drawing.tikz import MAX_COMPILED_SIZE, latex_fragment
from ewcheck.parsing import MAX_SIZE
from ewcheck.parsing.object_files import object_of_file
from ewcheck.parsing.objects import KINDS, GivenObject, object_of_values
from ewcheck.parsing.text_files import read_stream, read_text
from ewcheck.reports.escaping import one_line

_ONE_OBJECT = "one of --tableau, --permutation, --tree, --shape with --configuration, or a file"


def _flag(name: str) -> str:
    return "--" + name.replace("_", "-")


def _given_object(files: tuple[str, ...], options: dict[str, tuple[str, ...]]) -> GivenObject:
    for name, repeats in options.items():
        if len(repeats) > 1:
            raise InputError(f"{_flag(name)} is given {len(repeats)} times; show takes one object")
    values = {name: repeats[0] for name, repeats in options.items() if repeats}
    sources = [_flag(kind) for kind in KINDS if kind in values]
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


def _chosen_figures(forms: Forms, names: tuple[str, ...]) -> list[Figure]:
    available = sheet.figures(forms)
    for name in names:
        if name not in available:
            raise InputError(f"the configuration is not recurrent, so it has no {name} to draw")
    chosen = dict.fromkeys(names) or [name for name in available if name in sheet.USUAL_FIGURES]
    return [available[name] for name in chosen]


@click.command("show", epilog=f"The size limit is {MAX_SIZE}.")
@click.argument("files", metavar="[FILE]", nargs=-1)
@click.option("--tableau", metavar="T", multiple=True, help="Its rows, like 11111/010/011/01.")
@click.option("--shape", metavar="S", multiple=True, help="Row lengths, like 5,3,3,2.")
@click.option("--configuration", metavar="C", multiple=True, help="The heights of 1..n.")
@click.option("--permutation", metavar="P", multiple=True, help="Like 12864537 or 0-128-64-5-3-7.")
@click.option("--tree", metavar="T", multiple=True, help="The parents of 1..n; the root is 0.")
@click.option("--spanning-tree", metavar="T", multiple=True, help="The same as --tree.")
@click.option("--search-tree", metavar="T", multiple=True, help="A local binary one, as parents.")
@click.option("--orientation", metavar="O", multiple=True, help="Arrows, like '(2,0) (1,2)'.")
@click.option(
    "--excedance-permutation", metavar="P", multiple=True, help="Its excedances are the rows."
)
@click.option(
    "--decoration",
    metavar="A",
    multiple=True,
    help="By label 1..n, for a tableau, a permutation or an orientation.  [default: all 0]",
)
@click.option("--json", "as_json", is_flag=True, help="Print every value as one JSON object.")
@click.option("--svg", "as_svg", is_flag=True, help="Print the figures as an SVG file.")
@click.option("--latex", "as_latex", is_flag=True, help="Print the figures as TikZ, to paste.")
@click.option(
    "--only",
    type=click.Choice(sheet.FIGURE_NAMES, case_sensitive=False),
    multiple=True,
    help="Draw only this figure; may be repeated. plain is the bare tableau.",
)
def command(
    files: tuple[str, ...],
    as_json: bool,
    as_svg: bool,
    as_latex: bool,
    only: tuple[str, ...],
    **options: tuple[str, ...],
) -> int:
    """Give one object in all its forms.

    The object is a tableau, a configuration, a permutation, a tree or an orientation. FILE holds
    one, or a saved counterexample; - is the standard input. An unstable configuration is
    stabilized first, and a decoration is made canonical.
    """
    if as_json + as_svg + as_latex > 1:
        raise InputError("give at most one of --json, --svg and --latex")
    if as_json and only:
        raise InputError("--only chooses figures, and --json has none")
    given = _given_object(files, options)
    forms = all_forms(given.shape, given.configuration)
    if as_json:
        click.echo(json.dumps(sheet.json_values(given, forms)))
        return 0
    figures = _chosen_figures(forms, only)
    remarks = list(map(one_line, sheet.remarks(given, forms)))
    if as_latex and forms.shape.size > MAX_COMPILED_SIZE:
        remarks.append(f"Past size {MAX_COMPILED_SIZE}, pdflatex may run out of memory; try --svg.")
    for remark in remarks:
        # A picture usually goes into a file, where a remark would not be seen.
        click.echo(remark, err=as_svg or as_latex)
    if as_svg or as_latex:
        picture = (svg_document if as_svg else latex_fragment)(figures, remarks)
        click.echo(picture.encode())
    else:
        click.echo("\n" * bool(remarks) + sheet.terminal_text(forms, figures, not only))
    return 0
