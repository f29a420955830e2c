"""From rows to charts and words, with no warehouse."""

import csv
import io
import json
import re

import duckdb
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from report_cases import NAMES, a_doubt

from fishhouse._report import column, document, numerals
from fishhouse._report.axes import floats
from fishhouse._report.chart import Band, Series
from fishhouse._report.document import Remark
from fishhouse._report.doubts import caveats, with_footnotes
from fishhouse._report.figures.comparisons import comparison_figures
from fishhouse._report.figures.compositions import pooled, yearly_composition_figure
from fishhouse._report.figures.index_terms import term_figures
from fishhouse._report.figures.index_trends import release_figure
from fishhouse._report.figures.maps import density_figures
from fishhouse._report.figures.production import catches_drawn
from fishhouse._report.figures.series import chunks, trend_chart, yearly
from fishhouse._report.figures.species_lengths import selectivity_figure
from fishhouse._report.figures.stock_verdict import length_spr_figures
from fishhouse._report.file_names import file_names
from fishhouse._report.numerals import DASH
from fishhouse._report.page_files import as_csv
from fishhouse._report.pages.catches import recreational_blocks
from fishhouse._report.styles import SERIES_STYLES
from fishhouse._report.tables import Tables


def test_compositions_pool_years_by_the_number_measured():
    years = [
        {"year": 2001, "length_mm": [100, 110], "proportion": [0.5, 0.5], "n_fish": [10, 20]},
        {"year": 2002, "length_mm": [100, 110], "proportion": [0.9, 0.1], "n_fish": [5, 5]},
    ]
    assert pooled(years, 10)[0] == pytest.approx({100: 60, 110: 40})


def test_surveys_of_one_year_share_it_and_a_missing_year_breaks_the_line():
    rows = [{"year": year, "v": v} for v, year in enumerate([2001, 2001, 2003])]
    line = yearly(rows, "v", SERIES_STYLES[0])
    assert line.x.tolist() == [2000.75, 2001.25, 2002, 2003]
    assert np.array_equal(line.y, [0, 1, np.nan, 2], equal_nan=True)


def test_indices_are_compared_over_the_years_that_they_share():
    def years(first, *values):
        return [
            {"year": year, "estimate": value, "is_simulated": False}
            for year, value in enumerate(values, first)
        ]

    series = {"long": years(2000, 90, 10, 30), "short": years(2001, 1, 3)}
    [figure] = comparison_figures("", "", series)
    _, long, short = figure.chart.layers
    assert (long.y.tolist(), short.y.tolist()) == ([4.5, 0.5, 1.5], [0.5, 1.5])


def test_the_figure_against_a_release_names_the_checks_not_passed():
    row = {"release_name": "first", "year": 2001, "n_shared_years": 1, "is_simulated": False}
    for side in ("", "release_"):
        row |= {f"{side}species": "cod", f"{side}scaled_estimate": 1.0}
        row |= {f"{side}scaled_ci_lower": 0.5, f"{side}scaled_ci_upper": 2.0}
    figure = release_figure({"index_name": "cod", "status": "ok"}, [row], "first", ["clustering"])
    assert figure.chart.notes == ["Checks not passed: clustering."]


def test_a_density_map_has_one_scale_for_all_years_and_crosses_the_180th_meridian():
    grid = {"longitude": [179.9, -179.9], "latitude": [52, 52], "area_km2": [4, 4]}
    grid |= {"is_extrapolated": [False, True]}
    years = [
        grid | {"year": 2001, "density": [0.5, 20]},
        grid | {"year": 2002, "density": [20, 400]},
    ]
    index = {"index_name": "cod", "unit": "kg per km2", "is_simulated": False}
    [figure] = density_figures(index, years)
    first, second = (
        {box.label: box.edges[0, :2].mean() for box in panel.layers[1:] if len(box.edges)}
        for panel in figure.chart.panels
    )
    assert (first[f"10{DASH}30"], second[f"10{DASH}30"]) == pytest.approx((180.1, 179.9))
    assert "50% of the cells are extrapolated" in figure.chart.notes[0]
    assert figure.chart.x.high - figure.chart.x.low < 1


def test_the_figures_of_a_term_order_its_levels_alike_and_keep_a_parts_colour():
    shared = {"term": "zone", "component": "positive", "numeric_value": None, "n_samples": 5}
    effects = [shared | {"value": level, "effect": 0.1, "se": 0.1} for level in ("10", "9")]
    sampled = shared | {"year": 2001, "n_positive": 5, "mean_residual": 0.0}
    levels = [sampled | {"level": level} for level in ("10", "9")]
    index = {"index_name": "cod", "is_simulated": False, "model": "delta_gamma"}
    effect, residuals = term_figures(index, effects, levels)
    assert [figure.chart.y.names for figure in (effect, residuals)] == [["9", "10"]] * 2
    assert effect.chart.layers[1].style.color == SERIES_STYLES[1].color


