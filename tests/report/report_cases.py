"""A small simulated workspace of awkward names and fits, and a reader for the pages it gives."""

import csv
import io
import json
import os
from contextlib import redirect_stderr, redirect_stdout
from fnmatch import fnmatch
from functools import cache
from html.parser import HTMLParser
from itertools import count
from unittest.mock import patch
from xml.etree import ElementTree

import duckdb
import numpy as np
from hypothesis import strategies as st
from markupsafe import escape

from fishhouse import cli
from fishhouse._report import figure_files
from fishhouse._report.site import Site
from fishhouse._report.tables import Tables
from fishhouse._report.writing import all_pages
from fishhouse._warehouse import open_warehouse
from support import warehouse

SCRIPT = "<script>document.title='ran'</script>"
SPECIES = f"""{SCRIPT} "fish" {{{{ 7*7 }}}} $x^$"""
REGION = "../../Bahía 北 & <img src=x onerror=alert(1)>"
INDEX_NAMES = [SCRIPT, "../../up", "Case", "case!", "$\\frac{$ {{ 7*7 }}", "魚", "CON", "w" * 300]
NAMES = st.text() | st.sampled_from(
    ["$\\frac{$", "</text><script>", "W" * 400, "ab " * 200, "魚" * 99, "_hidden"]
)
N_ORPHANED_CATCHES = 55
RARE_SPECIES = "Queen angelfish"
UNSAMPLED_YEAR, EMPTY_YEAR = 2003, 2005
_ORDERS = count()
_YEARS = [2001, 2002, 2004, 2005, 2006]


def _csv(header, rows):
    text = io.StringIO()
    csv.writer(text).writerows([header.split(), *rows])
    return text.getvalue().encode()


def workspace_files():
    rng = np.random.default_rng(1)
    samples, catches, lengths = [], [], []
    for number in range(300):
        year, site = _YEARS[number % 5], [SCRIPT, "=1+1", "b"][number % 3]
        position = (25 + rng.random() / 2, -80 - rng.random()) if number else (-60, 100)
        samples.append([number, f"{year}-06-01", 2, REGION, site, f"era {year}", *position])
        if year != EMPTY_YEAR and (n_fish := rng.poisson(1.5)):
            catches.append([number, SPECIES, n_fish])
            lengths.append([number, SPECIES, round(250 + rng.exponential(70))])
    samples.append([300, "2001-06-01", SCRIPT, REGION, "b", "era 2001", 25, -80])
    catches += [[300, f"=fish {number}", 1] for number in range(N_ORPHANED_CATCHES)]
    catches.append([1, "gray snapper", 1])
    lengths.append([1, "gray snapper", 2000])
    index = {"source": "ramp", "species": SPECIES, "model": "poisson", "terms": ["site"]}
    settings = {
        "sources": [
            {
                "name": "ramp",
                "format": "tables",
                "survey": "creel",
                "simulated": True,
                "length_type": "fork",
                "max_rejected_share": 0.5,
                **{role: f"{role}.csv" for role in ("samples", "catches", "lengths")},
            },
            {"name": "given", "format": "summaries", "simulated": True}
            | {"mean_lengths": "f.csv", "indices": "outside.csv"},
            {"name": "dealers", "format": "landings", "simulated": True}
            | {
                "landings": "landings.csv",
                "fleets": {"files": "fleets.csv", "where": "year > 2000"},
            },
        ],
        "assessment": {"overfished_spr": 0.45, "overfishing_threshold": 1.25, "min_fish": 1000},
        "scenarios": [{"name": SCRIPT, "f_multiplier": 0.5}],
        "stocks": [
            {"species": SPECIES, "m": 0.3, "max_age_years": 10, "linf_mm": 700, "k": 0.15}
            | {"t0_years": 0, "lm_mm": 230, "lc_mm": 250, "alpha_wl": 1e-5, "beta_wl": 3}
        ],
        "indices": [
            *(index | {"name": name, "terms": []} for name in INDEX_NAMES),
            index
            | {"name": "fields", "where": "latitude > 0", "space": "spatiotemporal"}
            | {"knots": 20},
            index | {"name": "confounded", "terms": ["era"]},
            index | {"name": "nothing", "where": "year > 3000"},
            index | {"name": "one year", "where": "year = 2001", "terms": []},
            index | {"name": "mixed", "model": ["poisson", "delta_poisson"], "random": "year:site"},
        ],
        "managed_stocks": [
            {"name": "no_model", "species": "Filler a", "indices": ["tags"], "production": {}}
            | {"advice": {"rule": "p_star", "p_star": 0.4}}
        ],
        "combined_indices": [{"name": "together", "indices": ["mixed", "logbooks"]}],
    }
    landings = [
        [2001, SPECIES, 100, "north"],
        [2001, SPECIES, 20, "south"],
        [2002, SPECIES, 90, "north"],
        [2002, SPECIES, "", "south"],
        *([2001, f"Filler {letter}", 50, "north"] for letter in "abcdefghi"),
        *([year, RARE_SPECIES, 1, "north"] for year in (2001, 2002)),
    ]
    outside = [["logbooks", SPECIES, year, year - 1999, 0.2] for year in range(2000, 2007)]
    outside.append(["tags", "Filler a", 2001, 1, 0.2])
    return {
        "landings.csv": _csv("year species landed_kg region", landings),
        "fleets.csv": _csv(
            "year vessels fishing_power", [[2000, 9, 1], [2001, 10, 1], [2002, 12, 1.5]]
        ),
        "outside.csv": _csv("index_name species year estimate cv", outside),
        "fishhouse.yml": json.dumps(settings, ensure_ascii=False).encode(),
        "f.csv": _csv("species year f", [["hogfish", 2001, 0.4], ["hogfish", 2002, 40]]),
        "samples.csv": _csv("sample_id date effort region site era latitude longitude", samples),
        "catches.csv": _csv("sample_id species number", catches),
        "lengths.csv": _csv("sample_id species length_mm", lengths),
    }


