import pytest
from advice_cases import FILES

import shared
from support import query

advice_workspace = shared.part(__file__, FILES)


@pytest.fixture
def select(advice_workspace):
    """select("columns from table", stock): the stock's rows, sorted."""
    sql = "select {} where stock_name = ? order by all"
    return lambda columns, stock: query(advice_workspace, sql.format(columns), stock)
