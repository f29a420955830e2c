"""A chart as plain data, so that it can be hashed, tested and sent to another process."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from fishhouse._report.axes import Axis, Floats
from fishhouse._report.styles import GREY, Style


@dataclass(frozen=True)
class Series:
    """NaN breaks the line. A value or limit above the axis is drawn as an arrowhead at its top."""

    x: Floats
    y: Floats
    style: Style
    label: str = ""
    limits: tuple[Floats, Floats] | None = None
    has_sideways_limits: bool = False
    radii: Floats | None = None
    """Bubbles have a radius for each point."""


@dataclass(frozen=True)
class Band:
    """A tint between two curves."""

    x: Floats
    lower: Floats
    upper: Floats
    color: str


@dataclass(frozen=True)
class Rule:
    """A line across the whole plot at one value of an axis."""

    axis: Literal["x", "y"]
    value: float
    style: Style
    label: str = ""


@dataclass(frozen=True)
class Boxes:
    """Rectangles, each as left, right, bottom and top."""

    edges: Sequence[tuple[float, float, float, float]] | Floats
    fill: str
    outline: str | None = None
    label: str = ""
    is_image: bool = False
    """Thousands of cells go into an SVG as pixels."""


@dataclass(frozen=True)
class Tag:
    """Text in the plot, at the first of its places where it covers no other tag."""

    text: str
    places: Sequence[tuple[float, float]]
    color: str = GREY
    has_backing: bool = True


@dataclass(frozen=True)
class Land:
    """The coastline of a map."""


Layer = Series | Band | Rule | Boxes | Tag | Land


@dataclass(frozen=True)
class Panel:
    """One of several plots that share their axes and legend."""

    title: str
    layers: Sequence[Layer]


@dataclass(frozen=True)
class Chart:
    title: str
    is_simulated: bool
    x: Axis
    y: Axis
    layers: Sequence[Layer]
    notes: Sequence[str] = ()
    plot_height: float = 128.0
    x_per_y: float | None = None
    """On a map, this is the length of a unit of x over that of a unit of y."""
    panels: Sequence[Panel] = ()
    """Each shows its own layers, and over them those of the chart."""
    n_columns: int = 1

    @property
    def is_wide(self) -> bool:
        """Two columns of a journal, not one."""
        return self.n_columns > 1
