"""Raising, length types, places and verdicts, in one workspace built with and without spreading."""

from types import SimpleNamespace

import duckdb
import numpy as np
import pandas as pd
import pytest
import yaml
from length_cases import (
    BINNED,
    FILES,
    GRAY,
    RAGGED,
    RAGGED_AREAS,
    RAGGED_LENGTHS,
    SCENARIOS,
    SOURCES,
    STOCKS,
    SWEEP_MM,
    WRITTEN,
)
from pytest import approx

import shared
from fishhouse._api.stocks import assess
from fishhouse._pipeline.stocks.species import assessment_table
from fishhouse._workspace.spec import Spec
from support import build, query, records, warehouse

SPEC = {"sources": [*SOURCES.values()], "stocks": STOCKS, "scenarios": SCENARIOS}
root = shared.part(__file__, FILES | {"fishhouse.yml": SPEC})


@pytest.fixture(scope="module")
def spread(tmp_path_factory):
    """The sources that are tested with `rounded_lengths: spread` too."""
    names = {"ragged", "all_at_lc", "all_above_lc", "rounded", "rounded_converted", "coarse"}
    names |= {"exact", *(f"{way}_told" for way in WRITTEN)}
    spec = {
        "sources": [source for name, source in SOURCES.items() if name in names],
        "stocks": [
            stock
            for stock in STOCKS
            if stock["species"] in (GRAY, BINNED) and stock.get("source") in {None, *names}
        ],
        "assessment": {"rounded_lengths": "spread"},
    }
    return build(tmp_path_factory.mktemp("spread"), FILES | {"fishhouse.yml": yaml.safe_dump(spec)})


def table(root, name, **equal):
    where = " and ".join(f"{column} = ?" for column in equal)
    return pd.DataFrame(records(root, f"from {name} where {where}", *equal.values()))


def status(root, source, basis="actual", **equal):
    found = table(root, "current_stock_status", source=source, basis=basis, **equal)
    assert len(found) == 1
    return found.iloc[0]


def estimates(root, source, metric="density", **equal):
    found = table(root, "survey_estimates", source=source, metric=metric, **equal)
    return found.set_index("life_stage")


@pytest.mark.parametrize(
    ("source", "n_fish"), [("all_measured", 240), ("part_measured", 160), ("weighed_only", 200)]
)
def test_tows_that_were_not_measured_or_not_counted_keep_their_weight(root, source, n_fish):
    found = status(root, source)
    assert (found.lbar_mm, found.n_fish) == (approx(347.5), n_fish)
    assert (found.spr, found.has_unmeasured_fish) == (approx(0.52, abs=0.005), False)
    assert found.se_mm < 2


@pytest.mark.parametrize(("source", "share"), [("none_in_b", 0.5), ("small_not_measured", 0.95)])
def test_fish_for_which_no_lengths_stand_are_counted_and_withhold_the_verdict(root, source, share):
    found = status(root, source)
    assert (found.unmeasured_share, found.has_unmeasured_fish) == (approx(share), True)
    assert found.verdict == "uncertain"
    assert f"No lengths stand for {share:.0%}" in found.verdict_reason
    assert estimates(root, source).unmeasured_share["adult"] == approx(share)


def test_subsamples_are_raised_apart(root):
    found = status(root, "size_classes")
    assert (found.lbar_mm, found.n_fish) == (approx(0.95 * 280 + 0.05 * 480), 120)
    grams = 3.05e-5 * (190 * 280**2.881 + 10 * 480**2.881)
    assert estimates(root, "size_classes", "biomass_density").estimate["all"] == approx(grams / 20)


def test_mrip_lengths_have_their_sampling_weights(root):
    found = table(root, "mean_length", source="weighted", basis="actual").iloc[0]
    assert (found.lbar_mm, found.n_fish, found.design) == (approx(274), 2, "sampling_weights")


