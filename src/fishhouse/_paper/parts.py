"""The parts of a paper, apart from any file format. All text in them is plain."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from fishhouse._report.document import Figure, Figures, Table
from fishhouse._report.doubts import alerts
from fishhouse._report.tables import Row


@dataclass(frozen=True)
class Span:
    text: str
    is_bold: bool = False
    is_italic: bool = False
    is_code: bool = False


@dataclass(frozen=True)
class Heading:
    """A section's own heading is of level 1."""

    text: str
    level: int = 2


@dataclass(frozen=True)
class Paragraph:
    """`marker` is the bullet or number of an item, and `depth` how far it is set in."""

    spans: Sequence[Span]
    marker: str = ""
    depth: int = 0

    @property
    def text(self) -> str:
        return "".join(span.text for span in self.spans)


@dataclass(frozen=True)
class Picture:
    """An image file of the analyst's."""

    content: bytes
    caption: str


Exhibit = Figure | Figures | Table | Picture
"""`Figures` are the panels of one numbered figure."""


@dataclass(frozen=True)
class Passage:
    """A paragraph that ends by citing its figures and tables, which then follow it."""

    text: str
    exhibits: Sequence[Exhibit]


Part = str | Heading | Paragraph | Passage
BULLET = "\N{BULLET}"


def item(text: str, lead: str = "") -> Paragraph:
    return Paragraph([Span(f"{lead} " if lead else "", is_bold=True), Span(text)], BULLET, 1)


def headed(topics: Mapping[str, Iterable[Part]]) -> Iterator[Part]:
    """Yield each topic that has any parts, under its heading."""
    for heading, found in topics.items():
        if parts := [*found]:
            yield from (Heading(heading), *parts)


def listed_doubts(doubts: Iterable[Row], naming: str = "about") -> list[Paragraph]:
    return [item(remark.text) for remark in alerts("", doubts, naming).items]


def sentences(*texts: str | None) -> str:
    return " ".join(filter(None, texts))


@dataclass(frozen=True)
class Manuscript:
    title: str
    species: str
    authors: Sequence[str]
    imprint: str
    warnings: Sequence[str]
    is_simulated: bool
    parts: Sequence[Part]
    references: Sequence[Paragraph]
    appendix: Sequence[Part]
