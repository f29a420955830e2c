"""Statuses, trends, headlines and their order. The data are invented."""

import duckdb
import pytest
from advice_cases import N_LEVEL_SERIES
from pytest import approx

from fishhouse._pipeline.preview.templates import macro_sql, model_sql
from support import query, warehouse


@pytest.mark.parametrize(
    ("stock", "status", "basis", "words"),
    [
        ("adults", "overfishing", "mean_length", "An assessment had the stock at 180%"),
        ("Somefish", "few_large_fish", "mean_length", "probably miss the adults"),
        ("Manyfish", "few_large_fish", "mean_length", "However, the sizes of 400 fish"),
        ("Bigfish", "within_limits", "mean_length", "2,000 fish (series, North, 2020)"),
        ("ruled", "uncertain", "mean_length", "for 2021: 120 t, against 110 t caught in 2020."),
        ("pool", "too_little_data", "index_trend", "t, against 1 t last advised. Caution: "),
        ("unaged", "too_little_data", None, "too little is known of its life history to judge"),
        ("Fivefish", "too_little_data", None, "only 5 fish were measured"),
        ("Downfish", "too_little_data", "index_trend", "fell 10% a year over 2011-2020."),
        ("Lowfish", "too_little_data", "index_trend", "is at 20% of its earlier mean"),
        ("Splitfish", "too_little_data", "index_trend", "but the index offshore rose 10% a year"),
        ("gap", "too_little_data", None, "the catch of 2003, 2005 is not wholly known."),
    ],
)
def test_a_stock_has_one_status_and_its_headline_says_why(select, stock, status, basis, words):
    ((*found, headline),) = select("status, basis, headline from stock_summary", stock)
    assert found == [status, basis]
    assert headline.lower().startswith(status.replace("_", " "))
    assert words in headline


def test_a_stock_is_disputed_where_another_place_disagrees(select):
    assert select("is_disputed from stock_summary", "Manyfish") == [(True,)]
    assert select("is_disputed from stock_summary", "Bigfish") == [(False,)]


def test_what_a_managed_stocks_life_history_lacks_is_a_caution(select):
    [(code, remedy)] = select("code, remedy from (from doubts where severity != 'note')", "unaged")
    assert (code, "max_age_years" in remedy) == ("stock_unjudged", True)


def test_a_managed_species_has_no_second_row(select):
    assert select("status from stock_summary", "Adultfish") == []


def test_how_sure_counts_in_the_order_as_well_as_how_bad(advice_workspace):
    order = ["adults", "Manyfish", "Somefish", "ruled", "Bigfish", "Fivefish"]
    ranked = "select stock_name from stock_summary where stock_name in ? order by priority"
    assert [name for (name,) in query(advice_workspace, ranked, order)] == order


@pytest.mark.parametrize(
    ("stock", "trend"),
    [
        ("Downfish", "falling"),
        ("Gonefish", "falling"),
        ("Noisyfish", "unclear"),
        ("Jumpyfish", "unclear"),
        ("Lowfish", "stable"),
        ("Splitfish", "mixed"),
        ("Shortfish", None),
    ],
)
def test_a_trend_must_stand_out_from_both_the_cvs_and_the_scatter(select, stock, trend):
    assert select("trend from stock_summary", stock) == [(trend,)]


def test_an_index_that_ended_long_ago_does_not_lead(select):
    found = select("trend_index_name, trend_per_year from stock_summary", "Downfish")
    assert found == [("down", approx(-0.1))]


def test_a_year_that_covers_another_area_is_in_no_trend_rule_or_model(advice_workspace):
    about = "'i' as index_name, 's' as source, 'cod' as species, 'ok' as status"
    tables = {
        "indices": f"(from indices union all by name select {about})",
        "abundance_index": f"""(
            from abundance_index union all by name
            select * replace (unnest(['ok', 'other_area']) as status),
                unnest([2001, 2002]) as year, 1 as estimate
            from (select {about})
        )""",
    }
    series = model_sql("int_index_series", ref=ref_in(tables))
    assert query(advice_workspace, f"select year from ({series}) where source = 's'") == [(2001,)]


