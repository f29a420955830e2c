"""The colours, lines and markers of charts."""

from dataclasses import dataclass, replace
from typing import Any, Literal

Marker = Literal["circle", "square", "triangle", "diamond", "down", "cross"]

# Okabe and Ito's colours, which stay distinct under the common kinds of colour blindness.
BLUE, VERMILION, GREEN = "#0072b2", "#d55e00", "#009e73"
ORANGE, PURPLE, SKY = "#e69f00", "#cc79a7", "#56b4e9"
INK, GREY, PALE, WHITE = "#1a1a1a", "#666666", "#b8b8b8", "#ffffff"
DASHED, DOTTED, DASH_DOT = (4.0, 2.0), (1.0, 1.6), (5.0, 1.6, 1.0, 1.6)


@dataclass(frozen=True)
class Style:
    """Sizes are in points. A width of 0 draws no line between the markers."""

    color: str
    width: float = 1.0
    dash: tuple[float, ...] = ()
    marker: Marker | None = None
    radius: float = 2.0
    is_open: bool = False
    opacity: float = 1.0

    def as_points(self) -> "Style":
        return replace(self, width=0)


# No two differ by colour alone.
SERIES_STYLES = (
    Style(BLUE, marker="circle"),
    Style(VERMILION, 0.8, DASHED, "triangle", is_open=True),
    Style(GREEN, 0.8, DOTTED, "square", is_open=True),
    Style(PURPLE, 0.8, DASH_DOT, "diamond"),
    Style(ORANGE, 0.8, (), "down"),
    Style(GREY, 0.8, DASHED, "cross"),
)
LIMIT = Style(INK, 0.7, DASHED)
GUIDE = Style(GREY, 0.7, DOTTED)


def series_styles(**changes: Any) -> list[Style]:
    return [replace(style, **changes) for style in SERIES_STYLES]
