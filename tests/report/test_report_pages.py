"""The pages of the demo, and of a workspace of awkward names and fits."""

import io
import os
import re
import shutil
import subprocess
from itertools import groupby

import pytest
from browser import find_firefox, find_programs, printed_by_firefox, running_browser
from report_cases import (
    EMPTY_YEAR,
    INDEX_NAMES,
    N_ORPHANED_CATCHES,
    REGION,
    SCRIPT,
    SPECIES,
    UNSAMPLED_YEAR,
    charts,
    made_pages,
    page_titled,
    pages,
    words_in,
    words_of,
)

import support
from fishhouse._report.plotting.sheet import house_style, lay_out
from support import query, records


@pytest.fixture(scope="module")
def browser(tmp_path_factory):
    support.before_dbt()
    if not find_programs():
        stop = pytest.fail if os.environ.get("CI") == "true" else pytest.skip
        stop("Chromium and chromedriver are not both on PATH.")
    with running_browser(tmp_path_factory.mktemp("profile")) as running:
        yield running


def test_every_link_leads_to_a_file_and_every_file_has_a_link(either):
    folder = (either / "report").resolve()
    linked = {
        (page.path.parent / link).resolve()
        for page in pages(either)
        for link in page.links
        if not link.startswith(("#", "data:"))
    }
    assert linked == {path for path in folder.rglob("[!.]*") if path.is_file()}


def test_each_index_has_a_page_with_its_numbers_and_figures(demo):
    indices = records(demo, "select * from indices")
    assert indices
    for index in indices:
        page = page_titled(demo, index["index_name"], "index-")
        years = records(
            demo, "from abundance_index where index_name = ? order by year", index["index_name"]
        )
        for shown, year in zip(page.table("Year", "Index"), years, strict=True):
            assert shown["Year"].startswith(str(year["year"]))
            written = [
                shown["Nominal"],
                shown["Index"],
                *shown["95% interval"].split("\N{EN DASH}"),
            ]
            wanted = [year[key] for key in ("nominal", "estimate", "ci_lower", "ci_upper")]
            assert [float(text.replace(",", "")) for text in written] == pytest.approx(wanted, 0.05)
        assert {"index", "relative"} <= page.figures().keys()
        kinds = {name.split("-")[0] for name in page.figures()}
        assert ({"residuals", "qq", "steps"} <= kinds) == (index["model"] != "design")
        if index["selection_rule"]:
            assert page.table("Step", "Deviance")


def test_stocks_with_a_result_have_a_page_and_the_rest_a_row(demo):
    [(n_with_result,)] = query(
        demo,
        """
        select count(distinct (source, region, species)) from (
            from stock_status union all by name from current_stock_status
            union all by name select source, region, species, z as f from mortality_periods
            union all by name select source, region, species, spr as f from length_spr
        ) where f is not null
        """,
    )
    assert len([*(demo / "report/pages").glob("stock-*.html")]) == n_with_result
    [(n_without,)] = query(
        demo, "select count(*) from current_stock_status where source ^@ 'biscayne' and f is null"
    )
    biscayne = page_titled(demo, "biscayne_creel", "stocks-")
    assert len(biscayne.table("Stock", "For the analyst")) == n_without > 0
    assert {"spr-legal"} <= biscayne.figures().keys() < charts(demo, "stocks-biscayne*").keys()


def test_simulated_data_is_marked_and_real_data_is_not(demo):
    for page in pages(demo):
        is_real = "biscayne" in page.path.name
        if page.path.name.startswith("species-"):
            is_real = "simulated_" not in page.text
        assert ("Simulated data." in page.text) != is_real, page.path
    for svg in (demo / "report/figures").glob("*.svg"):
        words = words_in(svg)
        is_real = "biscayne" in words or svg.stem == "index--stocks"
        assert ("SIMULATED DATA" in words) != is_real, svg


