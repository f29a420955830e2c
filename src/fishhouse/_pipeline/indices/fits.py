"""Fit every index of a workspace, reusing the last build's fit where nothing has changed."""

import json
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

import pyarrow as pa
from duckdb import DuckDBPyConnection, DuckDBPyRelation

from fishhouse._errors import values_of_columns
from fishhouse._indices import Cells, IndexSpec
from fishhouse._indices.design_based import (
    DesignYear,
    comparable_years,
    design_checks,
    design_index,
)
from fishhouse._indices.results import Check, DroppedSamples
from fishhouse._pipeline.indices.cells import fingerprint, read_cells
from fishhouse._pipeline.indices.designs import DesignEstimates
from fishhouse._pipeline.indices.requests import Request, index_requests
from fishhouse._pipeline.indices.results import RESULT_SCHEMA, arrow_type, fit_to_row
from fishhouse._pipeline.indices.samples import IndexSamples
from fishhouse._pipeline.indices.subsets import ChosenSamples, SubsetSpecies, choose_samples
from fishhouse._pipeline.indices.units import is_weight
from fishhouse._pipeline.kept import kept_fits, with_fits
from fishhouse._pipeline.rows import table_of
from fishhouse._pipeline.spatial.grids import Grids
from fishhouse._workers import run_all, worker_count
from fishhouse._workspace.loading import Workspace


@dataclass
class IndexInputs:
    """The tables that the fits read. A slip in any index is raised here, before one is fitted."""

    session: DuckDBPyConnection
    workspace: Workspace
    samples: DuckDBPyRelation
    stage_catches: DuckDBPyRelation
    unwanted_catches: DuckDBPyRelation
    workspace_species: DuckDBPyRelation
    grid_cells: DuckDBPyRelation
    sources: DuckDBPyRelation
    design_samples: DuckDBPyRelation
    design_strata: DuckDBPyRelation

    def __post_init__(self) -> None:
        self.requests = index_requests(self.workspace, self.workspace_species)
        shared = self.session, self.workspace, self.requests
        self.index_samples = IndexSamples(*shared, self.samples, self.stage_catches)
        self._grids = Grids(*shared, self.grid_cells, self.sources)

    def read(self, request: Request) -> tuple[Cells, IndexSpec, ChosenSamples]:
        """Return what one index is fitted to."""
        sql, catches = self.index_samples.sql(request), (self.stage_catches, self.unwanted_catches)
        with self.index_samples.blaming(request):
            chosen = choose_samples(self.session, request, sql, *catches)
            cells = read_cells(self.session, chosen.sql, request.index)
        return cells, self._grids.spec(request, cells), chosen


@dataclass(frozen=True)
class _Heading:
    """What is known of an index without fitting it, and so is never reused."""

    index_name: str
    index_order: int
    source: str
    species: str
    life_stage: str
    regions: str
    is_simulated: bool
    is_biomass: bool
    has_effort: bool
    specification: str
    n_draws: int | None
    advice: str | None
    excluded_samples: list[DroppedSamples]
    subset_species: list[SubsetSpecies]
    fingerprint: str
    is_reused: bool
    design_key: str | None
    design_years: list[DesignYear] = field(default_factory=list)
    compared_years: list[int] = field(default_factory=list)
    design_checks: list[Check] = field(default_factory=list)


