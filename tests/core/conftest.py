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
import yaml

from fishhouse._pipeline.preview import templates
from fishhouse._pipeline.preview.session import Preview, only_format
from fishhouse._warehouse import open_memory
from fishhouse._workspace.loading import load_workspace
from support import build, query, write_files

CASES = (covariate_cases, datras_cases, gap_cases, layout_cases, overlap_cases)
CASES += (rvc_cases, saved_cases, table_cases, unit_cases)


@pytest.fixture(scope="session")
def cases(tmp_path_factory):
    """One workspace with a source for each case, so that they all cost one build."""
    spec = {
        "sources": [source for module in CASES for source in module.SOURCES],
        "indices": covariate_cases.INDICES + gap_cases.INDICES + layout_cases.INDICES,
        "stocks": [{"species": "Gadus morhua", "lc_mm": 10}],
        "aliases": {"little dolphin": "Coryphaena equisetis", "mango": "gray snapper"},
    }
    files = {name: text for module in CASES for name, text in module.FILES.items()}
    assert len(files) == sum(len(module.FILES) for module in CASES)
    return build(tmp_path_factory.mktemp("cases"), files | {"fishhouse.yml": yaml.safe_dump(spec)})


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
