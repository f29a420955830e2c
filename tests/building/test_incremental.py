"""Any sequence of edits ends in the same tables as a full refresh. The data are simulated."""

import random
import shutil

import duckdb
import pytest

from fishhouse import cli
from fishhouse._project import code_fingerprint
from support import build, fishhouse, query, warehouse, write_files

SPEC = """\
sources:
  - name: keys
    format: rvc
    samples: {{files: "data/*.csv", columns: {{depth: DEPTH * {depth_scale}}}}}
    strata: strata.csv
stocks: stocks.csv
indices:
  - {{name: snapper, source: keys, species: gray snapper, model: {model}, terms: [habitat]}}
  - {{name: early, source: keys, species: hogfish, model: poisson, where: year < 2003}}
"""


class Survey:
    """A workspace, and the edits that its analyst might make."""

    def __init__(self, root, seed):
        self.root, self.random = root, random.Random(seed)
        self.settings = {"depth_scale": 1, "model": "poisson"}
        self.years = iter(range(2001, 2030))
        strata = "".join(f"{year},0,A,100,200\n" for year in range(2001, 2030))
        write_files(root, {"strata.csv": "YEAR,PROT,STRAT,NTOT,GRID_SIZE\n" + strata})
        for edit in (self.add_year, self.add_year, self.add_year, self.edit_spec, self.edit_stock):
            edit()

    def _any_file(self):
        return self.random.choice(sorted(self.root.glob("data/*.csv")))

    def add_year(self):
        year = next(self.years)
        rows = [
            f"{n // 2},{n % 2},{year},6,1,{5 + n},H{n % 3},0,A,{code},"
            f"{self.random.randint(20, 45)},{self.random.choice([0, 0, 1, 2, 5])}\n"
            for n in range(24)
            for code in ("LUT GRIS", "LAC MAXI")
        ]
        header = "PSU,STATION,YEAR,MONTH,DAY,DEPTH,HABITAT_CD,PROT,STRAT,SPECIES_CD,LEN,NUM\n"
        write_files(self.root, {f"data/{year}.csv": header + "".join(rows)})

    def change_counts(self):
        path = self._any_file()
        path.write_text(path.read_text().replace(",1\n", ",3\n"))

    def spoil_row(self):
        path = self._any_file()
        path.write_text(path.read_text().replace(",5\n", ",-9\n", 1))

    def remove_file(self):
        self._any_file().unlink()

    def rename_file(self):
        self._any_file().rename(self.root / "data" / f"{self.random.random()}.csv")

    def copy_file(self):
        shutil.copy(self._any_file(), self.root / "data" / f"{self.random.random()}.csv")

    def edit_spec(self):
        self.settings["model"] = self.random.choice(["delta_gamma", "delta_lognormal", "tweedie"])
        write_files(self.root, {"fishhouse.yml": SPEC.format(**self.settings)})

    def edit_mapping(self):
        self.settings["depth_scale"] += 1
        write_files(self.root, {"fishhouse.yml": SPEC.format(**self.settings)})

    def edit_stock(self):
        lc_mm = self.random.randint(220, 280)
        write_files(self.root, {"stocks.csv": f"species,lc_mm\ngray snapper,{lc_mm}\n"})


EDITS = [name for name in vars(Survey) if not name.startswith("_")]


def public_tables(root):
    """Every public table, sorted, with floats cut to digits that no order of sums changes."""
    with duckdb.connect(warehouse(root), read_only=True) as connection:
        names = connection.sql("select table_name from duckdb_tables() where schema_name = 'main'")
        return {
            name: sorted(
                repr([f"{round(v, 9) + 0:.7g}" if isinstance(v, float) else v for v in row])
                for row in connection.table(name).fetchall()
            )
            for (name,) in names.fetchall()
        }


@pytest.mark.parametrize("seed", [1, 2])
def test_edits_end_in_the_same_tables_as_a_full_refresh(tmp_path, seed):
    survey = Survey(tmp_path, seed)
    build(tmp_path)
    edits = survey.random.sample(EDITS, len(EDITS))
    for start in range(0, len(edits), 3):
        for edit in edits[start : start + 3]:
            getattr(survey, edit)()
        refreshed = public_tables(build(tmp_path))
        copy = shutil.copytree(tmp_path, tmp_path.with_name(f"{tmp_path.name}-{start}"))
        assert refreshed == public_tables(build(copy, None, "--full-refresh")), edits[: start + 3]
    assert refreshed["abundance_index"]


def test_only_what_changed_is_done_again(tmp_path, monkeypatch, capsys):
    survey = Survey(tmp_path, seed=3)
    build(tmp_path)
    assert "Nothing has changed" in fishhouse("build", tmp_path).stdout

    # A mark in the staged rows lasts only if their file is not read and staged again.
    with duckdb.connect(warehouse(tmp_path)) as connection:
        connection.execute("update staging.base_rvc__visits set subregion = 'kept'")
    survey.add_year()
    build(tmp_path)
    marked = "select distinct year from samples where subregion = 'kept' order by 1"
    assert query(tmp_path, marked) == [(2001,), (2002,), (2003,)]
    reused = "select index_name from staging.index_fits where is_reused"
    assert query(tmp_path, reused) == [("early",)]

    monkeypatch.setattr("fishhouse._project.version", lambda name: "a later version")
    code_fingerprint.cache_clear()
    try:
        assert cli.main(["build", str(tmp_path)]) == 0, capsys.readouterr().err
    finally:
        code_fingerprint.cache_clear()
    assert query(tmp_path, marked) == query(tmp_path, reused) == []
