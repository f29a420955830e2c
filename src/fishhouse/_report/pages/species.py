"""The page of one species, from every source."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial

from fishhouse._report import column
from fishhouse._report.advice_sheet import advice_sheet, titled_series
from fishhouse._report.document import Block, Cell, Figure, Figures, Page, Pointer, Section, Table
from fishhouse._report.figures.comparisons import comparison_figures
from fishhouse._report.figures.habitats import habitat_figures
from fishhouse._report.figures.maps import presence_figure
from fishhouse._report.pages.catches import landings_blocks, recreational_blocks
from fishhouse._report.pages.index_list import index_list
from fishhouse._report.pages.length_tables import status_table
from fishhouse._report.pages.managed import sheet_blocks
from fishhouse._report.pages.places import figures_of, most_drawn, real_and_simulated, titled
from fishhouse._report.pages.quality import warning_alerts
from fishhouse._report.pages.sensitivities import run_blocks
from fishhouse._report.pages.species_ages import age_blocks
from fishhouse._report.pages.species_lengths import length_blocks, length_spr_blocks
from fishhouse._report.pages.species_surveys import estimate_blocks, nominal_blocks
from fishhouse._report.site import Site, how_to_draw
from fishhouse._report.stock import Stock, positive_series
from fishhouse._report.tables import Row, stock_key
from fishhouse._report.wording import listed, place


def species_page(site: Site, species: str, made: Mapping[str, Page]) -> Page:
    """`made` are the pages of indices and stocks, by name."""
    tables, is_drawn = site.tables, species in site.drawn_species
    name, sources = tables.common_name(species), tables.rows("species_sources", species=species)
    rows = partial(tables.rows, species=species)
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
        use, n_regions = rows("latest_habitat_use"), site.n_regions_drawn(species)
        habitats = figures_of(
            habitat_figures, name, most_drawn("habitat", use, "n_positive", n_regions)
        )
        maps = [*_yearly_maps(site, species, made), Figures([*_maps(site, species)])]
        sections.append(Section("Where it is found", [*maps, habitats]))
    else:
        sections.append(Section("Figures", [how_to_draw("This species' figures", name)]))
    sections.append(Section("Warnings", [warning_alerts(rows("doubts", index_name=None))]))
    about = f"From {listed([row['source'] for row in sources])}"
    simulated = site.simulated_sources(species)
    return Page(
        site.page("species", species), name, site.subtitle(species, about), simulated, sections
    )


def _summary(site: Site, summary: Stock, n_stocks: int) -> Section:
    """A managed stock's sheet is the one on its own page."""
    sheet, link = advice_sheet(summary), site.stock_link(summary)
    more = []
    if summary["is_managed"]:
        sheet = replace(sheet, figures=[replace(f, page=link.page) for f in sheet.figures])
        more = [Pointer("The working, catches and model are on the page of the stock", link)]
    elif summary not in site.leading and summary["species"] not in site.drawn_species:
        sheet = replace(sheet, figures=[])
    return Section(
        summary.title if n_stocks > 1 else "Summary", [*sheet_blocks(sheet, summary), *more]
    )


def _places_table(site: Site, species: str) -> Table:
    def link(row: Row) -> Cell:
        where = place(row["source"], row["region"])
        return site.link(where, "stock", *stock_key(row).values(), is_simulated=row["is_simulated"])

    rows = [s.lead for s in site.stocks if s.has_result and s.key["species"] == species]
    rows.sort(key=lambda row: (row["is_simulated"], -(row["n_fish"] or 0)))
    caption = "What the lengths of each source and region say by themselves."
    return status_table(caption, column.name("Lengths from", link), rows)


def _yearly_maps(site: Site, species: str, made: Mapping[str, Page]) -> Iterator[Block]:
    for index in site.tables.rows("index_list", species=species, kind="fitted"):
        link = replace(site.index_link(index), text=index["title"])
        if link.page and made[link.page].lend("density"):
            yield Pointer("There is a map of each year on the page of the", link)


def _indices(site: Site, species: str, made: Mapping[str, Page]) -> Iterator[Block]:
    tables, title = site.tables, site.tables.common_name(species)
    yield index_list(site, species=species)
    if species not in site.drawn_species:
        return
    combined = tables.rows("index_list", species=species, kind="combined")
    drawn = [
        f for i in combined for f in made[site.page("combined", i["index_name"])].lend("combined")
    ]
    in_summary = [row.index_series for row in site.summaries if row["species"] == species]
    years = [r for r in tables.rows("index_years", species=species) if r["kind"] != "combined"]
    for name, rows in real_and_simulated("indices", years):
        series = positive_series(rows)
        if not any(series.keys() <= shown.keys() for shown in in_summary):
            drawn += comparison_figures(name, title, titled_series(tables, series))
    yield Figures(drawn)


def _maps(site: Site, species: str) -> Iterator[Figure]:
    tables = site.tables
    simulated = {row["source"]: row["is_simulated"] for row in site.sources}
    stages = [
        row | {"n_seen": sum(n_seen for _, _, n_seen, _ in row["cells"])}
        for row in tables.rows("occupied_cells", species=species)
    ]
    for one in most_drawn("presence", stages, "n_seen", site.n_regions_drawn(species)):
        title = titled(tables.common_name(species), one.title)
        sampled = tables.rows("sampled_cells", **one.key)
        yield from presence_figure(one.name, title, simulated[one.key["source"]], sampled, one.rows)
