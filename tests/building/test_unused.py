"""A table that a build makes empty, without running its model, would have had no rows."""

import pytest

from fishhouse._build.empty_tables import models_of
from fishhouse._build.unused import unused_subjects
from fishhouse._project import model_paths
from fishhouse._workspace.loading import load_workspace
from fishhouse._workspace.spec import Spec
from support import query


def test_each_subject_names_a_model_or_one_folder():
    folders = [f"{folder.name}/" for folder in {path.parent for path in model_paths().values()}]
    subjects = unused_subjects(Spec(), has_releases=False)
    assert [s for s in subjects if s not in model_paths() and folders.count(s) != 1] == []


@pytest.fixture(scope="module")
def sources_by_table(demo_workspace):
    tables = query(
        demo_workspace,
        """
        select schema_name, table_name from duckdb_columns()
        where column_name = 'source' and table_name in (select unnest(?))
        """,
        list(model_paths()),
    )
    found = " union ".join(
        f"select '{name}', source from {schema}.{name}" for schema, name in tables
    )
    return dict(query(demo_workspace, f"select #1, list(#2) from ({found}) group by all"))


def test_no_source_of_the_demo_has_rows_in_a_table_that_it_would_not_run(
    demo_workspace, sources_by_table
):
    spec = load_workspace(demo_workspace).spec
    assert len({source.format for source in spec.sources}) >= 7
    for source in spec.sources:
        indices = tuple(index for index in spec.indices if index.source == source.name)
        alone = spec.model_copy(update={"sources": (source,), "indices": indices})
        left_out = models_of(unused_subjects(alone, has_releases=False))
        assert left_out & sources_by_table.keys()
        assert [t for t in left_out if source.name in sources_by_table.get(t, [])] == [], (
            source.name
        )
