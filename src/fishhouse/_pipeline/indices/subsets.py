"""Apply an index's `subset` to the samples that pass its `where`."""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import scipy
from duckdb import DuckDBPyConnection, DuckDBPyRelation

from fishhouse._indices.results import DroppedSamples
from fishhouse._indices.subsets.choice import Choice, Community, SpeciesUse
from fishhouse._indices.subsets.cluster import choose_by_cluster
from fishhouse._indices.subsets.sites import choose_sites
from fishhouse._indices.subsets.stephens_maccall import choose_by_stephens_maccall
from fishhouse._pipeline.indices.requests import Request
from fishhouse._workspace.subsets import Subset


class SubsetSpecies(NamedTuple):
    rule: str
    other_species: str
    is_chosen: bool
    n_samples: int
    n_shared_samples: int
    exemplar: str | None
    similarity: float | None
    coefficient: float | None
    se: float | None
    note: str | None


@dataclass(frozen=True)
class ChosenSamples:
    """`sql` holds until the next index's samples are chosen. With a `failure`, none is dropped."""

    sql: str
    dropped: list[DroppedSamples] = field(default_factory=list)
    species: list[SubsetSpecies] = field(default_factory=list)
    failure: str | None = None


def choose_samples(
    session: DuckDBPyConnection,
    request: Request,
    samples_sql: str,
    stage_catches: DuckDBPyRelation,
    unwanted_catches: DuckDBPyRelation,
) -> ChosenSamples:
    """The rules also see the `unwanted_catches`, of the species that `only_species` leaves out."""
    if (subset := request.index.subset) is None:
        return ChosenSamples(samples_sql)
    session.execute(
        f"""
        create or replace temp table subset_samples as
        select
            row_number() over (order by sample_id) - 1 as position,
            sample_id,
            if(site is null, -1, dense_rank() over (order by site)) as site,
            year,
            calendar_year
        from ({samples_sql})
        where year is not null
        """
    )
    samples: pa.Table = session.sql("from subset_samples order by position").to_arrow_table()
    unwanted = unwanted_catches.project("*, 'all' as life_stage")
    catches_sql = f"({stage_catches.sql_query()}) union all by name ({unwanted.sql_query()})"
    names, counts = _read_counts(session, request, catches_sql, samples)
    if request.species not in names:
        return ChosenSamples(samples_sql)  # The fit will say that there is no catch.
    community = Community(counts, names.index(request.species))
    try:
        choice = _apply(subset, community, samples)
    except Exception as error:  # An unforeseen one must not stop the other indices either.
        return ChosenSamples(samples_sql, failure=f"The subset rule {subset.rule} failed: {error}.")

    session.register("subset_kept", samples.select(["sample_id"]).filter(choice.is_kept))
    return ChosenSamples(
        # A sample that a covariate leaves without a year is for the fit to drop and count.
        f"select * from ({samples_sql}) where year is null or sample_id in (from subset_kept)",
        [DroppedSamples(d.reason, int(d.applies.sum()), d.detail) for d in choice.drops],
        _species_rows(subset.rule, choice.species, community, names),
    )


def _apply(subset: Subset, community: Community, samples: pa.Table) -> Choice:
    if subset.rule == "sites":
        site, year = (samples[name].to_numpy() for name in ("site", "year"))
        return choose_sites(site, year, community.is_positive, subset.min_years)
    rule = choose_by_cluster if subset.rule == "cluster" else choose_by_stephens_maccall
    return rule(community, subset.species_share)


def _read_counts(
    session: DuckDBPyConnection, request: Request, catches_sql: str, samples: pa.Table
) -> tuple[list[str], "scipy.sparse.csc_array"]:
    """Count in whole fish the index's own life stage of its species, and all of the others.

    A REEF category stands for its number, and a catch of unknown number for one fish. A species
    that was not yet counted in some of the samples would choose differently there, and is left out.
    """
    first_year = pc.min(samples["calendar_year"]).as_py() or 0
    catches: pa.Table = session.sql(
        f"""
        select
            position,
            species,
            greatest(coalesce(ceil(round(number, 6)), category), 1)::double as number
        from ({catches_sql})
        inner join subset_samples using (sample_id)
        where source = $source and life_stage = if(species = $species, $life_stage, 'all')
            and not list_contains($uncounted::varchar[], species)
        order by species, position
        """,
        params={
            "source": request.index.source,
            "species": request.species,
            "life_stage": request.index.life_stage,
            "uncounted": [name for name, year in request.counted_from.items() if year > first_year],
        },
    ).to_arrow_table()
    species = catches["species"].combine_chunks().dictionary_encode()
    places = (catches["position"].to_numpy(), np.asarray(species.indices))
    shape = (len(samples), len(species.dictionary))
    counts = scipy.sparse.csc_array((catches["number"].to_numpy(), places), shape=shape)
    return species.dictionary.to_pylist(), counts


def _species_rows(
    rule: str, uses: tuple[SpeciesUse, ...], community: Community, names: list[str]
) -> list[SubsetSpecies]:
    n_samples, n_shared = community.occurrences(), community.occurrences(community.is_positive)
    return [
        SubsetSpecies(
            rule=rule,
            other_species=names[use.column],
            is_chosen=use.is_chosen,
            n_samples=int(n_samples[use.column]),
            n_shared_samples=int(n_shared[use.column]),
            exemplar=None if use.exemplar is None else names[use.exemplar],
            similarity=use.similarity,
            coefficient=use.coefficient,
            se=use.se,
            note=use.note,
        )
        for use in uses
        if use.column != community.target
    ]
