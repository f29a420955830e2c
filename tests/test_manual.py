"""The manual's examples and names, held against the product."""

import re
import shlex
import textwrap

import duckdb
import pytest
import yaml

from fishhouse._project import PACKAGE_DIR
from fishhouse._workspace.managed_stocks import ManagedStock
from fishhouse._workspace.sources import ROLES
from fishhouse._workspace.spec import Spec
from fishhouse.cli import _parser, main
from support import PROJECT, query, warehouse

PAGES = {
    path.relative_to(PROJECT).as_posix(): path.read_text(encoding="utf-8")
    for path in [PROJECT / "README.md", *sorted(PROJECT.glob("docs/**/*.md"))]
}
EXAMPLE = {page: text for page, text in PAGES.items() if re.match(r"docs/\d\d-", page)}
DEMO = yaml.safe_load((PACKAGE_DIR / "_demo/fishhouse.yml").read_text(encoding="utf-8"))
# What an example leaves out when it shows only some keys of an entry.
AN_INDEX = {"name": "index", "source": "survey", "species": "hogfish", "model": "poisson"}
A_SOURCE = {"name": "survey", "format": "tables", "survey": "creel", "samples": "samples.csv"}
FORMAT_OF_ROLE = {"landings": "landings", "indices": "summaries"}


def blocks(text, language):
    return re.findall(rf"^```(?:{language})\n(.*?)^```", text, re.DOTALL | re.MULTILINE)


def pages_with(find):
    return pytest.mark.parametrize("page", [page for page, text in PAGES.items() if find(text)])


def commands(text):
    """The arguments of each call of fishhouse, in a fenced or an indented block."""
    calls = re.findall(r'^(?:    )?fishhouse ((?:[^"\n]|"[^"]*")+)$', _without_prose(text), re.M)
    return [shlex.split(call.split(" < ")[0], comments=True) for call in calls]


def _without_prose(text):
    return "\n".join([*blocks(text, "sh|console"), *re.findall(r"^    fishhouse .*", text, re.M)])


def queries(text):
    """Without the dbt model and PostgreSQL's grants, which are not queries of the warehouse."""
    typed = [_parser().parse_args(call).query for call in commands(text) if call[0] == "sql"]
    shown = [sql for sql in blocks(text, "sql") if not sql.startswith(("-- models/", "grant"))]
    return [sql for sql in typed + shown if sql != "-" and "analyst." not in sql]


def settings(text):
    """Without dbt's files, whose first line is their path."""
    shown = [block for block in blocks(text, "yaml") if not block.startswith("# lab/")]
    return [yaml.safe_load(textwrap.dedent(block)) for block in shown]


def whole_workspace(shown):
    """An example may be sections, entries of a section, keys of an entry, or keys of a role."""
    if isinstance(shown, list):
        shown = {"sources" if "format" in shown[0] else "indices": shown}
    elif "columns" in shown:
        shown = {"sources": [A_SOURCE | {"samples": {"files": "samples.csv"} | shown}]}
    elif shown.keys() & {"model", "terms", "select", "subset"}:
        shown = {"indices": [AN_INDEX | shown]}
    elif shown.keys() <= set(ROLES) and not isinstance(shown.get("indices"), list):
        layout = FORMAT_OF_ROLE.get(next(iter(shown)))
        shown = {
            "sources": [({"name": "survey", "format": layout} if layout else A_SOURCE) | shown]
        }
    sources = [
        entry if "format" in entry else A_SOURCE | entry for entry in shown.get("sources", [])
    ]
    indices = [shown.get("index_defaults", {}) | index for index in shown.get("indices", [])]
    named = {index["source"] for index in indices}
    for stock in shown.get("managed_stocks", []):
        named |= {name for name, _ in ManagedStock.model_validate(stock).typed_sources()}
    not_shown = named - {source["name"] for source in sources}
    of_demo = {source["name"]: source for source in DEMO["sources"]}
    sources += [of_demo.get(name, A_SOURCE | {"name": name}) for name in not_shown]
    return shown | {"sources": sources}


