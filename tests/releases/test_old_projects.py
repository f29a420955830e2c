"""The dbt project that an earlier release wrote into a workspace still builds.

The fixture is a workspace of invented trips that commit f4acaa2 started and built, with an
analyst's models: one in Python, one on a staging model, and one named as a later table of ours.
Never remake it: add one beside it.
"""

import shutil
from pathlib import Path

from support import build, query

ARCHIVE = Path(__file__).parent / "fixtures" / "project-f4acaa2.tar.xz"
COLUMNS = """
    select table_name, column_name, data_type from duckdb_columns()
    where schema_name = 'main' and not internal
"""
KEPT = [
    *(f"from analyst.{name}" for name in ("counted", "doubts", "latest", "uses_mine")),
    "select n_samples, n_mrip from analyst.n_doubts",
    "select year, round(estimate, 9), round(se, 6) from abundance_index order by all",
]


def test_the_analysts_models_and_every_column_outlast_the_upgrade(tmp_path):
    shutil.unpack_archive(ARCHIVE, tmp_path, filter="data")
    columns, rows = set(query(tmp_path, COLUMNS)), [query(tmp_path, sql) for sql in KEPT]
    assert all(rows)
    build(tmp_path, {"models/added.sql": "select count(*) as n from {{ ref('stock_summary') }}"})
    assert [query(tmp_path, sql) for sql in KEPT] == rows
    assert query(tmp_path, "from analyst.added") == [(1,)]
    assert columns <= set(query(tmp_path, COLUMNS))
