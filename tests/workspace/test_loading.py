import pytest

from fishhouse._errors import WorkspaceError
from fishhouse._workspace.loading import load_workspace
from support import write_files

GOOD = """\
sources:
  - name: keys
    format: rvc
    samples: fish.csv
indices:
  - name: snapper
    source: keys
    species: gray snapper
    model: poisson
"""


def load(tmp_path, spec):
    return load_workspace(write_files(tmp_path, {"fishhouse.yml": spec, "fish.csv": "a\n"}))


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("sources:", "source:", r"line 1, source: unknown key 'source'. Did you mean 'sources'"),
        ("samples:", "sample:", r"line 4, sources\[keys\].sample: unknown key.*'samples'"),
        ("rvc", "rcv", r"line 3, .*unknown format 'rcv'. Did you mean 'rvc'"),
        ("fish.csv", "fsh.csv", r"line 4, .*no file matches 'fsh.csv'. Did you mean 'fish.csv'"),
        ("fish.csv", "{file: fish.csv}", r"line 4, .*unknown key 'file'. Did you mean 'files'"),
        ("samples:", "catches:", r"line 4, .*format rvc has no 'catches' files"),
        ("rvc", "tables", r"line 2, .*add 'survey:'"),
        ("    format: rvc\n", "", r"line 2, .*add the key 'format'"),
        ("source: keys", "source: key", r"line 7, indices\[snapper\].source: unknown.*'keys'"),
        ("poisson", "poison", r"line 9, .*Did you mean 'poisson'"),
        ("poisson", "poisson\n    where: (select 1)", r"line 10, .*where: .* is not allowed"),
        ("rvc", "rvc\n    format: mrip", r"line 4: the key 'format' is given twice"),
        ("rvc", "rvc\n    max_rejected_share: 5", r"line 4, .*less than or equal to 1, not '5'"),
        ("rvc", "mrip\n    codes: {gears: {1: a}}", r"line 4, .*no 'gears' codes.*mean 'gear'"),
        ("rvc", "rvc\n    codes: {zone: {1: a}}", r"line 4, .*It has no codes at all"),
        ("rvc", "rvc\n    code_set: biscayne", r"line 4, .*only format tables"),
        ("    format", "\tformat", r"line 3: .*spaces, not tabs"),
        ("indices:", "  - {name: Keys, format: rvc, samples: fish.csv}\nindices:", "used twice"),
    ],
)
def test_a_fault_is_named_with_its_line_and_cure(tmp_path, old, new, message):
    with pytest.raises(WorkspaceError, match=message):
        load(tmp_path, GOOD.replace(old, new, 1))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_the_file_reads_the_same_however_it_was_saved(tmp_path, encoding):
    spec = GOOD.replace("keys", "Baía")
    assert (
        load(tmp_path, spec.replace("\n", "\r\n").encode(encoding)).spec
        == load(tmp_path, spec).spec
    )


def test_codes_stay_as_typed(tmp_path):
    spec = GOOD.replace("rvc", "mrip\n    codes: {gear: {010: spear, 2: no, 1:30: on}}")
    (source,) = load(tmp_path, spec).spec.sources
    assert source.codes == {"gear": {"010": "spear", "2": "no", "1:30": "on"}}


def test_a_folder_that_duckdb_cannot_use_is_refused(tmp_path):
    with pytest.raises(WorkspaceError, match=r"Take the '\?' out"):
        load(tmp_path / "final?", GOOD)


def test_every_section_is_optional(tmp_path):
    assert load(tmp_path, "# nothing yet\n").spec == load(tmp_path, "sources:\nindices:\n").spec
