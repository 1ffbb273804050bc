"""The few shapes that every picture is made of. The unit is one cell, and y grows downwards."""

from dataclasses import dataclass, field
from typing import Literal, Protocol

Point = tuple[float, float]
# "marked" is a difference: heavy and dashed as well as coloured, so that it survives printing.
Style = Literal["plain", "faint", "heavy", "shaded", "marked"]

# The width of a digit of normal and of small text.
DIGIT, SMALL_DIGIT = 0.34, 0.25


@dataclass(frozen=True)
class Box:
    x: float
    y: float
    width: float
    height: float
    style: Style = "plain"


@dataclass(frozen=True)
class Circle:
    x: float
    y: float
    radius: float
    style: Style = "plain"


@dataclass(frozen=True)
class Line:
    start: Point
    end: Point
    style: Style = "plain"


@dataclass(frozen=True)
class Text:
    x: float
    y: float
    text: str
    small: bool = False
    anchor: Literal["start", "middle", "end"] = "middle"
    style: Style = "plain"


Element = Box | Circle | Line | Text


@dataclass
class Scene:
    width: float
    height: float
    elements: list[Element] = field(default_factory=list)

    def add(self, *elements: Element) -> None:
        self.elements += elements

    def join(self, upper: Point, lower: Point, radius: float, style: Style) -> None:
        """An edge from the foot of one circle to the top of another, so that it crosses none."""
        self.add(Line((upper[0], upper[1] + radius), (lower[0], lower[1] - radius), style))

    def add_small(self, text: Text, marked: bool) -> None:
        """A small number, boxed if it is marked."""
        style: Style = "marked" if marked else text.style
        self.add(Text(text.x, text.y, text.text, True, text.anchor, style))
        if marked:
            width = SMALL_DIGIT * len(text.text)
            left = text.x - width * {"start": 0, "middle": 0.5, "end": 1}[text.anchor]
            self.add(Box(left - 0.12, text.y - 0.27, width + 0.24, 0.54, "marked"))


class Figure(Protocol):
    """One object, ready to be drawn."""

    @property
    def title(self) -> str: ...

    def scene(self) -> Scene: ...

    def text(self) -> str:
        """The figure in ASCII, for terminals and logs."""
        ...


def rounded(number: float) -> str:
    return f"{number:.2f}".rstrip("0").rstrip(".")
