from typing import Any

from fishhouse._pipeline.declared import declared_settings, last_build
from fishhouse._pipeline.indices.fits import IndexInputs, fit_indices


def check(dbt: Any, session: Any) -> IndexInputs:
    return IndexInputs(
        session,
        declared_settings(dbt.ref("settings_indices"), dbt.ref("settings_sources")),
        samples=dbt.ref("samples"),
        stage_catches=dbt.ref("int_stage_catches"),
        unwanted_catches=dbt.ref("int_unwanted_catches"),
        workspace_species=dbt.ref("int_workspace_species"),
        grid_cells=dbt.ref("grid_cells"),
        sources=dbt.ref("sources"),
        design_samples=dbt.ref("int_design_samples"),
        design_strata=dbt.ref("int_design_strata"),
    )


def model(dbt: Any, session: Any) -> Any:
    dbt.config(meta={"needs": "indices"})
    return fit_indices(check(dbt, session), last_build(dbt))
