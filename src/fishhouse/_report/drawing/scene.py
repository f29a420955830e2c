"""Shapes and text on a sheet, in points from its top left corner."""

from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from fishhouse._report.chart import INK, Floats

WIDTH = 252.0  # 3.5 inches: one column of a journal
TEXT_SIZE, SMALL_TEXT_SIZE = 7.0, 6.2


@dataclass(frozen=True)
class Box:
    left: float
    top: float
    right: float
    bottom: float

    def corners(self) -> Floats:
        x = [self.left, self.right, self.right, self.left]
        return np.column_stack([x, [self.top, self.top, self.bottom, self.bottom]])

    def overlaps(self, other: "Box") -> bool:
        is_across = self.left < other.right and other.left < self.right
        return is_across and self.top < other.bottom and other.top < self.bottom

    def holds(self, other: "Box") -> bool:
        is_across = self.left <= other.left and other.right <= self.right
        return is_across and self.top <= other.top and other.bottom <= self.bottom


@dataclass(frozen=True)
class Shape:
    """Lines through rows of x and y; closed if it has a fill. With `at`, a marker at each place."""

    pieces: list[Floats]
    stroke: str | None = None
    width: float = 0.6
    fill: str | None = None
    dash: tuple[float, ...] = ()
    opacity: float = 1.0
    at: Floats | None = None
    is_clipped: bool = False


@dataclass(frozen=True)
class Text:
    """`y` is the baseline. Upright text reads from the bottom up, with `x` as its baseline."""

    text: str
    x: float
    y: float
    anchor: Literal["start", "middle", "end"] = "start"
    size: float = TEXT_SIZE
    color: str = INK
    is_bold: bool = False
    is_upright: bool = False


@dataclass(frozen=True)
class Scene:
    title: str
    height: float
    plot: Box
    items: list[Shape | Text] = field(default_factory=list)


def line(x1: float, y1: float, x2: float, y2: float) -> Floats:
    return np.array([[x1, y1], [x2, y2]], dtype=float)
