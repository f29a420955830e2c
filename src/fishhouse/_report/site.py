"""What the report has pages for, and the names by which they link to each other."""

from collections.abc import Collection, Iterable, Sequence

from fishhouse._errors import FishhouseError, suggestion
from fishhouse._report.document import Cell, Remark
from fishhouse._report.file_names import file_names
from fishhouse._report.pages.places import MOST_REGIONS
from fishhouse._report.stock import Stock, StockSeries, all_stocks
from fishhouse._report.tables import Row, Tables, grouped

OVERVIEW = "index"
EVERY_SPECIES = "all"
_MOST_RECORDED_DRAWN, _MOST_LEADING_STOCKS = 3, 12


class Site:
    def __init__(
        self, tables: Tables, also_drawn: Collection[str] = (), only: str | None = None
    ) -> None:
        """`only` names the one row of `stock_summary` to report on."""
        self.tables = tables
        every_stock = sorted(tables.rows("stock_summary"), key=lambda row: row["priority"])
        self.summaries = [Stock(tables, r) for r in every_stock if only in (None, r["stock_name"])]
        self.leading = _leading(self.summaries)
        self.sources = tables.rows("source_spans")
        self.indices = sorted(tables.rows("indices"), key=lambda row: row["index_order"])
        self.combined = grouped(tables.rows("combined_index"), "index_name")
        self.stocks = all_stocks(tables, tables.rows("current_stock_status"))
        recorded = {row["species"] for row in [*tables.rows("species_sources"), *self.summaries]}
        self.species = sorted(recorded, key=self._listing_order)
        self.asked_species = self._named_species(also_drawn)
        self.is_all_drawn = self.asked_species == recorded
        self.drawn_species = recorded if only else self._studied_species() | self.asked_species
        keys: dict[str, Iterable[tuple[str, ...]]] = {
            "source": ((row["source"],) for row in self.sources),
            "index": ((row["index_name"],) for row in self.indices),
            "combined": self.combined,
            "managed": ((row["stock_name"],) for row in every_stock if row["is_managed"]),
            "species": ((species,) for species in self.species),
            "stocks": (stock.place for stock in self.stocks),
            "stock": (stock.names for stock in self.stocks if stock.has_result),
        }
        self._names = {kind: file_names(kind, of_kind) for kind, of_kind in keys.items()}

    def page(self, kind: str, *key: str) -> str:
        return self._names[kind][key]

    def find(self, kind: str, *key: str) -> str | None:
        return self._names[kind].get(key)

    def link(self, text: str, kind: str, *key: str, is_simulated: bool = False) -> Cell:
        """Plain text, where there is no such page."""
        return Cell(text, self.find(kind, *key), is_simulated=is_simulated)

    def species_link(self, species: str) -> Cell:
        return self.link(self.tables.common_name(species), "species", species)

    def stock_link(self, stock: Stock) -> Cell:
        """A stock that is not managed is its species, and has that page."""
        kind = "managed" if stock["is_managed"] else "species"
        return self.link(stock.title, kind, stock["stock_name"], is_simulated=stock["is_simulated"])

    def simulated_sources(self, species: str | None = None) -> list[str]:
        rows = self.tables.rows("species_sources", species=species) if species else self.sources
        return [row["source"] for row in rows if row["is_simulated"]]

    def is_drawn(self, stock: StockSeries) -> bool:
        """Of a species' sources and regions, only the one that speaks for it is drawn unasked."""
        species = stock.key["species"]
        if species not in self.drawn_species or species in self.asked_species:
            return species in self.asked_species
        leaders = (row.lengths for row in self.summaries if row["species"] == species)
        return any(leader and leader.key == stock.key for leader in leaders)

    def n_regions_drawn(self, species: str) -> int:
        """Count the regions of a source that get maps, habitats and sizes of their own."""
        return MOST_REGIONS if species in self.asked_species else 1

    def index_link(self, index: Row) -> Cell:
        name, kind = index["index_name"], "combined" if index["kind"] == "combined" else "index"
        return self.link(name, kind, name, is_simulated=index["is_simulated"])

    def source_link(self, source: Row) -> Cell:
        name = source["source"]
        return self.link(name, "source", name, is_simulated=source["is_simulated"])

    def subtitle(self, species: str, about: str, title_names_it: bool = True) -> Cell:
        """A species that has only one name is named once."""
        name = self.tables.common_name(species)
        if name == species:
            return Cell(about, species=None if title_names_it else species)
        return Cell(about if title_names_it else f"{name}: {about}", species=species)

    def _listing_order(self, species: str) -> tuple[bool, str, str]:
        """Sort by name, with bare codes last."""
        name = self.tables.common_name(species)
        return not name[:1].isalpha(), name.casefold(), species

    def _studied_species(self) -> set[str]:
        """A survey can list 400 species, and figures of them all would take minutes."""
        managed = (row for row in self.summaries if row["is_managed"])
        studied = {row["species"] for row in [*self.indices, *managed]}
        recorded = self.tables.rows("species_sources")
        covered = {row["source"] for row in recorded if row["species"] in studied}
        return studied | {
            row["species"]
            for row in recorded
            if row["source"] not in covered and row["rank"] <= _MOST_RECORDED_DRAWN
        }

    def _named_species(self, names: Collection[str]) -> set[str]:
        known = {self.tables.common_name(species): species for species in self.species}
        known |= {species: species for species in self.species}
        by_lower_case = {name.casefold(): species for name, species in known.items()}
        wanted = {" ".join(name.split()).casefold(): name for name in names}
        for key, name in wanted.items():
            if key not in by_lower_case and key != EVERY_SPECIES:
                message = f"--species: the warehouse has no results for '{name}'."
                raise FishhouseError(message + suggestion(name, known))
        return {*self.species} if EVERY_SPECIES in wanted else {by_lower_case[k] for k in wanted}


def has_status(summary: Row) -> bool:
    return bool(summary["status"] != "too_little_data")


def _leading(summaries: Sequence[Stock]) -> list[Stock]:
    """Choose the front page's stocks: all that are managed, and the first others with a status."""
    others = [row for row in summaries if has_status(row) and not row["is_managed"]]
    n_places = max(_MOST_LEADING_STOCKS - sum(row["is_managed"] for row in summaries), 0)
    return [row for row in summaries if row["is_managed"] or row in others[:n_places]]


def how_to_draw(what: str, species_name: str) -> Remark:
    command = f'`fishhouse report --species "{species_name}"`'
    return Remark(f"{what} are drawn on request.", f"Run {command}.")
