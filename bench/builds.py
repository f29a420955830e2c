"""Whole builds: the demo, archives of growing size, refreshes, and many indices at once."""

from collections.abc import Iterator
from pathlib import Path

import duckdb
import yaml

from bench.archive import add_year, write_archive
from bench.measure import Run, fishhouse, python, stages

Figures = Iterator[tuple[str, str]]

_FLOOR = """
import duckdb, sys
with duckdb.connect(sys.argv[1], config={"memory_limit": "4GB"}) as connection:
    connection.execute("create table rows as from read_csv(?)", [sys.argv[2]])
"""


def first(scratch: Path) -> Figures:
    """dbt parses the models here, and every later workspace borrows that."""
    (scratch / "fishhouse.yml").touch()
    yield "An empty workspace, the first after installing", str(fishhouse("build", scratch))


def demo(scratch: Path) -> Figures:
    steps = {
        "init --demo": fishhouse("init", "--demo", scratch),
        "build": fishhouse("build", scratch),
        "report": fishhouse("report", scratch),
    }
    yield "Demo, in all", f"{sum(step.seconds for step in steps.values()):.1f} s"
    yield from ((f"  {name}", str(step)) for name, step in steps.items())
    yield "fishhouse --help", f"{fishhouse('--help').seconds:.2f} s"
    query = fishhouse("sql", "-w", scratch, "from abundance_index")
    yield "fishhouse sql", f"{query.seconds:.2f} s"


def scale(scratch: Path, n_rows: int) -> Figures:
    write_archive(scratch, n_rows)
    floor = python("-c", _FLOOR, scratch / "floor.duckdb", scratch / "data" / "rvc_*.csv")
    build = fishhouse("build", scratch)
    yield f"{n_rows:,} rows, DuckDB alone (the floor)", str(floor)
    yield f"{n_rows:,} rows, build", f"{build}; {build.seconds / floor.seconds:.1f} times the floor"
    yield from _by_stage(build, scratch)


def refresh(scratch: Path) -> Figures:
    write_archive(scratch, 6_000_000, n_indices=50)
    cold = fishhouse("build", scratch)
    yield "6,000,000 rows and 50 indices, cold", str(cold)
    yield from _by_stage(cold, scratch)
    same = fishhouse("build", scratch)
    yield "Refresh with no change", f"{same}; {same.seconds / cold.seconds:.0%} of cold"
    add_year(scratch)
    added = fishhouse("build", scratch)
    share = (added.seconds - stages(added, scratch)["index fits"].seconds) / cold.seconds
    shares = f"{added.seconds / cold.seconds:.0%} of cold, {share:.0%} less the refits"
    yield "Refresh with one new year", f"{added}; {shares}"
    yield from _by_stage(added, scratch)


def edits(scratch: Path) -> Figures:
    """An analyst's day, on as many rows as NOAA's ten-species files have."""
    (scratch / "fishhouse.yml").touch()
    yield "An empty workspace", str(fishhouse("build", scratch))
    write_archive(root := scratch / "archive", 600_000, n_indices=2)
    spec = yaml.safe_load((root / "fishhouse.yml").read_bytes())
    index, stock = spec["indices"][0], dict[str, object](species="gray snapper", m=0.25)

    def after(*command: str, status: int = 0) -> Run:
        (root / "fishhouse.yml").write_text(yaml.safe_dump(spec), "utf-8")
        return fishhouse(*command, status=status)

    cold = after("build", str(root))
    yield "600,000 rows and two indices, cold", str(cold)
    for label, entry, change in (
        ("an index", index, {"model": "delta_gamma"}),
        ("a stock's M", spec, {"stocks": [stock]}),
        ("a stock's Lc", stock, {"lc_mm": 260}),
    ):
        entry |= change
        run = after("build", str(root))
        yield f"Build after editing {label}", f"{run}; {run.seconds / cold.seconds:.0%} of cold"
    yield "fishhouse fit", str(after("fit", "-w", str(root), index["name"]))
    index["where"] = "deepth_m < 20"
    yield "Build that finds a misspelt column", str(after("build", str(root), status=2))


def many_species(scratch: Path, real_files: Path | None) -> Figures:
    """Stepwise indices for the 200 species seen most often, in NOAA's files if they are given."""
    write_archive(scratch, 600_000)
    spec = yaml.safe_load((scratch / "fishhouse.yml").read_bytes())
    if real_files:
        roles = {"samples": "fk*", "strata": "ntot*", "species": "taxonomic*"}
        files = {role: str(real_files.absolute() / pattern) for role, pattern in roles.items()}
        spec["sources"] = [{"name": "real", "format": "rvc", **files}]
    (source,) = spec["sources"]
    commonest = "select SPECIES_CD from read_csv(?) where NUM > 0 group by 1 order by -count(*), 1"
    codes = duckdb.execute(commonest, [str(scratch / source["samples"])]).fetchall()[:200]
    candidates = ["habitat", "zone", "subregion", "protected", "depth_band"]
    index = {
        "name": "index",
        "source": source["name"],
        "species": [code for (code,) in codes],
        "model": "delta_lognormal",
        "covariates": {"depth_band": "floor(depth_m / 5)"},
        "select": {"rule": "mean_deviance", "candidates": candidates},
    }
    (scratch / "fishhouse.yml").write_text(yaml.safe_dump(spec | {"indices": [index]}), "utf-8")
    build = fishhouse("build", scratch)
    yield f"Stepwise indices of {len(codes)} species, {source['name']} files", str(build)
    yield from _by_stage(build, scratch)


def _by_stage(build: Run, root: Path) -> Figures:
    return ((f"  {stage}", str(run)) for stage, run in stages(build, root).items())
