"""Two small invented workspaces, each built once."""

import csv
import random

import coast
import pytest

from support import build, compact, copied

# Names that would do harm if anything took them for code.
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


def _survey():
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
    return {"samples": samples, "catches": catches, "lengths": lengths}


def _built(tmp_path_factory, name, spec, tables):
    root = tmp_path_factory.mktemp(name, numbered=False)
    for table, rows in tables.items():
        with (root / f"{table}.csv").open("w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows(rows)
    return compact(build(root, {"fishhouse.yml": spec}))


@pytest.fixture(scope="session")
def awkward_original(tmp_path_factory):
    return _built(tmp_path_factory, "awkward_names", SPEC, _survey())


@pytest.fixture
def awkward(awkward_original, tmp_path):
    """A copy, which a test may change."""
    return copied(awkward_original, tmp_path / "it's a workspace")


@pytest.fixture(scope="session")
def assessed_original(tmp_path_factory):
    return _built(tmp_path_factory, "coast", coast.SPEC, coast.tables())


@pytest.fixture
def assessed(assessed_original, tmp_path):
    """A copy of the workspace with catch, lengths and every kind of index."""
    return copied(assessed_original, tmp_path / "coast")
