"""Numbers as a working paper writes them."""

import math
from collections.abc import Callable, Iterable, Mapping
from statistics import median
from typing import Any

DASH = "\N{EN DASH}"


def fixed(decimals: int) -> Callable[[float], str]:
    return lambda value: f"{value:z,.{decimals}f}".replace("-", "\N{MINUS SIGN}")


whole = fixed(0)


def figures(value: float) -> str:
    """Write three significant figures: 45,963 t would claim too much."""
    if value and not 1e-4 <= abs(value) < 1e12:
        return f"{value:.2e}".replace("-", "\N{MINUS SIGN}")
    rounded = float(f"{value:.3g}")
    return whole(rounded) if value == round(value) else fixed(_decimals(rounded))(rounded)


def aligned(values: Iterable[float | None]) -> Callable[[float], str]:
    """Give a column one number of decimals: three figures for most, two for its least."""
    sizes = [abs(value) for value in values if value] or [1.0]
    decimals = max(_decimals(median(sizes)), min(_decimals(min(sizes)) - 1, 6))
    return fixed(decimals) if decimals <= 8 else figures


def hundredths(value: float | None) -> str:
    """Write hundredths, but never 0.00 for something."""
    if value is None:
        return DASH
    return "<0.01" if 0 < value < 0.005 else fixed(2)(value)


def percent(share: float) -> str:
    """Write a percentage, but never 0% for something, nor 100% for less than all."""
    if 0 < share < 0.005:
        return "<1%"
    return ">99%" if 0.995 <= share < 1 else f"{whole(100 * share)}%"


def change(share: float) -> str:
    text = whole(100 * share)
    return f"{'+' if share > 0 and text != '0' else ''}{text}%"


def p_value(p: float) -> str:
    return "<0.001" if p < 0.001 else f"{p:.3f}"


def interval(lower: float | None, upper: float | None, write: Callable[[float], str]) -> str:
    if lower is None:
        return DASH
    return f"{write(lower)} or more" if upper is None else f"{write(lower)}{DASH}{write(upper)}"


def estimate(row: Mapping[str, Any], key: str) -> str:
    """Write a column's value with those of its columns of limits."""
    limits = interval(row.get(f"{key}_lower"), row.get(f"{key}_upper"), hundredths)
    return hundredths(row[key]) + f" (95% interval {limits})" * (limits != DASH)


def span(first: int | None, last: int | None) -> str:
    if first is None:
        return DASH
    return str(first) if first == last else f"{first}{DASH}{last}"


def _decimals(value: float) -> int:
    return max(0, 2 - math.floor(math.log10(abs(value))))
