"""The stock that a paper is about, and which of the warehouse's results are its own."""

from functools import cached_property

from fishhouse._report.advice_sheet import advice_sheet
from fishhouse._report.doubts import weighty
from fishhouse._report.stock import Stock, StockSeries, find_stock
from fishhouse._report.tables import Row, Tables, by, stock_key


class Subject(Stock):
    def __init__(self, tables: Tables, name: str) -> None:
        super().__init__(tables, find_stock(tables, name))
        self.sheet = advice_sheet(self)
        self.measured = self.lengths if self.lengths and self.lengths.is_well_measured else None
        """Its lengths, if they give a status."""
        self.length_status = self.measured.lead if self.measured else None

    @cached_property
    def indices(self) -> list[Row]:
        """A managed stock's include those that enter through a combined index."""
        rows = self.of_species("index_list")
        if not self["is_managed"]:
            return rows
        names = self.entry["index_names"]
        series = self.tables.rows("combined_series")
        parts = [row["series_name"] for row in series if row["index_name"] in names]
        return [row for row in rows if row["index_name"] in names + parts]

    @cached_property
    def fitted_indices(self) -> list[Row]:
        fitted = (index for index in self.indices if index["kind"] == "fitted")
        return [index | self.of_index(index, "indices")[0] for index in fitted]

    def of_index(self, index: Row, table: str) -> list[Row]:
        return self.tables.rows(table, index_name=index["index_name"])

    def titled(self, index: Row) -> Row:
        """Rename an index for the titles of its figures."""
        return index | {"index_name": f"{self.title}, {index['title']}"}

    @cached_property
    def life_histories(self) -> dict[str, Row]:
        """The rows of `stock_parameters` behind its results from ages and from lengths."""
        results = {"ages": self.catch_curve, "lengths": self.length_status}
        return {
            basis: row
            for basis, status in results.items()
            if status
            for row in self.tables.rows("stock_parameters", **stock_key(status))
        }

    @cached_property
    def uses(self) -> dict[str, list[str]]:
        """What each source gave."""
        catches = self.rows("stock_fleet_catch")
        given = {
            "catch": catches if self["is_managed"] else self.of_species("fleet_removals"),
            "index": [index for index in self.indices if index["kind"] != "combined"],
            "lengths": [self.lengths.key] if self.lengths else [],
            "ages": [self.catch_curve] if self.catch_curve else [],
            "biomass": [r for r in self.advice if r["rule"] == "survey_biomass" and r["source"]],
        }
        uses: dict[str, list[str]] = {}
        for use, rows in given.items():
            for source in by(rows, "source"):
                uses.setdefault(source, []).append(use)
        for other in self.other_places:
            uses.setdefault(other.key["source"], ["lengths, for comparison"])
        return uses

    @cached_property
    def other_places(self) -> list[StockSeries]:
        """A managed stock has none, since they may be of another stock."""
        others = [] if self["is_managed"] else self.places
        return [one for one in others if one.is_well_measured and one is not self.lengths]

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
            if doubt["species"] == self["species"]
            or not (doubt["species"] or doubt["table_name"].endswith("stock_status"))
        ]
