"""Verdicts, and the pages that bring a species' sources together, against the tables."""

import re
from types import SimpleNamespace

import numpy as np
import pytest
from report_cases import SPECIES, Page, charts, number, page_titled, pages, words_in

from fishhouse._report.advice_sheet import advice_sheet
from fishhouse._report.chart import Boxes, Rule, Series
from fishhouse._report.pages import overview
from fishhouse._report.pages.species_lengths import length_spr_blocks
from fishhouse._report.site import Site
from fishhouse._report.stock import Stock, find_stock
from fishhouse._report.tables import Tables
from fishhouse._warehouse import open_warehouse
from support import query, records

SNAPPER = "Lutjanus griseus"
LABELS = {
    "overfished": "Too little spawning",
    "not_overfished": "Enough spawning",
    "uncertain": "Uncertain",
}


@pytest.fixture(scope="module")
def snapper(demo):
    return charts(demo, "species-lutjanus-griseus")


def series(layers):
    return {layer.label: layer for layer in layers if isinstance(layer, Series)}


def known(values):
    return values[~np.isnan(values)].tolist()


def test_the_front_page_ranks_a_few_stocks_in_few_words(demo):
    page = Page(demo / "report/index.html")
    stocks = records(demo, "from stock_summary where status != 'too_little_data' order by priority")
    shown = page.table("Stock", "Status")
    assert len(shown) == 12 < len(stocks)
    for row, stock in zip(shown, stocks, strict=False):
        assert row["Stock"].lower().startswith(stock["common_name"].lower())
        assert row["Status"].lower() == stock["status"].replace("_", " ")
    assert shown[0]["Advice"] == f"{stocks[0]['advice_t']:.3g} t in {stocks[0]['advice_year']}"
    [(n_without,)] = query(demo, "select count(*) - ? from stock_summary", len(stocks))
    assert f"{len(stocks) - 12} with a status and {n_without} with too little data" in page.text
    tallies = re.findall(r"Of (\d+) (?:simulated|real) stocks: (.*?)\.", page.text)
    assert sum(int(total) for total, _ in tallies) == len(stocks) + n_without
    assert all(int(n) == sum(map(int, re.findall(r"\d+", parts))) for n, parts in tallies)
    assert "polyline" in page.tags and len(page.text.split()) < 500
    assert len(page_titled(demo, "All stocks").tables[1]) == n_without + 1


def test_the_chart_of_all_stocks_sets_each_against_its_own_limit(demo):
    chart = charts(demo, "index")["simulated-stocks"]
    shown = dict(zip(chart.y.names, map(float, chart.y.values), strict=True))
    margins = "b_over_bmsy / msst_over_bmsy, overfishing_threshold / f_over_fmsy"
    [(hogfish,)] = query(demo, f"select least({margins}) from production_status")
    [(spr,)] = query(demo, "select spr from stock_summary where species = ?", SNAPPER)
    assert (shown["Hogfish *"], shown["Gray snapper"]) == pytest.approx(
        (hogfish, spr / 0.3), abs=0.01
    )


@pytest.mark.parametrize(
    ("row", "words"),
    [
        ({"status": "overfished"}, "40% of target size (2020)"),
        ({"status": "overfishing"}, "Fished at 205% of the sustainable rate (2020)"),
        (
            {"b_over_bmsy": None, "spr": 0.25, "region": "Keys", "is_disputed": True},
            "25% of unfished spawning (Keys, 2020); other samples disagree",
        ),
        (
            {"b_over_bmsy": None, "spr": 0.25, "status": "few_large_fish"},
            "25% of unfished spawning, if adults are not missed (2020)",
        ),
    ],
)
def test_the_evidence_is_the_figure_that_decided_the_status(row, words):
    usual = {"b_over_bmsy": 0.4, "f_over_fmsy": 2.05, "year": 2020, "region": None}
    usual |= {"is_disputed": False, "status": "", "is_managed": False, "basis": "catch_curve"}
    no_tables = SimpleNamespace(rows=lambda *_, **__: [])
    assert overview._evidence(Stock(no_tables, usual | {"stock_name": ""} | row)) == words