@pytest.mark.parametrize("workspace", ["root", "spread"])
def test_means_compositions_and_life_stages_rest_on_one_raising(request, workspace):
    root = request.getfixturevalue(workspace)
    bins, density = table(root, "length_compositions", source="ragged"), estimates(root, "ragged")
    for stage, from_mm in (("exploited", 250), ("adult", 300)):
        share = bins.proportion[bins.length_mm >= from_mm].sum()
        assert density.estimate[stage] / density.estimate["all"] == approx(share)
    assert bins.n_fish.sum() == approx(len(RAGGED_LENGTHS))
    fished = bins[bins.length_mm >= 250]
    # Recorded lengths lie on the bins' lower edges, and spread ones about their middles.
    within_mm, slack_mm = (0, 1e-6) if workspace == "root" else (5, 0.3)
    mean_mm = np.average(fished.length_mm + within_mm, weights=fished.proportion)
    assert status(root, "ragged").lbar_mm == approx(mean_mm, abs=slack_mm)
    biomass = estimates(root, "ragged", "biomass").estimate
    assert biomass["juvenile"] + biomass["adult"] == approx(biomass["all"])


def test_the_standard_error_allows_for_the_tows_that_lengths_stand_for(root):
    fish = RAGGED_LENGTHS.assign(is_fished=RAGGED_LENGTHS.length_mm >= 250)
    means = fish.assign(mm=fish.length_mm * fish.is_fished).groupby("sample_id").mean()
    tows = RAGGED.join(means, on="sample_id")

    def lbar_mm(weights):
        density = weights * tows.number / tows.effort * tows.stratum.map(RAGGED_AREAS)
        measured = density * tows.mm.notna()
        cover = density.groupby(tows.stratum).transform("sum")
        cover /= measured.groupby(tows.stratum).transform("sum")
        return (measured * cover * tows.mm).sum() / (measured * cover * tows.is_fished).sum()

    # The infinitesimal jackknife: each tow's influence, by a nudge of its weight.
    influence = pd.Series([lbar_mm(1 + nudge) - lbar_mm(1) for nudge in 1e-6 * np.eye(45)]) / 1e-6
    se_mm = np.sqrt(15 * influence.groupby(tows.stratum).var().sum())
    found = status(root, "ragged")
    assert (found.lbar_mm, found.se_mm) == approx((lbar_mm(1), se_mm), rel=1e-4)


def test_only_effort_that_is_an_area_gives_totals(root):
    assert estimates(root, "all_measured", "abundance").estimate["all"] == approx(200_000)
    assert estimates(root, "by_the_hour", "abundance").status["all"] == "no_area"
    assert estimates(root, "by_the_hour").unit["all"] == "number per hour"


@pytest.mark.parametrize("workspace", ["root", "spread"])
def test_fish_of_one_length_give_no_z_at_lc_and_no_limits_above_it(request, workspace):
    root = request.getfixturevalue(workspace)
    at_lc, above = status(root, "all_at_lc"), status(root, "all_above_lc")
    assert (at_lc.status, at_lc.z, at_lc.is_lc_doubtful) == ("lbar_not_above_lc", None, False)
    assert (above.status, above.f_lower, above.p_overfishing) == ("ok", None, None)


def test_length_types_that_change_between_years_are_converted_or_flagged(root):
    converted, mixed = status(root, "two_types_converted"), status(root, "two_types")
    assert (converted.lbar_mm, converted.has_mixed_length_types) == (approx(340), False)
    assert not converted.has_unknown_length_type
    assert (mixed.has_mixed_length_types, mixed.has_unknown_length_type) == (True, True)
    for source, is_flagged in (("two_types", True), ("two_types_converted", False)):
        for year in (2019, 2020):
            flags = estimates(root, source, year=year).has_mixed_length_types
            assert (flags["adult"], flags["all"]) == (is_flagged, False)
            biomass = estimates(root, source, "biomass", year=year)
            assert biomass.has_mixed_length_types["all"] == is_flagged


def test_a_source_s_own_species_file_wins_there_and_only_there(root):
    density = estimates(root, "own_file", species="Ocyurus chrysurus").estimate
    assert (density["exploited"], density["adult"]) == (density["all"], density["all"] / 4)
    sql = """select source, lc_mm, lm_mm, lc_origin from stock_parameters
             where species = 'Ocyurus chrysurus' and source in ? order by source"""
    assert query(root, sql, [*SOURCES]) == [
        ("means", 304.8, 197, "built_in"),
        ("own_file", 260, 300, "source"),
    ]


def impossible_parameters(root, source):
    return table(root, "warnings", warning="impossible_parameter", source=source).to_dict("records")


