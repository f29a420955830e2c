"""The table of indices that the page on the data and the species' pages share."""

from functools import partial

from fishhouse._report import column
from fishhouse._report.document import Cell, Table
from fishhouse._report.doubts import short_names, weighty
from fishhouse._report.model_words import model_name
from fishhouse._report.site import Site
from fishhouse._report.tables import Row, Tables
from fishhouse._report.wording import capitalized

_KINDS = {"outside": "given", "combined": "combined"}


def index_list(site: Site, **where: str) -> Table:
    """List the indices of every species, or of the one given."""
    species = column.name("Species", lambda row: site.species_link(row["species"]))
    return Table.of(
        "The indices of abundance.",
        site.tables.rows("index_list", **where),
        column.name("Index", site.index_link),
        column.name("Result", partial(_result, site.tables)),
        *([] if where else [species]),
        column.name("Model", lambda row: _KINDS.get(row["kind"]) or model_name(row["model"])),
        column.YEARS,
        column.SAMPLES,
    )


def _result(tables: Tables, index: Row) -> Cell | str:
    if index["kind"] == "outside":
        return "Not checked here"
    doubts = tables.rows("doubts", index_name=index["index_name"])
    if names := short_names(weighty(doubts)):
        return Cell(capitalized(", ".join(names)), is_alert=True)
    return "Passed, with notes" if doubts else "Checks passed"
