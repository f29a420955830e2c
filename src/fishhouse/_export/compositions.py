"""Length and age compositions, as one series for each species, source and region."""

from dataclasses import dataclass
from typing import Literal

from duckdb import DuckDBPyConnection

from fishhouse._export.doubts import doubt_notes

Kind = Literal["length", "age"]
# One key of ages serves all of a source's regions, so they share its samples.
_SERIES = """
    with months as (
        select 'length' as kind, species, source, region, year, quantile_disc(month, 0.5) as month
        from (select distinct source, sample_id, species from lengths)
        inner join samples using (source, sample_id)
        group by all
    ),
    periods as (
        select
            'length' as kind, species, source, region, year, length_type,
            n_samples_measured as n_samples, max(bin_width_mm) as bin_width_mm,
            list((length_mm, proportion) order by length_mm) as bins
        from length_compositions where proportion is not null
        group by all
        union all by name
        select
            'age' as kind, species, source, region, year, period,
            max(coalesce(nullif(n_samples_aged, 0), n_aged))
            / count(*) over (partition by species, source, year, period) as n_samples,
            min(age_years) filter (is_plus_group) as plus_age,
            list((age_years::double, proportion) order by age_years) as bins
        from age_compositions where proportion is not null
        group by species, source, region, year, period
    )
    select
        kind, species, source, region, survey, is_simulated,
        list(distinct periods.length_type order by periods.length_type),
        list((year, n_samples, bins, bin_width_mm, month, plus_age) order by year, period)
    from periods
    inner join sources using (source)
    left join months using (kind, species, source, region, year)
    where year between ? and ?
    group by all
    order by kind desc, species, source, region
"""
_DOUBTS = """
    table_name = ? || '_compositions' and coalesce(species = ?, true) and source = ?
    and coalesce(region = ?, true) and coalesce(year between ? and ?, true)
"""


@dataclass(frozen=True)
class Composition:
    year: int
    n_samples: float
    proportions: dict[float, float]  # by age, or by the lower edge of the bin in mm
    bin_width_mm: float = 0
    month: int | None = None  # the median of the samples with a measured fish
    plus_age: int | None = None  # the age that stands for all older fish too


@dataclass(frozen=True)
class SampleSeries:
    kind: Kind
    species: str
    source: str
    region: str
    survey: str
    is_simulated: bool
    length_types: list[str]
    compositions: list[Composition]
    doubts: list[str]

    @property
    def place(self) -> tuple[str, str]:
        return self.source, self.region


def read_samples(warehouse: DuckDBPyConnection, years: range) -> list[SampleSeries]:
    """The lengths come before the ages."""
    found, ends = [], (years[0], years[-1])
    for *about, periods in warehouse.execute(_SERIES, ends).fetchall():
        compositions = [Composition(y, n, dict(bins), *rest) for y, n, bins, *rest in periods]
        doubts = [*doubt_notes(warehouse, _DOUBTS, *about[:4], *ends)]
        found.append(SampleSeries(*about, compositions, doubts))  # type: ignore[call-arg]
    return found