def test_a_scenario_s_size_limit_in_inches_is_doubted(root):
    (warning,) = impossible_parameters(root, "means")
    assert "scenario 'inches' (20)" in warning["message"]
    assert "scenario 'centimetres' (51)" in warning["message"]
    assert "200 or 508" in warning["message"]
    assert table(root, "warnings", warning="impossible_parameter").source.isin(SOURCES).sum() == 2


def test_divers_subsamples_are_raised_to_their_own_counts_only(root):
    both, large = status(root, "divers_classes"), status(root, "divers_large")
    assert (both.lbar_mm, both.n_fish, both.unmeasured_share) == approx((290, 120, 0))
    assert (large.lbar_mm, large.n_fish, large.unmeasured_share) == approx((480, 60, 0.95))
    assert estimates(root, "divers_classes").estimate["adult"] == approx(200 / 0.02)
    assert estimates(root, "divers_large").estimate["adult"] == approx(10 / 0.02)


def test_a_verdict_allows_for_lengths_too_coarse_to_spread(spread):
    coarse, fine = status(spread, "coarse", region="dry tortugas"), status(spread, "ragged")
    assert (coarse.has_coarse_lengths, fine.has_coarse_lengths) == (True, False)
    rows = table(
        spread, "stock_sensitivity", source="coarse", region="dry tortugas", basis="actual"
    )
    low, high = sorted(rows.f[rows.doubt == "coarse_lengths"])
    assert low < 1.7 < high


def test_lb_spr_says_where_rounding_leaves_its_bins_empty(root, spread):
    sql = """select distinct coalesce(reason like '%more coarsely than the bins%', false)
             from length_spr where source = 'rounded' and spr is not null"""
    assert (query(root, sql), query(spread, sql)) == ([(True,)], [(False,)])


def test_a_species_file_s_impossible_curve_is_not_used(root):
    (warning,) = impossible_parameters(root, "own_file")
    assert "grams from cm" in warning["message"]
    assert estimates(root, "own_file", species=warning["subject"]).estimate["all"] == 50
    equal = {"source": "own_file", "species": warning["subject"], "metric": "biomass"}
    assert table(root, "survey_estimates", **equal).empty


def test_the_most_particular_entry_wins_field_by_field(root):
    sql = """select source, region, m, lm_mm from stock_parameters
             where source like 'rounded%' order by all"""
    assert query(root, sql) == [
        ("rounded", "dry tortugas", 0.3, 233),
        ("rounded", "rico", 0.4, 280),
        ("rounded_converted", "dry tortugas", 0.3, 233),
        ("rounded_converted", "rico", 0.5, 280),
    ]
    assert query(root, "select m, lm_mm from life_history where species = ?", GRAY) == [(0.3, 233)]
    home, rico = (
        status(root, "rounded", "legal", region=region) for region in ("dry tortugas", "rico")
    )
    assert (home.lc_mm, home.m, home.is_life_history_borrowed) == (254, 0.3, False)
    assert (rico.lc_mm, rico.m, rico.is_life_history_borrowed) == (330, 0.4, True)
    assert status(root, "all_measured").is_life_history_borrowed
    curve = table(root, "stock_curves", source="rounded", region="rico", basis="legal")
    curve = curve.sort_values("f")
    assert np.interp(rico.f, curve.f, curve.spr) == approx(rico.spr, abs=1e-3)


def test_an_alternative_is_what_a_build_with_its_keys_gives(root, spread):
    where = {"source": "rounded", "region": "dry tortugas", "basis": "actual"}
    rows = table(root, "stock_sensitivity", **where).set_index("alternative")
    for name, found in {
        "base": status(root, **where),
        "spread": status(spread, **where),
        "fish_fork_lc_total_growth_fork_forked": status(
            root, "rounded_converted", region="dry tortugas"
        ),
    }.items():
        assert (rows.f[name], rows.spr[name]) == approx((found.f, found.spr), rel=1e-6)
    assert "spread" not in set(table(spread, "stock_sensitivity", **where).alternative)


def test_spreading_lifts_the_flag_and_every_method_then_finds_the_true_f(root, spread):
    where = {"source": "rounded_converted", "region": "dry tortugas", "basis": "actual"}
    assert status(root, "rounded", region="dry tortugas").has_heap_at_lc
    found = status(spread, **where)
    assert (found.has_heap_at_lc, found.is_dome_suspected) == (False, False)
    rows = table(spread, "stock_sensitivity", **where).set_index("alternative")
    assert [*rows.f[["base", "gedamke_hoenig"]]] == approx([0.9, 0.9], rel=0.1)
    # LB-SPR expects growth to vary between fish, and here it does not.
    assert rows.f["lb_spr"] == approx(0.9, rel=0.2)
    assert (found.verdict, found.spr_greatest) == ("overfished", rows.spr.max())
    fits = table(spread, "length_spr", source="rounded", region="dry tortugas")
    assert set(fits.status) <= {"survey_selectivity", "not_determined"}
    assert len(fits) == 14


