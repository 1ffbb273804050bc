"""`ewcheck show`: any one object, in all its forms."""

import click

from ewcheck.actions.showing import Shown, flag, remarks
from ewcheck.core.errors import InputError
from ewcheck.drawing import sheet
from ewcheck.parsing import MAX_SIZE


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
    for name, repeats in options.items():
        if len(repeats) > 1:
            raise InputError(f"{flag(name)} is given {len(repeats)} times; show takes one object")
    values = {name: repeats[0] for name, repeats in options.items() if repeats}
    shown = Shown(files, values, only, json=as_json, svg=as_svg, latex=as_latex)
    if as_svg or as_latex:
        # A picture usually goes into a file, where a remark would not be seen.
        for remark in remarks(shown):
            click.echo(remark, err=True)
        click.echo(repr(shown).encode())
    else:
        click.echo(repr(shown))
    return 0