def test_a_trend_within_a_level_shows_though_its_mean_residual_is_zero():
    shared = {"term": "zone", "level": "a", "component": "single", "numeric_value": None}
    levels = [
        shared | {"year": year, "n_samples": 100, "mean_residual": mean}
        for year, mean in {2001: -0.3, 2002: 0.1, 2003: -0.1, 2004: 0.3}.items()
    ]
    [figure] = term_figures({"index_name": "", "is_simulated": False, "model": ""}, [], levels)
    years = {layer.label: layer.x.tolist() for layer in figure.chart.panels[0].layers}
    assert years == {"As fitted": [2002, 2003], "Above the fit": [2004], "Below the fit": [2001]}
    wide = [{"component": "single", "residual": [-3, 3]}]
    [figure] = term_figures({"index_name": "", "is_simulated": False}, [], levels, wide)
    assert [len(layer.x) for layer in figure.chart.panels[0].layers] == [4, 0, 0]


def test_the_advised_catch_is_drawn_however_many_are_projected():
    catches = [0, 25, 50, 80.9, 150, 200, 300]
    assert catches_drawn(catches, [80.93]) == [0, 25, 50, 80.9, 150, 300]
    assert catches_drawn(catches[:6], []) == catches[:6]
    assert catches_drawn([10], []) == [10]


def test_lb_spr_is_drawn_only_where_it_is_determined():
    vague = [a_doubt("length_spr_undetermined")]
    shared = {"spr": 0.3, "spr_lower": 0.2, "spr_upper": 0.4, "is_simulated": False}
    years = [shared | {"year": 2001 + n, "doubts": vague * (n > 0)} for n in range(4)]
    [figure] = length_spr_figures("", "", years, [], None)
    assert figure.chart.layers[0].x.tolist() == [2001]
    assert figure.chart.notes == ["Not drawn: 3 years whose lengths do not determine SPR."]


def test_each_year_has_its_own_length_composition():
    shared = {"length_mm": [100, 110], "bin_width_mm": 10, "length_type": "fork"}
    years = [
        shared | {"year": year, "proportion": shares, "n_fish": [n, n], "is_simulated": False}
        for year, shares, n in [(2001, [0.8, 0.2], 50), (2002, [0.2, 0.8], 500), (2003, [1, 0], 2)]
    ]
    [figure] = yearly_composition_figure("", "", years)
    [bubbles] = figure.chart.layers
    assert (bubbles.x.tolist(), bubbles.y.tolist()) == ([2001, 2001, 2002, 2002], [105, 115] * 2)
    assert (bubbles.radii / bubbles.radii.max()) ** 2 == pytest.approx([1, 0.25, 0.25, 1])


def test_the_cells_of_a_confidential_row_stay_out_of_the_report():
    records = [json.dumps({"is_confidential": mark}) for mark in ("Confidential", "Public", None)]
    with duckdb.connect() as connection:
        connection.execute(
            "create table rejected_records as select '' as source, '' as role, '' as file, "
            "unnest([1, 2, 3]) as line, unnest(?) as record",
            [records],
        )
        rows = Tables(connection).rows("rejected_rows")
    assert [row["record"] for row in rows] == [None, *records[1:]]


def test_a_download_has_unrounded_numbers_footnotes_and_no_formula():
    rows = [
        {"name": name, "x": -1234.5678, "lower": 1, "upper": None} for name in ("=1+1", 'a,"b"')
    ]
    columns = [
        column.name("@name", "name")(rows),
        column.number("X", "x", numerals.whole)(rows),
        column.limits("", str)(rows),
    ]
    text = as_csv(document.Table("", columns, doubts=[[a_doubt("one", "One.")], []], most_shown=1))
    assert [*csv.reader(io.StringIO(text))] == [
        ["'@name", "X", "lower", "upper", "Doubts"],
        ["'=1+1", "-1234.5678", "1", "", "One."],
        ['a,"b"', "-1234.5678", "1", "", ""],
    ]


def test_recreational_totals_carry_their_errors_and_cautions():
    shared = {"source": "mrip", "region": "all", "is_simulated": False, "metric": "harvested"}
    sound = shared | {"year": 2001, "estimate": 5e6, "se": 5e5, "pse": 10, "is_imprecise": False}
    weak = shared | {"year": 2002, "estimate": 1e6, "se": 6e5, "pse": 60, "is_imprecise": True}
    rows = [sound | {"doubts": []}, weak | {"doubts": [a_doubt("imprecise", "Rough.", 2002)]}]
    alerts, drawn, table = recreational_blocks("Snook", rows, is_drawn=True)
    chart = drawn.figures[0].chart
    line, doubted = chart.layers
    assert chart.y.label == "Number (millions)" and doubted.y.tolist() == [1]
    assert np.allclose(line.limits, [[4.02, 0], [5.98, 2.176]])
    table = with_footnotes(table)
    year, harvested, pse, *_ = table.rows[1]
    assert (year.marks, harvested, pse.text, pse.is_alert) == ("a", "1,000,000", "60", True)
    assert table.notes == [Remark("(a)\xa0Rough.", "Look.")] and not alerts.items

    weak["doubts"] = [a_doubt("missing_waves", "Too low.", 2002, "caution") | {"source": "mrip"}]
    years = [rows[0], weak, rows[0] | {"year": 2003}]
    alerts, drawn, _ = recreational_blocks("Snook", years, is_drawn=True)
    assert alerts.items == [Remark("mrip: 2002: Too low.", "Look.")]
    [line] = drawn.figures[0].chart.layers
    assert np.array_equal(line.y, [5, np.nan, 5], equal_nan=True)
    assert drawn.figures[0].chart.notes == ["Not drawn: partial totals in 1 year."]


