import pytest

from fishhouse._errors import WorkspaceError
from fishhouse._workspace.loading import load_workspace
from support import write_files


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("surveys: {target_cv: 20}", "target_cv"),
        ("surveys: {length_bin_mm: 0}", "length_bin_mm"),
        ("stocks: [{species: hogfish, fork_to_total_slope: 1.1}]", "needs 'length_type'"),
    ],
)
def test_settings_that_would_mislead_are_refused(tmp_path, text, message):
    with pytest.raises(WorkspaceError, match=message):
        load_workspace(write_files(tmp_path, {"fishhouse.yml": text}))
