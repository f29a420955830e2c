"""The section on diagnostics: the checks of each fit, and every doubt that is more than a note."""

from collections.abc import Iterable, Iterator, Sequence
from functools import partial

from fishhouse._paper.parts import Part, Passage, headed, listed_doubts
from fishhouse._paper.results import fit_figures
from fishhouse._paper.subject import Subject
from fishhouse._report.doubts import of_year
from fishhouse._report.figures.index_diagnostics import influence_figures, residual_figures
from fishhouse._report.pages.managed import checks_table
from fishhouse._report.tables import Row
from fishhouse._report.wording import capitalized, counted


def diagnostics(stock: Subject) -> Iterator[Part]:
    topics: dict[str, Iterable[Part]] = {"Production model": _model(stock)}
    for index in stock.fitted_indices:
        topics[capitalized(index["title"])] = _index(stock, index)
    topics["Doubts about the results"] = listed_doubts(stock.sheet.doubts)
    topics["Doubts about the data"] = listed_doubts(stock.data_doubts, "source")
    return headed(topics)


def _model(stock: Subject) -> Iterator[Part]:
    if stock.model:
        checks = stock.rows("production_checks")
        yield Passage(f"The model {_record(checks)}.", [checks_table(checks)])
        yield Passage(
            "The fit is shown against each index, against its priors, and against fits that "
            "lacked the latest years.",
            fit_figures(stock, "indices", "priors", "retrospective"),
        )


def _index(stock: Subject, index: Row) -> Iterator[Part]:
    rows = partial(stock.of_index, index)
    if checks := rows("index_checks"):
        yield f"The index {_record(checks)}."
    yield from listed_doubts(of_year(rows("doubts"), None), "part")
    residuals = [
        figure
        for part in rows("residual_lists")[::-1]
        for figure in residual_figures(stock.titled(index), part)
        if figure.name.startswith("qq")
    ]
    if residuals:
        yield Passage("If the model is right, its residuals are normal.", residuals)
    if influences := [*influence_figures(stock.titled(index), rows("index_influence"))]:
        yield Passage(
            "A term's influence (Bentley et al. 2012) shows how far changes in sampling would "
            "have moved the index, had the model not allowed for them.",
            influences,
        )


def _record(checks: Sequence[Row]) -> str:
    made = [row for row in checks if row["is_passed"] is not None]
    n_passed = sum(row["is_passed"] for row in made)
    return f"passed {n_passed} of the {counted(len(made), 'check')} that could be made"
