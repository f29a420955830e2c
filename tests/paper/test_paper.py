"""The demo's papers, read back as Word files."""

import re
import shutil
import zipfile

import docx
import pytest
from docx.oxml.ns import qn
from PIL import Image

from fishhouse._errors import FishhouseError
from fishhouse._paper.references import REFERENCES
from fishhouse._paper.writing import write_paper
from support import PROJECT, fishhouse, query, records, warehouse

OWN_TEXT = """
# Title
Hogfish & <b>friends</b>

# Introduction
It is *prized* by {{ divers }}.\x0b <!-- unseen -->

![Our map](map.png)

# data
The logbooks are ours.

# Acknowledgements
Thanks.

# References
- Brown, A. 1999. A study.
"""


def texts(path):
    """Fields hold their text outside the runs that python-docx reads."""
    paragraphs = docx.Document(path).paragraphs
    return [(p.style.name, "".join(t.text for t in p._p.iter(qn("w:t")))) for p in paragraphs]


def of_style(path, style):
    return [text for name, text in texts(path) if name == style]


def cells(path, first_heading):
    tables = ([[c.text for c in row.cells] for row in t.rows] for t in docx.Document(path).tables)
    return next(rows for rows in tables if rows[0][: len(first_heading)] == first_heading)


@pytest.fixture(scope="module")
def root(demo_workspace, tmp_path_factory):
    copy = tmp_path_factory.mktemp("paper") / "demo"
    shutil.copytree(demo_workspace, copy, ignore=shutil.ignore_patterns(".build", "report"))
    (copy / "papers").mkdir(exist_ok=True)
    return copy


@pytest.fixture(scope="module")
def hogfish(root):
    (root / "papers/hogfish.md").write_text(OWN_TEXT, encoding="utf-16")
    Image.new("RGB", (3000, 1000)).save(root / "papers/map.png")
    result = fishhouse("paper", "-w", root, "Lachnolaimus  MAXIMUS", "--a4")
    assert result.returncode == 0, result.stderr
    assert result.stdout.splitlines()[-1] == str(root / "papers/hogfish.docx")
    return root / "papers/hogfish.docx"


def test_the_sections_come_in_a_papers_order_with_the_analysts_text_as_typed(root, hogfish):
    assert of_style(hogfish, "Heading 1") == [
        *("Summary", "Introduction", "Data", "Methods", "Results", "Diagnostics"),
        *("Sensitivities", "Acknowledgements", "References", "Appendix"),
    ]
    lines = [text for _, text in texts(hogfish)]
    assert lines[0] == "Hogfish & <b>friends</b>"
    assert lines[lines.index("Introduction") + 1].startswith("It is prized by {{ divers }}.")
    assert lines[lines.index("Data") + 1] == "The logbooks are ours."
    assert round(docx.Document(hogfish).sections[0].page_width.mm) == 210
    assert "Figure 2. Our map" in lines and "unseen" not in "".join(lines)
    assert (root / "papers/hogfish.md").read_text("utf-16") == OWN_TEXT
    assert max(shape.width.inches for shape in docx.Document(hogfish).inline_shapes) <= 6.7


def test_its_numbers_are_the_warehouses(root, hogfish):
    (model,) = records(root, "from production_status")
    main = {row[0]: row[1:] for row in cells(hogfish, ["Quantity", "Years"])}
    assert main["Biomass over its target (B/Bmsy)"][:3] == [
        str(model["year"]),
        f"{model['b_over_bmsy']:.2f}",
        f"{model['b_over_bmsy_lower']:.2f}\N{EN DASH}{model['b_over_bmsy_upper']:.2f}",
    ]
    ((advice_t,),) = query(root, "select advice_t from stock_summary where is_managed")
    assert float(main["Advised catch (t)"][1]) == pytest.approx(advice_t, rel=0.005)
    years = query(root, "select year, f_over_fmsy from production_years order by year")
    shown = cells(hogfish, ["Year", "Catch (t)"])[1:]
    assert [(row[0], row[5]) for row in shown] == [(str(y), f"{f:.2f}") for y, f in years]