def test_no_verdict_stands_against_an_alternative(root):
    sql = """select distinct verdict from current_stock_status
             join stock_sensitivity using (source, region, species, basis) where is_contrary"""
    assert query(root, sql) == [("uncertain",)]


def test_a_verdict_is_never_surer_than_its_interval(root):
    statuses = table(root, "current_stock_status", source="sweep")
    assert len(statuses) == len(SWEEP_MM)
    assert set(statuses.verdict) == {"overfished", "uncertain", "not_overfished"}
    for status in statuses.itertuples():
        assert status.verdict == "uncertain" or not 0.03 < status.p_overfished < 0.97


def test_assess_gives_what_a_build_gives(root):
    built_rows = records(root, "from current_stock_status where source = 'means'")
    assert len(built_rows) == 6
    for row in built_rows:
        common = {"Lachnolaimus maximus": STOCKS[-2], "Epinephelus striatus": STOCKS[-1]}
        keys = common.get(row["species"], {}) | {"species": row["species"]}
        keys.pop("source", None)
        keys |= {name: row[name] for name in ("lbar_mm", "se_mm", "n_fish", "basis")}
        found = assess(**keys, year=row["last_year"], f=row["f"] if row["is_f_given"] else None)
        doubted = """select code from doubts where table_name = 'current_stock_status'
            and source = 'means' and coalesce(species = ?, true) and coalesce(part = ?, true)"""
        codes = {code for (code,) in query(root, doubted, row["species"], row["basis"])}
        assert {doubt["code"] for doubt in found.pop("doubts")} == codes - {"series_outdated"}
        assert [*found.index] == [*row]
        found = {name: None if pd.isna(value) else value for name, value in found.items()}
        # Only a workspace has sources, and other years to be outdated by.
        row["verdict_reason"] = row["verdict_reason"].replace(", and the source's length_type", "")
        row |= {"source": None, "region": None, "is_outdated": False}
        assert found == approx(row)


def codes(root, source):
    return {code for (code,) in query(root, "select code from doubts where source = ?", source)}


CLASS_CODES = {"lengths_in_classes", "open_length_class", "lengths_off_classes"}


@pytest.mark.parametrize("source", ["lower", "middle", "open", "both"])
def test_declared_classes_give_the_f_of_the_same_fish_measured_exactly(root, spread, source):
    for built_root in (root, spread):
        told, exact = status(built_root, f"{source}_told"), status(built_root, "exact")
        assert (told.f, told.n_fish) == (approx(exact.f, abs=0.04), approx(1200, rel=0.01))
        assert not codes(built_root, f"{source}_told") & CLASS_CODES
    shares = table(root, "length_compositions", source=f"{source}_told")
    assert shares.proportion[shares.length_mm >= 450].sum() == approx(0.04, abs=0.015)


@pytest.mark.parametrize(
    ("source", "expected", "keys"),
    [
        ("lower", {"lengths_in_classes"}, "{width_mm: 50}"),
        ("open", {"open_length_class"}, "{plus_from_mm: 400}"),
        ("both", {"lengths_in_classes", "open_length_class"}, "{width_mm: 50, plus_from_mm: 400}"),
    ],
)
def test_classes_that_are_not_declared_are_found_and_tried(root, source, expected, keys):
    found = status(root, source)
    assert codes(root, source) & CLASS_CODES == expected
    assert (found.verdict, found.has_coarse_lengths) == ("uncertain", True)
    for key in keys.strip("{}").split(", "):
        assert f"length_classes: {{{key}}}" in found.verdict_reason
    assert not found.is_dome_suspected
    tried = table(root, "stock_sensitivity", source=source, basis="actual", doubt="length_classes")
    assert tried.f.item() == approx(status(root, "exact").f, abs=0.05)


