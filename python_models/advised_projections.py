from typing import Any

from fishhouse._pipeline.production.advised import advised_projections


def model(dbt: Any, session: Any) -> Any:
    dbt.config(meta={"needs": "managed_stocks.production"})
    return advised_projections(dbt.ref("production_fits"), dbt.ref("catch_advice"))
