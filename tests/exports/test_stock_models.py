"""`--stock`: a starting model for Stock Synthesis, and JABBA's tables of the same stock."""

import math

import pytest
from exporting import alter, export, read_wide
from ss3_reader import read_model

from fishhouse._export.bins import AgeBins
from fishhouse._export.compositions import Composition
from support import query, write_files

LANE = "--stock", "lane_north", "--partial-catch"
HOG = "--stock", "Hog / all"
# As if anglers had been interviewed on the survey's trips: 2,000 fish kept and 3,000 released.
ANGLERS = """
    update stock_fleet_catch
    set source = 'tows', region = 'South', landed_number = 2000, released_number = 3000,
        dead_discards_number = 600, dead_discards_t = 0.15
    where sector = 'recreational';
    update staging.int_managed_stocks set release_mortality = 0.2;
    insert into recreational_totals by name
    select
        source, region, 'Lutjanus synagris' as species, year, 'all' as mode, 'ok' as status,
        unnest(['harvested', 'released']) as metric, unnest([200, 1500]) as se
    from stock_fleet_catch where sector = 'recreational'
"""


def model_of(root, *arguments):
    assert export(root, "ss3", *arguments) == 0
    return read_model(root / "exports/ss3" / ("lane_north" if LANE[1] in arguments else "hog_all"))


def log_se(cv):
    return math.sqrt(math.log(1 + cv**2))


def test_a_model_has_the_stocks_fleets_and_no_others(assessed):
    model = model_of(assessed, *LANE)
    assert model.years == [2008, 2017]
    assert [(row[0], row[5]) for row in model.fleets] == [
        *((1, "commercial"), (1, "recreational"), (3, "north"), (3, "headboat"))
    ]
    assert {(row[2], row[1]) for row in model.lengths} == {(3, 2)}
    # The outside index has no lengths, and follows the larger fishery.
    assert model.patterns[3] == [15, 0, 0, 1]
    assert not model.ages and not model.discards and not model.lambdas
    for path in assessed.glob("exports/ss3/lane_north/*.ss"):
        assert "STARTING MODEL" in path.read_text("utf-8")


def test_the_catch_is_the_stocks_after_an_equilibrium_at_its_first_years(assessed):
    model = model_of(assessed, *HOG)
    catch = query(assessed, "select year, catch_t from stock_catch where species like 'Lach%'")
    expected = {-999: (6.6 + 7.7 + 8.8) / 3, **dict(catch)}
    assert {row[0]: row[3] for row in model.catch} == pytest.approx(expected)
    assert len(model.initial_f) == 1


def test_the_biology_is_the_life_history_in_centimetres_and_kilograms(assessed):
    model = model_of(assessed, *HOG)
    ((m, linf_mm, k, t0, lm_mm, alpha, beta),) = query(
        assessed,
        "select distinct m, linf_mm, k, t0_years, lm_mm, alpha_wl, beta_wl from stock_parameters "
        "where species = 'Lachnolaimus maximus'",
    )
    its_m, young_cm, linf_cm, its_k, _, _, a, b, lm_cm, slope, *_ = (p[2] for p in model.biology)
    at_five = linf_cm + (young_cm - linf_cm) * math.exp(-its_k * (5 - model.young_age))
    assert [its_m, 10 * at_five, 1000 * a * 30**b, 10 * lm_cm] == pytest.approx(
        [m, linf_mm * (1 - math.exp(-k * (5 - t0))), alpha * 300**beta, lm_mm], rel=1e-4
    )
    assert slope < 0
    width, first, last = model.population_bins
    assert last > 1.2 * linf_cm
    assert all((edge - first) % width == 0 for edge in model.length_bins)


@pytest.mark.parametrize("n_sexes", [1, 2])
def test_ages_are_the_tables_and_share_their_weight_with_the_lengths(assessed, n_sexes):
    model = model_of(assessed, *HOG, "--sexes", str(n_sexes))
    written = [
        (row[0], age, share)
        for row in model.ages
        for age, share in zip(model.age_bins, row[9:], strict=False)
        if share
    ]
    stored = "select year, age_years, proportion from age_compositions order by region, 1, 2"
    assert written == [pytest.approx(row) for row in query(assessed, stored)]
    # Two regions share each year's 25 samples.
    assert {row[8] for row in model.ages} == {12.5}
    assert [(row[0], row[3]) for row in model.lambdas] == [(4, 0.5), (5, 0.5)]


def test_the_last_age_bin_takes_a_plus_group_and_all_that_is_older():
    years = [
        Composition(2020, 9, {1: 0.5, 6: 0.3, 9: 0.2}),
        Composition(2021, 9, {2: 0.4, 6: 0.6}, plus_age=6),
    ]
    assert AgeBins.covering(years).regroup(years[0]) == [0.5, 0, 0, 0, 0, 0.5]
    assert AgeBins.covering(years, oldest=4).regroup(years[1]) == [0, 0.4, 0, 0.6]


def test_anglers_have_their_catch_in_numbers_their_discards_and_their_own_lengths(assessed):
    alter(assessed, ANGLERS)
    alter(assessed, "update stock_fleet_catch set is_complete = false where region = 'South'")
    model = model_of(assessed, *LANE)
    assert [row[3] for row in model.fleets[:2]] == [1, 2]
    assert pytest.approx([2010, 1, 2, 2, log_se(0.1)]) in model.catch
    assert model.discards == [pytest.approx([y, 7, 2, 3, log_se(0.5)]) for y in range(2008, 2018)]
    assert {(row[2], row[4]) for row in model.lengths} == {(2, 2), (3, 0)}
    assert model.selectivity[1][8][2] == 0.2