def fit_indices(inputs: IndexInputs, last_build: str | None) -> pa.Table:
    """Give a row for each index. `last_build` names the table that this returned before."""
    session, workspace, requests = inputs.session, inputs.workspace, inputs.requests
    # A failure is tried again, since it may have been for lack of memory.
    earlier = kept_fits(session, last_build, RESULT_SCHEMA, where="status <> 'failed'")
    simulated = {source.name for source in workspace.spec.sources if source.simulated}
    headings: list[_Heading] = []
    design = inputs.design_samples, inputs.design_strata
    designs = DesignEstimates(session, workspace, *design, last_build)
    unmodelled: dict[str, Cells] = {}
    n_bootstraps = sum(request.index.uncertainty == "bootstrap" for request in requests)
    workers_a_bootstrap = worker_count() // max(n_bootstraps, 1) or 1

    def jobs() -> Iterator[tuple[str, tuple[Cells, IndexSpec, str | None, int]]]:
        seen = set(earlier)
        for order, request in enumerate(requests, start=1):
            index = request.index
            cells, spec, chosen = inputs.read(request)
            key = fingerprint(cells, spec, chosen.failure)
            design_key = designs.add(index, cells, key)
            key = str(design_key) if index.is_design else key
            n_inside = int(cells.n.sum()) + sum(row.n_samples for row in chosen.dropped)
            n_outside = inputs.index_samples.n_source_samples(request) - n_inside
            late = ", or before 'counted_from'" * (request.species in request.counted_from)
            excluded = [DroppedSamples("where", n_outside, f"Not chosen by the key 'where'{late}.")]
            headings.append(
                _Heading(
                    index_name=request.name,
                    index_order=order,
                    source=index.source,
                    species=request.species,
                    life_stage=index.life_stage,
                    regions=_regions(session, chosen.sql),
                    is_simulated=index.source in simulated,
                    is_biomass=is_weight(index.count or "number", index.covariates),
                    has_effort=index.has_effort,
                    specification=_specification(request),
                    n_draws=spec.n_draws,
                    advice=_advice(request, cells, inputs.index_samples),
                    excluded_samples=[row for row in excluded + chosen.dropped if row.n_samples],
                    subset_species=chosen.species,
                    fingerprint=key,
                    is_reused=key in earlier,
                    design_key=design_key,
                )
            )
            if index.is_design and key not in seen:
                unmodelled[key] = cells
            elif key not in seen:
                seen.add(key)
                yield key, (cells, spec, chosen.failure, workers_a_bootstrap)

    fits = earlier | run_all(fit_to_row, jobs(), min(worker_count(), len(requests)) or 1)
    for key, cells in unmodelled.items():
        fits[key] = table_of([vars(design_index(cells, designs.years(key)))], RESULT_SCHEMA)
    compared = [_compared(h, fits[h.fingerprint], designs.years(h.design_key)) for h in headings]
    table = table_of([*map(vars, compared)], pa.schema(arrow_type(_Heading)))
    return with_fits(table, fits, RESULT_SCHEMA)


def _compared(heading: _Heading, fit: pa.Table, estimates: list[DesignYear]) -> _Heading:
    """Set the design-based estimates beside a modelled index."""
    comparable = [] if heading.fingerprint == heading.design_key else comparable_years(estimates)
    years = fit["years"][0].as_py() if comparable else []
    modelled = {y["year"]: (y["estimate"], y["cv"]) for y in years if y["estimate"] and y["cv"]}
    return replace(
        heading,
        design_years=estimates,
        compared_years=[row.year for row in comparable],
        design_checks=design_checks(modelled, comparable),
    )


def _regions(session: DuckDBPyConnection, samples_sql: str) -> str:
    found = session.sql(f"select distinct region from ({samples_sql}) order by 1").fetchall()
    return json.dumps([region for (region,) in found], ensure_ascii=False)


def _specification(request: Request) -> str:
    given = request.index.model_dump(mode="json", exclude={"species"})
    return json.dumps({**given, "species": request.species}, ensure_ascii=False)


def _advice(request: Request, cells: Cells, samples: IndexSamples) -> str | None:
    """Return the likely cause, where there is no sample or no known catch for want of a setting."""
    index = request.index
    if index.where and not len(cells.n):
        return f"None passes 'where'. {values_of_columns(samples.values_in_where(request))}".strip()
    if (cells.count > 0).any() or not len(cells.n):
        return None
    if index.life_stage != "all":
        return "A life stage needs measured lengths, and the stock's lm_mm or lc_mm."
    if not (cells.count == 0).all():
        return (
            "Where the species was caught, the count is unknown. REEF's categories need the "
            "model censored_poisson or multinomial; a weight needs 'count: weight_kg'."
        )
    return None
