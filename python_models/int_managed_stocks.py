from typing import Any

from fishhouse._pipeline.combined.series import IndexTables
from fishhouse._pipeline.declared import declared_settings
from fishhouse._pipeline.managed_stocks import Holdings, managed_stocks


def model(dbt: Any, session: Any) -> Any:
    dbt.config(meta={"needs": "managed_stocks"})
    holdings = Holdings(
        workspace_species=dbt.ref("int_workspace_species"),
        workspace_stocks=dbt.ref("workspace_stocks"),
        sources=dbt.ref("sources"),
        landings=dbt.ref("landings"),
        recreational_totals=dbt.ref("recreational_totals"),
        sampled_places=dbt.ref("int_stock_inputs"),
        length_places=dbt.ref("int_length_places"),
        catch_curve_status=dbt.ref("catch_curve_status"),
        combined_index=dbt.ref("combined_index"),
        series=IndexTables(
            indices=dbt.ref("indices"),
            abundance_index=dbt.ref("abundance_index"),
            outside_indices=dbt.ref("outside_indices"),
        ),
    )
    settings = declared_settings(dbt.ref("settings_managed_stocks"), dbt.ref("settings_assessment"))
    return managed_stocks(settings, holdings)
