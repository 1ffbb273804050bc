"""What `show` prints for an object: remarks, values and figures."""

from collections.abc import Iterable
from dataclasses import fields
from textwrap import indent
from typing import Any

from ewcheck.drawing.arrows import ArrowsFigure
from ewcheck.drawing.blocks import BlocksFigure, in_word_order
from ewcheck.drawing.forms import Forms, NotRecurrent
from ewcheck.drawing.graph import GraphFigure
from ewcheck.drawing.scene import Figure
from ewcheck.drawing.tableau import TableauFigure
from ewcheck.drawing.tree import TreeFigure
from ewcheck.drawing.values import MAX_DRAWN_SIZE
from ewcheck.parsing.objects import GivenObject
from ewcheck.reference.sandpile import is_stable

USUAL_FIGURES = ("tableau", "supplementary", "graph", "permutation", "tree")
# The others are drawn only on request. "plain" is the tableau without decoration or shading.
FIGURE_NAMES = (*USUAL_FIGURES, "plain", "spanning-tree", "orientation", "search-tree")
# The objects that the paper only counts. The terminal gives them last.
_COUNTED = ("spanning_tree", "orientation", "excedance_permutation", "search_tree")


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
        "plain": TableauFigure("Tableau", shape, forms.tableau),
        "supplementary": TableauFigure("Supplementary tableau", shape, forms.supplementary),
        "graph": GraphFigure("Ferrers graph", shape, forms.configuration),
        "permutation": BlocksFigure(
            "Decorated permutation", in_word_order(forms.toppling), forms.decoration
        ),
        "tree": TreeFigure("Intransitive tree", forms.tree),
        "spanning-tree": ArrowsFigure("Spanning tree", shape, tuple(enumerate(forms.tree, 1))),
        "orientation": ArrowsFigure("Acyclic orientation", shape, forms.orientation),
        "search-tree": TreeFigure("Local binary search tree", forms.search_tree, is_binary=True),
    }


def _value_text(name: str, value: Any) -> str:
    """As it can be typed back in."""
    if name in ("tableau", "supplementary"):
        return "/".join(value)
    if name == "toppling":
        return " ".join(f"{{{_typed(block)}}}" for block in value)
    if name in ("cornersupports", "orientation"):
        return " ".join(f"({_typed(cell)})" for cell in value) or "none"
    return _typed(value)


def _table(values: dict[str, str]) -> str:
    width = max(map(len, values))
    return "\n".join(f"{name:<{width}}  {value}" for name, value in values.items())


def typed_values(forms: Forms) -> dict[str, str]:
    values = {"size": str(forms.shape.size)}
    values["recurrent"] = "no" if isinstance(forms, NotRecurrent) else "yes"
    return values | {f.name: _value_text(f.name, getattr(forms, f.name)) for f in fields(forms)}


def terminal_text(forms: Forms, drawn: Iterable[Figure], with_counted: bool) -> str:
    values = typed_values(forms)
    counted = {name: values.pop(name) for name in _COUNTED if name in values}
    if forms.shape.size > MAX_DRAWN_SIZE:
        pictures = [f"The terminal draws up to size {MAX_DRAWN_SIZE}; --svg draws any size."]
    else:
        pictures = [f"{figure.title}:\n{indent(figure.text(), '  ')}" for figure in drawn]
    last = [_table(counted)] if counted and with_counted else []
    return "\n\n".join([_table(values), *pictures, *last])