@pages_with(settings)
def test_the_yaml_is_accepted_in_a_workspace(page):
    for shown in settings(PAGES[page]):
        Spec.model_validate(whole_workspace(shown))


@pages_with(commands)
def test_the_commands_and_their_options_exist(page):
    for call in commands(PAGES[page]):
        assert _parser().parse_args(call).run


@pages_with(queries)
def test_the_queries_run_on_the_demo(page, demo_workspace, monkeypatch):
    monkeypatch.chdir(demo_workspace.parent)
    with duckdb.connect(warehouse(demo_workspace), read_only=True) as connection:
        for sql in queries(PAGES[page]):
            # The demo has no release, and a release's tables are those of the warehouse.
            unfrozen = re.sub(r"'demo/releases/[^/]+/(\w+)\.parquet'", r"\1", sql)
            row = connection.execute(unfrozen).fetchone()
            # The demo has no sensitivity runs until the reader adds them.
            assert row or "from sensitivity_runs" in sql, f"No rows: {sql}"


def is_part_of(shown, whole):
    if isinstance(shown, dict):
        return all(key in whole and is_part_of(shown[key], whole[key]) for key in shown)
    if isinstance(shown, list) and isinstance(shown[0], dict):
        return all(any(is_part_of(entry, other) for other in whole) for entry in shown)
    return shown == whole


def test_the_worked_example_shows_the_demos_own_entries():
    """Apart from the index and the runs that the reader is told to add."""
    shown = [block for text in EXAMPLE.values() for block in settings(text)]
    trial, runs = [b for b in shown if isinstance(b, list) or not is_part_of(b, DEMO)]
    assert trial[0]["name"] == "trial"
    assert list(runs) == ["sensitivities"]


def assert_reads_as(printed, shown):
    """The same words. Small numbers may differ a little, as draws do between machines."""

    def pieces(text):
        return re.findall(r"\d+(?:\.\d+)?|[^\W\d]+", text)

    for ours, theirs in zip(pieces(printed), pieces(shown), strict=True):
        if theirs[0].isdigit() and float(theirs) < 1000:
            last_digit = 1.01 / 10 ** len(theirs.partition(".")[2]) if "." in theirs else 0
            assert float(ours) == pytest.approx(float(theirs), rel=0.03, abs=last_digit), printed
        else:
            assert ours == theirs, printed


def test_the_worked_example_shows_what_its_queries_print(demo_workspace, capsys):
    answered = r'^fishhouse sql "([^"]+)"\n```\n\n```text\n(.*?)^```'
    pairs = re.findall(answered, "".join(EXAMPLE.values()), re.DOTALL | re.MULTILINE)
    assert pairs
    capsys.readouterr()
    for sql, shown in pairs:
        assert main(["sql", "-w", str(demo_workspace), sql]) == 0
        assert_reads_as(capsys.readouterr().out, shown)


@pytest.mark.parametrize("page", ["README.md", "docs/01-start.md"])
def test_the_answer_shown_is_the_demos(page, demo_workspace):
    ((headline,),) = query(demo_workspace, "select headline from stock_summary where is_managed")
    assert_reads_as(f"hogfish (simulated). {headline}", blocks(PAGES[page], "text")[0])


def test_every_link_to_a_heading_finds_it():
    def anchors(path):
        headings = re.findall(r"^#+ (.*)", path.read_text(encoding="utf-8"), re.MULTILINE)
        return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}

    links = [
        (page, (PROJECT / page).parent / target if target else PROJECT / page, anchor)
        for page, text in PAGES.items()
        for target, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#([^)]+)\)", text)
    ]
    assert links
    assert [(page, anchor) for page, path, anchor in links if anchor not in anchors(path)] == []


def test_the_pages_that_the_source_names_exist():
    named = {
        page
        for folder in ("bench", "macros", "models", "seeds", "src")
        for path in (PROJECT / folder).rglob("*")
        if path.suffix in {".md", ".py", ".sql", ".toml", ".yml"}
        for page in re.findall(r"docs/[\w/-]+\.md", path.read_text(encoding="utf-8"))
    }
    assert named
    assert named <= PAGES.keys()
