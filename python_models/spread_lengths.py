from typing import Any

from fishhouse._pipeline.stocks.lengths import pieces_table
from fishhouse._workspace.loading import current_workspace


def model(dbt: Any, session: Any) -> Any:
    return pieces_table(
        current_workspace(), dbt.ref("int_length_frequencies"), dbt.ref("int_stock_sizes")
    )
