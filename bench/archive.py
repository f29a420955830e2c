"""A simulated RVC archive in NOAA's layout: one file of about 300,000 rows per region and year.

As in the real all-species files, each station lists every species, a quarter of the rows hold
fish, and a few species make up most of those.
"""

from pathlib import Path

import duckdb
import yaml

from fishhouse._expressions import quote_text
from fishhouse._project import project_dir

ROWS_PER_FILE = 300_000
_FIRST_YEAR = 2000
_N_YEARS = 20
_N_STATIONS = 712
_N_SPECIES = 350
_N_STRATA = 7

_SETUP = f"""
create macro uniform(a, b, c) as (hash(a, b, c) % 1000000) / 1e6;
create table species as
select
    upper(left(species, 3) || ' ' || left(split_part(species, ' ', 2), 4)) as code,
    species,
    family,
    common_name,
    row_number() over (
        order by family not in ('Lutjanidae', 'Haemulidae'), hash(species)
    ) as commonness
from read_csv($species_list)
where taxon_rank = 'species'
qualify count(*) over (partition by code) = 1;
delete from species where commonness > {_N_SPECIES};
"""

_ROWS = f"""
with stations as (
    select
        range as station,
        range // 2 as psu,
        hash($region, $year, range) as seed,
        psu % {_N_STRATA} as stratum
    from range({_N_STATIONS})
),
pairs as (
    select
        *,
        uniform(seed, commonness, 0) < 0.9 * exp(-commonness / 36) * (0.7 + stratum / 12) + 0.004
            as is_seen,
        unnest(range(if(is_seen, 1 + (uniform(seed, commonness, 1) * 4.7)::int, 1))) as size_class
    from stations, species
)
select
    psu || 'U' as PRIMARY_SAMPLE_UNIT, $year as YEAR, 5 + psu % 5 as MONTH, 1 + psu % 28 as DAY,
    1 + station % 2 as STATION_NR,
    round(24.5 + uniform(seed, 0, 1), 6) as LAT_DEGREES,
    round(-81.5 + uniform(seed, 0, 2), 6) as LON_DEGREES,
    round(2 + 25 * uniform(seed, 0, 3), 1) as DEPTH,
    round(5 + 15 * uniform(seed, 0, 4), 1) as UNDERWATER_VISIBILITY,
    4000000 + psu as MAPGRID_NR, 'HAB_' || (seed % 5) as HABITAT_CD, 1 + psu % 4 as ZONE_NR,
    8 + psu % 3 as SUBREGION_NR, 0 as MPA_NR, commonness as SPECIES_NR, code as SPECIES_CD,
    if(is_seen, 8 + 6 * size_class + hash(seed, commonness) % 12, 0) as LEN,
    if(is_seen, ceil(-3 * ln(1 - uniform(seed, commonness, 2 + size_class)) + 0.01) / 2, 0)
        ::varchar.regexp_replace('\\.0$', '') as NUM,
    1 as TIME_SEEN, (psu % 5 = 0)::int as PROT, 'S' || stratum as STRAT, $region as REGION
from pairs
order by station, commonness, size_class
"""

_STRATA = f"""
select 'REGION ' || r.range as REGION, y.range as YEAR, p.range as PROT, 'S' || s.range as STRAT,
    500 * (s.range + 1) // (1 + 4 * p.range) as NTOT, 200 as GRID_SIZE, 2 as STAGE_LEVEL
from range($n_regions) r, range({_FIRST_YEAR}, {_FIRST_YEAR + _N_YEARS + 1}) y,
    range(2) p, range({_N_STRATA}) s
"""


def write_archive(root: Path, n_rows: int, n_indices: int = 0) -> None:
    """A workspace of about `n_rows` rows, with an index for each of the commonest species."""
    n_files = round(n_rows / ROWS_PER_FILE)
    (root / "data").mkdir(parents=True)
    with _connect() as connection:
        for number in range(n_files):
            _write_survey(connection, root, number // _N_YEARS, _FIRST_YEAR + number % _N_YEARS)
        strata = connection.sql(_STRATA.replace("$n_regions", str(-(-n_files // _N_YEARS))))
        strata.write_csv(str(root / "data" / "strata.csv"))
        connection.sql(
            "select code as SPECIES_CD, family as FAMILY, species as SCINAME, "
            "common_name as COMNAME, 2e-5 as WLEN_A, 3 as WLEN_B from species"
        ).write_csv(str(root / "data" / "species.csv"))
        commonest = connection.sql(
            f"select species from species order by commonness limit {n_indices}"
        )
        species = [name for (name,) in commonest.fetchall()]
    source = {"name": "simulated", "format": "rvc", "simulated": True, "samples": "data/rvc_*.csv"}
    source |= {"strata": "data/strata.csv", "species": "data/species.csv"}
    index = {"name": "index", "source": "simulated", "species": species}
    index |= {"model": "delta_lognormal", "terms": ["habitat", "zone", "protected"]}
    spec = {"sources": [source], "indices": [index] if species else [], "memory_limit_gb": 4}
    (root / "fishhouse.yml").write_text(yaml.safe_dump(spec), encoding="utf-8")


def add_year(root: Path) -> None:
    with _connect() as connection:
        _write_survey(connection, root, 0, _FIRST_YEAR + _N_YEARS)


def _connect() -> duckdb.DuckDBPyConnection:
    connection = duckdb.connect()
    species_list = project_dir() / "seeds" / "species_list.csv"
    connection.execute(_SETUP.replace("$species_list", quote_text(str(species_list))))
    return connection


def _write_survey(
    connection: duckdb.DuckDBPyConnection, root: Path, region: int, year: int
) -> None:
    rows = _ROWS.replace("$region", f"'REGION {region}'").replace("$year", str(year))
    connection.sql(rows).write_csv(str(root / "data" / f"rvc_{region}_{year}.csv"))
