"""A set of vertices, marked on the Ferrers graph: rows above, columns below."""

from dataclasses import dataclass
from typing import Any

from ewcheck.drawing.scene import Circle, Point, Scene, Text
from ewcheck.reference.shapes import Shape

_RADIUS, _STEP = 0.45, 1.45


@dataclass(frozen=True)
class SubsetFigure:
    title: str
    shape: Shape
    members: frozenset[int]

    def scene(self) -> Scene:
        shape, longest = self.shape, max(len(self.shape), self.shape[0])
        upper = 0.2 + _RADIUS
        lower = upper + 2 * _RADIUS + max(1.3, longest * _STEP / 6)
        scene = Scene(longest * _STEP, lower + upper)
        centres: dict[int, Point] = {
            vertex: (_STEP * (place + (longest - len(side) + 1) / 2), y)
            for side, y in ((shape.rows, upper), (shape.columns, lower))
            for place, vertex in enumerate(side)
        }
        for row, column in shape.cells:
            scene.join(centres[row], centres[column], _RADIUS, "faint")
        for vertex, (x, y) in centres.items():
            if vertex in self.members:
                scene.add(Circle(x, y, _RADIUS, "marked"), Text(x, y, str(vertex), style="marked"))
            else:
                scene.add(Circle(x, y, _RADIUS), Text(x, y, str(vertex)))
        return scene

    def text(self) -> str:
        sides = {"rows": self.shape.rows, "columns": sorted(self.shape.columns)}
        return "\n".join(
            f"{name:<7} " + " ".join(f"*{v}*" if v in self.members else str(v) for v in side)
            for name, side in sides.items()
        )


def subset_figures(value: Any, shape: Shape | None) -> list[SubsetFigure]:
    """One figure if the value lists vertices of the shape, and else none."""
    if shape is None or not isinstance(value, list):
        return []
    is_valid = all(type(v) is int and 0 <= v <= shape.size for v in value)
    return [SubsetFigure("Subset", shape, frozenset(value))] if is_valid else []
