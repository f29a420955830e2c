"""The `stocks` section: life history and size limits, as a list or a table file."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, Literal, NamedTuple, Self

import yaml
from pydantic import BeforeValidator, Field, ValidationError, model_validator

from fishhouse._errors import WorkspaceError, suggestion
from fishhouse._workspace.base import KeyFault
from fishhouse._workspace.stock_options import Cv, FishingOptions, Month, Positive, Share

if TYPE_CHECKING:
    from fishhouse._workspace.loading import Workspace

_TEXT_KEYS = {"species", "citation", "length_type", "selectivity", "recruitment"}
_PAIRED_KEYS = (
    ("fecundity_alpha", "fecundity_beta"),
    ("fork_to_total_intercept_mm", "fork_to_total_slope"),
    ("standard_to_total_intercept_mm", "standard_to_total_slope"),
    ("fork_to_total_slope", "length_type"),
    ("standard_to_total_slope", "length_type"),
)


class SizeLimit(NamedTuple):
    min_mm: float | None = None
    max_mm: float | None = None
    is_closed: bool = False


def _size_limit(given: Any) -> SizeLimit:
    if given in ("closed", "none"):
        return SizeLimit(is_closed=given == "closed")
    try:
        sizes = [float(size) for size in (given if isinstance(given, list) else [given])]
    except (TypeError, ValueError):
        sizes = []
    if len(sizes) not in (1, 2) or not 0 < sizes[0] <= sizes[-1] < float("inf"):
        raise ValueError(
            f"a size limit is a length above 0, a slot [least, greatest], closed or none, "
            f"not '{given}'."
        )
    return SizeLimit(sizes[0], sizes[1] if len(sizes) == 2 else None)


def _from_zero(given: Any) -> Any:
    """A single value holds from the start: year 0 of a limit, or age 0 of a share."""
    return given if isinstance(given, dict) else {0: given}


_Year = Annotated[int, Field(ge=0, le=9999)]
_Age = Annotated[float, Field(ge=0)]
_Limit = Annotated[SizeLimit, BeforeValidator(_size_limit)]


class Stock(FishingOptions):
    species: str
    m: Annotated[float, Field(gt=0, le=20)] | None = None
    max_age_years: Annotated[float, Field(ge=0.25, le=250)] | None = None
    linf_mm: Positive | None = None
    k: Annotated[float, Field(gt=0, le=20)] | None = None
    t0_years: float | None = None
    lm_mm: Positive | None = None
    llambda_mm: Positive | None = None
    alpha_wl: Positive | None = None
    beta_wl: Annotated[float, Field(ge=1, le=5)] | None = None
    size_limit_mm: Annotated[dict[_Year, _Limit], BeforeValidator(_from_zero)] | None = None
    citation: str | None = None
    confidence: Annotated[int, Field(ge=0, le=3)] | None = None

    length_type: Literal["fork", "total", "standard", "carapace"] | None = None
    fork_to_total_intercept_mm: float | None = None
    fork_to_total_slope: Positive | None = None
    standard_to_total_intercept_mm: float | None = None
    standard_to_total_slope: Positive | None = None

    m_cv: Cv | None = None
    k_cv: Cv | None = None
    linf_cv: Cv | None = None

    length_cv: Annotated[float, Field(ge=0, le=0.35)] | None = None
    female_share: Annotated[dict[_Age, Share], BeforeValidator(_from_zero)] | None = None
    fecundity_alpha: Positive | None = None
    fecundity_beta: Annotated[float, Field(gt=0, le=5)] | None = None
    recruitment: Literal["uniform", "pulse", "sinusoidal", "beta"] | None = None
    recruitment_month: Month | None = None
    recruitment_peaks: Annotated[int, Field(ge=1, le=2)] | None = None
    recruitment_shape: tuple[Positive, Positive] | None = None

    @model_validator(mode="after")
    def _values_agree(self) -> Self:
        self.require_below("lc_mm", "linf_mm")
        self.require_below("lm_mm", "linf_mm")
        self.require_below("lc_mm", "llambda_mm")
        self.require_below("t0_years", "max_age_years")
        for key, partner in _PAIRED_KEYS:
            if getattr(self, key) is not None and getattr(self, partner) is None:
                raise KeyFault(f"'{key}' needs '{partner}' too.", key)
        if self.female_share is not None and not any(self.female_share.values()):
            raise KeyFault("a stock needs females at some age.", "female_share")
        for key, patterns in (
            ("recruitment_month", ("pulse", "sinusoidal", "beta")),
            ("recruitment_peaks", ("sinusoidal",)),
            ("recruitment_shape", ("beta",)),
        ):
            if getattr(self, key) is not None and self.recruitment not in patterns:
                raise KeyFault(f"'{key}' needs 'recruitment: {' or '.join(patterns)}'.", key)
        return self


def stock_files(workspace: "Workspace") -> list[Path]:
    stocks = workspace.spec.stocks
    return [workspace.root / stocks] if isinstance(stocks, str) else []


def species_names(workspace: "Workspace") -> list[str]:
    """Every species name typed under `stocks` and `scenarios`."""
    return [stock.species for stock in read_stocks(workspace)] + [
        name for scenario in workspace.spec.scenarios for name in scenario.species
    ]


def read_stocks(workspace: "Workspace") -> tuple[Stock, ...]:
    stocks = workspace.spec.stocks
    if not isinstance(stocks, str):
        return stocks
    path = workspace.root / stocks
    if not path.is_file():
        raise workspace.error(f"there is no file {path}.", "stocks")
    return tuple(_stock_in_row(path, row) for row in _rows(path))


def stock_error(workspace: "Workspace", position: int, key: str, message: str) -> WorkspaceError:
    """An error in one field of one stock, wherever the stock was typed."""
    if files := stock_files(workspace):
        return _row_error(files[0], _rows(files[0])[position], key, message)
    return workspace.error(message, "stocks", position, key)


def _rows(path: Path) -> list[dict[str, Any]]:
    # The reader imports this package, and is slow to load for workspaces that list their stocks.
    from fishhouse._reading import read_table

    keys = Stock.model_fields
    table = read_table(
        path, {key: "text" if key in _TEXT_KEYS else "number" for key in keys}, needs=["species"]
    )
    for name in table.column_names:
        if name != "line" and name not in keys:
            raise WorkspaceError(f"{path}: unknown column '{name}'.{suggestion(name, keys)}")
    return list(table.to_pylist())


def _stock_in_row(path: Path, row: dict[str, Any]) -> Stock:
    from fishhouse._workspace.loading import first_fault  # the loader imports this module

    try:
        return Stock.model_validate({key: _cell(row[key]) for key in Stock.model_fields})
    except ValidationError as error:
        keys, message = first_fault(error)
        raise _row_error(path, row, str(keys[0]), message) from error


def _cell(text: str | None) -> Any:
    """A cell may hold a list or a mapping as `fishhouse.yml` writes it."""
    try:
        return yaml.safe_load(text) if text and text.startswith(("[", "{")) else text
    except yaml.YAMLError:
        return text


def _row_error(path: Path, row: dict[str, Any], key: str, message: str) -> WorkspaceError:
    return WorkspaceError(f"{path}, line {row['line']}, stocks[{row['species']}].{key}: {message}")
