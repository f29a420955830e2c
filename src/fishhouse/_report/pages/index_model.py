"""The tables that show how an index's model was chosen."""

from collections.abc import Iterator, Sequence

from fishhouse._report.document import Block, Column, Table, column
from fishhouse._report.expression_words import variable_words
from fishhouse._report.model_words import model_name, term_words
from fishhouse._report.tables import Row, Tables, grouped
from fishhouse._report.wording import (
    PARTS,
    aligned,
    figures,
    fixed,
    in_words,
    natural,
    p_value,
    whole,
)

_MAX_COEFFICIENTS = 80


def model_blocks(tables: Tables, index: Row) -> Iterator[Block]:
    def rows(table: str) -> list[Row]:
        return tables.rows(table, index_name=index["index_name"])

    if len(models := rows("index_model_comparison")) > 1:
        yield _comparison_table(models)
    yield from deviance_tables(tables, index)
    yield _random_table(rows("index_random_effects"))
    yield _coefficient_table(rows("index_coefficients"), rows("index_term_levels"))


def deviance_tables(tables: Tables, index: Row) -> list[Table]:
    trials = tables.rows("index_selection", index_name=index["index_name"])
    parts = sorted(grouped(trials, "component").items(), reverse=True)
    return [_deviance_table(index["selection_rule"], part, rows) for (part,), rows in parts]


def part_name(component: str) -> str:
    """Name a part of a delta model. What concerns the whole index has none."""
    return "" if component == "single" else PARTS.get(component, "")


def _yes_no(is_true: bool) -> str:
    return "Yes" if is_true else "No"


def _deviance_table(rule: str | None, component: str, trials: Sequence[Row]) -> Table:
    best = [row for row in trials if row["is_best"]]
    of_part = "" if component == "single" else f" of the {component} part"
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
    return Table(
        f"Deviance table{of_part}, with {order}.",
        [
            column("Step", best, "step"),
            column("Term", best, "term", term_words, "name"),
            column("Kept", best, "is_selected", _yes_no, "name"),
            column("df", best, "df", whole),
            column("Residual df", best, "residual_df", whole),
            column("Deviance", best, "deviance", fixed(1)),
            column("Fall", best, "deviance_reduction", fixed(1)),
            column("Reduction (%)", best, "percent_reduction", fixed(2)),
            column(criterion[0], best, criterion[1], fixed(1)),
            column("p", best, "p_value", p_value),
        ],
        notes,
    )


def _comparison_table(models: Sequence[Row]) -> Table:
    columns = [
        column("Model", models, "model", model_name, "name"),
        column("Used", models, "is_selected", _yes_no, "name"),
        column("Status", models, "status", in_words, "name"),
        column("Parameters", models, "n_parameters", whole),
        column("RMSE", models, "rmse", aligned((r["rmse"] or 0) / 100 for r in models)),
    ]
    measure = "the root mean square error of their predicted catches"
    if any(row["held_out_score"] is not None for row in models):
        measure = "their score on samples left out of the fit. Lower is better"
        columns += [
            column("Score", models, "held_out_score", "{:.5g}".format),
            column("Above the one used", models, "score_difference", figures),
            column("SE", models, "score_difference_se", figures),
        ]
    return Table(f"The models that were compared, by {measure}.", columns)


def fields_table(fields: Sequence[Row]) -> Table:
    return Table(
        "The spatial fields. Places further apart than the range are nearly independent.",
        [
            column("Field", fields, "field", in_words, "name"),
            column("Part", fields, "component", part_name, "name"),
            column("SD", fields, "sd", fixed(2)),
            column("Range (km)", fields, "range_km", figures),
            column("Correlation of years", fields, "correlation", fixed(2)),
            column("Knots", fields, "n_knots", whole),
            column("Knot spacing (km)", fields, "knot_spacing_km", figures),
        ],
    )


def _coefficient_table(coefficients: Sequence[Row], levels: Sequence[Row]) -> Table:
    rows = [row for row in coefficients if row["term"] != "year"]
    rows.sort(key=lambda row: (row["component"] != "presence", row["term"], natural(row["level"])))
    # A smooth's degrees of freedom have its variable as their level.
    levels_shown = [
        variable_words(r["level"]) if r["term"] == "(edf)" else r["level"] for r in rows
    ]
    fixed_terms = {(row["component"], name) for row in rows for name in row["term"].split(":")}
    baselines = {
        f"{term_words(row['term'])} {row['level']}"
        + f" ({PARTS[row['component']].lower()})" * (row["component"] != "single")
        for row in levels
        if row["level_order"] == 1 and row["numeric_value"] is None
        if (row["component"], row["term"]) in fixed_terms
    }
    return Table(
        "Coefficients other than year's, on the link scale, against each factor's baseline.",
        [
            column("Term", rows, "term", term_words, "name"),
            column("Part", rows, "component", part_name, "name"),
            Column("Level", levels_shown, "name"),
            column("Estimate", rows, "estimate", figures),
            column("SE", rows, "se", figures),
            column("p", rows, "p_value", p_value),
        ],
        [f"Baselines: {'; '.join(sorted(baselines))}."] if baselines else [],
        most_shown=_MAX_COEFFICIENTS,
    )


def _random_table(effects: Sequence[Row]) -> Table:
    columns: list[Column] = [
        column("Term", effects, "term", term_words, "name"),
        column("Part", effects, "component", part_name, "name"),
        column("In the model", effects, "is_in_model", _yes_no, "name"),
        column("Levels", effects, "n_levels", whole),
        column("SD", effects, "sd", fixed(3)),
        column("χ²", effects, "chi_square", fixed(1)),
        column("p", effects, "p_value", p_value),
    ]
    return Table("Random effects, with their likelihood-ratio tests.", columns)
