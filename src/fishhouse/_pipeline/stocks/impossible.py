"""Finds the values of a stock that cannot be, or are unlikely to be meant."""

from collections.abc import Iterable, Iterator

from fishhouse._pipeline.rows import Row
from fishhouse._stocks.length_types import UNKNOWN, Conversions
from fishhouse._stocks.plausibility import conversion_fault, length_fault, weight_fault
from fishhouse._workspace.stock_options import Scenario
from fishhouse._workspace.stocks import StockEntry

# Only shellfish have a size limit this small, and few limits in inches are larger.
_LEAST_FISH_LIMIT_MM = 50.0


def screened(species_file: Row, linf_mm: float | None) -> tuple[Row, list[str]]:
    """Return what can be used, and warnings. Among a file's many species, a slip is no error."""
    usable = {key: value for key, value in species_file.items() if value is not None}
    warnings = []
    if "lm_mm" in usable and (fault := length_fault("lm_mm", usable["lm_mm"], linf_mm)):
        warnings.append(f"the species file's value is not used: {fault}")
        del usable["lm_mm"]
    alpha_wl, beta_wl = usable.pop("alpha_wl", None), usable.pop("beta_wl", None)
    if alpha_wl and beta_wl:
        if fault := weight_fault(alpha_wl, beta_wl, linf_mm, UNKNOWN):
            warnings.append(f"the species file's curve is not used: {fault}")
        else:
            usable |= {"alpha_wl": alpha_wl, "beta_wl": beta_wl}
    return usable, warnings


def size_limits(entry: StockEntry, linf_mm: float | None) -> Iterator[str]:
    for limit in (entry.size_limit_mm or {}).values():
        if limit.min_mm and (fault := length_fault("a size limit", limit.min_mm, linf_mm)):
            yield fault


def values(row: Row, conversions: Conversions, is_linf_built_in: bool) -> dict[str, str]:
    """Say what is wrong, by key."""
    linf_mm, faults = row.get("linf_mm"), {}
    for kind in ("fork", "standard"):
        if line := getattr(conversions, kind):
            faults[f"{kind}_to_total_slope"] = conversion_fault(kind, line, linf_mm)
    if "lm_mm" in row:
        faults["lm_mm"] = length_fault("lm_mm", row["lm_mm"], linf_mm)
    for key in ("lc_mm", "lm_mm"):
        if linf_mm and row.get(key, 0) >= linf_mm:
            limit = f"{'the built-in ' * is_linf_built_in}linf_mm ({linf_mm:g})"
            faults[key] = f"{key} ({row[key]:g}) must be below {limit}. Correct one of them."
    if "lm95_mm" in row and row["lm95_mm"] <= row.get("lm_mm", row["lm95_mm"]):
        faults["lm95_mm"] = "lm95_mm must be above lm_mm. Give both."
    if "alpha_wl" in row and "beta_wl" in row:
        curve = row["alpha_wl"], row["beta_wl"]
        faults["alpha_wl"] = weight_fault(*curve, linf_mm, row["length_type"])
    return {key: fault for key, fault in faults.items() if fault}


def scenario_suspicions(scenarios: Iterable[Scenario], linf_mm: float | None) -> Iterator[str]:
    """One scenario may cover stocks of every size, so a small Lc is no error."""
    for scenario in scenarios:
        name = f"the lc_mm of scenario '{scenario.name}'"
        if scenario.lc_mm and (fault := length_fault(name, scenario.lc_mm, linf_mm)):
            yield fault


def suspicions(row: Row, limits: list[Row]) -> Iterator[str]:
    """These are used all the same: the Lc of a trawl or of the aquarium trade may be that small."""
    linf_mm = row.get("linf_mm")
    if "lc_mm" in row and (fault := length_fault("lc_mm", row["lc_mm"], linf_mm)):
        yield fault
    least_mm = min((limit["min_mm"] for limit in limits if limit["min_mm"]), default=None)
    is_unchecked = not linf_mm and row["length_type"] != "carapace"
    if is_unchecked and least_mm and least_mm < _LEAST_FISH_LIMIT_MM:
        yield f"a size limit is only {least_mm:g} mm. Is it in cm or inches?"
