"""Rows split by source and region, for pages that have a figure or table of each."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass

from fishhouse._report import column
from fishhouse._report.document import ColumnMaker, Figure, Figures
from fishhouse._report.file_names import file_names
from fishhouse._report.tables import Row, grouped
from fishhouse._report.wording import natural, place

MOST_REGIONS = 4
_PLACE = ("source", "region")
Draw = Callable[[str, str, Sequence[Row]], Iterable[Figure]]
"""It takes a figure's name, its title and its rows."""


@dataclass(frozen=True)
class Place:
    """`name` is for its figure."""

    name: str
    title: str
    key: Row
    rows: Sequence[Row]

    @property
    def label(self) -> str:
        """Name it for a caption, on a page that may show both real and simulated sources."""
        return self.title + " (simulated)" * bool(self.rows[0]["is_simulated"])


def by_place(kind: str, rows: Iterable[Row], keys: Sequence[str] = _PLACE) -> list[Place]:
    groups = grouped(rows, *keys)
    names = file_names(kind, groups)
    return [
        Place(names[key], place(*key), dict(zip(keys, key, strict=True)), of_place)
        for key, of_place in groups.items()
    ]


def by_source(kind: str, rows: Iterable[Row]) -> list[Place]:
    return by_place(kind, rows, ["source"])


def most_drawn(
    kind: str, rows: Iterable[Row], amount: str, most: int = MOST_REGIONS
) -> list[Place]:
    """The few regions of each source that have the most of something. MRIP can have twenty."""
    places = by_place(kind, rows)
    ranked = sorted(places, key=lambda one: -sum(row[amount] or 0 for row in one.rows))
    kept = []
    for source in dict.fromkeys(one.key["source"] for one in places):
        kept += [one for one in ranked if one.key["source"] == source][:most]
    return kept


def figures_of(draw: Draw, subject: str, places: Iterable[Place]) -> Figures:
    return Figures([f for p in places for f in draw(p.name, titled(subject, p.title), p.rows)])


def titled(subject: str, place: str) -> str:
    return f"{subject} ({place})" if subject else place


def regions_and_years(rows: Sequence[Row]) -> list[ColumnMaker]:
    """Make a table's first columns. A source that is one region has only years."""
    has_regions = any(row["region"] != "all" for row in rows)
    return [column.name("Region", "region")] * has_regions + [column.YEAR]


def of_metric(groups: Iterable[Sequence[Row]], metric: str) -> list[Row]:
    """Pick each group's row of a metric, or else one that is all NULL."""
    nothing: Row = defaultdict(type(None))
    return [next((row for row in rows if row["metric"] == metric), nothing) for rows in groups]


def in_order(rows: Iterable[Row]) -> list[Row]:
    """Sort by region and year, with region 9 before region 10."""
    return sorted(rows, key=lambda row: (natural(row["region"]), row["year"]))


def real_and_simulated(name: str, rows: Sequence[Row]) -> Iterator[tuple[str, list[Row]]]:
    """Invented numbers never share a figure with real ones. Each part has its figure's name."""
    for (is_simulated,), part in sorted(grouped(rows, "is_simulated").items()):
        yield (f"simulated-{name}" if is_simulated else name), part
