"""The key `subset`, from fishhouse.yml to the public tables."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import shared
from fishhouse.cli import main
from refitting import refit, refitted
from support import query, write_files

FIXTURES = Path(__file__).parent / "fixtures"
COUNTS = pd.read_csv(FIXTURES / "counts.csv").rename(columns={"s01": "Lachnolaimus maximus"})
R_SPECIES = pd.read_csv(FIXTURES / "species.csv")
TRIP = np.arange(len(COUNTS))
YEAR = 2001 + TRIP % 4
HOGFISH = COUNTS.iloc[:, 0]
# Half of the trips without hogfish are at a site that never has one; one site is new in 2004.
SITE = np.select(
    [(HOGFISH == 0) & (TRIP < 200), (YEAR == 2004) & (TRIP > 350)], ["bare", "new"], "old"
)

WORKSPACE = """
sources:
  - {name: trips, format: tables, survey: creel, simulated: true,
     samples: subsets/samples.csv, catches: subsets/catches.csv}
  - {name: hogfish_trips, format: tables, survey: creel, simulated: true,
     samples: subsets/samples.csv, catches: subsets/catches.csv, only_species: hogfish}
  - {name: late_trips, format: tables, survey: creel, simulated: true, samples: subsets/samples.csv,
     catches: subsets/late.csv, counted_from: {s02: 2003, s03: 2003, s04: 2003}}
indices:
  - &plain {name: plain, source: trips, species: hogfish, model: poisson, where: year < 2005}
  - {<<: *plain, name: cluster, subset: cluster}
  - {<<: *plain, name: regression, subset: stephens_maccall}
  - {<<: *plain, name: alone, subset: stephens_maccall, source: hogfish_trips}
  - {<<: *plain, name: late, subset: cluster, source: late_trips}
  - {<<: *plain, name: since, subset: cluster, source: late_trips, where: year > 2002}
  - {<<: *plain, name: sites, subset: {rule: sites, min_years: 2}}
  - {<<: *plain, name: one_site, subset: {rule: sites, min_years: 2}, covariates: {site: "1"}}
  - {<<: *plain, name: too_strict, subset: sites}
  - {<<: *plain, name: never_caught, subset: cluster, species: gag}
  - {<<: *plain, name: no_trips, subset: cluster, where: year > 2010}
