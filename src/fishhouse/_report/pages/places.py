"""Rows split by source and region, for pages that have a figure or table of each."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from fishhouse._report.document import Column, column
from fishhouse._report.file_names import file_names
from fishhouse._report.tables import Row, grouped
from fishhouse._report.wording import natural, place

MOST_REGIONS_DRAWN = 4


@dataclass(frozen=True)
class Place:
    """`name` is for its figure."""

    name: str
    title: str
    key: Row
    rows: Sequence[Row]


def by_place(kind: str, rows: Iterable[Row]) -> list[Place]:
    groups = grouped(rows, "source", "region")
    names = file_names(kind, groups)
    return [
        Place(names[key], place(*key), {"source": key[0], "region": key[1]}, of_place)
        for key, of_place in groups.items()
    ]


def most_drawn(places: Sequence[Place], amount: str, most: int = MOST_REGIONS_DRAWN) -> list[Place]:
    """The few regions of each source that have the most of something. MRIP can have twenty."""
    ranked = sorted(places, key=lambda one: -sum(row[amount] or 0 for row in one.rows))
    kept = []
    for source in dict.fromkeys(one.key["source"] for one in places):
        kept += [one for one in ranked if one.key["source"] == source][:most]
    return kept


def titled(subject: str, place: str) -> str:
    return f"{subject} ({place})" if subject else place


def labelled(place: str, row: Row) -> str:
    """Name a place for a caption, on a page that may show both real and simulated sources."""
    return f"{place} (simulated)" if row["is_simulated"] else place


def regions_and_years(rows: Sequence[Row]) -> list[Column]:
    """Make a table's first columns. A source that is one region has only years."""
    has_regions = any(row["region"] != "all" for row in rows)
    years = column("Year", rows, "year", kind="name")
    return [column("Region", rows, "region", kind="name"), years] if has_regions else [years]


def in_order(rows: Iterable[Row]) -> list[Row]:
    """Sort by region and year, with region 9 before region 10."""
    return sorted(rows, key=lambda row: (natural(row["region"]), row["year"]))


def real_and_simulated(name: str, rows: Sequence[Row]) -> Iterator[tuple[str, list[Row]]]:
    """Invented numbers never share a figure with real ones. Each part has its figure's name."""
    for (is_simulated,), part in sorted(grouped(rows, "is_simulated").items()):
        yield (f"simulated-{name}" if is_simulated else name), part