def test_an_extrapolated_size_limit_is_noted_under_its_own_basis(demo):
    [page] = pages(demo, "stock-simulated_mrip-*griseus")
    actual, legal = (rows for rows in page.downloads() if {"Year", "F/Fmsy"} <= rows[0].keys())
    assert not any("limit is extrapolated" in row.get("Doubts", "") for row in actual)
    assert all("limit is extrapolated" in row["Doubts"] for row in legal)
    assert "limit is extrapolated" in page.plain


def test_a_stock_page_shows_its_figures_flags_and_the_workspace_thresholds(awkward):
    page = page_titled(awkward, SPECIES, "stock-")
    assert page.figures().keys() >= {"mean-length", "length-composition", "spr"}
    assert "isopleth" not in page.figures() and "More figures are drawn on request" in page.plain
    now, _ = records(awkward, "from current_stock_status where species = ? order by basis", SPECIES)
    shown, _ = page.table("Basis", "SPR", "F/Fmsy")
    assert (shown["SPR"], shown["F"]) == (f"{now['spr']:.2f}", f"{now['f']:.2f}")
    assert "The result rests on only" in page.plain
    assert "SPR of 0.45" in page.text and "F/Fmsy of 1.25" in page.text
    assert "SPR 0.45" in words_of(charts(awkward, page.path.stem)["isopleth"])
    assert f"{now['n_fish']:.0f} measured" in words_in(page.figures()["spr"])


def test_a_given_f_has_curves_but_no_lengths(awkward):
    page = page_titled(awkward, "Hogfish", "stock-")
    drawn = charts(awkward, page.path.stem)
    assert {"spr", "isopleth", "control-rule"} <= drawn.keys()
    assert not {"mean-length", "length-composition"} & drawn.keys()
    assert "beyond the scale" in words_of(drawn["spr"])
    assert "mortality was given by the source" in page.text
    assert SCRIPT in {row["Option"] for row in page.table("Option")}


def test_years_and_indices_without_an_estimate_say_why(awkward):
    page = page_titled(awkward, "case!")
    years = {row["Year"]: row for row in page.table("Year", "Index")}
    assert str(UNSAMPLED_YEAR) not in years
    assert years[f"{EMPTY_YEAR} (a)"]["Index"] == "\N{EN DASH}"
    assert f"No estimate (no positives): {EMPTY_YEAR}." in words_in(page.figures()["index"])
    failed = page_titled(awkward, "confounded")
    assert "Year cannot be told from another term" in failed.text
    assert "Standardized" not in words_in(failed.figures()["index"])
    assert "No sample is left" in page_titled(awkward, "nothing").text


def test_the_page_on_the_data_accounts_for_every_row(awkward):
    page = page_titled(awkward, "Indices and data")
    assert sum(int(row["Rejected"]) for row in page.table("Rejected")) == 1 + N_ORPHANED_CATCHES
    orphans, cause = page.table("First at line")
    assert (cause["File"], cause["First at line"]) == ("samples.csv", "302")
    assert orphans["Reason"] == f"its sample '300' was rejected: {cause['Reason']}"
    assert page.table("Only these rows are read")[0]["Only these rows are read"] == "year > 2000"
    assert "1 left out on purpose by a condition" in page.text
    [fleets] = (row for row in page.table("Read", "File") if row["File"] == "fleets.csv")
    assert (fleets["Left out by a condition"], fleets["Skipped"]) == ("1", "0")
    assert SPECIES in [row["Name"] for row in page.table("Name", "Number")]
    assert any("Lutjanus griseus" in row["Finding"] for row in page.table("Finding"))
    results = {row["Index"]: row["Result"] for row in page.table("Index", "Result")}
    assert results["confounded simulated"] == "Not fitted"


def test_every_table_is_downloaded_whole(awkward):
    for page in pages(awkward):
        assert len(page.downloads()) == len(page.tables), page.path
    page = page_titled(awkward, "Indices and data")
    [rows] = (rows for rows in page.downloads() if "Record" in rows[0])
    assert len(page.table("Record")) < len(rows)
    found = {(row["File"], int(row["Line"]), row["Reason"], row["Record"]) for row in rows}
    assert found == {*query(awkward, "select file, line, reason, record from rejected_records")}


