"""A production model's tables, doubts and plots, through `fit_production` and the kept fits."""

import duckdb
import numpy as np
import pandas as pd
import pytest
from matplotlib import pyplot

import fishhouse
from bench.production.stocks import fished
from fishhouse._pipeline.production.fits import assess_stock, fit_stocks
from fishhouse._pipeline.production.inputs import IndexValue, StockInputs, prepared
from fishhouse._production import assessment
from fishhouse._production.posterior import fit
from fishhouse._production.sampler import Effort
from fishhouse._production.status import Limits
from fishhouse._workspace.production import Production

STOCK = fished(np.random.default_rng(1), [0.2, 2.2, 1.8], n_years=20)
YEARS = np.arange(2001, 2021)
CATCH = pd.DataFrame({"year": YEARS, "catch_t": STOCK.model.catch})
INDICES = pd.concat(
    pd.DataFrame({"index_name": name, "year": YEARS, "estimate": np.exp(logs), "cv": 0.15})
    for name, logs in zip(("trawl", "o'trap"), STOCK.model.log_index, strict=True)
)
PLOTS = ("biomass", "fishing", "kobe", "projections", "retrospective", "priors", "indices")


@pytest.fixture(scope="module")
def fitted():
    keys = {"projected_catch_t": np.array([0, 500]), "msst_over_bmsy": 0.3}
    return fishhouse.fit_production(CATCH, INDICES, name="porgy", simulated=True, **keys)


@pytest.fixture
def hurried(monkeypatch):
    """The chains stop long before they can agree."""
    effort = Effort(4, 6, (1,), 1.05)
    monkeypatch.setattr(assessment, "fit", lambda model, rng: fit(model, rng, effort))


def inputs(catch=None, indices=None, **keys):
    catch = catch or dict(zip(YEARS.tolist(), STOCK.model.catch, strict=True))
    indices = indices or {
        name: [IndexValue(*row) for row in rows.drop(columns="index_name").itertuples(index=False)]
        for name, rows in INDICES.dropna().groupby("index_name")
    }
    return StockInputs(Production(**keys), Limits(), catch, indices)


def steady(years, estimate=1.0, cv=0.1):
    return [IndexValue(year, estimate, cv) for year in years]


def test_the_status_is_the_truths_and_the_tables_agree(fitted):
    (status,) = fitted.table("production_status").itertuples()
    last, ahead = fitted.years.iloc[-1], fitted.projections.iloc[0]
    assert STOCK.f_over_fmsy > 1.5 and STOCK.b_over_bmsy > 0.3
    assert (fitted.status, fitted.reason, status.year) == ("overfishing", None, 2020)
    assert status.b_over_bmsy_lower < STOCK.b_over_bmsy < status.b_over_bmsy_upper
    assert (status.b_over_bmsy, status.p_above_f_limit) == (last.b_over_bmsy, last.p_above_fmsy)
    assert status.p_below_msst < last.p_below_bmsy
    estimate = fitted.parameters.set_index("parameter")["estimate"]
    assert estimate["fmsy"] == pytest.approx(estimate["r"] / 2)
    assert status.ofl_year == ahead.year == 2021
    assert status.ofl_t == pytest.approx(estimate["fmsy"] * ahead.biomass_t, rel=0.1)
    assert fitted.projections.groupby("catch_t").size().to_dict() == {0: 10, 500: 10}


def test_each_index_keeps_its_own_name_and_scale(fitted):
    estimate = fitted.parameters.set_index("parameter")["estimate"]
    rows = fitted.table("production_residuals").merge(fitted.years, on="year")
    given = rows.merge(INDICES, on=["index_name", "year"])
    assert given["observed"].to_numpy() == pytest.approx(given["estimate"].to_numpy())
    for name, own in rows.groupby("index_name"):
        expected = estimate[f"q:{name}"] * own["biomass_t"].to_numpy()
        assert own["fitted"].to_numpy() == pytest.approx(expected, rel=0.05)
        assert abs(own["residual"].mean()) < 0.02


def test_every_check_runs_unasked_and_rho_follows_from_the_refits(fitted):
    checks = fitted.checks
    assert checks["is_passed"].notna().all()
    assert set(checks["check_name"]) == {
        *("convergence", "learned_r", "runs", "retrospective", "hindcast"),
        *("priors", "shape", "each_index"),
    }
    peels = fitted.table("production_refits").query("check_name == 'retrospective'")
    ends = peels.groupby("refit").last().set_index("year")["b_over_bmsy"]
    assert sorted(ends.index) == [2015, 2016, 2017, 2018, 2019]
    rho = (ends / fitted.years.set_index("year")["b_over_bmsy"]).mean() - 1
    assert checks.query("check_name == 'retrospective'")["value"].item() == pytest.approx(rho)


def test_a_stock_that_has_only_fallen_is_said_to_rest_on_its_prior(fitted):
    assert "production_learned_r" in set(fitted.doubts["code"])
    assert "leans on an assumed growth rate" in repr(fitted)
    assert "porgy (SIMULATED DATA)\nStatus  overfishing in 2020" in repr(fitted)


@pytest.mark.parametrize("name", PLOTS)
def test_each_plot_names_the_stock_and_says_that_it_is_simulated(fitted, name):
    figure = fitted.plot(name)
    assert {"porgy", "SIMULATED DATA"} <= {text.get_text() for text in figure.texts}
    assert all(axes.lines for axes in figure.axes)
    pyplot.close(figure)


def test_a_gap_in_the_catch_is_not_zero():
    catch = CATCH.query("year not in (2004, 2005)").assign(is_complete=lambda c: c["year"] != 2009)
    catch.loc[catch["year"] == 2020, "catch_t"] = None
    refused = fishhouse.fit_production(catch, INDICES)
    assert refused.status is None
    assert "the catch of 2004-2005, 2009, 2020 is not wholly known" in refused.reason
    assert refused.doubts["severity"].tolist() == ["blocks"]
    assert refused.years.empty
    with pytest.raises(fishhouse.FishhouseError, match="2004-2005"):
        refused.plot()


