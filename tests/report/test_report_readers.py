"""What any reader sees, on the pages and in the papers, is free of the workspace's keys."""

import re
from datetime import date
from functools import cache

from report_cases import SPECIES, made_pages, page_titled, pages, words_of

from fishhouse._paper.manuscript import compose
from fishhouse._paper.parts import Passage
from fishhouse._paper.subject import Subject
from fishhouse._report.document import Figure, Figures, Table
from fishhouse._report.doubts import with_footnotes
from fishhouse._report.tables import Tables
from fishhouse._warehouse import open_warehouse
from support import query

# Whatever else has an underscore is a key, a column, a table or a code.
USERS_NAMES = """
    select source from sources union select index_name from indices
    union select index_name from outside_indices union select index_name from combined_index
    union select level from index_term_levels union select habitat from habitat_use"""


@cache
def users_names(root):
    return {name for (name,) in query(root, USERS_NAMES)}


def keys_in(text, root):
    return set(re.findall(r"\b[a-z][a-z0-9]*(?:_[a-z0-9]+)+\b", text)) - users_names(root)


def texts_of(part):
    match part:
        case Passage():
            return [part.text, *(text for shown in part.exhibits for text in texts_of(shown))]
        case Figures():
            return [text for figure in part.figures for text in texts_of(figure)]
        case Figure():
            return [part.caption, words_of(part.chart)]
        case Table():
            table = with_footnotes(part)
            cells = [t for c in table.columns if c.kind != "remedy" for t in (c.heading, *c.cells)]
            return [table.caption, *(getattr(one, "text", one) for one in [*cells, *table.notes])]
    return [getattr(part, "text", part)]


@cache
def papers(root):
    """Each stock's row of `stock_summary`, its manuscript and all the words of that."""
    with open_warehouse(root) as connection:
        tables, found = Tables(connection), {}
        for row in tables.rows("stock_summary"):
            paper = compose(Subject(tables, row["stock_name"]), {}, date(2025, 1, 1), None)
            texts = (text for part in [*paper.parts, *paper.appendix] for text in texts_of(part))
            found[row["stock_name"]] = row, paper, " ".join(texts)
    return found


def test_keys_and_columns_are_named_only_in_remedies(either):
    for page in pages(either):
        # The account of a source's files is the analyst's catalogue, and ends its page.
        text = re.split(r"Of [\d,]+ rows? read from", page.plain)[0]
        text = text.replace(either.name, "")
        assert page.path.name == "data.html" or not keys_in(text, either), page.path.name
    for page in made_pages(either):
        assert not keys_in(" ".join(texts_of(Figures([*page.figures()]))), either), page.name
    for name, (_, _, text) in papers(either).items():
        assert not keys_in(text, either), name


def test_a_summary_calls_an_index_after_its_source(demo):
    names = [name for (name,) in query(demo, "select index_name from indices")]
    managed = page_titled(demo, "Hogfish", "managed-")
    assert "index from simulated_rvc" in managed.findings[1]
    for text in (*managed.findings, page_titled(demo, "All stocks").plain):
        assert not [name for name in names if name in text]


def test_a_figure_names_its_species(demo):
    for page in made_pages(demo):
        if page.subtitle.species:
            name = page.parents[-1].text if page.parents else page.title
            assert all(name in figure.chart.title for figure in page.figures()), page.name


def test_every_stock_has_a_paper_that_speaks_only_of_what_it_used(either):
    for row, paper, text in papers(either).values():
        assert row["status_text"] in text and not re.search(
            r"\bNone\b(?! (of|over|can|was))|\bnan\b", text
        )
        assert paper.is_simulated == row["is_simulated"]
        assert ("Winker" in text) == (row["basis"] == "production_model")
        assert "Ehrhardt" not in text or row["status"] != "too_little_data"


def test_a_paper_describes_cites_and_tabulates_a_combined_index(awkward):
    _, paper, text = papers(awkward)[SPECIES]
    assert "The combined index is made of the index from given and the index mixed." in text
    assert any(reference.text.startswith("Conn, P. B. 2010") for reference in paper.references)
    values = query(awkward, "select relative_estimate from combined_index order by year")
    assert " ".join(f"{value:.3f}" for (value,) in values) in text


def test_a_refused_model_is_explained_and_not_described(awkward):
    [(why,)] = query(
        awkward, "select finding from doubts where stock_name = 'no_model' and code ^@ 'production'"
    )
    _, paper, text = papers(awkward)["no_model"]
    assert why in paper.parts and "No rule could give advice." in paper.parts
    assert "surplus production" not in text and "B/Bmsy" not in text
    assert why in page_titled(awkward, "Filler a (no model)", "managed-").plain


def test_a_paper_says_where_the_advised_catch_leads(demo):
    row, _, text = papers(demo)["hogfish"]
    stated = f"{row['advice_t']:.3g}"
    sql = "select arg_max(b_over_bmsy, year) from production_projections where catch_t = ?"
    [(size,)] = query(demo, sql, float(stated))
    assert f"projected to be {size:.2f} with the advised yearly catch of {stated} t" in text
    assert f"Advised: {stated}" in text
