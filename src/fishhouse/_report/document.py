"""The parts of a page. All text in them is plain: the templates escape it."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Literal, Self

from fishhouse._report.chart import Chart
from fishhouse._report.numerals import DASH
from fishhouse._report.tables import Row

Tone = Literal["bad", "doubt", "good", "plain"]
Kind = Literal["number", "name", "prose", "remedy"]
_MOST_ROWS_UNFOLDED = 20


@dataclass(frozen=True)
class Remark:
    """Only the remedy may name keys and columns, and pages set it apart for the analyst."""

    text: str
    remedy: str | None = None


@dataclass(frozen=True)
class Cell:
    """`page` is the name of the page that it links to; `marks` are the letters of footnotes."""

    text: str
    page: str | None = None
    marks: str = ""
    species: str | None = None
    is_alert: bool = False
    is_simulated: bool = False
    tone: Tone | None = None
    line: Sequence[tuple[float, float]] = ()
    """The points of a small trend plot, each from 0 to 1."""


@dataclass(frozen=True)
class Column:
    heading: str
    cells: Sequence[Cell | str]
    kind: Kind = "number"
    values: Mapping[str, Sequence[object]] = field(default_factory=dict)
    """Unrounded columns, by heading, which a download has in place of the cells."""


ColumnMaker = Callable[[Sequence[Row]], Column]


@dataclass(frozen=True)
class Table:
    caption: str
    columns: Sequence[Column]
    notes: Sequence[str | Remark] = ()
    doubts: Sequence[Sequence[Row]] = ()
    """Those of each row, which become its footnotes."""
    is_folded: bool = False
    """Only its caption shows, until that is clicked."""
    most_shown: int | None = None
    """The rows beyond it are only in the download."""
    is_ranking: bool = False
    """It is read row by row, so a phone shows each row as a card."""

    @classmethod
    def of(
        cls,
        caption: str,
        rows: Sequence[Row],
        *columns: Column | ColumnMaker,
        is_lookup: bool = False,
        **fields: Any,
    ) -> Self:
        """Tabulate rows, with their doubts. A table that is looked up is folded if it is long."""
        if is_lookup and len(rows) > _MOST_ROWS_UNFOLDED:
            fields["is_folded"] = True
        fields.setdefault("doubts", [row.get("doubts", ()) for row in rows])
        return cls(caption, [c if isinstance(c, Column) else c(rows) for c in columns], **fields)

    @property
    def rows(self) -> list[tuple[Cell | str, ...]]:
        return list(zip(*(column.cells for column in self.columns), strict=True))

    def without_blank_columns(self) -> "Table":
        first, *rest = self.columns
        filled = [column for column in rest if any(c not in ("", DASH) for c in column.cells)]
        return replace(self, columns=[first, *filled])


@dataclass(frozen=True)
class Figure:
    """`name` tells it from the others of its page, or of `page` if it is borrowed from there."""

    name: str
    chart: Chart
    caption: str
    page: str | None = None

    def titled(self, title: str) -> Self:
        return replace(self, chart=replace(self.chart, title=title))


@dataclass(frozen=True)
class Figures:
    figures: Sequence[Figure]
    is_sheet: bool = False
    """The charts of an advice sheet stand two by two."""


@dataclass(frozen=True)
class Alerts:
    heading: str
    items: Sequence[Remark]


@dataclass(frozen=True)
class Finding:
    """A topic or a conclusion in a word or two, and its sentence."""

    label: str
    tone: Tone
    text: str
    remedy: str | None = None


@dataclass(frozen=True)
class Findings:
    findings: Sequence[Finding]


@dataclass(frozen=True)
class Links:
    heading: str
    links: Sequence[Cell]
    is_open: bool = False
    """A long list is otherwise folded."""


@dataclass(frozen=True)
class Pointer:
    """A sentence that ends in a link."""

    text: str
    link: Cell


Block = str | Remark | Table | Figures | Alerts | Findings | Links | Pointer


def is_empty(block: Block) -> bool:
    match block:
        case Table():
            return not block.columns[0].cells
        case Figures(parts) | Findings(parts) | Alerts(_, parts) | Links(_, parts):
            return not parts
    return not block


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
    parents: Sequence[Cell] = ()

    def figures(self) -> Iterator[Figure]:
        for section in self.sections:
            for block in section.blocks:
                if isinstance(block, Figures):
                    yield from block.figures

    def lend(self, *names: str) -> list[Figure]:
        """Return those of these figures that it has, for another page to show."""
        own = (figure for figure in self.figures() if figure.name in names)
        return [replace(figure, page=figure.page or self.name) for figure in own]

    def file_stem(self, figure: Figure) -> str:
        return f"{figure.page or self.name}--{figure.name}"


def with_subject(figures: Iterable[Figure], subject: str) -> list[Figure]:
    """A figure is read away from its page, so its title says what it is about."""
    return [
        one.titled(title if subject.casefold() in title.casefold() else f"{title} ({subject})")
        for one, title in ((one, one.chart.title) for one in figures)
    ]
