"""The stock that a paper is about, and which of the warehouse's results are its own."""

from functools import cached_property

from fishhouse._report.advice_sheet import (
    AdviceSheet,
    advice_sheet,
    find_stock,
    leading_lengths,
    managed_entry,
    stock_title,
)
from fishhouse._report.doubts import weighty
from fishhouse._report.stock import StockSeries, stock_series
from fishhouse._report.tables import STOCK_KEY, Row, Tables, grouped


class Subject:
    def __init__(self, tables: Tables, name: str) -> None:
        self.tables, self.summary = tables, find_stock(tables, name)
        self.name: str = self.summary["stock_name"]
        self.species: str = self.summary["species"]
        self.is_managed: bool = self.summary["is_managed"]
        self.title = stock_title(tables, self.summary)
        self.entry = managed_entry(tables, self.summary) or {}
        self.sheet: AdviceSheet = advice_sheet(tables, self.summary)
        self.advice = sorted(self.rows("catch_advice"), key=lambda row: row["advice_order"])
        self.model = next((row for row in self.rows("production_status") if row["status"]), None)
        self.lengths = lengths = leading_lengths(tables, self.summary)
        self.length_status = lengths.lead if lengths and lengths.is_well_measured else None

    def rows(self, table: str) -> list[Row]:
        return self.tables.rows(table, stock_name=self.name)

    @cached_property
    def fitted_indices(self) -> list[Row]:
        return sorted(self._indices("indices"), key=lambda row: row["index_order"])

    @cached_property
    def outside_indices(self) -> list[list[Row]]:
        return [*grouped(self._indices("outside_indices"), "index_name").values()]

    @cached_property
    def combined_indices(self) -> list[list[Row]]:
        return [*grouped(self._indices("combined_index"), "index_name").values()]

    @cached_property
    def index_names(self) -> list[str]:
        series = [*self.outside_indices, *self.combined_indices]
        return [row["index_name"] for row in [*self.fitted_indices, *(s[0] for s in series)]]

    def _indices(self, table: str) -> list[Row]:
        """A managed stock's include those that enter through a combined index."""
        if not self.is_managed:
            return self._of_species(table)
        names = self.entry["index_names"] or []
        parts = [
            r["series_name"]
            for n in names
            for r in self.tables.rows("combined_series", index_name=n)
        ]
        return [row for row in self.tables.rows(table) if row["index_name"] in names + parts]

    def _of_species(self, table: str) -> list[Row]:
        """As in `stock_summary`, a species never mixes real and simulated results."""
        rows = self.tables.rows(table, species=self.species)
        is_simulated = self.summary["is_simulated"]
        return [row for row in rows if self.is_managed or row["is_simulated"] == is_simulated]

    @cached_property
    def catch_curve(self) -> Row | None:
        place = {key: self.entry.get(f"typed_{key}") for key in ("source", "region")}
        if self.summary["basis"] == "catch_curve":
            place = {key: self.summary[key] for key in place}
        usable = [
            row
            for row in self._of_species("catch_curve_status")
            if row["status"] == "ok" and all(place[key] in (None, row[key]) for key in place)
        ]
        return max(usable, key=lambda row: row["n_aged"], default=None)

    @cached_property
    def life_histories(self) -> dict[str, Row]:
        """The rows of `stock_parameters` behind its results from ages and from lengths."""
        results = {"ages": self.catch_curve, "lengths": self.length_status}
        return {
            basis: row
            for basis, status in results.items()
            if status
            for row in self.tables.rows("stock_parameters", **{k: status[k] for k in STOCK_KEY})
        }

    @cached_property
    def uses(self) -> dict[str, list[str]]:
        """What each source gave."""
        catches = self.rows("stock_fleet_catch")
        given = {
            "catch": catches if self.is_managed else self._of_species("fleet_removals"),
            "index": [*self.fitted_indices, *(years[0] for years in self.outside_indices)],
            "lengths": [self.lengths.key] if self.lengths else [],
            "ages": [self.catch_curve] if self.catch_curve else [],
            "biomass": [r for r in self.advice if r["rule"] == "survey_biomass" and r["source"]],
        }
        uses: dict[str, list[str]] = {}
        for use, rows in given.items():
            for (source,) in grouped(rows, "source"):
                uses.setdefault(source, []).append(use)
        if not self.is_managed:
            for (source,) in grouped((stock.key for stock in self.other_places), "source"):
                uses.setdefault(source, ["lengths, for comparison"])
        return uses

    @cached_property
    def other_places(self) -> list[StockSeries]:
        """A managed stock has none, since they may be of another stock."""
        rows = [] if self.is_managed else self._of_species("current_stock_status")
        found = (stock_series(self.tables, *key) for key in grouped(rows, *STOCK_KEY))
        return [one for one in found if one and one.is_well_measured and one != self.lengths]

    @cached_property
    def sources(self) -> list[Row]:
        return [self.tables.rows("sources", source=source)[0] for source in self.uses]

    @cached_property
    def simulated_sources(self) -> list[str]:
        return [row["source"] for row in self.sources if row["is_simulated"]]

    @cached_property
    def data_doubts(self) -> list[Row]:
        """The doubts that count records of its sources, which its advice sheet leaves out."""
        return [
            doubt
            for source in self.uses
            for doubt in weighty(self.tables.rows("doubts", source=source, index_name=None))
            if doubt["n_records"] is not None
            # Without a species, a doubt of the statuses counts those of other species.
            if doubt["species"] == self.species
            or not (doubt["species"] or doubt["table_name"].endswith("stock_status"))
        ]
