import covariate_cases
import datras_cases
import gap_cases
import layout_cases
import overlap_cases
import pytest
import rvc_cases
import saved_cases
import table_cases
import unit_cases

import shared
from fishhouse._pipeline.preview import templates
from fishhouse._pipeline.preview.session import Preview, only_format
from fishhouse._warehouse import open_memory
from fishhouse._workspace.loading import load_workspace
from support import query, write_files

CASES = (covariate_cases, datras_cases, gap_cases, layout_cases, overlap_cases)
CASES += (rvc_cases, saved_cases, table_cases, unit_cases)
SETTINGS = {
    "stocks": [{"species": "Gadus morhua", "lc_mm": 10}],
    "indices": covariate_cases.INDICES + gap_cases.INDICES + layout_cases.INDICES,
    "aliases": {"little dolphin": "Coryphaena equisetis", "mango": "gray snapper"},
}
cases = shared.part(
    __file__,
    *(module.FILES | {"fishhouse.yml": {"sources": module.SOURCES}} for module in CASES),
    {"fishhouse.yml": SETTINGS},
)


@pytest.fixture
def select(cases):
    def rows(columns, table, source):
        return query(cases, f"select {columns} from {table} where source = ? order by all", source)

    return rows


@pytest.fixture
def warned(select):
    """A source's messages, by warning and subject."""

    def messages(source):
        rows = select("warning, subject, message", "warnings", source)
        return {(warning, subject): message for warning, subject, message in rows}

    return messages


@pytest.fixture
def refusals(tmp_path):
    """The messages with which one of the project's data tests stops the build of these files."""

    def messages(test, files):
        workspace = load_workspace(write_files(tmp_path, files))
        is_needed = only_format(workspace.spec.sources[0].format)
        with Preview(open_memory(), workspace, is_needed=is_needed) as preview:
            sql = templates.test_sql(test, lambda name: f"({preview.ref(name).sql_query()})")
            return [message for (message,) in preview.connection.sql(sql).fetchall()]

    return messages
