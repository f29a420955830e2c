"""Puts the pages together and writes them, replacing the last report only once all is written."""

from collections.abc import Collection
from dataclasses import dataclass
from pathlib import Path

from fishhouse._errors import FishhouseError
from fishhouse._folders import LISTING_NAME, replacing_folder
from fishhouse._report.document import Page
from fishhouse._report.figure_files import Progress, write_figures
from fishhouse._report.page_files import FRONT_FILE, STYLESHEET, write_pages
from fishhouse._report.pages.catalogue import all_species_page, all_stocks_page, data_page
from fishhouse._report.pages.combined import combined_page
from fishhouse._report.pages.index import index_page
from fishhouse._report.pages.managed import managed_page
from fishhouse._report.pages.multispecies import multispecies_page
from fishhouse._report.pages.overview import overview_page
from fishhouse._report.pages.source import source_page
from fishhouse._report.pages.species import species_page
from fishhouse._report.pages.stock import stock_page
from fishhouse._report.site import Site
from fishhouse._report.stock import find_stock
from fishhouse._report.tables import Tables, reading


@dataclass(frozen=True)
class Report:
    path: Path
    n_pages: int
    n_figures: int
    n_drawn: int
    simulated_sources: list[str]
    staleness: str | None


def write_report(
    root: Path,
    species: Collection[str] = (),
    show_progress: Progress = lambda *_: None,
    stock: str | None = None,
) -> Report:
    """`species` are to have all their figures. One `stock` gets a folder of its own."""
    folder, title = root.absolute() / "report", root.resolve().name
    with reading(root, "report") as (warehouse, built, note):
        if stock is None:
            pages = all_pages(Site(Tables(warehouse), species), title)
        else:
            summary = find_stock(Tables(warehouse), stock)
            site = Site(Tables(warehouse, summary["species"]), species, summary["stock_name"])
            pages = pages_of_one_stock(site)
            folder /= pages[0].name
    charts = {page.file_stem(figure): figure.chart for page in pages for figure in page.figures()}
    with replacing_folder(root, folder, "report") as draft:
        _refuse_to_overwrite_other_work(folder)
        write_pages(pages, draft, workspace=title, built=built, staleness=note)
        n_drawn = write_figures(charts, draft / "figures", folder / "figures", show_progress)
    simulated = [*pages[0].simulated_sources]
    return Report(folder / FRONT_FILE, len(pages), len(charts), n_drawn, simulated, note)


def _refuse_to_overwrite_other_work(folder: Path) -> None:
    listing = folder / LISTING_NAME
    own = listing.read_text("utf-8", "replace").split("\n") if listing.is_file() else []
    for name in (FRONT_FILE, STYLESHEET, "pages", "figures", "tables"):
        if name not in own and (folder / name).exists():
            raise FishhouseError(
                f"{folder / name} is in the report's way, and fishhouse did not write it. "
                "Move or delete it."
            )


def all_pages(site: Site, title: str) -> list[Page]:
    """The front page comes first."""
    return [
        overview_page(site, title),
        *(make(site) for make in (all_stocks_page, all_species_page, data_page)),
        *_species_pages(site),
        *(multispecies_page(site, place) for place in {s.place: 0 for s in site.stocks}),
        *(source_page(site, source) for source in site.sources),
    ]


def pages_of_one_stock(site: Site) -> list[Page]:
    """The stock's own page comes first."""
    front = site.stock_link(site.summaries[0]).page
    return sorted(_species_pages(site), key=lambda page: page.name != front)


def _species_pages(site: Site) -> list[Page]:
    """A page is made after those whose figures it borrows."""
    pages = [
        *(managed_page(site, summary) for summary in site.summaries if summary["is_managed"]),
        *(index_page(site, index) for index in site.indices),
        *(combined_page(site, years) for years in site.combined.values()),
        *(stock_page(site, stock) for stock in site.stocks if stock.has_result),
    ]
    made = {page.name: page for page in pages}
    return [*(species_page(site, name, made) for name in site.species), *pages]