def test_without_lengths_or_ages_only_the_stocks_size_is_estimated(assessed):
    alter(assessed, "delete from length_compositions; update indices set life_stage = 'juvenile'")
    model = model_of(assessed, *LANE)
    assert not model.has_deviations
    assert all(row[6] < 0 for rows in (model.biology, *model.selectivity) for row in rows)
    # The juveniles' curve falls at the length of maturity.
    middle, width = (row[2] for row in model.selectivity[2])
    assert (middle, width < 0) == (model.biology[8][2], True)


def test_samples_that_the_model_leaves_out_are_noted(assessed, capsys):
    alter(assessed, "delete from stock_fleet_catch where year > 2013")
    alter(assessed, "update age_compositions set source = 'port'")
    model = model_of(assessed, *HOG)
    assert not model.ages
    assert max(row[0] for row in model.lengths + model.indices) == 2013
    notes = capsys.readouterr().out
    for left_out in ("indices of 2014-2015", "lengths and ages of 2014-2015", "ages of port"):
        assert f"The {left_out} are" in notes


@pytest.mark.parametrize("kind", ["ss3", "jabba"])
def test_only_the_stocks_own_sources_are_named_as_simulated(assessed, capsys, kind):
    alter(assessed, "insert into sources by name select 'another' as source")
    alter(assessed, "update sources set is_simulated = true")
    assert export(assessed, kind, *LANE) == 0
    [line] = (line for line in capsys.readouterr().out.splitlines() if line.startswith("Simul"))
    assert "dealers" in line and "another" not in line


def test_lengths_alone_are_enough(assessed):
    alter(assessed, "update staging.int_managed_stocks set index_names = []")
    model = model_of(assessed, *LANE)
    assert (model.fleets[2][5], model.indices) == ("tows_North", [])


def test_jabba_gets_the_stocks_indices_and_its_catch_with_the_dead_discards(assessed, capsys):
    alter(assessed, ANGLERS)
    alter(
        assessed,
        """insert into doubts by name
        select 'removals' as table_name, 'tows' as source, 'South' as region,
            unnest(['releases_left_out', 'other']) as code,
            unnest(['Alive.', 'Few.']) as finding""",
    )
    assert export(assessed, "jabba", *LANE[:2]) == 0
    notes = capsys.readouterr().out
    assert "20% of released fish" in notes and "doubt: Few." in notes and "Alive." not in notes
    assert list(read_wide(assessed, "lane_north/cpue")[0]) == ["year", "north", "headboat"]
    catch = {row.pop("year"): row for row in read_wide(assessed, "lane_north/catch")}
    assert list(catch) == [row["year"] for row in read_wide(assessed, "lane_north/se")]
    assert catch["2008"] == {"commercial": "8.8", "recreational": "0.65"}
    assert catch["2013"]["commercial"] == ""


def test_the_programs_output_and_other_exports_outlast_each_other(assessed):
    export(assessed, "ss3", *HOG)
    write_files(assessed / "exports/ss3/hog_all", {"Report.sso": "results"})
    assert export(assessed, "ss3") == export(assessed, "ss3", *HOG) == 0
    assert (assessed / "exports/ss3/hog_all/Report.sso").read_text() == "results"
    assert (assessed / "exports/ss3/lachnolaimus_maximus_ages.dat").exists()


@pytest.mark.parametrize(
    ("change", "arguments", "message"),
    [
        ("", LANE[:2], "UNKNOWN, not 0, in 2011 (missing); 2013 (confidential)"),
        ("", (*HOG, "--years", "2004", "2012"), "UNKNOWN, not 0, in 2004-2005 (no record)"),
        ("", (*HOG, "--years", "2006", "2009"), "no index, lengths or ages in 2006-2009"),
        ("", (*HOG, "--years", "2011", "2012"), "needs 3 years of catch or more"),
        ("", (*LANE, "--index", "video"), "not one of the stock's, which are: north, headboat"),
        ("", (*HOG, "--species", "hogfish"), "neither --species nor --catch-region"),
        ("", ("--stock", "lane_nort"), "no managed stock 'lane_nort'. Did you mean 'lane_north'"),
        ("update stock_parameters set k = null, lm_mm = null", HOG, "which lacks k, lm_mm. Give"),
        ("delete from stock_parameters; delete from life_history", HOG, "which lacks m, max_age"),
        ("update stock_parameters set lm_mm = 9000", HOG, "is not below linf_mm"),
        ("delete from stock_fleet_catch", HOG, "has no catch"),
        ("update stock_fleet_catch set known_t = 0", HOG, "is 0 in 2015-2017"),
        ("drop table stock_fleet_catch", HOG, "Run `fishhouse build`"),
    ],
)
def test_a_model_that_would_mislead_is_refused(assessed, capsys, change, arguments, message):
    alter(assessed, change or "select 1")
    assert export(assessed, "ss3", *arguments) != 0
    assert message in capsys.readouterr().err
    assert not list(assessed.glob("exports/**/*.ss"))
