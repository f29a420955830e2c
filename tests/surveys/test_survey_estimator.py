"""The estimator against R's survey package, a zero-filled calculation, and known populations."""

import csv
from functools import cache
from pathlib import Path

import numpy as np
import pytest
from pytest import approx
from scipy import optimize, stats
from survey_populations import (
    EVEN,
    PATCHY,
    REPEATS,
    SCHOOLING,
    STATIONS_PER_UNIT,
    population,
    ragged_surveys,
)

ESTIMATE = "estimate, se"
DENSITY = {"life_stage": "all", "metric": "density"}
ON_REEF = {"life_stage": "all", "attribute": "habitat", "habitat": "reef"}
R_RESULTS = {
    **{
        metric: ("survey_estimates", ESTIMATE, {"life_stage": "all", "metric": metric})
        for metric in ("density", "abundance", "occurrence", "biomass_density", "biomass")
    },
    "adult_density": ("survey_estimates", ESTIMATE, DENSITY | {"life_stage": "adult"}),
    "stratum_b_density": ("stratum_estimates", ESTIMATE, DENSITY | {"stratum": "b"}),
    "unprotected_density": ("protection_estimates", ESTIMATE, DENSITY | {"is_protected": False}),
    "mean_length": ("mean_length", "lbar_mm, se_mm", {"basis": "actual"}),
    "reef_share": ("habitat_use", "population_share, population_share_se", ON_REEF),
    "reef_use": ("habitat_use", "p_use, p_use_se", ON_REEF),
    "share_at_280_mm": ("length_compositions", "proportion", {"length_mm": 280}),
}


@pytest.mark.parametrize("name", R_RESULTS)
def test_agrees_with_r(one, name):
    with (Path(__file__).parent / "fixtures" / "two_stage_answers.csv").open() as file:
        answers = {row["name"]: (row["estimate"], row["se"]) for row in csv.DictReader(file)}
    table, columns, equal = R_RESULTS[name]
    ours = one(table, columns, source="two_stage", **equal)
    assert ours == approx([float(value) for value in answers[name][: len(ours)]], rel=1e-9)


@cache
def zero_filled_strata(region, species):
    """The terms of the textbook formula, from every station of the region."""
    stations, strata = (table[table.region == region] for table in ragged_surveys())
    units = stations.dropna(subset=species).groupby(["stratum", "psu_id"])[species]
    table = (
        units.agg(y="mean", within="var", m="size")
        .groupby("stratum")
        .agg(y=("y", "mean"), s1=("y", "var"), s2=("within", "mean"), m=("m", "mean"))
        .assign(n=units.size().groupby("stratum").size())
        .join(strata.set_index("stratum"))
    )
    table["w"] = table.area_km2 / table.area_km2.sum()
    table["s1"] = table.s1.fillna((table.y - table.w @ table.y) ** 2)
    unsampled_share = 1 - table.area_km2.sum() / strata.area_km2.sum()
    return table.fillna({"s2": 0}).to_records(), unsampled_share


def standard_error(table, n):
    share = n / table.n_units
    second_stage = (1 - table.m / STATIONS_PER_UNIT) * table.s2 / (n * table.m)
    return np.sqrt(table.w**2 @ ((1 - share) * table.s1 / n + share * second_stage))


@pytest.mark.parametrize("species", [PATCHY, SCHOOLING])
def test_ragged_designs_agree_with_the_zero_filled_formula(find, species):
    columns = "region, estimate, se, n_psus, n_lonely_strata, unsampled_area_share, ci_upper"
    rows = find("survey_estimates", columns, source="ragged", species=species, **DENSITY)
    assert len(rows) == 60
    for region, estimate, se, n_psus, n_lonely, unsampled, upper in rows:
        table, unsampled_share = zero_filled_strata(region, species)
        assert estimate == approx(table.w @ table.y, rel=1e-12)
        # Raw sums of squares would lose every digit of the schooling species' variance.
        assert se == approx(standard_error(table, table.n), rel=1e-6)
        assert (n_psus, n_lonely) == (table.n.sum(), (table.n == 1).sum())
        assert unsampled == approx(unsampled_share)
        t = stats.t.ppf(0.975, max(n_psus - len(table), 1))
        assert upper == approx(estimate * np.exp(t * np.log1p((se / estimate) ** 2) ** 0.5), 1e-5)


@pytest.mark.parametrize("quantity", ["density", "occurrence", "mean_length"])
def test_repeated_sampling_is_unbiased_and_covers(find, quantity):
    counts = population()[PATCHY]
    if quantity == "mean_length":
        truth = np.average(population().length_mm, weights=counts)
        table, columns = "mean_length", "lbar_mm, se_mm, ci_lower_mm, ci_upper_mm"
        equal = {"basis": "actual"}
    else:
        truth = (counts if quantity == "density" else counts > 0).mean()
        table, columns = "survey_estimates", "estimate, se, ci_lower, ci_upper"
        equal = {"life_stage": "all", "metric": quantity}
    rows = find(table, columns, source="repeats", species=PATCHY, **equal)
    estimate, se, lower, upper = np.array(rows).T
    assert len(rows) == REPEATS
    assert abs(estimate.mean() - truth) < 3 * estimate.std() / np.sqrt(REPEATS)
    assert np.sqrt(np.mean(se**2)) == approx(estimate.std(), rel=0.07)
    assert np.mean((lower <= truth) & (truth <= upper)) == approx(0.95, abs=0.025)


def test_habitat_verdicts_have_their_level_and_some_power(find):
    def share(species, habitat, *verdicts):
        equal = {"species": species, "life_stage": "all", "habitat": habitat}
        rows = find("habitat_use", "selection", source="repeats", attribute="stratum", **equal)
        return np.mean([verdict in verdicts for (verdict,) in rows])

    assert share(EVEN, "a", "none") == approx(0.95, abs=0.02)
    assert share(PATCHY, "a", "positive") > 0.9
    assert share(PATCHY, "b", "negative") > 0.9


def test_allocation_is_the_least_that_reaches_the_target(find):
    equal = {"source": "ragged", "species": PATCHY, "life_stage": "all"}
    plans = find("survey_plans", "region, status, n_psus_needed, expected_cv", **equal)
    n_with_full_strata = 0
    for region, status, n_needed, expected_cv in plans:
        table, _ = zero_filled_strata(region, PATCHY)
        density = table.w @ table.y
        if standard_error(table, table.n_units) > 0.15 * density:
            assert (status, n_needed) == ("target_out_of_reach", None)
            continue

        def neyman(scale, table=table):
            return np.clip(scale * table.w * np.sqrt(table.s1), 1e-9, table.n_units)

        def excess(scale, table=table, density=density):
            return standard_error(table, neyman(scale)) - 0.15 * density

        best = np.maximum(np.ceil(neyman(optimize.brentq(excess, 1e-3, 1e9))), 2)
        ours = find("survey_allocations", "stratum, n_psus_needed", region=region, **equal)
        assert ours == [*zip(table.stratum, best, strict=True)]
        assert n_needed == best.sum()
        assert expected_cv == approx(standard_error(table, best) / density)
        assert expected_cv <= 0.15
        n_with_full_strata += any(best == table.n_units)
    assert n_with_full_strata > 5
