"""The blocks of a species' page on its lengths."""

from collections.abc import Iterator, Mapping, Sequence

from fishhouse._report import column
from fishhouse._report.document import Block, Cell, Figure, Figures, Page, Table
from fishhouse._report.figures.compositions import LEAST_MEASURED, yearly_composition_figure
from fishhouse._report.figures.species_lengths import (
    composition_figures,
    mean_length_figures,
    selectivity_figure,
)
from fishhouse._report.figures.stock_verdict import length_spr_figures
from fishhouse._report.numerals import whole
from fishhouse._report.pages.length_tables import length_spr_table
from fishhouse._report.pages.places import by_place, most_drawn, real_and_simulated, titled
from fishhouse._report.site import Site
from fishhouse._report.tables import Row
from fishhouse._report.wording import place


def length_blocks(site: Site, species: str, made: Mapping[str, Page]) -> Iterator[Block]:
    tables, title = site.tables, site.tables.common_name(species)
    means = tables.rows("mean_length", species=species, basis="actual")
    compositions = tables.rows("composition_lists", species=species)
    drawn: list[Figure] = []
    if species in site.drawn_species:
        for name, rows in real_and_simulated("mean-length", means):
            places = most_drawn(name, rows, "n_fish")
            page = site.find("stock", *places[0].key.values(), species)
            if len(places) == 1 and page and (lent := made[page].lend("mean-length")):
                drawn += lent
            elif len({row["year"] for row in rows}) > 1:
                drawn += mean_length_figures(name, title, {p.title: p.rows for p in places})
        maturities = {row["lm_mm"] for row in tables.rows("stock_parameters", species=species)}
        lm_mm = maturities.pop() if len(maturities) == 1 else None
        counted = [row | {"n_measured": sum(row["n_fish"])} for row in compositions]
        for name, rows in real_and_simulated("lengths", counted):
            places = most_drawn(name, rows, "n_measured")
            enough = {
                p.title: p.rows
                for p in places
                if sum(r["n_measured"] for r in p.rows) >= LEAST_MEASURED
            }
            drawn += composition_figures(name, title, enough, lm_mm)
        n_regions = site.n_regions_drawn(species)
        for one in most_drawn("sizes", counted, "n_measured", n_regions):
            page = site.find("stock", *one.key.values(), species)
            lent = made[page].lend("length-composition") if page else []
            drawn += lent or yearly_composition_figure(one.name, titled(title, one.title), one.rows)
        asked = counted if species in site.asked_species else []
        for one in most_drawn("selectivity", asked, "n_measured"):
            curves = tables.rows("selectivity_curves", **one.key, species=species)
            drawn += selectivity_figure(one.name, titled(title, one.title), curves, one.rows)
    yield Figures(drawn)
    yield _length_table(means, is_folded=bool(drawn))


def length_spr_blocks(site: Site, species: str) -> Iterator[Block]:
    """Show LB-SPR for the sources that have no stock's page to show it."""
    for one in by_place("length-spr", site.tables.rows("length_spr", species=species)):
        has_page = site.find("stock", *one.key.values(), species)
        if not has_page and any(row["spr"] is not None for row in one.rows):
            title = titled(site.tables.common_name(species), one.title)
            if species in site.drawn_species:
                bins = site.tables.rows("length_spr_bins", **one.key, species=species)
                yield Figures([*length_spr_figures(one.name, title, one.rows, bins, None)])
            yield length_spr_table(one.rows, f"LB-SPR in {one.label}")


def _length_table(means: Sequence[Row], is_folded: bool) -> Table:
    def where(row: Row) -> Cell:
        return Cell(place(row["source"], row["region"]), is_simulated=row["is_simulated"])

    return Table.of(
        "Mean length from Lc up, by year.",
        means,
        column.name("Source and region", where),
        column.number("Year", "year"),
        column.number("Measured", "n_fish", whole),
        column.number("Mean (mm)", "lbar_mm", whole),
        column.limits("ci_", whole, "_mm"),
        column.number("Lc (mm)", "lc_mm", whole),
        column.name("Length type", "length_type"),
        is_folded=is_folded,
        is_lookup=True,
    )
