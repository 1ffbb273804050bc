"""A tree with the root 0, level by level."""

from dataclasses import dataclass

from ewcheck.drawing.scene import DIGIT, Circle, Scene, Style, Text
from ewcheck.reference.shapes import SINK
from ewcheck.reference.trees import Tree


def _in_order(children: dict[int, list[int]]) -> list[int]:
    """The vertices of a binary tree from left to right, without the 0 above its root."""
    order, pending = list(children[SINK]), list(children[SINK])
    for vertex in pending:
        place = order.index(vertex)
        order[place : place + 1] = sorted([vertex, *children[vertex]])
        pending += children[vertex]
    return order


@dataclass(frozen=True)
class TreeFigure:
    title: str
    tree: Tree
    # Vertices whose edge to the parent is marked.
    marked: frozenset[int] = frozenset()
    # Whether a smaller child hangs to the left and a greater one to the right, even if alone.
    is_binary: bool = False

    def _walk(self) -> tuple[dict[int, list[int]], dict[int, int]]:
        """Each vertex's children, and its depth in preorder. A path is too deep for recursion."""
        children: dict[int, list[int]] = {v: [] for v in range(len(self.tree) + 1)}
        for vertex, parent in enumerate(self.tree, 1):
            children[parent].append(vertex)
        depths, pending = {}, [(SINK, 0)]
        while pending:
            vertex, depth = pending.pop()
            depths[vertex] = depth
            pending += [(child, depth + 1) for child in reversed(children[vertex])]
        return children, depths

    def scene(self) -> Scene:
        children, depths = self._walk()
        radius = max(0.45, 0.15 + DIGIT * len(str(len(self.tree))) / 2)
        step = 2 * radius + 0.3
        # A wide fan needs more height, or its edges run together.
        drop = 2 * radius + min(2, max(0.6, 0.15 * max(map(len, children.values()))))
        spaced = _in_order(children) if self.is_binary else [v for v in depths if not children[v]]
        x = {vertex: step * (place + 0.5) for place, vertex in enumerate(spaced)}
        for vertex in reversed(depths):
            if vertex not in x:
                below = children[vertex]
                x[vertex] = (x[below[0]] + x[below[-1]]) / 2
        centres = {v: (x[v], 0.1 + radius + drop * depth) for v, depth in depths.items()}
        scene = Scene(step * len(spaced), 0.2 + 2 * radius + drop * max(depths.values()))
        for vertex, centre in centres.items():
            style: Style = "marked" if vertex in self.marked else "plain"
            if vertex != SINK:
                scene.join(centres[self.tree[vertex - 1]], centre, radius, style)
            scene.add(Circle(*centre, radius, style), Text(*centre, str(vertex), style=style))
        return scene

    def text(self) -> str:
        children, depths = self._walk()
        lines, indent = [str(SINK)], {SINK: ""}
        for vertex in list(depths)[1:]:
            parent = self.tree[vertex - 1]
            is_last = vertex == children[parent][-1]
            label = f"*{vertex}*" if vertex in self.marked else str(vertex)
            lines.append(f"{indent[parent]}{'`' if is_last else '|'}- {label}")
            indent[vertex] = indent[parent] + ("   " if is_last else "|  ")
        return "\n".join(lines)