def test_the_front_page_gives_no_figure_that_few_stocks_could_last_at(demo):
    shown = Page(demo / "report/index.html").table("Stock", "Evidence")
    [evidence] = (row["Evidence"] for row in shown if row["Stock"].startswith("Dolphin"))
    assert evidence == "The samples probably miss the adults (1998)"
    chart = charts(demo, "index")["stocks"]
    assert "Dolphinfish" not in chart.y.names and "probably miss the adults" in chart.notes[0]


def test_lb_spr_is_undetermined_where_its_limits_are_wide_or_closed(demo):
    with open_warehouse(demo) as connection:
        years = [row for row in Tables(connection).rows("length_spr") if row["spr"] is not None]
    is_narrow = [0 < (row["spr_upper"] or 0) - (row["spr_lower"] or 0) <= 0.5 for row in years]
    codes = [{doubt["code"] for doubt in row["doubts"]} for row in years]
    assert ["length_spr_undetermined" not in found for found in codes] == is_narrow
    assert {*is_narrow} == {True, False}


def test_a_managed_stock_opens_as_an_advice_sheet(demo):
    [stock] = records(demo, "from stock_summary where is_managed")
    page = page_titled(demo, "Hogfish", "managed-")
    status, trend, catch, advice = page.findings
    assert (status, trend) == (f"Status {stock['status_text']}", f"Trend {stock['trend_text']}")
    assert catch == f"Catch The catch was {stock['catch_t']:.0f} t in {stock['catch_year']}."
    assert advice.startswith(f"Advice Catch no more than {stock['advice_t']:.3g} t in 2025.")
    first = [f"sheet-{name}" for name in ("catch", "indices", "biomass", "fishing")]
    assert [*page.figures()][:4] == first and {"kobe", "projections"} < page.figures().keys()
    assert "no date by which the stock is rebuilt." in page.plain
    assert "Bmsy is the stock size" in page.text and len(page.table("Rule", "Working")) == 2
    assert page_titled(demo, "Hogfish", "species-").findings == page.findings


def test_a_partial_catch_is_neither_drawn_nor_stated(demo):
    with open_warehouse(demo) as connection:
        tables = Tables(connection)
        for year in tables.rows("stock_catch"):
            year["is_complete"] = year["year"] not in (2010, 2024)
        sheet = advice_sheet(Stock(tables, find_stock(tables, "HOGFISH")))
    assert "in 2023. That of 1 later year is known only in part." in sheet.sentences["Catch"]
    drawn = {round(left + 0.4) for left, *_ in sheet.figures[0].chart.layers[0].edges}
    assert drawn == {*range(2000, 2024)} - {2010}


def test_a_species_opens_with_its_status_trend_and_catch(demo):
    species = page_titled(demo, "Gray snapper", "species-")
    [summary] = records(demo, "from stock_summary where species = ?", SNAPPER)
    status, trend, catch, _ = species.findings
    assert summary["status_text"] in status and summary["trend_text"] in trend
    assert "t in 2024 (recreational, simulated_mrip)" in catch
    sql = "from current_stock_status where species = ? and basis = 'actual'"
    statuses = records(demo, sql, SNAPPER)
    assert len(species.table("Lengths from")) == len(statuses) >= 3
    for status in statuses:
        [stock] = pages(demo, f"stock-{status['source']}-*griseus")
        assert stock.findings[0].startswith(LABELS[status["verdict"]])
        assert status["verdict_reason"].replace("`", "") in stock.text
        assert stock.table("Alternative", "SPR")[0]["SPR"] == f"{status['spr']:.2f}"


