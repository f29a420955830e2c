"""The demo's production model: as built, in a notebook, and on its page."""

import pandas as pd

import fishhouse
from fishhouse._report.pages.managed import managed_page
from fishhouse._report.site import Site
from fishhouse._report.tables import Tables
from fishhouse._warehouse import open_warehouse
from fishhouse._workspace.loading import load_workspace


def test_frames_give_the_tables_of_a_build(demo_workspace):
    stock = next(s for s in load_workspace(demo_workspace).spec.managed_stocks if s.production)
    warehouse = fishhouse.connect(demo_workspace)

    def built(table):
        return warehouse.sql(f"from {table} where stock_name = ?", [stock.name])

    limits = built("production_status").loc[0, ["msst_over_bmsy", "overfishing_threshold"]]
    # A build projects the advised catches too, from the draws that it keeps.
    advised = {float(f"{catch_t:.3g}") for catch_t in built("catch_advice")["advice_t"]}
    listed = stock.production.projected_catch_t
    assert listed and advised - {*listed}
    fit = fishhouse.fit_production(
        built("stock_catch"),
        built("staging.int_stock_indices"),
        name=stock.name,
        **stock.production.model_dump() | {"projected_catch_t": [*listed, *advised]},
        **limits,
    )
    assert fit.status is not None
    for name in ("status", "parameters", "years", "projections", "checks", "refits"):
        own = fit.table(f"production_{name}")
        frames = (own, built(f"production_{name}"))
        pd.testing.assert_frame_equal(*(f.sort_values([*own], ignore_index=True) for f in frames))


def test_the_page_gives_the_answer_first_and_every_figure(demo_workspace):
    with open_warehouse(demo_workspace) as connection:
        site = Site(Tables(connection))
        status = site.tables.rows("production_status")[0]
        page = managed_page(site, next(row for row in site.summaries if row["is_managed"]))
    answer = page.sections[0].blocks[0].findings[0].text
    assert answer.lower().startswith(f"{status['status'].replace('_', ' ')}: in {status['year']}")
    assert f"{status['b_over_bmsy']:.0%} of its target size" in answer
    assert page.simulated_sources
    figures = [figure for figure in page.figures() if not figure.name.startswith("run-")]
    assert [figure.chart.is_simulated for figure in figures] == [True] * 9
