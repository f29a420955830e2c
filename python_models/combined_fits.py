from typing import Any

from fishhouse._pipeline.combined.fits import combine_indices
from fishhouse._pipeline.combined.series import IndexTables
from fishhouse._pipeline.declared import declared_settings


def model(dbt: Any, session: Any) -> Any:
    dbt.config(meta={"needs": "combined_indices"})
    tables = IndexTables(
        indices=dbt.ref("indices"),
        abundance_index=dbt.ref("abundance_index"),
        outside_indices=dbt.ref("outside_indices"),
    )
    settings = declared_settings(dbt.ref("settings_combined_indices"))
    return combine_indices(settings, tables, dbt.ref("int_index_doubts"))