def words_of(chart):
    layers = [*chart.layers, *(layer for panel in chart.panels for layer in panel.layers)]
    parts = [chart.title, chart.x.label, chart.y.label, *chart.y.names, *chart.notes]
    parts += [panel.title for panel in chart.panels]
    return " ".join([*parts, *(getattr(layer, "label", "") for layer in layers)])


def sketch(charts, folder):
    """Stands in for drawing, which would take most of the tests' time. It keeps a chart's words."""
    for name, chart in charts:
        words = escape(words_of(chart) + " SIMULATED DATA" * chart.is_simulated)
        size = f'width="{252 * (1 + chart.is_wide)}" height="200"'
        svg = f'<svg xmlns="http://www.w3.org/2000/svg" {size}><text>{words}</text></svg>'
        (folder / f"{name}.svg").write_text(svg, encoding="utf-8")
        (folder / f"{name}.png").write_text(figure_files._key(chart, ""))


def run_report(root, *flags, draw=sketch):
    """Runs the command in this process, and gives its exit status and what it printed."""
    out = io.TextIOWrapper(io.BytesIO(), "utf-8", write_through=True)
    with (
        patch.dict(os.environ, FISHHOUSE_WORKERS="1"),
        patch.object(figure_files, "draw", draw),
        redirect_stdout(out),
        redirect_stderr(out),
    ):
        status = cli.main(["report", str(root), *flags])
    return status, out.buffer.getvalue().decode()


def report(root, *flags):
    """Writes the report, and returns the lines that the command printed, but for its progress."""
    status, text = run_report(root, *flags)
    assert status == 0, text
    return [line for line in text.splitlines() if not line.startswith("Drawing")]


def a_doubt(code, finding="", year=None, severity="note"):
    """A row of `doubts`."""
    about = {"doubt_order": next(_ORDERS), "code": code, "severity": severity}
    return about | {"year": year, "finding": finding, "remedy": "Look."}


class Page(HTMLParser):
    """`plain` is the text without what is set apart for the analyst."""

    def __init__(self, path):
        super().__init__()
        self.path, self.text, self.heading = path, "", ""
        self.tags, self.links, self.tables = set(), [], []
        self.findings, self._open = [], None
        self.plain, self._set_apart = "", None
        self.feed(path.read_text(encoding="utf-8"))

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self.plain += " "
        if "remedy" in dict(attributes).get("class", "") and not self._set_apart:
            self._set_apart = tag
        self.links += [value for name, value in attributes if name in ("href", "src")]
        if tag == "table":
            self.tables.append([])
        elif tag == "tr":
            self.tables[-1].append([])
        elif tag in ("td", "th"):
            self.tables[-1][-1].append("")
        elif tag == "li" and attributes:
            self.findings.append("")
            self._open = tag
        if tag in ("td", "th", "h1"):
            self._open = tag

    def handle_endtag(self, tag):
        if tag == self._set_apart:
            self._set_apart = None
        if tag == self._open:
            self._open = None

    def handle_data(self, data):
        data = data.replace("\xa0", " ")
        self.text += data
        self.plain += "" if self._set_apart else data
        if self._open == "h1":
            self.heading += data
        elif self._open == "li":
            self.findings[-1] = " ".join(f"{self.findings[-1]} {data}".split())
        elif self._open:
            self.tables[-1][-1][-1] += data

    def table(self, *headings):
        """The first one with these columns, as a dictionary for each row."""
        header, *rows = next(table for table in self.tables if set(headings) <= set(table[0]))
        return [dict(zip(header, row, strict=True)) for row in rows]

    def downloads(self):
        """The rows of each table's CSV file."""
        paths = (self.path.parent / link for link in self.links if link.endswith(".csv"))
        return [[*csv.DictReader(io.StringIO(p.read_text("utf-8-sig")))] for p in paths]

    def figures(self):
        """The SVG file of each, by the end of its name."""
        paths = [
            (self.path.parent / link).resolve() for link in self.links if link.endswith(".svg")
        ]
        return {path.stem.split("--")[1]: path for path in paths}


@cache
def _parsed(path, _written):
    return Page(path)


def pages(root, pattern="*"):
    paths = sorted((root / "report").rglob(f"{pattern}.html"))
    return [_parsed(path, path.stat().st_mtime_ns) for path in paths]


def page_titled(root, heading, kind=""):
    """Parses that page alone."""
    paths = (root / "report").rglob(f"{kind}*.html")
    (path,) = (p for p in paths if f"<h1>{escape(heading)}</h1>".encode() in p.read_bytes())
    return Page(path)


def words_in(svg):
    return " ".join(node.text for node in ElementTree.parse(svg).iterfind(".//{*}text"))


def number(text):
    return float(text.replace(",", ""))


def change(root, sql):
    with duckdb.connect(str(warehouse(root))) as connection:
        connection.execute(sql)


@cache
def made_pages(root):
    """As `--species all` makes them. Nothing is drawn."""
    with open_warehouse(root) as connection:
        return all_pages(Site(Tables(connection), ["all"]), "")


def charts(root, page_pattern):
    """Of the one page whose name matches."""
    (page,) = (page for page in made_pages(root) if fnmatch(page.name, page_pattern))
    return {figure.name: figure.chart for figure in page.figures()}
