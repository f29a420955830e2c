"""One species of one source and region, with its status on each basis."""

from dataclasses import dataclass
from functools import cached_property

from fishhouse._report.tables import STOCK_KEY, Row, Tables, grouped
from fishhouse._report.wording import Words, place, span

FMSY_PROXIES = Words(m="M", f30="F30%", f40="F40%", f01="F0.1", fmax="Fmax")
BASES = Words(actual="the stock's length at first capture", legal="each year's size limit")
# Lengths measure spawning. Only `stock_summary`, which weighs all the evidence, says "overfished".
VERDICTS = Words(
    overfished="Too little spawning", not_overfished="Enough spawning", uncertain="Uncertain"
)
NO_VERDICT = "No verdict"


@dataclass(frozen=True)
class StockSeries:
    key: Row
    name: str
    years: list[Row]
    current: list[Row]
    has_result: bool
    """A result by any method, in any year, counts."""

    @property
    def place(self) -> tuple[str, str]:
        return self.key["source"], self.key["region"]

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(self.key.values())

    @property
    def title(self) -> str:
        return f"{self.name} ({place(*self.place)})"

    @property
    def is_simulated(self) -> bool:
        return bool(self.current[0]["is_simulated"])

    @cached_property
    def lead(self) -> Row:
        """The current status that figures show: `actual`, unless only `legal` has a result."""
        return min(self.current, key=lambda r: (r["spr"] is None, r["f"] is None, r["basis"]))

    @property
    def is_well_measured(self) -> bool:
        """Whether its current F is worth the figures that only illustrate it."""
        return self.lead["spr"] is not None and not self.lead["has_few_fish"]

    def years_on(self, basis: str) -> list[Row]:
        return [row for row in self.years if row["basis"] == basis]


def stock_series(tables: Tables, *names: str) -> StockSeries | None:
    """Gather the statuses of one source, region and species, if it has any."""
    key = dict(zip(STOCK_KEY, names, strict=True))
    if not (current := tables.rows("current_stock_status", **key)):
        return None
    years = tables.rows("stock_status", **key)
    results = [
        *(row["f"] for row in years + current),
        *(row["z"] for row in tables.rows("mortality_periods", **key)),
        *(row["spr"] for row in tables.rows("length_spr", **key)),
    ]
    has_result = any(result is not None for result in results)
    return StockSeries(key, tables.common_name(key["species"]), years, current, has_result)


def all_stocks(tables: Tables) -> list[StockSeries]:
    keys = grouped(tables.rows("current_stock_status"), *STOCK_KEY)
    return [stock for names in keys if (stock := stock_series(tables, *names))]


def pooled_years(current: Row) -> str:
    return span(current["first_year"], current["last_year"])


def verdict_name(current: Row) -> str:
    """The table says `uncertain` also where there is no SPR to be uncertain of."""
    return NO_VERDICT if current["spr"] is None else VERDICTS[current["verdict"]]