def test_chance_alone_makes_a_trend_in_one_series_of_twenty(advice_workspace):
    found = """
        select count(*), avg((trend in ('rising', 'falling'))::integer)
        from stock_summary where stock_name like 'Level %'
    """
    # Two binomial standard errors.
    assert query(advice_workspace, found) == [(N_LEVEL_SERIES, approx(0.05, abs=0.022))]


def test_the_headline_says_when_its_advice_rests_on_old_samples(select):
    ((headline,),) = select("headline from stock_summary", "dated")
    assert "caught in 2020, from samples that end in 2016." in headline


def test_the_headline_ends_with_the_main_caution_of_the_advice_that_it_gives(select):
    ((headline,),) = select("headline from stock_summary", "towed")
    assert headline.count("Caution: ") == 1
    assert headline.endswith("see every fish in its area, and counts none beyond it.")
    ((headline,),) = select("headline from stock_summary", "Bigfish")
    assert "Caution" not in headline


def test_the_headline_says_why_a_rule_gave_no_advice(select):
    ((headline, *advice),) = select("headline, advice_name, advice_year from stock_summary", "bare")
    assert "The advice could not be worked out, as the rule needs an index" in headline
    assert advice == [None, None]


@pytest.fixture
def headline_with(advice_workspace):
    """Gives a stock's headline, had `doubts` only these cautions and the status this basis."""

    def headline(stock, *cautions, basis="basis"):
        rows = (", ".join(f"{value!r} as {key}" for key, value in one.items()) for one in cautions)
        given = " ".join(f"union all by name select 'caution' as severity, {row}" for row in rows)
        tables = {
            "doubts": f"(from doubts where false {given})",
            "int_stock_answers": f"(select * replace ({basis} as basis) from int_stock_answers)",
        }
        tables["int_stock_cautions"] = f"({model_sql('int_stock_cautions', ref=ref_in(tables))})"
        summary = model_sql("stock_summary", ref=ref_in(tables))
        with duckdb.connect(warehouse(advice_workspace), read_only=True) as connection:
            connection.execute("set search_path = 'main,staging'")
            return dict(connection.sql(summary).select("stock_name, headline").fetchall())[stock]

    return headline


def ref_in(tables):
    return lambda name: tables.get(name, name)


ROUGH = {"table_name": "abundance_index", "code": "index_influential_samples", "finding": "It is."}


def test_a_headline_without_another_caution_takes_that_of_its_index(headline_with):
    headline = headline_with("Lowfish", ROUGH | {"index_name": "low"})
    assert headline.endswith("Caution: In the index from series, it is.")


def test_a_production_model_has_the_cautions_of_all_its_indices(headline_with):
    caution = ROUGH | {"index_name": "counted"}
    assert "Caution" not in headline_with("ruled", caution)
    assert "In the index counted, it" in headline_with("ruled", caution, basis="'production_model'")


def test_a_caution_about_the_status_does_not_displace_that_about_the_advice(headline_with):
    place = {"source": "series", "region": "North", "species": "Rulefish"}
    of_status = {"table_name": "stock_status", "code": "lengths_off_classes", "finding": "Status."}
    of_advice = {"table_name": "catch_advice", "code": "advice_skips_years", "finding": "Advice."}
    cautions = of_status | place, of_advice | {"stock_name": "ruled", "part": "rfb"}
    assert headline_with("ruled", *cautions).endswith("in 2020. Caution: Advice. Status.")
    of_index = ROUGH | {"index_name": "ruled"}
    assert headline_with("ruled", *cautions, of_index).endswith("Caution: Advice. Status.")
    assert headline_with("ruled", cautions[1], of_index).endswith(
        "Advice. In the index ruled, it is."
    )


def test_a_change_since_a_release_is_no_caution_about_the_stock(headline_with):
    changed = ROUGH | {"index_name": "low", "code": "index_model_changed"}
    assert "Caution" not in headline_with("Lowfish", changed)


@pytest.mark.parametrize(
    ("amount", "words"),
    [(45963, "46,000 t"), (999.7, "1,000 t"), (152.4, "152 t"), (0.01234, "0.0123 t")],
)
def test_tonnes_have_three_figures(amount, words):
    assert duckdb.sql(f"select {macro_sql('tonnes', str(amount))}").fetchall() == [(words,)]
