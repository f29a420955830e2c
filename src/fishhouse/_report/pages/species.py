"""The page of one species, from every source."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from fishhouse._report.advice_sheet import advice_sheet, index_series, titled_series
from fishhouse._report.document import (
    Block,
    Figure,
    Figures,
    Page,
    Pointer,
    Section,
    Table,
)
from fishhouse._report.figures.comparisons import comparison_figures
from fishhouse._report.figures.maps import presence_figure
from fishhouse._report.pages.catches import landings_blocks, recreational_blocks
from fishhouse._report.pages.index_list import index_list
from fishhouse._report.pages.length_tables import status_table
from fishhouse._report.pages.managed import sheet_blocks
from fishhouse._report.pages.places import by_place, most_drawn, real_and_simulated, titled
from fishhouse._report.pages.quality import warning_alerts
from fishhouse._report.pages.sensitivities import run_blocks
from fishhouse._report.pages.species_ages import age_blocks
from fishhouse._report.pages.species_lengths import length_blocks, length_spr_blocks
from fishhouse._report.pages.species_surveys import estimate_blocks, habitat_blocks, nominal_blocks
from fishhouse._report.site import Site, how_to_draw
from fishhouse._report.tables import Row, grouped
from fishhouse._report.wording import listed, place


def species_page(site: Site, species: str, made: Mapping[str, Page]) -> Page:
    """`made` are the pages of indices and stocks, by name."""
    tables, is_drawn = site.tables, species in site.drawn_species
    name, sources = tables.common_name(species), tables.rows("species_sources", species=species)

    def rows(table: str, **where: str | None) -> list[Row]:
        return tables.rows(table, species=species, **where)

    estimates = rows("survey_estimates")
    surveyed = {row["source"] for row in estimates}
    rates = [row for row in rows("nominal_rates") if row["source"] not in surveyed]
    totals = rows("recreational_totals", mode="all")
    lengths = [
        _places_table(site, species),
        *length_blocks(site, species, made),
        *length_spr_blocks(site, species),
    ]
    stocks = [row for row in site.summaries if row["species"] == species]
    managed = {row["stock_name"] for row in tables.rows("stock_summary", is_managed=True)}
    runs = [row for row in rows("sensitivity_runs") if row["stock_name"] not in managed]
    sections = [
        *(_summary(site, summary, len(stocks)) for summary in stocks),
        Section("Abundance indices", [*_indices(site, species, made)]),
        Section("Survey estimates", [*estimate_blocks(name, estimates, is_drawn)]),
        Section("Nominal catch rates", [*nominal_blocks(name, rates, is_drawn)]),
        Section("Lengths", lengths),
        Section("Ages, growth and maturity", [*age_blocks(site, species)]),
        Section("Landings", [*landings_blocks(name, rows("landings"), is_drawn)]),
        Section("Recreational catch", [*recreational_blocks(name, totals, is_drawn)]),
        Section("What if", [*run_blocks(name, runs, is_drawn)]),
    ]
    if is_drawn:
        habitats = habitat_blocks(name, rows("latest_habitat_use"), site.n_regions_drawn(species))
        maps = [*_yearly_maps(site, species, made), Figures([*_maps(site, species)])]
        sections.append(Section("Where it is found", [*maps, *habitats]))
    else:
        sections.append(Section("Figures", [how_to_draw("This species' figures", name)]))
    sections.append(Section("Warnings", [warning_alerts(rows("doubts", index_name=None))]))
    about = f"From {listed([row['source'] for row in sources])}"
    simulated = site.simulated_sources(species)
    return Page(
        site.page("species", species), name, site.subtitle(species, about), simulated, sections
    )


def _summary(site: Site, summary: Row, n_stocks: int) -> Section:
    """A managed stock's sheet is the one on its own page."""
    sheet, link = advice_sheet(site.tables, summary), site.stock_link(summary)
    more = []
    if summary["is_managed"]:
        sheet = replace(sheet, figures=[replace(f, page=link.page) for f in sheet.figures])
        more = [Pointer("The working, catches and model are on the page of the stock", link)]
    elif summary not in site.leading and summary["species"] not in site.drawn_species:
        sheet = replace(sheet, figures=[])
    return Section(
        sheet.title if n_stocks > 1 else "Summary", [*sheet_blocks(sheet, summary), *more]
    )


def _places_table(site: Site, species: str) -> Table:
    stocks = [stock for stock in site.stocks_of(species) if stock.has_result]
    stocks.sort(key=lambda stock: (stock.is_simulated, -(stock.lead["n_fish"] or 0)))
    names = [
        site.link(place(*s.place), "stock", *s.names, is_simulated=s.is_simulated) for s in stocks
    ]
    caption = "What the lengths of each source and region say by themselves."
    return status_table(caption, "Lengths from", names, [stock.lead for stock in stocks])


def _yearly_maps(site: Site, species: str, made: Mapping[str, Page]) -> Iterator[Block]:
    for index in site.indices:
        link = site.index_link(index)
        if index["species"] == species and link.page and made[link.page].lend("density"):
            link = replace(link, text=site.tables.index_title(index["index_name"]))
            yield Pointer("There is a map of each year on the page of the", link)


def _indices(site: Site, species: str, made: Mapping[str, Page]) -> Iterator[Block]:
    tables = site.tables
    indices = [index for index in site.indices if index["species"] == species]
    combined = [years for years in site.combined.values() if years[0]["species"] == species]
    outside = tables.rows("outside_indices", species=species)
    yield index_list(site, indices, combined, outside, has_species=False)
    if species not in site.drawn_species:
        return
    drawn = [
        figure
        for years in combined
        for figure in made[site.page("combined", years[0]["index_name"])].lend("combined")
    ]
    stocks = (row for row in site.summaries if row["species"] == species)
    in_summary = [index_series(tables, summary).keys() for summary in stocks]
    years = [*tables.rows("abundance_index", species=species), *outside]
    for name, rows in real_and_simulated("indices", years):
        series = {
            index_name: of_index
            for (index_name,), of_index in grouped(rows, "index_name").items()
            if any((row["estimate"] or 0) > 0 for row in of_index)
        }
        if not any(series.keys() <= names for names in in_summary):
            drawn += comparison_figures(
                name, tables.common_name(species), titled_series(tables, series)
            )
    yield Figures(drawn)


def _maps(site: Site, species: str) -> Iterator[Figure]:
    tables = site.tables
    simulated = {row["source"]: row["is_simulated"] for row in site.sources}
    stages = [
        row | {"n_seen": sum(n_seen for _, _, n_seen, _ in row["cells"])}
        for row in tables.rows("occupied_cells", species=species)
    ]
    for one in most_drawn(by_place("presence", stages), "n_seen", site.n_regions_drawn(species)):
        title = titled(tables.common_name(species), one.title)
        sampled = tables.rows("sampled_cells", **one.key)
        yield from presence_figure(one.name, title, simulated[one.key["source"]], sampled, one.rows)
