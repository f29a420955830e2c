"""The Z of a catch curve, as an alternative to that of the mean length."""

from collections.abc import Iterable

from fishhouse._pipeline.rows import Row
from fishhouse._pipeline.stocks.statuses import Observation
from fishhouse._stocks.sensitivity import Alternative, Assessed


def catch_curve_alternative(
    current: Observation, assessed: Assessed, catch_curves: Iterable[Row]
) -> list[Alternative]:
    """Take the curve of the same source, or else of the one that gave the life history.

    It must be of the same region, unless one of the two names none, and share a year.
    """
    row, years = current.row, current.row["years"]
    sources = [row["source"], current.values.get("life_history_from")]
    fitting = [
        curve
        for curve in catch_curves
        if curve["species"] == row["species"] and curve["source"] in sources
        if curve["region"] == row["region"] or "all" in (curve["region"], row["region"])
        if any(curve["first_year"] <= year <= curve["last_year"] for year in years)
    ]
    if not fitting:
        return []
    curve = min(fitting, key=lambda curve: sources.index(curve["source"]))
    words = f"Z {curve['z']:.2f}, from the catch curve of {curve['n_aged']:,.0f} aged fish"
    return [assessed.at_z("catch_curve", "method", words, curve["z"])]