def test_every_species_of_a_result_has_a_page_and_a_link(demo):
    [(n_species,)] = query(
        demo,
        "select count(distinct species) from (select species from nominal_cpue union all "
        "select species from stock_status union all select species from landings)",
    )
    page = page_titled(demo, "Find a species")
    assert len({link for link in page.links if "pages/species-" in link}) == n_species
    assert "Gray snapper" in page.text and SNAPPER in page.text


def test_survey_estimates_are_those_of_the_warehouse(demo, snapper):
    sql = (
        "select estimate from survey_estimates where species = ? and source = 'simulated_rvc' "
        "and metric = 'density' and life_stage = ? order by year"
    )
    everything, adults = ([v for (v,) in query(demo, sql, SNAPPER, s)] for s in ("all", "adult"))
    table = page_titled(demo, "Gray snapper", "species-").table("Survey", "Number per station")
    assert [number(row["Number per station"]) for row in table] == pytest.approx(everything, 0.01)
    assert known(series(snapper["survey-simulated_rvc-sim-keys"].layers)["Adults"].y) == adults


def test_shrimp_are_not_called_fish(demo):
    for page in pages(demo, "*shrimp*") + pages(demo, "species-farfantepenaeus*"):
        assert "number per km²" in page.text and "fish per" not in page.text
        assert not any("ish per" in words_in(svg) for svg in page.figures().values())


def test_a_map_counts_the_samples_that_held_each_stage(demo, snapper):
    [(n_adult,)] = query(
        demo,
        "select count(*) from species_presence where species = ? and life_stage = 'adult' "
        "and source = 'simulated_rvc'",
        SNAPPER,
    )
    panels = snapper["presence-simulated_rvc-sim-keys"].panels
    assert len(panels) == 4 and panels[1].title.startswith(f"Adults: in {n_adult:,} of")


def test_a_stray_position_is_counted_and_not_mapped(awkward):
    figures = page_titled(awkward, SPECIES, "species-").figures()
    [presence] = (path for name, path in figures.items() if name.startswith("presence"))
    assert "1 sample far from the rest" in words_in(presence)


def test_the_line_across_habitats_is_the_stratified_mean(demo, snapper):
    [(mean,)] = query(
        demo,
        "select arg_max(estimate, year) from survey_estimates where species = ? "
        "and source = 'simulated_rvc' and metric = 'density' and life_stage = 'adult'",
        SNAPPER,
    )
    layers = snapper["habitat-simulated_rvc-sim-keys-density"].layers
    assert pytest.approx(mean) in [layer.value for layer in layers if isinstance(layer, Rule)]


def test_the_current_mean_length_lies_on_its_curve(demo):
    drawn = charts(demo, "stock-simulated_rvc-*griseus")
    curve, now = (s for s in drawn["mean-length-curve"].layers if isinstance(s, Series))
    assert np.interp(now.x, curve.x, curve.y) == pytest.approx(now.y, rel=0.01)
    assert {"sensitivity", "cohort", "mortality"} <= drawn.keys()


def test_a_cohort_is_drawn_by_length_too(demo):
    wanted = query(
        demo,
        "select length_mm, biomass_g from cohorts where source = 'simulated_rvc' and species = ? "
        "and basis = 'actual' and fishing = 'unfished' order by age_months",
        SNAPPER,
    )
    line = series(charts(demo, "stock-simulated_rvc-*griseus")["cohort-by-length"].layers)
    assert [*zip(line["Unfished"].x, line["Unfished"].y, strict=True)] == wanted


def test_a_stock_of_few_fish_has_its_curves_on_request(demo):
    page = next(
        p
        for p in pages(demo, "stock-biscayne*")
        if "rests on only" in p.text and p.findings[0].startswith("Uncertain") and not p.figures()
    )
    assert f'--species "{page.heading}"' in page.text
    assert {"spr", "isopleth", "control-rule"} <= charts(demo, page.path.stem).keys()


