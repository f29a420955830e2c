"""The page of all the stocks of one source and region."""

from collections.abc import Sequence
from dataclasses import replace

from fishhouse._report.document import Block, Cell, Column, Figures, Page, Section, Table, column
from fishhouse._report.figures.multispecies import bar_figures
from fishhouse._report.pages.length_tables import status_table
from fishhouse._report.pages.stock import describe_assessment
from fishhouse._report.site import Site
from fishhouse._report.tables import Row, grouped
from fishhouse._report.wording import counted, place


def multispecies_page(site: Site, where: tuple[str, str]) -> Page:
    stocks = [stock for stock in site.stocks if stock.place == where]
    statuses = [
        row | {"name": stock.name, "page": site.find("stock", *stock.names)}
        for stock in sorted(stocks, key=lambda stock: stock.name.casefold())
        for row in stock.current
    ]
    sections = []
    for (basis,), rows in sorted(grouped(statuses, "basis").items()):
        blocks: list[Block] = [Figures([*bar_figures(rows, has_f=site.is_all_drawn)])]
        for has_few, which in ((False, "enough"), (True, "too few")):
            found = [r for r in rows if r["f"] is not None and bool(r["has_few_fish"]) == has_few]
            caption = f"Stocks with {which} fish measured, on the {basis} basis."
            table = status_table(caption, "Stock", _names(found), found)
            blocks.append(replace(table, is_folded=has_few))
        sections.append(Section(f"{basis.capitalize()} basis", blocks))
    left = [row for row in statuses if row["f"] is None]
    columns = [
        Column("Stock", _names(left), "name"),
        column("Basis", left, "basis", kind="name"),
        column("For the analyst", left, "reason", kind="remedy"),
    ]
    sections.append(
        Section("Without a result", [Table("Stocks with no current F.", columns, is_folded=True)])
    )
    sections.append(Section("Methods", [describe_assessment(statuses[0])]))
    return Page(
        site.page("stocks", *where),
        place(*where),
        Cell(f"What lengths say of {counted(len(stocks), 'stock')}"),
        [where[0]] if stocks[0].is_simulated else [],
        sections,
    )


def _names(rows: Sequence[Row]) -> list[Cell]:
    return [Cell(row["name"], row["page"]) for row in rows]
