"""The tables that show how an index's model was chosen."""

from collections.abc import Iterator, Sequence
from functools import partial

from fishhouse._report import column
from fishhouse._report.document import Block, Table
from fishhouse._report.expression_words import variable_words
from fishhouse._report.model_words import model_name, of_part, term_words
from fishhouse._report.numerals import aligned, figures, fixed, p_value, whole
from fishhouse._report.tables import Row, Tables, by_part
from fishhouse._report.wording import PARTS, in_words, natural

_MAX_COEFFICIENTS = 80
_YES_NO = ("No", "Yes").__getitem__
_TERM, _P = column.name("Term", "term", term_words), column.number("p", "p_value", p_value)
# What concerns the whole index is of no part.
PART = column.name("Part", "component", lambda part: PARTS.get(part, "") * (part != "single"))


def model_blocks(tables: Tables, index: Row) -> Iterator[Block]:
    rows = partial(tables.rows, index_name=index["index_name"])
    if len(models := rows("index_model_comparison")) > 1:
        yield _comparison_table(models)
    yield from deviance_tables(tables, index)
    yield _random_table(rows("index_random_effects"))
    yield _coefficient_table(rows("index_coefficients"), rows("index_term_levels"))


def deviance_tables(tables: Tables, index: Row) -> list[Table]:
    trials = tables.rows("index_selection", index_name=index["index_name"])
    return [_deviance_table(index["selection_rule"], part, rows) for part, rows in by_part(trials)]


def _deviance_table(rule: str | None, component: str, trials: Sequence[Row]) -> Table:
    best = [row for row in trials if row["is_best"]]
    reduction = (
        "the term's share of the fall in deviance from the null to the full model"
        if rule == "deviance_share"
        else "the fall in deviance per degree of freedom, as a share of the starting model's"
    )
    order = "the best term of each step" if rule else "the fixed terms in the order given"
    criterion = ("AICc", "aicc") if rule == "aicc" else ("AIC", "aic")
    notes = [f"Reduction is {reduction}."]
    if any(row["term"] == "year" and not row["is_selected"] for row in best):
        notes.append("Year is in the final model whatever the rule says.")
    if failed := sorted({term_words(row["term"]) for row in trials if row["deviance"] is None}):
        notes.append(f"Could not be fitted at some step: {', '.join(failed)}.")
    return Table.of(
        f"Deviance table{of_part(component)}, with {order}.",
        best,
        column.number("Step", "step"),
        _TERM,
        column.name("Kept", "is_selected", _YES_NO),
        column.number("df", "df", whole),
        column.number("Residual df", "residual_df", whole),
        column.number("Deviance", "deviance", fixed(1)),
        column.number("Fall", "deviance_reduction", fixed(1)),
        column.number("Reduction (%)", "percent_reduction", fixed(2)),
        column.number(*criterion, fixed(1)),
        _P,
        notes=notes,
    )


def _comparison_table(models: Sequence[Row]) -> Table:
    measure = "the root mean square error of their predicted catches"
    if any(row["held_out_score"] is not None for row in models):
        measure = "their score on samples left out of the fit. Lower is better"
    return Table.of(
        f"The models that were compared, by {measure}.",
        models,
        column.name("Model", "model", model_name),
        column.name("Used", "is_selected", _YES_NO),
        column.name("Status", "status", in_words),
        column.number("Parameters", "n_parameters", whole),
        column.number("RMSE", "rmse", aligned((r["rmse"] or 0) / 100 for r in models)),
        column.number("Score", "held_out_score", "{:.5g}".format),
        column.number("Above the one used", "score_difference", figures),
        column.number("SE", "score_difference_se", figures),
    )


def fields_table(fields: Sequence[Row]) -> Table:
    return Table.of(
        "The spatial fields. Places further apart than the range are nearly independent.",
        fields,
        column.name("Field", "field", in_words),
        PART,
        column.number("SD", "sd", fixed(2)),
        column.number("Range (km)", "range_km", figures),
        column.number("Correlation of years", "correlation", fixed(2)),
        column.number("Knots", "n_knots", whole),
        column.number("Knot spacing (km)", "knot_spacing_km", figures),
    )


def _coefficient_table(coefficients: Sequence[Row], levels: Sequence[Row]) -> Table:
    rows = [row for row in coefficients if row["term"] != "year"]
    rows.sort(key=lambda row: (row["component"] != "presence", row["term"], natural(row["level"])))
    # A smooth's degrees of freedom have its variable as their level.
    rows = [r | {"level": variable_words(r["level"])} if r["term"] == "(edf)" else r for r in rows]
    fixed_terms = {(row["component"], name) for row in rows for name in row["term"].split(":")}
    baselines = {
        f"{term_words(row['term'])} {row['level']}"
        + f" ({PARTS[row['component']].lower()})" * (row["component"] != "single")
        for row in levels
        if row["level_order"] == 1 and row["numeric_value"] is None
        if (row["component"], row["term"]) in fixed_terms
    }
    return Table.of(
        "Coefficients other than year's, on the link scale, against each factor's baseline.",
        rows,
        _TERM,
        PART,
        column.name("Level", "level"),
        column.number("Estimate", "estimate", figures),
        column.number("SE", "se", figures),
        _P,
        notes=[f"Baselines: {'; '.join(sorted(baselines))}."] if baselines else [],
        most_shown=_MAX_COEFFICIENTS,
    )


def _random_table(effects: Sequence[Row]) -> Table:
    return Table.of(
        "Random effects, with their likelihood-ratio tests.",
        effects,
        _TERM,
        PART,
        column.name("In the model", "is_in_model", _YES_NO),
        column.number("Levels", "n_levels", whole),
        column.number("SD", "sd", fixed(3)),
        column.number("χ²", "chi_square", fixed(1)),
        _P,
    )
