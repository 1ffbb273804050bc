"""What `show` prints for an object: remarks, values and figures."""

from collections.abc import Iterable
from dataclasses import fields
from textwrap import indent
from typing import Any

from ewcheck.drawing.blocks import BlocksFigure, in_word_order
from ewcheck.drawing.forms import Forms, NotRecurrent
from ewcheck.drawing.graph import GraphFigure
from ewcheck.drawing.scene import Figure
from ewcheck.drawing.tableau import TableauFigure
from ewcheck.drawing.tree import TreeFigure
from ewcheck.drawing.values import MAX_DRAWN_SIZE
from ewcheck.parsing.objects import GivenObject
from ewcheck.reference.sandpile import is_stable

# The tableau without decoration or shading, which is drawn only on request.
PLAIN = "plain"
FIGURE_NAMES = ("tableau", PLAIN, "supplementary", "graph", "permutation", "tree")


def _typed(numbers: Iterable[int]) -> str:
    return ",".join(map(str, numbers))


def _changes(given: GivenObject, forms: Forms) -> dict[str, bool]:
    canonical = None if isinstance(forms, NotRecurrent) else (forms.tableau, forms.decoration)
    return {
        "stabilized": not is_stable(given.shape, given.configuration),
        "made_canonical": given.decorated not in (None, canonical),
    }


def remarks(given: GivenObject, forms: Forms) -> list[str]:
    changes = _changes(given, forms)
    lines = [given.remark] if given.remark else []
    if changes["stabilized"] and given.decorated:
        lines.append("The decoration was unstable, so it was stabilized and made canonical.")
    elif changes["stabilized"]:
        lines.append("The configuration was unstable, so it was stabilized first.")
    elif changes["made_canonical"]:
        lines.append("The decoration was not canonical; this canonical form has the same heights.")
    if isinstance(forms, NotRecurrent):
        lines.append("The configuration is not recurrent, so it has no other form.")
    return lines


def json_values(given: GivenObject, forms: Forms) -> dict[str, Any]:
    return {
        "recurrent": not isinstance(forms, NotRecurrent),
        "size": forms.shape.size,
        **{field.name: getattr(forms, field.name) for field in fields(forms)},
        **_changes(given, forms),
        "notes": remarks(given, forms),
    }


def figures(forms: Forms) -> dict[str, Figure]:
    """Each figure, by the name that `--only` takes."""
    shape = forms.shape
    if isinstance(forms, NotRecurrent):
        title, unburnt = "Ferrers graph, unburnt vertices marked", frozenset(forms.unburnt)
        return {"graph": GraphFigure(title, shape, forms.configuration, unburnt)}
    supports = frozenset(forms.cornersupports)
    return {
        "tableau": TableauFigure(
            "Decorated tableau", shape, forms.tableau, forms.decoration, supports
        ),
        PLAIN: TableauFigure("Tableau", shape, forms.tableau),
        "supplementary": TableauFigure("Supplementary tableau", shape, forms.supplementary),
        "graph": GraphFigure("Ferrers graph", shape, forms.configuration),
        "permutation": BlocksFigure(
            "Decorated permutation", in_word_order(forms.toppling), forms.decoration
        ),
        "tree": TreeFigure("Intransitive tree", forms.tree),
    }


def _value_text(name: str, value: Any) -> str:
    """As it can be typed back in."""
    if name in ("tableau", "supplementary"):
        return "/".join(value)
    if name == "toppling":
        return " ".join(f"{{{_typed(block)}}}" for block in value)
    if name == "cornersupports":
        return " ".join(f"({_typed(cell)})" for cell in value) or "none"
    return _typed(value)


def values_text(forms: Forms) -> str:
    values = {"size": str(forms.shape.size)}
    values["recurrent"] = "no" if isinstance(forms, NotRecurrent) else "yes"
    values |= {f.name: _value_text(f.name, getattr(forms, f.name)) for f in fields(forms)}
    width = max(map(len, values))
    return "\n".join(f"{name:<{width}}  {value}" for name, value in values.items())


def terminal_text(forms: Forms, drawn: Iterable[Figure]) -> str:
    if forms.shape.size > MAX_DRAWN_SIZE:
        advice = f"The terminal draws up to size {MAX_DRAWN_SIZE}; --svg draws any size."
        return f"{values_text(forms)}\n\n{advice}"
    pictures = [f"{figure.title}:\n{indent(figure.text(), '  ')}" for figure in drawn]
    return "\n\n".join([values_text(forms), *pictures])
