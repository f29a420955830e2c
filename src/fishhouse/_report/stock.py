"""A stock of the summary with the results that are its own, and its lengths in each place."""

from collections.abc import Sequence
from functools import cached_property, partial
from typing import Any

from fishhouse._errors import FishhouseError, suggestion
from fishhouse._report.axes import Axis
from fishhouse._report.chart import Chart, Layer
from fishhouse._report.numerals import span
from fishhouse._report.tables import STOCK_KEY, Row, Rows, Tables, by, grouped, stock_key
from fishhouse._report.wording import Words, capitalized, in_words, listed, place

FMSY_PROXIES = Words(m="M", f30="F30%", f40="F40%", f01="F0.1", fmax="Fmax")
BASES = Words(actual="the stock's length at first capture", legal="each year's size limit")
# Lengths measure spawning. Only `stock_summary`, which weighs all the evidence, says "overfished".
VERDICTS = Words(
    overfished="Too little spawning", not_overfished="Enough spawning", uncertain="Uncertain"
)
_RESULTS = {
    "current_stock_status": "f",
    "stock_status": "f",
    "mortality_periods": "z",
    "length_spr": "spr",
}


class StockSeries:
    """One species of one source and region, with its status on each basis."""

    def __init__(self, tables: Tables, status: Row) -> None:
        self.key, self.place = stock_key(status), (status["source"], status["region"])
        self.names: tuple[str, ...] = tuple(self.key.values())
        self.name = tables.common_name(status["species"])
        self.title = f"{self.name} ({place(*self.place)})"
        self.is_simulated: bool = status["is_simulated"]
        self.rows: Rows = partial(tables.rows, **self.key)
        self.current = self.rows("current_stock_status")
        self.lead = min(self.current, key=lambda r: (r["spr"] is None, r["f"] is None, r["basis"]))
        """The current status that figures show: `actual`, unless only `legal` has a result."""
        self.lead_rows: Rows = partial(self.rows, basis=self.lead["basis"])
        self.years = self.lead_rows("stock_status")
        self.is_well_measured = self.lead["spr"] is not None and not self.lead["has_few_fish"]

    @cached_property
    def has_result(self) -> bool:
        """A result by any method, in any year, counts."""
        return any(row[key] is not None for t, key in _RESULTS.items() for row in self.rows(t))

    @property
    def alternatives(self) -> list[Row]:
        return sorted(self.lead_rows("stock_sensitivity"), key=lambda row: row["position"])

    def chart(self, x: Axis, y: Axis, layers: Sequence[Layer], notes: Sequence[str]) -> Chart:
        return Chart(self.title, self.is_simulated, x, y, layers, notes)


class Stock(dict[str, Any]):
    """A row of `stock_summary`."""

    def __init__(self, tables: Tables, summary: Row) -> None:
        super().__init__(summary)
        self.tables, self.rows = tables, partial(tables.rows, stock_name=summary["stock_name"])
        self.entry = self.rows("managed_stocks")[0] if summary["is_managed"] else {}
        """A managed stock's settings, as the build resolved them."""
        self.advice = sorted(self.rows("catch_advice"), key=lambda row: row["advice_order"])
        self.model = next((row for row in self.rows("production_status") if row["status"]), None)

    @cached_property
    def title(self) -> str:
        """Name the species, and the managed stock too where its name says more."""
        name, own = self.tables.common_name(self["species"]), in_words(self["stock_name"])
        if own.casefold() in (name.casefold(), in_words(self["species"]).casefold()):
            return name
        return capitalized(own) if name.casefold() in own.casefold() else f"{name} ({own})"

    def of_species(self, table: str) -> list[Row]:
        """As in `stock_summary`, a species never mixes real and simulated results."""
        rows = self.tables.rows(table, species=self["species"])
        return [row for row in rows if self.entry or row["is_simulated"] == self["is_simulated"]]

    @cached_property
    def index_series(self) -> dict[str, list[Row]]:
        """The years of each of its indices by name, the leading one first."""
        rows = [row for row in self.of_species("index_years") if row["status"] != "other_area"]
        if self.entry:
            rows = [row for row in rows if row["index_name"] in self.entry["index_names"]]
        return positive_series(
            sorted(rows, key=lambda r: r["index_name"] != self["trend_index_name"])
        )

    @cached_property
    def places(self) -> list[StockSeries]:
        return all_stocks(self.tables, self.of_species("current_stock_status"))

    @cached_property
    def lengths(self) -> StockSeries | None:
        """The source and region whose lengths speak for it, or else the best measured."""
        if self.entry:
            where = self.entry["length_source"], self.entry["length_region"]
            return next((one for one in self.places if one.place == where), None)

        def rank(one: StockSeries) -> tuple[bool, float]:
            n_fish = max(row["n_fish"] or 0 for row in one.current)
            return one.place == (self["source"], self["region"]), n_fish

        return max(self.places, key=rank, default=None)

    @cached_property
    def catch_curve(self) -> Row | None:
        where = {key: self.entry.get(f"typed_{key}") for key in ("source", "region")}
        if self["basis"] == "catch_curve":
            where = {key: self[key] for key in where}
        usable = [
            row
            for row in self.of_species("catch_curve_status")
            if row["status"] == "ok" and all(where[key] in (None, row[key]) for key in where)
        ]
        return max(usable, key=lambda row: row["n_aged"], default=None)


def all_stocks(tables: Tables, statuses: Sequence[Row]) -> list[StockSeries]:
    return [StockSeries(tables, rows[0]) for rows in grouped(statuses, *STOCK_KEY).values()]


def positive_series(years: Sequence[Row]) -> dict[str, list[Row]]:
    series = by(years, "index_name").items()
    return {name: own for name, own in series if any((row["estimate"] or 0) > 0 for row in own)}


def find_stock(tables: Tables, name: str) -> Row:
    """Find a row of `stock_summary` by its own name, or else by either name of its species."""
    rows = tables.rows("stock_summary")
    wanted = " ".join(name.split()).casefold()
    for keys in (["stock_name"], ["species", "common_name"]):
        found = [row for row in rows if wanted in [(row[key] or "").casefold() for key in keys]]
        if len(exact := [row for row in found if row["stock_name"] == name] or found) == 1:
            return exact[0]
        if found:
            names = listed([f"'{row['stock_name']}'" for row in found], "or")
            raise FishhouseError(f"'{name}' is more than one stock. Name {names}.")
    known = [row[key] for row in rows for key in ("stock_name", "common_name") if row[key]]
    raise FishhouseError(
        f"The table stock_summary has no stock '{name}'." + suggestion(name, known)
    )


def pooled_years(current: Row) -> str:
    return span(current["first_year"], current["last_year"])


def verdict_name(current: Row) -> str:
    """The table says `uncertain` also where there is no SPR to be uncertain of."""
    return "No verdict" if current["spr"] is None else VERDICTS[current["verdict"]]
