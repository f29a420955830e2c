"""Each query in analysis/, run on the demo and held against the truth that was simulated."""

import json
import shutil

import duckdb
import numpy as np
import pandas as pd
import pytest

from support import PROJECT, dbt, fishhouse, query, warehouse

GRAY_SNAPPER, YELLOWTAIL = "Lutjanus griseus", "Ocyurus chrysurus"


def ask(root, name):
    sql = (PROJECT / "analysis" / f"{name}.sql").read_text(encoding="utf-8")
    done = fishhouse("sql", "-w", root, "--format", "json", "-", input=sql)
    assert done.returncode == 0, done.stderr
    return pd.DataFrame(json.loads(done.stdout))


@pytest.fixture(scope="module")
def true_percent_per_year(demo_workspace):
    truth = pd.read_csv(demo_workspace / "data/simulated_truth.csv")
    return {
        species: 100 * np.expm1(np.polyfit(rows.year, np.log(rows.relative_abundance), 1)[0])
        for species, rows in truth.groupby("species")
    }


@pytest.fixture
def demo_copy(demo_workspace, tmp_path):
    warehouse(tmp_path).parent.mkdir()
    shutil.copyfile(warehouse(demo_workspace), warehouse(tmp_path))
    return tmp_path


def test_every_query_has_a_test():
    names = [path.stem for path in PROJECT.glob("analysis/*.sql")]
    assert [name for name in names if f"test_{name}" not in globals()] == []


def test_overfished_stocks(demo_workspace):
    stocks = ask(demo_workspace, "overfished_stocks")
    assert stocks.spr.is_monotonic_increasing
    assert stocks.spr.max() <= 0.3
    # Gray snapper is simulated at twice Fmsy, and yellowtail at about half.
    counted = set(stocks[stocks.source == "simulated_rvc"].species)
    assert GRAY_SNAPPER in counted
    assert YELLOWTAIL not in counted


def test_ways_to_rebuild(demo_workspace):
    ways = ask(demo_workspace, "ways_to_rebuild").set_index(["source", "species"])
    snapper = ways.loc["simulated_rvc", GRAY_SNAPPER]
    ((f, f30),) = query(
        demo_workspace,
        "select f, f30 from current_stock_status "
        "where source = 'simulated_rvc' and species = ? and basis = 'actual'",
        GRAY_SNAPPER,
    )
    assert snapper.f_cut_percent == pytest.approx(100 * (1 - f30 / f), abs=0.6)
    assert snapper.size_limit_mm > snapper.lc_mm
    assert len(ways) == len(ask(demo_workspace, "overfished_stocks"))


def test_reserve_effect(demo_workspace):
    """Every species is simulated denser in reserves, and gray snapper most."""
    reserves = ask(demo_workspace, "reserve_effect").set_index("species")
    assert reserves.ratio.idxmax() == GRAY_SNAPPER
    assert reserves.verdict[GRAY_SNAPPER] == "more inside"
    assert "more outside" not in set(reserves.verdict)


def test_surveys_agreement(demo_workspace):
    pairs = ask(demo_workspace, "surveys_agreement").set_index(["index_name", "other_index_name"])
    goliath = pairs.loc["goliath_grouper_creel", "goliath_grouper_reef"]
    assert goliath.is_same_direction
    assert goliath.correlation > 0.7
    assert all(one != other and (other, one) not in pairs.index for one, other in pairs.index)


def test_index_trends(demo_workspace, true_percent_per_year):
    trends = ask(demo_workspace, "index_trends").set_index("index_name")
    for name in ("gray_snapper_rvc", "pink_shrimp_trawl"):
        truth = true_percent_per_year[trends.species[name]]
        assert trends.percent_per_year[name] == pytest.approx(truth, abs=1.5)
        assert abs(trends.nominal_percent_per_year[name] - truth) > 3


def test_catch_rate_by_site(demo_workspace):
    """Pooled over sites, it is nominal_cpue pooled over years."""
    sites = ask(demo_workspace, "catch_rate_by_site")
    pooled = {
        source: np.average(rows.fish_per_angler_hour, weights=rows.n_trips)
        for source, rows in sites.groupby("source")
    }
    nominal = query(
        demo_workspace,
        "select source, weighted_avg(cpue, n_samples) from nominal_cpue "
        "where species = ? and life_stage = 'all' and effort_unit = 'angler-hour' group by all",
        GRAY_SNAPPER,
    )
    assert len(pooled) == 2
    assert pooled == pytest.approx(dict(nominal))


def test_undersized_catch(demo_copy):
    """The simulated anglers keep to the limits, so one year is given a third of short fish."""
    with duckdb.connect(str(warehouse(demo_copy))) as connection:
        connection.execute(
            "update size_limit_compliance set n_fish = if(year = 2020, 1400, 100), "
            "undersized_share = if(year = 2020, 1 / 3, 0) where species = ?",
            [YELLOWTAIL],
        )
    worst = ask(demo_copy, "undersized_catch").iloc[0]
    assert (worst.species, worst.n_measured, worst.undersized_percent) == (YELLOWTAIL, 2800, 16.7)


def test_preferred_habitats(demo_workspace):
    habitats = ask(demo_workspace, "preferred_habitats")
    assert list(habitats[habitats.species == "Farfantepenaeus duorarum"].habitat) == ["seagrass"]
    assert (habitats.population_share > habitats.area_share).all()


def test_samples_needed(demo_workspace):
    plans = ask(demo_workspace, "samples_needed")
    assert sorted(zip(plans.source, plans.species, strict=True)) == query(
        demo_workspace,
        "select distinct source, species from survey_plans where cv > 0 order by all",
    )
    assert {period[:4] for period in plans.period} == {"2024"}
    well_within = plans[plans.cv < 0.8 * plans.target_cv]
    assert len(well_within)
    assert (well_within.n_samples_needed < well_within.n_samples).all()


def test_rows_lost(demo_workspace):
    lost = ask(demo_workspace, "rows_lost")
    assert [(lost.rows_rejected.sum(),)] == query(
        demo_workspace, "select count(*) from rejected_records"
    )
    assert lost.source[0] == "simulated_creel"
    assert "hoursfished" in lost.commonest_reason[0].lower()


def test_changes_since_release(demo_workspace, demo_copy, tmp_path_factory):
    """Nothing has moved but the one estimate that is doubled after the release."""
    shutil.copyfile(demo_workspace / "fishhouse.yml", demo_copy / "fishhouse.yml")
    shutil.copytree(demo_workspace / "data", demo_copy / "data")
    assert fishhouse("release", "-w", demo_copy, "first").returncode == 0
    with duckdb.connect(str(warehouse(demo_copy))) as connection:
        connection.execute(
            "update abundance_index set estimate = 2 * estimate "
            "where index_name = 'hogfish_reef' and year = 2015"
        )
    dbt(demo_copy, tmp_path_factory.mktemp("dbt"), "run", "--select=stored_releases+1")
    changes = ask(demo_copy, "changes_since_release")
    assert (changes.index_name[0], changes.year_most_changed[0]) == ("hogfish_reef", 2015)
    assert 80 < changes.change_percent[0] < 100
    assert set(changes.change_percent[1:]) == {0}
