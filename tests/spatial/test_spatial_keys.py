"""The keys and tables of a spatial index, through the Python API."""

import pytest
from numpy.testing import assert_allclose
from spatial_cases import cells_of_grid, fit, patches, tows, years

import fishhouse
from fishhouse._errors import WorkspaceError
from fishhouse._indices.spec import Smooth

SPATIAL = {"model": "poisson", "space": "spatiotemporal", "knots": 30}


def test_covariates_and_a_domain_are_worked_out_on_the_grid():
    data, grid = tows().assign(effort=2.0), cells_of_grid()
    keys = {"covariates": {"root": "sqrt(depth)"}, "smooth": "root", "terms": "bed", "per": 10}
    found = fishhouse.fit_index(
        data, grid=grid, effort_unit="ha", domain="root < 8 and bed = 'sand'", **SPATIAL, **keys
    )
    inside = grid.query("depth < 64 and bed == 'sand'").eval("depth = depth ** 0.5")
    direct = fit(
        data.eval("depth = depth ** 0.5"), terms="bed", smooth=(Smooth("depth"),), grid=inside
    )
    per_tow = years(direct)["estimate"]
    assert_allclose(found.index["estimate"], 5 * per_tow, rtol=1e-4)
    assert_allclose(found.index["total"], per_tow / 0.02 * inside["area_km2"].sum(), rtol=1e-4)
    assert set(found.table("index_density")["cell_id"]) == set(inside.index + 1)
    assert len(found.table("index_distribution")) == 3
    assert list(found.table("index_fields")["field"]) == ["spatial", "spatiotemporal"]


def test_without_a_grid_a_domain_picks_among_laid_cells_and_an_hour_gives_no_total():
    found = fishhouse.fit_index(tows(), effort_unit="hour", domain="latitude < 0.5", **SPATIAL)
    assert found.table("index_density")["latitude"].max() < 0.5
    assert found.index["total"].isna().all()


def test_a_grid_cell_on_land_has_no_log_depth_and_is_flagged():
    grid = cells_of_grid()
    grid.loc[0, "depth"] = -3
    keys = {"covariates": {"log_depth": "ln(depth)"}, "smooth": "log_depth"}
    cells = fishhouse.fit_index(tows(), grid=grid, **SPATIAL, **keys).table("index_density")
    assert set(cells.query("is_extrapolated")["cell_id"]) == {1}


def test_a_list_of_models_is_compared_and_clusters_never_narrow_the_errors():
    data = tows(pattern=lambda own: patches(own) - 1).assign(day=lambda own: own.index // 9)
    plain = years(fit(data, time=None, knots=15, grid=False))
    keys = {"space": "spatial", "knots": 15, "compare": "held_out", "cluster": "day"}
    chosen = fishhouse.fit_index(data, model=["delta_lognormal", "poisson"], **keys)
    assert set(chosen.index["model"]) == {"poisson"}
    assert_allclose(chosen.index["estimate"], plain["estimate"])
    assert (chosen.index["cv"] >= plain["cv"].to_numpy() * 0.999999).all()


def test_a_domain_that_picks_nothing_says_so():
    found = fishhouse.fit_index(tows(), grid=cells_of_grid(), domain="depth < 0", **SPATIAL)
    assert (found.status, found.reason) == ("no_ground", "No cell of the grid passes 'domain'.")


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"model": "lognormal"}, "applies only to delta_gamma"),
        ({"space": "spatial", "time": "ar1"}, "only 'space: spatiotemporal'"),
        ({"space": None}, "needs 'space: spatial'"),
        ({"uncertainty": "bootstrap"}, "analytic uncertainty"),
        ({"terms": "latitude"}, "under 'numeric' or 'smooth'"),
        ({"knots": 3}, "10"),
        ({"domain": "depth < 50"}, "picks cells of the grid, not samples"),
    ],
)
def test_keys_that_cannot_be_used_are_refused(keys, words):
    with pytest.raises(WorkspaceError, match=words):
        fishhouse.fit_index(tows(), **{k: v for k, v in (SPATIAL | keys).items() if v})
