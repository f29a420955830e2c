"""The page of one source: what it sampled or landed, over all species."""

from collections.abc import Iterator, Sequence

from fishhouse._report.document import (
    MOST_ROWS_UNFOLDED,
    Block,
    Cell,
    Figure,
    Figures,
    Links,
    Page,
    Section,
    Table,
    column,
)
from fishhouse._report.doubts import alerts, weighty
from fishhouse._report.figures.catches import fleet_figure, totals_figure
from fishhouse._report.figures.maps import richness_figure
from fishhouse._report.pages.catches import landings_blocks, partial_totals, total_columns
from fishhouse._report.pages.places import by_place, in_order, most_drawn, regions_and_years
from fishhouse._report.pages.quality import quality_blocks, warning_alerts
from fishhouse._report.site import Site
from fishhouse._report.tables import Row, grouped
from fishhouse._report.wording import capitalized, figures, in_words, source_kind, unit_label, whole


def source_page(site: Site, source: Row) -> Page:
    tables, name = site.tables, source["source"]

    def rows(table: str) -> list[Row]:
        return tables.rows(table, source=name)

    maps = [
        figure
        for place in most_drawn(by_place("richness", rows("sampled_cells")), "n_samples")
        for figure in richness_figure(place.name, place.title, source["is_simulated"], place.rows)
    ]
    of_maps = weighty(tables.rows("doubts", source=name, table_name="sample_richness"))
    care = alerts("Read the maps with care", of_maps if maps else [])
    recorded = sorted(rows("species_sources"), key=lambda row: row["rank"])
    species = [site.species_link(row["species"]) for row in recorded]
    sections = [
        Section("Warnings", [warning_alerts(rows("doubts"))]),
        Section("Sampling", [Figures(maps), care, _sampling_table(rows("sample_sizes"))]),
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
    return Table(
        "Samples by year.",
        [
            *regions_and_years(rows),
            column("Samples", rows, "n_samples", whole),
            column(f"Effort ({unit})", rows, "effort", figures),
        ],
        is_folded=len(rows) > MOST_ROWS_UNFOLDED,
    )


def _effort_blocks(effort: Sequence[Row]) -> Iterator[Block]:
    """MRIP estimates trips, and a creel survey hours."""
    unit = "Angler trips"
    if any(row["hours"] is not None for row in effort):
        unit = "Angler-hours"
        effort = [row | {"estimate": row["hours"], "se": row["hours_se"]} for row in effort]
    drawn: list[Figure] = []
    for place in most_drawn(by_place("trips", effort), "estimate"):
        modes = grouped(place.rows, "mode")
        order = sorted(modes, key=lambda mode: mode != ("all",))
        series = {capitalized(in_words(mode)): modes[mode,] for (mode,) in order}
        caption = f"{unit} by mode of fishing, with 95% intervals."
        drawn += totals_figure(place.name, place.title, unit, series, caption)
    rows = in_order(row for row in effort if row["mode"] == "all")
    yield partial_totals(rows)
    yield Figures(drawn)
    yield Table(
        f"{unit} of all modes. PSE is the standard error as a percentage.",
        [
            *regions_and_years(rows),
            *total_columns(unit, rows),
            column("Interviews", rows, "n_interviews", whole),
        ],
        doubts=[row["doubts"] for row in rows],
        is_folded=len(rows) > MOST_ROWS_UNFOLDED,
    )


def _fleet_blocks(fleets: Sequence[Row]) -> Iterator[Block]:
    places = most_drawn(by_place("fleet", fleets), "vessels")
    yield Figures(
        [f for place in places for f in fleet_figure(place.name, place.title, place.rows)]
    )
    yield Table(
        "Vessels by year. Effective vessels are vessels times their fishing power.",
        [
            column("Region", fleets, "region", kind="name"),
            column("Sector", fleets, "sector", kind="name"),
            column("Year", fleets, "year"),
            column("Vessels", fleets, "vessels", whole),
            column("Fishing power", fleets, "fishing_power", figures),
            column("Effective vessels", fleets, "effective_vessels", whole),
        ],
        doubts=[row["doubts"] for row in fleets],
        is_folded=len(fleets) > MOST_ROWS_UNFOLDED,
    )