def test_chains_that_disagree_leave_only_their_r_hats(hurried):
    unsettled = fishhouse.fit_production(CATCH, INDICES)
    assert (unsettled.status, "did not settle" in unsettled.reason) == (None, True)
    assert unsettled.table("production_status")["ofl_t"].isna().all()
    assert unsettled.years.empty and unsettled.projections.empty
    assert unsettled.parameters["r_hat"].max() > 1.05
    assert unsettled.doubts["code"].tolist() == ["production_not_converged"]


def test_kilograms_standard_errors_and_any_order_give_the_same_tables(hurried):
    usual = fishhouse.fit_production(CATCH, INDICES)
    catch = pd.DataFrame({"Landed kg": CATCH["catch_t"] * 1000, "Year": YEARS})[::-1]
    indices = INDICES.assign(se=INDICES["estimate"] * 0.15).drop(columns="cv")[::-1]
    other = fishhouse.fit_production(catch.set_index("Year"), indices)
    pd.testing.assert_frame_equal(usual.parameters, other.parameters)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"catch": CATCH.rename(columns={"catch_t": "catch"})}, "name that says its unit"),
        ({"catch": pd.concat([CATCH, CATCH[-1:]])}, "more than one row for 2020"),
        ({"catch": CATCH.assign(catch_t=-999)}, "'catch_t' of the catch holds -999"),
        ({"catch": CATCH.assign(year=YEARS + 0.5)}, "2001.5, which is not a year"),
        ({"catch": CATCH.assign(species=[*"ab"] * 10)}, "more than one 'species'"),
        ({"indices": INDICES.drop(columns="index_name")}, "apart with 'index_name'"),
        ({"indices": INDICES.assign(cv="n/a")}, "'cv' of the index table holds 'n/a'"),
        ({"shape": "shaefer"}, "shape: .* Did you mean 'schaefer'"),
        ({"r": 0.3}, r"r: give a prior, as in \{median: 0.3"),
        ({"k": {"median": 1}}, "unknown key 'k'"),
        ({"projected_catch_t": [5, 5]}, "5 is listed twice"),
    ],
)
def test_a_slip_is_named(change, message):
    with pytest.raises(fishhouse.FishhouseError, match=message):
        fishhouse.fit_production(**{"catch": CATCH, "indices": INDICES} | change)


@pytest.mark.parametrize(
    ("stock", "code"),
    [
        (inputs(catch=dict.fromkeys(range(2001, 2021), 0.0)), "production_no_catch"),
        (inputs(indices={"a": steady(range(1990, 2005))}), "production_few_index_years"),
    ],
)
def test_too_little_is_refused(stock, code):
    assert [doubt["code"] for doubt in assess_stock(stock)["doubts"]] == [code]


def test_no_value_of_an_index_is_left_out_in_silence():
    patchy = steady(range(1999, 2010)) + steady([2010], estimate=0.0)
    patchy += steady([2011], cv=0.3) + steady([2012], cv=None)
    indices = {"a": patchy, "b": steady([2020, 2021]), "failed": []}
    data = prepared(inputs(dict.fromkeys(range(2001, 2021), 9.0), indices, added_sd=0.2))
    assert {
        (doubt["code"].removeprefix("production_"), doubt["part"]) for doubt in data.doubts
    } == {
        *(("index_beyond_catch", "a"), ("index_zero", "a"), ("cv_unknown", "a")),
        *(("index_unused", "b"), ("index_unused", "failed")),
        *(("indices_end_early", None), ("fished_before", None)),
    }
    assert (data.index_names, data.model.is_observed.sum()) == (["a"], 11)
    assert data.model.sampling_variance[0, 11] == pytest.approx(np.log(1.09) + 0.04)
    assert data.model.k.median == 72


@pytest.mark.parametrize(
    ("median", "code"), [(10, "production_prior_conflict"), (1e7, "production_size_assumed")]
)
def test_a_prior_of_k_in_the_wrong_unit_is_noticed(median, code):
    rows = assess_stock(inputs(k_t={"median": median}), with_refits=False)
    assert code in {doubt["code"] for doubt in rows["doubts"]}


def test_only_a_changed_stock_is_fitted_again(hurried, monkeypatch):
    monkeypatch.setenv("FISHHOUSE_WORKERS", "1")
    session = duckdb.connect()

    def build(sections, catch_of_b=CATCH):
        names = [*"abcd"]
        stocks = pd.DataFrame({"stock_name": names, "production": sections, "is_simulated": True})
        frames = (
            stocks.assign(
                msst_over_bmsy=0.5, overfishing_threshold=1.0, index_names=[["trawl", "o'trap"]] * 4
            ),
            pd.concat(
                (catch_of_b if name == "b" else CATCH).assign(stock_name=name, is_complete=True)
                for name in names
            ),
            pd.concat(INDICES.assign(stock_name=name) for name in names),
        )
        fits = fit_stocks(session, *map(session.from_df, frames), last_build="fits")
        session.register("new_fits", fits)
        session.execute("create or replace table fits as from new_fits")
        return fits.to_pylist()

    first = build(["{}", "{}", "{}", None])
    second = build(["{}", "{}", '{"seed": 2}', None], CATCH.assign(catch_t=CATCH["catch_t"] + 1))
    assert [row["is_reused"] for row in first + second] == [False] * 3 + [True, False, False]
    is_same = [a["parameters"] == b["parameters"] for a, b in zip(first, second, strict=True)]
    assert is_same == [True, False, False]