"""
SAMPLES = pd.DataFrame({"sample_id": TRIP, "date": [f"{y}-06-15" for y in YEAR], "site": SITE})
CATCHES = COUNTS.assign(sample_id=TRIP).melt("sample_id", None, "species", "number")
IS_UNCOUNTED = CATCHES.species.isin(["s02", "s03", "s04"]) & (YEAR[CATCHES.sample_id] < 2003)
FILES = {
    "fishhouse.yml": WORKSPACE,
    "subsets/samples.csv": SAMPLES.assign(effort=1).to_csv(index=False) + "late,2005-06-15,old,1\n",
    "subsets/catches.csv": CATCHES.query("number > 0").to_csv(index=False),
    "subsets/late.csv": CATCHES[~IS_UNCOUNTED].query("number > 0").to_csv(index=False),
}
root = shared.part(__file__, FILES)


def rows(root, columns, table, index):
    return query(root, f"select {columns} from {table} where index_name = ? order by all", index)


IS_KEPT = {
    "cluster": COUNTS.loc[:, (R_SPECIES.exemplar == R_SPECIES.exemplar[0]).tolist()].any(axis=1),
    "regression": np.isin(TRIP, pd.read_csv(FIXTURES / "stephens_maccall_kept.csv")["sample"]),
    "sites": SITE == "old",
    "one_site": TRIP >= 0,
}


def test_a_rule_sees_past_only_species(root):
    alone, among = (
        rows(root, "year, n_samples, estimate", "abundance_index", name)
        for name in ("alone", "regression")
    )
    assert alone == among


def test_species_that_were_counted_late_make_no_trend(root):
    def trend(index):
        estimate = np.array(rows(root, "year, estimate", "abundance_index", index))[:, 1]
        return estimate[2:].mean() / estimate[:2].mean()

    # With them, more zeros would be kept from 2003 on, and the index would fall by a third.
    assert trend("late") == pytest.approx(trend("cluster"), rel=0.1)
    assert ("s02",) not in rows(root, "other_species", "index_subset_species", "late")
    assert ("s02",) in rows(root, "other_species", "index_subset_species", "since")


def test_a_where_that_matches_nothing_lists_the_values(root):
    [(reason,)] = rows(root, "reason", "indices", "no_trips")
    assert reason.endswith("The column year holds '2001', '2002', '2003', '2004', '2005'.")


@pytest.mark.parametrize("index", IS_KEPT)
def test_the_index_is_of_the_chosen_samples(root, index):
    by_year = HOGFISH[IS_KEPT[index]].groupby(YEAR[IS_KEPT[index]]).agg(["size", "mean"])
    found = rows(root, "year, n_samples, estimate", "abundance_index", index)
    np.testing.assert_allclose(found, by_year.reset_index())


def test_every_dropped_sample_is_counted_under_its_reason(root):
    def dropped(index):
        return dict(rows(root, "reason, n_samples", "index_dropped_samples", index))

    assert dropped("cluster") == {"where": 1, "outside_cluster": sum(~IS_KEPT["cluster"])}
    assert dropped("regression") == {"where": 1, "unlikely_sample": sum(~IS_KEPT["regression"])}
    assert dropped("sites") == {
        "where": 1,
        "site_without_catch": sum(SITE == "bare"),
        "site_seldom_sampled": sum(SITE == "new"),
    }


def test_the_species_weighed_are_listed(root):
    columns = "other_species, is_chosen, exemplar, n_samples, n_shared_samples"
    is_present = COUNTS > 0
    assert rows(root, columns, "index_subset_species", "cluster") == [
        (
            name,
            exemplar == R_SPECIES.exemplar[0],
            COUNTS.columns[exemplar],
            is_present[name].sum(),
            is_present[name][HOGFISH > 0].sum(),
        )
        for name, exemplar in zip(COUNTS.columns[1:], R_SPECIES.exemplar[1:], strict=True)
    ]
    found = rows(root, "other_species, coefficient", "index_subset_species", "regression")
    assert [value for _, value in found] == pytest.approx(R_SPECIES.coefficient[1:], abs=1e-6)


def test_a_failed_subset_gives_no_estimate_though_the_same_samples_were_fitted(root):
    ((status, reason),) = rows(root, "status, reason", "indices", "too_strict")
    assert status == "subset_failed"
    assert "lower min_years" in reason
    assert rows(root, "distinct estimate, status", "abundance_index", "too_strict") == [
        (None, "subset_failed")
    ]
    assert rows(root, "status", "indices", "plain") == [("ok",)]


def test_without_a_catch_the_status_is_the_same_as_without_a_subset(root):
    assert rows(root, "status", "indices", "never_caught") == [("no_positives",)]
    assert rows(root, "status", "indices", "no_trips") == [("no_samples",)]


def test_another_species_catch_refits_only_the_indices_whose_samples_it_changes(root, tmp_path):
    caught = f"""
        insert into int_stage_catches
        select * replace ('{TRIP[~IS_KEPT["cluster"]][0]}' as sample_id) from int_stage_catches
        where source = 'trips' and species = 's02' and life_stage = 'all' limit 1"""
    table = refit(root, write_files(tmp_path, FILES), int_stage_catches=caught)
    assert refitted(table) & {"cluster", "sites", "plain"} == {"cluster"}
    n_samples = {row["index_name"]: row["n_samples"] for row in table.to_pylist()}
    assert n_samples["cluster"] == sum(IS_KEPT["cluster"]) + 1


@pytest.mark.parametrize(
    ("subset", "message"),
    [
        ("clusters", "Did you mean 'cluster'"),
        ("{rule: cluster, min_years: 3}", "only to the rule sites"),
        ("{rule: sites, min_share: 0.1}", "only to cluster and stephens_maccall"),
        ("{rule: cluster, min_share: 5}", "min_share"),
    ],
)
def test_a_wrong_subset_is_refused_with_its_line(tmp_path, capsys, subset, message):
    text = WORKSPACE.replace("cluster, subset: cluster}", f"cluster, subset: {subset}}}")
    assert main(["build", str(write_files(tmp_path, FILES | {"fishhouse.yml": text}))]) == 2
    said = capsys.readouterr().err
    assert "line 10" in said
    assert message in said
