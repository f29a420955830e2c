"""The page of one index."""

from collections.abc import Iterable, Sequence
from functools import partial

from fishhouse._report import column
from fishhouse._report.document import Cell, Figure, Figures, Page, Section, Table, with_subject
from fishhouse._report.doubts import alerts, of_year, short_names, weighty
from fishhouse._report.figures.index_diagnostics import (
    influence_figures,
    residual_figures,
    step_figures,
)
from fishhouse._report.figures.index_terms import term_figures
from fishhouse._report.figures.index_trends import (
    distribution_figures,
    release_figure,
    trend_figures,
)
from fishhouse._report.figures.maps import density_figures, residual_map
from fishhouse._report.file_names import file_names
from fishhouse._report.methods import describe_methods, formulas_table
from fishhouse._report.model_words import model_name, unit_of
from fishhouse._report.numerals import aligned, figures, fixed, percent, whole
from fishhouse._report.pages.index_model import PART, fields_table, model_blocks
from fishhouse._report.site import Site
from fishhouse._report.tables import Row, grouped
from fishhouse._report.wording import Words, in_words

_DROPPED = Words(where="left out by the index's condition")
_NOT_PASSED = Cell("Not passed", is_alert=True)


def index_page(site: Site, index: Row) -> Page:
    tables, rows = site.tables, partial(site.tables.rows, index_name=index["index_name"])

    def named(figures: Iterable[Figure]) -> Figures:
        subject = f"{tables.common_name(index['species'])}, {index['source']}"
        return Figures(with_subject(figures, subject))

    years, checks = rows("abundance_index"), rows("index_checks")
    doubts = of_year(rows("doubts"), None)
    failed = short_names(weighty(doubts))
    residuals = [
        *(f for part in rows("residual_lists")[::-1] for f in residual_figures(index, part)),
        *residual_map(index, rows("residual_cells")),
    ]
    effects = [
        *influence_figures(index, rows("index_influence")),
        *step_figures(index, rows("index_steps")),
    ]
    terms = term_figures(
        index, rows("index_effects"), rows("index_term_levels"), rows("residual_lists")
    )
    is_moving = any(row["field"] != "spatial" for row in rows("index_fields"))
    space = [
        *density_figures(index, rows("density_lists")),
        *distribution_figures(index, rows("index_distribution") if is_moving else []),
    ]
    changes, releases = _releases(index, rows("release_comparisons"), failed)
    sections = [
        Section(
            "Index",
            [
                alerts("Read with care", weighty(doubts), "part"),
                named(trend_figures(index, years, failed)),
                index_table(index, years, rows("doubts")),
                alerts("Notes", (d for d in doubts if d["severity"] == "note"), "part"),
            ],
        ),
        Section(
            "Methods",
            [describe_methods(index, rows("index_random_effects")), formulas_table([index])],
        ),
        Section("Distribution", [named(space), fields_table(rows("index_fields"))]),
        Section("Residuals", [named(residuals)]),
        Section("Terms", [named(terms)]),
        Section("Influence and steps", [named(effects)]),
        Section("Model", [*model_blocks(tables, index)]),
        Section("Checks", [_checks_table(checks), _dropped_table(rows("index_dropped_samples"))]),
        Section("Releases", [named(changes), releases]),
    ]
    about = f"{model_name(index['model'])} index from {index['source']}"
    subtitle = site.subtitle(index["species"], about, title_names_it=False)
    simulated = [index["source"]] if index["is_simulated"] else []
    if not simulated:
        comparisons = [row for row in rows("release_comparisons") if row["is_simulated"]]
        simulated = sorted({f"release {row['release_name']}" for row in comparisons})
    name, parents = index["index_name"], [site.species_link(index["species"])]
    return Page(site.page("index", name), name, subtitle, simulated, sections, parents)


def index_table(
    index: Row, years: Sequence[Row], doubts: Sequence[Row], title: str = "index"
) -> Table:
    rate = aligned(row[key] for row in years for key in ("estimate", "nominal"))
    positive = aligned(row["positive_estimate"] for row in years)
    amount = unit_of(index).split(" per ")[0]
    return Table.of(
        f"The {title} by year, in {unit_of(index)}. Relative is the index over its mean.",
        years,
        column.YEAR,
        column.SAMPLES,
        column.number("With a catch", "n_positive", whole),
        column.number("Nominal", "nominal", rate),
        column.number("Index", "estimate", rate),
        column.number("CV", "cv", fixed(3)),
        column.limits("ci_", rate),
        column.number("Relative", "relative_estimate", fixed(3)),
        column.number("Chance of a catch", "presence_estimate", fixed(3)),
        column.number("Positive rate", "positive_estimate", positive),
        column.number(f"Total over the grid ({amount})", "total", figures),
        doubts=[of_year(doubts, row["year"]) for row in years],
    )


def _checks_table(checks: Sequence[Row]) -> Table:
    return Table.of(
        f"All {len(checks)} checks of the fit. One that is not passed calls for a look, but the "
        "index is still given.",
        sorted(checks, key=lambda row: bool(row["is_passed"])),
        column.name("Check", "check_name", in_words),
        column.name("Result", lambda row: "Passed" if row["is_passed"] else _NOT_PASSED),
        PART,
        column.number("Value", "value", figures),
        column.remedy("For the analyst", "detail"),
        is_folded=True,
    )


def _dropped_table(dropped: Sequence[Row]) -> Table:
    return Table.of(
        "Samples of the source that are not in the index.",
        dropped,
        column.SAMPLES,
        column.name("Why", "reason", _DROPPED.__getitem__),
        column.remedy("For the analyst", "detail"),
    )


def _releases(
    index: Row, comparisons: Sequence[Row], failed: Sequence[str]
) -> tuple[list[Figure], Table]:
    releases = grouped(comparisons, "release_name")
    names = file_names("release", releases)
    drawn: list[Figure] = []
    summaries = []
    for key, rows in releases.items():
        if any(r["scaled_estimate"] is not None for r in rows):
            drawn.append(release_figure(index, rows, names[key], failed))
        largest = {
            name: max((abs(r[name]) for r in rows if r[name] is not None), default=None)
            for name in ("change", "scaled_change")
        }
        summaries.append(rows[0] | largest)
    return drawn, Table.of(
        "The largest change in any year since each release, up or down. Scaling removes a change "
        "of level, and leaves a change of trend.",
        summaries,
        column.name("Release", "release_name"),
        column.number("Shared years", "n_shared_years", whole),
        column.number("Largest change", "change", percent),
        column.number("After scaling", "scaled_change", percent),
    )
