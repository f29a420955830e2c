"""The parts of a page. All text in them is plain: the templates escape it."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, Literal

from fishhouse._report.chart import Chart
from fishhouse._report.tables import Row


@dataclass(frozen=True)
class Cell:
    """`page` is the name of the page that it links to; `marks` are the letters of footnotes."""

    text: str
    page: str | None = None
    marks: str = ""
    species: str | None = None
    is_alert: bool = False
    is_simulated: bool = False


@dataclass(frozen=True)
class Column:
    heading: str
    cells: Sequence[Cell | str]
    kind: Literal["number", "name", "prose"] = "number"


@dataclass(frozen=True)
class Table:
    caption: str
    columns: Sequence[Column]
    notes: Sequence[str] = ()

    @property
    def rows(self) -> list[tuple[Cell | str, ...]]:
        return list(zip(*(column.cells for column in self.columns), strict=True))


@dataclass(frozen=True)
class Figure:
    """`name` tells it from the others of its page, or of `page` if it is borrowed from there."""

    name: str
    chart: Chart
    caption: str
    page: str | None = None


@dataclass(frozen=True)
class Figures:
    figures: Sequence[Figure]


@dataclass(frozen=True)
class Alerts:
    heading: str
    items: Sequence[str]


Block = str | Table | Figures | Alerts


@dataclass(frozen=True)
class Section:
    heading: str
    blocks: Sequence[Block]


@dataclass(frozen=True)
class Page:
    name: str
    title: str
    subtitle: Cell
    simulated_sources: Sequence[str]
    sections: Sequence[Section]
    parent: Cell | None = None

    def figures(self) -> Iterator[Figure]:
        for section in self.sections:
            for block in section.blocks:
                if isinstance(block, Figures):
                    yield from block.figures

    def file_stem(self, figure: Figure) -> str:
        return f"{figure.page or self.name}--{figure.name}"


def column(
    heading: str,
    rows: Sequence[Row],
    key: str,
    write: Callable[[Any], str] = str,
    kind: Literal["number", "name", "prose"] = "number",
) -> Column:
    missing = "\N{EN DASH}" if kind == "number" else ""
    cells = [missing if row[key] is None else write(row[key]) for row in rows]
    return Column(heading, cells, kind)
