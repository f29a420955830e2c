"""The page of all the stocks of one source and region."""

from dataclasses import replace

from fishhouse._report import column
from fishhouse._report.document import Block, Cell, Figures, Page, Section, Table
from fishhouse._report.figures.multispecies import bar_figures
from fishhouse._report.pages.length_tables import status_table
from fishhouse._report.pages.stock import describe_assessment
from fishhouse._report.site import Site
from fishhouse._report.tables import by
from fishhouse._report.wording import counted, place

_NAMES = column.name("Stock", lambda row: Cell(row["name"], row["page"]))


def multispecies_page(site: Site, where: tuple[str, str]) -> Page:
    stocks = [stock for stock in site.stocks if stock.place == where]
    statuses = [
        row | {"name": stock.name, "page": site.find("stock", *stock.names)}
        for stock in sorted(stocks, key=lambda stock: stock.name.casefold())
        for row in stock.current
    ]
    sections = []
    for basis, rows in sorted(by(statuses, "basis").items()):
        blocks: list[Block] = [Figures([*bar_figures(rows, has_f=site.is_all_drawn)])]
        for has_few, which in ((False, "enough"), (True, "too few")):
            found = [r for r in rows if r["f"] is not None and bool(r["has_few_fish"]) == has_few]
            caption = f"Stocks with {which} fish measured, on the {basis} basis."
            blocks.append(replace(status_table(caption, _NAMES, found), is_folded=has_few))
        sections.append(Section(f"{basis.capitalize()} basis", blocks))
    left = [row for row in statuses if row["f"] is None]
    columns = _NAMES, column.name("Basis", "basis"), column.remedy("For the analyst", "reason")
    table = Table.of("Stocks with no current F.", left, *columns, doubts=(), is_folded=True)
    sections.append(Section("Without a result", [table]))
    sections.append(Section("Methods", [describe_assessment(statuses[0])]))
    about = Cell(f"What lengths say of {counted(len(stocks), 'stock')}")
    simulated = [where[0]] if stocks[0].is_simulated else []
    return Page(site.page("stocks", *where), place(*where), about, simulated, sections)
