"""The page of one source: what it sampled or landed, over all species."""

from collections.abc import Iterator, Sequence
from functools import partial

from fishhouse._report import column
from fishhouse._report.document import Block, Cell, Figure, Links, Page, Section, Table
from fishhouse._report.doubts import alerts, weighty
from fishhouse._report.figures.catches import fleet_figure, totals_figure
from fishhouse._report.figures.maps import richness_figure
from fishhouse._report.numerals import figures, whole
from fishhouse._report.pages.catches import landings_blocks, partial_totals, total_columns
from fishhouse._report.pages.places import figures_of, in_order, most_drawn, regions_and_years
from fishhouse._report.pages.quality import quality_blocks, warning_alerts
from fishhouse._report.site import Site
from fishhouse._report.tables import Row, by, grouped
from fishhouse._report.wording import capitalized, in_words, source_kind, unit_label


def source_page(site: Site, source: Row) -> Page:
    tables, name = site.tables, source["source"]
    rows = partial(tables.rows, source=name)
    draw = partial(richness_figure, is_simulated=source["is_simulated"])
    maps = figures_of(draw, "", most_drawn("richness", rows("sampled_cells"), "n_samples"))
    of_maps = weighty(tables.rows("doubts", source=name, table_name="sample_richness"))
    care = alerts("Read the maps with care", of_maps if maps.figures else [])
    recorded = sorted(rows("species_sources"), key=lambda row: row["rank"])
    species = [site.species_link(row["species"]) for row in recorded]
    sections = [
        Section("Warnings", [warning_alerts(rows("doubts"))]),
        Section("Sampling", [maps, care, _sampling_table(rows("sample_sizes"))]),
        Section("Fishing effort", [*_effort_blocks(rows("recreational_effort"))]),
        Section("Landings of all species", [*landings_blocks("", rows("landings"), True)]),
        Section("Fleets", [*_fleet_blocks(rows("fleets"))]),
        Section("Species", [Links("Its species, the most recorded first", species)]),
        Section("Data quality", [*quality_blocks(tables, source=name)]),
    ]
    subtitle = Cell(source_kind(source))
    return Page(
        site.page("source", name), name, subtitle, [name] * source["is_simulated"], sections
    )


def _sampling_table(sizes: Sequence[Row]) -> Table:
    rows = [
        of_year[0] | {key: sum(row[key] or 0 for row in of_year) for key in ("n_samples", "effort")}
        for of_year in grouped(in_order(sizes), "region", "year").values()
    ]
    unit = unit_label(sizes[0]["effort_unit"] or "") if sizes else ""
    effort = column.number(f"Effort ({unit})", "effort", figures)
    columns = *regions_and_years(rows), column.SAMPLES, effort
    return Table.of("Samples by year.", rows, *columns, doubts=(), is_lookup=True)


def _effort_blocks(effort: Sequence[Row]) -> Iterator[Block]:
    """MRIP estimates trips, and a creel survey hours."""
    unit = "Angler trips"
    if any(row["hours"] is not None for row in effort):
        unit = "Angler-hours"
        effort = [row | {"estimate": row["hours"], "se": row["hours_se"]} for row in effort]

    def draw(name: str, title: str, totals: Sequence[Row]) -> Iterator[Figure]:
        modes = by(sorted(totals, key=lambda row: row["mode"] != "all"), "mode")
        series = {capitalized(in_words(mode)): rows for mode, rows in modes.items()}
        caption = f"{unit} by mode of fishing, with 95% intervals."
        return totals_figure(name, title, unit, series, caption)

    rows = in_order(row for row in effort if row["mode"] == "all")
    yield partial_totals(rows)
    yield figures_of(draw, "", most_drawn("trips", effort, "estimate"))
    yield Table.of(
        f"{unit} of all modes. PSE is the standard error as a percentage.",
        rows,
        *regions_and_years(rows),
        *total_columns(unit, rows),
        column.number("Interviews", "n_interviews", whole),
        is_lookup=True,
    )


def _fleet_blocks(fleets: Sequence[Row]) -> Iterator[Block]:
    yield figures_of(fleet_figure, "", most_drawn("fleet", fleets, "vessels"))
    yield Table.of(
        "Vessels by year. Effective vessels are vessels times their fishing power.",
        fleets,
        column.name("Region", "region"),
        column.name("Sector", "sector"),
        column.number("Year", "year"),
        column.number("Vessels", "vessels", whole),
        column.number("Fishing power", "fishing_power", figures),
        column.number("Effective vessels", "effective_vessels", whole),
        is_lookup=True,
    )