def test_uncertain_stocks_have_bars_of_their_own(demo):
    counts = query(
        demo,
        "select verdict, count(*) from current_stock_status where source = 'biscayne_creel' "
        "and basis = 'legal' and spr is not null and not has_few_fish group by all",
    )
    layers = charts(demo, "stocks-biscayne*")["spr-legal"].layers
    bars = {layer.label: len(layer.edges) for layer in layers if isinstance(layer, Boxes)}
    assert bars == {LABELS[verdict]: count for verdict, count in counts}


def test_each_term_has_its_effect_residuals_and_baseline(demo):
    drawn = charts(demo, "index-yellowtail_snapper_mrip")
    sql = "select value, exp(effect) from index_effects where index_name ^@ 'yellow' and term = ?"
    effect = drawn["term-mode-effect"]
    shown = series(effect.layers)["Catch rate"]
    by_level = {effect.y.names[round(row)]: x for x, row in zip(shown.x, shown.y, strict=True)}
    assert by_level == pytest.approx(dict(query(demo, sql, "mode")))
    assert drawn["term-mode-residuals"].title.endswith("(Yellowtail snapper, simulated_mrip)")
    assert "Baselines: " in (text := page_titled(demo, "yellowtail_snapper_mrip").text)
    assert "mode charter boat" in text


def test_landings_add_up_over_regions_and_an_unknown_part_is_flagged(awkward):
    page = page_titled(awkward, SPECIES, "species-")
    table = page.table("Landed (kg)")
    assert [(row["Year"], row["Landed (kg)"]) for row in table] == [
        ("2001", "120"),
        ("2002 (a)", "90"),
    ]
    assert "Open: in doubt, or a part" in words_in(page.figures()["landings-dealers"])
    assert page_titled(awkward, "dealers").table("Vessels")[1]["Effective vessels"] == "18"


def test_a_warning_about_a_species_stands_on_its_page(awkward):
    [(message,)] = query(awkward, "select message from warnings where subject = ?", SNAPPER)
    text = page_titled(awkward, "Gray snapper", "species-").text
    assert message.replace("`", "") in text.replace("For the analyst", "")


def test_a_source_has_all_its_warnings_and_rejected_rows_on_its_page(awkward):
    page = page_titled(awkward, "ramp", "source-")
    messages = query(
        awkward,
        "select finding from doubts where source = 'ramp' and n_records > 0 and index_name is null",
    )
    assert len(messages) > 1 and all(text in page.text for (text,) in messages)
    assert "302" in [row["First at line"] for row in page.table("First at line")]


def test_lb_spr_shows_on_the_species_page_where_there_is_no_stock(demo):
    with open_warehouse(demo) as connection:
        tables = Tables(connection, SNAPPER)
        statuses = tables.rows("current_stock_status")
        statuses[:] = [row for row in statuses if row["source"] != "simulated_mrip"]
        drawn, _ = length_spr_blocks(Site(tables), SNAPPER)
    assert [figure.name for figure in drawn.figures] == [
        "length-spr-simulated_mrip-all",
        "length-spr-simulated_mrip-all-fit",
    ]


def test_a_combined_index_has_a_page_and_shows_on_that_of_its_species(awkward):
    page = page_titled(awkward, "together")
    wanted = query(awkward, "select relative_estimate from combined_index order by year")
    assert [row["Index"] for row in page.table("Year", "Index")] == [f"{v:.3f}" for (v,) in wanted]
    assert len(page.table("Series", "Weight")) == 2
    assert (
        page.figures()["combined"] in page_titled(awkward, SPECIES, "species-").figures().values()
    )


def test_a_mean_length_from_below_lc_is_marked(demo):
    [(n_doubtful,)] = query(
        demo,
        "select count(*) from stock_status where species = ? and basis = 'actual' "
        "and is_lc_doubtful",
        SNAPPER,
    )
    page = page_titled(demo, "Gray snapper", "species-")
    [rows] = (rows for rows in page.downloads() if "Source and region" in rows[0])
    assert sum("means include animals below" in row["Doubts"] for row in rows) == n_doubtful > 0
