"""A small simulated workspace whose names would do harm if anything took them for code."""

import csv
import random
import shutil

import pytest
from filelock import FileLock

from support import build, warehouse

SPECIES = ["=1+1", "../../up", "<script>{{ 7 * 7 }}</script>", "O'Neil's \"fish\"; --"]
SITES = ["=SUM(A1:A9)", "+1", "-2", "@home", "'quoted", "two\nlines", "Bahía 🐟", "007", "%s \\."]
YEARS = [2018, 2019, 2020, 2022]

SPEC = """
    sources:
      - {name: ramp, format: tables, survey: creel, simulated: true,
         samples: samples.csv, catches: catches.csv, lengths: lengths.csv}
      - {name: tows, format: tables, survey: trawl,
         samples: samples.csv, catches: catches.csv, lengths: lengths.csv}
    indices:
      - {name: snapper, source: ramp, species: gray snapper, model: delta_gamma}
      - {name: snapper_kg, source: tows, species: gray snapper, model: delta_gamma,
         count: weight_kg}
      - {name: hogfish, source: tows, species: hogfish, model: poisson}
"""


def _write_survey(root):
    rng = random.Random(1)
    samples = [["sample_id", "date", "effort", "site", "remark"]]
    catches = [["sample_id", "species", "number", "weight_kg"]]
    lengths = [["sample_id", "species", "length_mm"]]
    for year in YEARS:
        for trip in range(30):
            sample = f"{year}-{trip}"
            site = SITES[trip % len(SITES)]
            samples.append([sample, f"{year}-05-{trip + 1:02}", rng.uniform(1, 3), site, site])
            # No hogfish is caught in 2019.
            for species in ["gray snapper", *(["hogfish"] if year != 2019 else []), *SPECIES]:
                if number := rng.randrange(4):
                    catches.append([sample, species, number, number * rng.uniform(0.2, 0.6)])
                    if species != "hogfish":
                        lengths.append([sample, species, rng.randrange(200, 400)])
    root.mkdir(exist_ok=True)
    for name, rows in {"samples": samples, "catches": catches, "lengths": lengths}.items():
        with (root / f"{name}.csv").open("w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows(rows)


@pytest.fixture(scope="session")
def awkward_original(tmp_path_factory, worker_id):
    base = tmp_path_factory.getbasetemp()
    root = (base if worker_id == "master" else base.parent) / "awkward_names"
    with FileLock(f"{root}.lock"):
        if not warehouse(root).exists():
            _write_survey(root)
            build(root, {"fishhouse.yml": SPEC})
    return root


@pytest.fixture
def awkward(awkward_original, tmp_path):
    """A copy of its warehouse, which a test may change."""
    root = tmp_path / "it's a workspace"
    warehouse(root).parent.mkdir(parents=True)
    shutil.copyfile(warehouse(awkward_original), warehouse(root))
    return root