def test_each_limb_of_mullers_dome_is_a_half_at_its_inflection():
    curve = {"status": "ok", "has_few_fish": False, "scalar": 1.23}  # Muller (2022), equation 4
    curve |= {"inflection_mm": 161.3, "slope_mm": 10.4}
    curve |= {"upper_inflection_mm": 294.0, "upper_slope_mm": 56.1}
    year = {"year": 2001, "bin_width_mm": 10, "length_type": "fork", "is_simulated": False}
    year |= {"length_mm": [200, 400], "proportion": [0.9, 0.1], "n_fish": [90, 10]}
    [figure] = selectivity_figure("", "", [curve], [year])
    _, dome = figure.chart.layers
    assert figure.chart.notes == ["No flat-topped curve could be fitted."]
    falling_limb = 1 / (1 + np.exp((161.3 - 294) / 56.1))
    wanted = pytest.approx([1.23 / 2 * falling_limb, 1.23 / 2], abs=0.002)
    assert np.interp([161.3, 294], dome.x, dome.y) == wanted


def test_the_scale_of_a_trend_holds_its_shaded_interval():
    years, ones = floats([2001, 2002]), floats([1, 1])
    layers = [Band(years, ones / 2, 2 * ones, ""), Series(years, ones, SERIES_STYLES[0])]
    assert trend_chart("", False, "", layers).y.high > 2


def footnoted(*doubts):
    table = with_footnotes(document.Table("", [document.Column("", "xyz")], doubts=doubts))
    return [cell.marks for cell in table.columns[0].cells], [note.text for note in table.notes]


def test_a_row_has_a_letter_for_each_of_its_doubts_but_those_of_every_row():
    one, two, every = (a_doubt(word, f"{word}.") for word in ("One", "Two", "All"))
    marks, notes = footnoted([one, two, every], [every], [two, every, two])
    assert (marks, notes) == (["a,b", "", "b"], ["All.", "(a)\xa0One.", "(b)\xa0Two."])


def test_a_doubt_whose_figure_varies_has_one_note():
    assert footnoted(*([a_doubt("few", f"Only {n}.")] for n in range(3)))[1] == ["As in z: Only 2."]


def test_a_table_drops_only_the_columns_that_are_blank():
    cells = {"name": ["", ""], "none": [DASH, ""], "some": [DASH, "0"]}
    table = document.Table("", [document.Column(*one) for one in cells.items()])
    assert [c.heading for c in table.without_blank_columns().columns] == ["name", "some"]


def test_a_figure_carries_only_the_doubts_that_matter():
    doubts = [a_doubt("fishery_closed"), a_doubt("z_lower_elsewhere", severity="caution")]
    assert caveats([{"doubts": doubts}]) == ["Caveats: larger fish live elsewhere."]


def test_no_two_series_differ_by_colour_alone():
    assert len({style.marker for style in SERIES_STYLES}) == len(SERIES_STYLES)


@given(st.integers(0, 500), st.integers(1, 60))
def test_chunks_lose_nothing(n_items, most):
    parts = dict(chunks(range(n_items), most))
    assert [item for part in parts.values() for item in part] == [*range(n_items)]
    assert all(0 < len(part) <= most for part in parts.values())


@given(st.sets(st.tuples(NAMES | st.text("aA.-/é ", max_size=2), st.text("aA -", max_size=2))))
def test_file_names_are_safe_and_distinct(keys):
    names = file_names("stock", keys)
    assert len(set(names.values())) == len(keys)
    for name in names.values():
        assert re.fullmatch(r"stock[a-z0-9_.-]{1,90}", name) and "--" not in name


def test_rounding_never_hides_a_value():
    assert [numerals.hundredths(value) for value in (0, 0.001, 0.296)] == ["0.00", "<0.01", "0.30"]
    assert [numerals.percent(share) for share in (0, 0.001, 0.999)] == ["0%", "<1%", ">99%"]
    assert numerals.aligned([0.0012, 5, 7])(0.0012) == "0.0012"
    assert numerals.interval(0.5, None, str) == "0.5 or more"


def test_tonnes_have_three_figures():
    written = map(numerals.figures, (45963.2, 84.83, 99.97, 0.01234, 12))
    assert [*written] == ["46,000", "84.8", "100", "0.0123", "12"]