def test_a_spatial_index_has_maps_and_says_how_it_was_added_up(awkward):
    page = page_titled(awkward, "fields")
    assert {"density", "residual-map", "centre", "area"} <= page.figures().keys()
    assert "2006" in words_in(page.figures()["density"]) and page.table("Field", "Range (km)")
    assert "area-weighted mean" in page.text and "least-squares" not in page.text
    assert "../pages/index-fields.html" in page_titled(awkward, SPECIES, "species-").links
    assert "a map of each year" in page_titled(awkward, SPECIES, "species-").text


def test_an_index_is_compared_with_its_release(awkward):
    page = page_titled(awkward, "Case")
    assert "Release first" in words_in(page.figures()["release-first"])
    assert page.table("Release")[0]["Shared years"] == "4"


def test_names_stay_text(awkward):
    found = pages(awkward)
    assert {*INDEX_NAMES, SPECIES, f"ramp, {REGION}"} <= {page.heading for page in found}
    assert not any("script" in page.tags for page in found)
    for path in (awkward / "report").rglob("*"):
        assert re.fullmatch(r"[a-z0-9_.-]{1,200}", path.name)
    for name in INDEX_NAMES[:-1]:
        assert name in words_in(page_titled(awkward, name).figures()["index"])


def test_each_kind_of_figure_can_be_drawn(demo, awkward):
    kinds = {
        (
            page.name.split("-")[0],
            re.sub(r"(?<!^sheet)-.*?(-effect|-share|-fit|$)", r"\1", figure.name),
        ): figure.chart
        for root in (demo, awkward)
        for page in made_pages(root)
        for figure in page.figures()
        if not figure.page
    }
    assert len(kinds) > 40
    for chart in kinds.values():
        svg = io.BytesIO()
        with house_style():
            lay_out(chart).savefig(svg, format="svg")
        svg.seek(0)
        assert ("SIMULATED DATA" in words_in(svg)) == chart.is_simulated


def test_firefox_prints_a_folded_table(awkward, tmp_path):
    if not (shutil.which("pdftotext") and find_firefox()):
        pytest.skip("Firefox and pdftotext are not both on PATH.")
    page = page_titled(awkward, "case!")
    assert '<details class="table' in page.path.read_text(encoding="utf-8")
    pdf = printed_by_firefox(page.path.as_uri(), tmp_path)
    text = subprocess.run(
        ["pdftotext", "-", "-"], input=pdf, capture_output=True, check=True
    ).stdout
    assert (
        text.count(b"Passed") == [row["Result"] for row in page.table("Check")].count("Passed") > 0
    )


@pytest.mark.parametrize(("site", "width"), [("demo", 320), ("awkward", 320), ("awkward", 1200)])
def test_pages_work_offline_in_a_browser(browser, request, site, width):
    folder = request.getfixturevalue(site) / "report"
    paths = sorted(folder.rglob("*.html"))
    kinds = [[*of_kind] for _, of_kind in groupby(paths, lambda path: path.name.split("-")[0])]
    for path in (max(of_kind, key=lambda path: path.stat().st_size) for of_kind in kinds):
        requested, faults = browser.open(path.as_uri(), width)
        assert not faults, path
        assert (folder / "report.css").as_uri() in requested
        assert all(url.startswith((folder.as_uri(), "data:")) for url in requested), path
        found = browser.evaluate(
            """{
                scripts: document.scripts.length,
                hasRun: document.title == 'ran',
                brokenImages: [...document.images].filter(image => !image.naturalWidth).length,
                overflow: document.documentElement.scrollWidth
                    - document.documentElement.clientWidth,
            }"""
        )
        assert not any(found.values()), (path, found)