def test_exact_lengths_are_doubted_only_where_they_are_said_to_be_classes(root):
    assert not (codes(root, "exact") | codes(root, "middle") | codes(root, "rounded")) & CLASS_CODES
    assert codes(root, "exact_told") & CLASS_CODES == {"lengths_off_classes"}


def test_one_heavily_weighted_sample_gives_no_verdict(root):
    found, kish = status(root, "heavy_trip"), (20 * 600 + 1180) ** 2 / (20 * 600**2 + 1180)
    assert (found.n_fish, found.n_effective_fish) == (1200, approx(kish))
    assert (found.has_few_fish, found.verdict) == (True, "uncertain")
    assert "uneven_weights" in codes(root, "heavy_trip")
    tried = table(root, "stock_sensitivity", source="heavy_trip", alternative="heaviest_sample")
    others = "select weighted_avg(length_mm, number) from lengths where source = ?"
    others += " and sample_id != '59'"
    assert tried.lbar_mm.iloc[0] == approx(query(root, others, "heavy_trip")[0][0])
    assert status(root, "exact").n_effective_fish == 1200


@pytest.mark.parametrize(
    ("source", "ground"), [("by_depth", "deeper than 39"), ("by_area", "offshore")]
)
def test_a_z_that_falls_on_a_source_s_outer_grounds_withholds_the_verdict(root, source, ground):
    found = status(root, source)
    assert (found.is_overfished, found.is_z_lower_elsewhere, found.verdict) == (
        True,
        True,
        "uncertain",
    )
    assert ground in table(root, "doubts", source=source, code="z_lower_elsewhere").finding.item()
    tried = table(root, "stock_sensitivity", source=source, basis="actual", doubt="movement")
    assert tried.f.item() + 0.3 == approx(0.35, abs=0.06)


def test_a_lower_z_in_another_source_is_told_but_leaves_the_verdict(root):
    found = status(root, "no_fall")
    assert (found.is_z_lower_elsewhere, found.verdict) == (True, "overfished")
    assert " in source by_" in found.verdict_reason


def test_neither_like_grounds_nor_a_change_over_the_years_pass_for_a_fall(root):
    assert not status(root, "moved_inshore").is_z_lower_elsewhere
    assert not status(root, "exact_told").is_z_lower_elsewhere
    assert table(root, "stock_sensitivity", source="no_fall", doubt="movement").empty


def test_size_limits_are_read_and_advised_in_their_own_length_type(root):
    options = table(root, "management_options", source="no_fall", basis="actual").set_index(
        "option"
    )
    assert set(options.size_limit_length_type) == {"total"}
    assert options.spr["in total length"] == approx(options.spr["status_quo"])
    assert [*options.size_limit_mm[["status_quo", "unsaid"]]] == approx([300, 360])
    raised = options.loc["raise_size_limit"]
    assert raised.size_limit_mm == np.ceil(round(1.2 * raised.lc_mm, 6))
    findings = " ".join(
        table(root, "doubts", source="no_fall", code="scenario_length_type").finding
    )
    assert "'unsaid' is read as fork length" in findings
    assert "'in total length'" not in findings


def test_only_a_species_whose_inputs_changed_is_assessed_again(root):
    with duckdb.connect() as session:
        session.execute(f"attach '{warehouse(root)}' as built (read_only)")

        def assessed(m, last_build=None, **settings):
            def rows(name):
                return session.sql(f"from built.{name} where source in ('exact', 'no_fall')")

            old, new = '"m": 0.3,', f'"m": {m},'
            stocks = rows("staging.workspace_stocks").select(
                f"source, region, species, if(source = 'exact', replace(all_values, '{old}', "
                f"'{new}'), all_values) as all_values"
            )
            return assessment_table(
                session,
                SimpleNamespace(spec=Spec(assessment=settings)),
                last_build=last_build,
                observations=rows("staging.int_stock_observations"),
                frequencies=rows("staging.int_length_frequencies"),
                grounds=rows("staging.int_ground_lengths"),
                workspace_stocks=stocks,
                catch_curves=rows("main.catch_curve_status"),
            )

        session.register("first", assessed(0.3))
        edited, fresh = assessed(0.25, "first"), assessed(0.25)
        assert edited["is_reused"].to_pylist() == [False, True]
        assert edited.drop_columns("is_reused").equals(fresh.drop_columns("is_reused"))
        assert assessed(0.3, "first", min_fish=5)["is_reused"].to_pylist() == [False, False]
