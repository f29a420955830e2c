"""The blocks of a species' page on its specimens and ages."""

from collections.abc import Iterator

from fishhouse._report.document import Block, Figure, Figures
from fishhouse._report.doubts import alerts, weighty
from fishhouse._report.figures.ages import (
    CURVES,
    age_composition_figure,
    catch_curve_figure,
    curve_figure,
)
from fishhouse._report.pages.places import by_source, most_drawn, titled
from fishhouse._report.site import Site

_TABLES = {*(curve.table for curve in CURVES.values()), "age_compositions", "catch_curve_status"}


def age_blocks(site: Site, species: str) -> Iterator[Block]:
    doubts = [d for d in site.tables.rows("doubts", species=species) if d["table_name"] in _TABLES]
    if species in site.drawn_species:
        yield Figures([*_figures(site, species)])
    yield alerts("Doubts about the specimens", weighty(doubts), "source")


def _figures(site: Site, species: str) -> Iterator[Figure]:
    tables, title = site.tables, site.tables.common_name(species)
    for kind, curve in CURVES.items():
        for one in by_source(kind, tables.rows(curve.table, species=species)):
            if points := tables.row("specimen_points", curve=kind, **one.key, species=species):
                yield curve_figure(one.name, titled(title, one.title), curve, one.rows, points)
    compositions = tables.rows("age_compositions", species=species)
    for one in most_drawn("ages", compositions, "n_aged"):
        yield age_composition_figure(one.name, titled(title, one.title), one.rows)
    statuses = [row for row in tables.rows("catch_curve_status", species=species) if row["z"]]
    for one in most_drawn("catch-curve", statuses, "n_aged"):
        yield catch_curve_figure(one.name, titled(title, one.title), tables, one.rows[0])
