"""The folder that the command writes, and the warehouses that it takes or refuses."""

import shutil
from pathlib import Path

from PIL import Image
from report_cases import RARE_SPECIES, SPECIES, Page, change, page_titled, pages, report, run_report

from fishhouse._report.site import Site
from fishhouse._report.tables import Tables
from fishhouse._report.writing import all_pages
from fishhouse._warehouse import open_warehouse
from support import fishhouse, query


def contents(root):
    folder = root / "report"
    return {p.relative_to(folder): p.read_bytes() for p in folder.rglob("*") if p.is_file()}


def test_a_second_run_draws_only_what_changed_and_leaves_nothing_stale(copy):
    before = contents(copy)
    edited = page_titled(copy, "mixed").figures()["index"]
    edited.write_text("edited")
    (copy / "report/notes.txt").write_text("mine")
    lines = report(copy)
    assert lines[-1] == str(copy / "report/index.html")
    assert " 1 drawn" in lines[1]
    assert contents(copy) == before | {Path("notes.txt"): b"mine"}

    change(copy, "delete from indices where index_name = 'confounded'")
    change(copy, "update abundance_index set nominal = 2 * nominal where index_name = 'mixed'")
    report(copy)
    after = contents(copy)
    assert not any("confounded" in path.name for path in after)
    changed = {path.name for path in before.keys() & after.keys() if before[path] != after[path]}
    assert {name for name in changed if name.endswith(".png")} == {"index-mixed--index.png"}


def test_a_failed_run_leaves_the_last_report(copy):
    def full_disk(charts, folder):
        raise OSError("No space left on device")

    before, beside = contents(copy), set(copy.iterdir())
    change(copy, "update abundance_index set nominal = 2 * nominal")
    status, text = run_report(copy, draw=full_disk)
    assert status == 1 and "No space" in text
    assert (contents(copy), set(copy.iterdir())) == (before, beside)


def test_codes_that_the_report_has_never_seen_are_shown_as_they_are(copy):
    codes = (
        "model|check_name|component|option|fmsy_proxy|basis|life_stage|uncertainty|selection_rule"
        "|control_rule_region|metric|shape|fishing|verdict|doubt"
    )
    columns = query(
        copy,
        "select table_name, column_name from duckdb_columns() where schema_name = 'main' "
        "and data_type = 'VARCHAR' and column_name similar to ?",
        codes,
    )
    change(copy, "".join(f"update {t} set {c} = 'new_' || {c};" for t, c in columns))
    for table in ("abundance_index", "stock_status", "current_stock_status", "management_options"):
        change(copy, f"update {table} set status = 'new_' || status")
    with open_warehouse(copy) as connection:
        text = repr(all_pages(Site(Tables(connection)), "new")).lower()
    for words in ("new poisson model", "new dispersion", "new cut f", "taken as new m"):
        assert words in text


def test_a_folder_of_other_work_is_not_overwritten(copy):
    shutil.rmtree(copy / "report")
    (copy / "report/figures").mkdir(parents=True)
    (copy / "report/figures/mine.png").write_text("mine")
    status, text = run_report(copy)
    assert status == 1 and "did not write it" in text
    assert contents(copy) == {Path("figures/mine.png"): b"mine"}


def test_a_missing_or_older_warehouse_asks_for_a_build(copy, tmp_path):
    change(copy, "alter table stock_status drop column spr")
    for root, status in ((tmp_path, 2), (copy, 1)):
        found, text = run_report(root)
        assert found == status and "Run `fishhouse build" in text


def test_empty_tables_give_a_front_page_that_says_so(copy):
    tables = query(copy, "select table_name from duckdb_tables() where schema_name = 'main'")
    change(copy, "".join(f"delete from {t};" for (t,) in tables))
    report(copy)
    assert "lists no sources" in Page(copy / "report/index.html").text


def test_an_out_of_date_warehouse_says_so_on_every_page(copy):
    assert not any("out of date" in page.text for page in pages(copy))
    settings = copy / "fishhouse.yml"
    settings.write_bytes(settings.read_bytes().replace(b"0.45", b"0.6"))
    assert any("fishhouse.yml has changed" in line for line in report(copy))
    assert all("out of date: fishhouse.yml has changed" in page.text for page in pages(copy))


def test_a_partly_built_warehouse_is_refused(copy):
    before = contents(copy)
    change(copy, "update staging.run_log set passed = passed[2:]")
    status, text = run_report(copy)
    assert status == 1 and "only partly built" in text
    assert contents(copy) == before


def test_a_rare_species_gets_its_figures_on_request(copy):
    page = page_titled(copy, RARE_SPECIES)
    assert page.table("Landed (kg)") and not page.figures()
    assert f'--species "{RARE_SPECIES}"' in page.text
    _, text = run_report(copy, "--species", RARE_SPECIES.upper())
    assert [*page_titled(copy, RARE_SPECIES).figures()] == ["landings-dealers"]
    assert "Figures    1 drawn" in text
    status, text = run_report(copy, "--species", "queen angle")
    assert status == 1 and f"Did you mean '{RARE_SPECIES}'?" in text


def test_one_stock_gets_a_folder_of_its_own_and_the_whole_report_stays(copy):
    before = contents(copy)
    done = fishhouse("report", copy, "--stock", "hogfish")  # the one run that really draws
    assert (done.returncode, done.stderr) == (0, "")
    front = Path(done.stdout.splitlines()[-1])
    [png] = front.parent.rglob("stock-*--spr.png")
    with Image.open(png) as image:  # a journal's column, at 300 dpi
        assert (image.width, round(image.info["dpi"][0])) == (1050, 300)
    assert front.parent.parent == copy / "report" and before.items() < contents(copy).items()
    found = [Page(path) for path in front.parent.rglob("*.html")]
    assert {page.heading for page in found} == {"Hogfish"} and Page(front).findings
    assert not any(SPECIES in page.text for page in found)
    links = [page.path.parent / link for page in found for link in page.links if link[0] != "#"]
    assert all(path.exists() for path in links if "data:" not in path.name)
    status, text = run_report(copy, "--stock", "hogfsh")
    assert status == 1 and "Did you mean 'hogfish'?" in text