@pytest.mark.parametrize("kind", ["Figure", "Table"])
def test_captions_are_numbered_in_turn_and_each_citation_has_its_caption(hogfish, kind):
    captions = [text for text in of_style(hogfish, "Caption") if text.startswith(kind)]
    numbers = [int(re.match(rf"{kind} (\d+)\. \w", text)[1]) for text in captions]
    assert numbers == list(range(1, len(numbers) + 1)) and len(numbers) > 5
    xml = zipfile.ZipFile(hogfish).read("word/document.xml").decode()
    cited = re.findall(rf"REF (_Ref{kind}\d+)", xml)
    assert len(cited) > 5 and all(xml.count(f'w:name="{name}"') == 1 for name in cited)


def test_it_lists_only_the_works_that_it_cites_and_the_analysts(hogfish):
    authors = [re.match(r"\w+", text)[0] for text in of_style(hogfish, "Bibliography")]
    assert authors == ["Ault", "Brown", "Ehrhardt", "Gedamke", "Hordyk", "ICES", "Pella", "Winker"]


def test_every_work_that_the_methods_can_cite_has_a_reference():
    package = PROJECT / "src/fishhouse"
    files = [*package.glob("_report/m[eo]*.py"), *package.glob("_paper/[dm]*.py")]
    files.append(package / "_report/pages/combined.py")
    source = re.sub(r'"\s+f?"', "", " ".join(path.read_text("utf-8") for path in files))
    pattern = r"([A-Z][A-Za-z-]+(?: and [A-Z]\w+| et al\.)?) \(?((?:19|20)\d\d)\)"
    assert {" ".join(found) for found in re.findall(pattern, source)} == set(REFERENCES)


def test_simulated_data_is_called_so_at_the_top_and_on_every_page(hogfish):
    assert "Simulated data: simulated_landings" in of_style(hogfish, "Warning")[-1]
    assert "SIMULATED" in docx.Document(hogfish).sections[0].footer.paragraphs[0].text


def test_an_edited_paper_is_kept_and_an_untouched_one_replaced(root):
    ((name,),) = query(root, "select stock_name from stock_summary order by priority desc limit 1")
    first = write_paper(root, name)
    assert "# Discussion" in first.text_path.read_text()
    assert docx.Document(first.path).sections[0].page_width.inches == 8.5
    assert "Discussion" not in of_style(first.path, "Heading 1")
    first.text_path.write_text("# Discussion\nLater.")
    shutil.rmtree(warehouse(root).parent / ".build")
    assert write_paper(root, name).path == first.path
    assert ("Normal", "Later.") in texts(first.path)

    document = docx.Document(first.path)
    document.add_paragraph("An edit.")
    document.save(first.path)
    edited = first.path.read_bytes()
    for _ in range(2):
        again = write_paper(root, name)
        assert (again.path, again.kept_paths) == (first.path.with_suffix(".2.docx"), [first.path])
    again.path.write_text("Not a Word file.")
    assert write_paper(root, name).path == first.path.with_suffix(".3.docx")
    assert first.path.read_bytes() == edited and again.path.read_text() == "Not a Word file."


def test_a_damaged_image_is_refused_and_no_paper_is_written(root):
    rows = query(root, "select stock_name from stock_summary order by priority desc limit 2")
    paper = write_paper(root, name := rows[1][0])
    paper.path.unlink()
    (root / "papers/cut.png").write_bytes(b"\x89PNG\r\n\x1a\n\0")
    paper.text_path.write_text("![Cut short][it]\n\n[it]: cut.png")
    with pytest.raises(FishhouseError, match=r"An image of .*\.md cannot be read"):
        write_paper(root, name)
    assert not paper.path.exists()


def test_an_unknown_stock_is_refused_with_the_nearest_name(root):
    with pytest.raises(FishhouseError, match="Did you mean 'hogfish'"):
        write_paper(root, "hogfsh")


def test_its_sensitivities_give_each_refit_and_alternative(root, hogfish):
    refits = query(
        root,
        "select refit, b_over_bmsy from production_refits where check_name != 'retrospective' "
        "and is_converged and year = (select year from production_status)",
    )
    shown = {row[0].lower(): row[1] for row in cells(hogfish, ["Fit", "B/Bmsy"])[2:]}
    assert shown == {name.lower(): f"{value:.2f}" for name, value in refits} != {}
    tried = query(
        root,
        "select description, spr from stock_sensitivity where source = 'simulated_rvc' "
        "and species = 'Lachnolaimus maximus' and basis = 'actual' and spr is not null "
        "order by position",
    )
    shown = [(row[0], row[2]) for row in cells(hogfish, ["Alternative"])[1:]]
    assert shown == [(name, f"{spr:.2f}") for name, spr in tried] != []
