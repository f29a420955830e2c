"""Assesses each species, or takes its results from the last build if its inputs are the same."""

from collections import defaultdict
from itertools import chain

import pyarrow as pa
from duckdb import DuckDBPyConnection, DuckDBPyRelation

from fishhouse._pipeline.kept import kept_or_fitted
from fishhouse._pipeline.rows import rows_of
from fishhouse._pipeline.stocks.assessment import SpeciesInputs, assess_species
from fishhouse._pipeline.stocks.lengths import forget_fits, lengths_by_place
from fishhouse._pipeline.stocks.results import results_schema
from fishhouse._pipeline.stocks.settings import values_by_place
from fishhouse._pipeline.stocks.statuses import announce_slow_draws
from fishhouse._project import code_fingerprint
from fishhouse._workers import run_in_batches
from fishhouse._workspace.loading import Workspace


def assessment_table(
    session: DuckDBPyConnection,
    workspace: Workspace,
    *,
    last_build: str | None,
    observations: DuckDBPyRelation,
    frequencies: DuckDBPyRelation,
    grounds: DuckDBPyRelation,
    workspace_stocks: DuckDBPyRelation,
    catch_curves: DuckDBPyRelation,
) -> pa.Table:
    """Return a row for each species. `last_build` names the table that this returned before."""
    inputs: dict[str, SpeciesInputs] = defaultdict(SpeciesInputs)
    for row in rows_of(observations.order("observation_id")):
        inputs[row["species"]].observations.append(row)
    values = values_by_place(workspace_stocks.order("species, source, region"))
    for place, row in lengths_by_place(frequencies).items():
        if values.get(place, {}).keys() >= {"linf_mm", "k"}:
            inputs[place[2]].lengths[place] = row
    for place, row in values.items():
        if place[2] in inputs:
            inputs[place[2]].values[place] = row
    for row in rows_of(grounds.order("all")):
        inputs[row["species"]].grounds.append(row)
    for row in rows_of(catch_curves.filter("z is not null").order("n_aged desc, source, region")):
        inputs[row["species"]].catch_curves.append(row)

    spec = workspace.spec

    def assess(stale: list[SpeciesInputs]) -> list[pa.Table]:
        announce_slow_draws(chain(*(one.rows() for one in stale)), spec.assessment)
        made = run_in_batches(assess_species, stale, spec)
        forget_fits()
        return made

    settings = code_fingerprint(), spec.assessment, spec.scenarios, spec.surveys
    in_order = dict(sorted(inputs.items()))
    return kept_or_fitted(session, last_build, results_schema(), in_order, settings, assess)
