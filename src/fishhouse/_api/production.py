"""A production model from two DataFrames, which stand in for a managed stock's tables."""

import textwrap
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd
from pydantic import Field

from fishhouse._api.frames import keyed
from fishhouse._api.keywords import KeywordWorkspace, checked
from fishhouse._api.tables import LINE_CHARACTERS, FitTables, public_frame, short_number
from fishhouse._catalog import declared_tables
from fishhouse._errors import FishhouseError, InputError, WorkspaceError
from fishhouse._pipeline.preview.doubts import preview_doubts
from fishhouse._pipeline.preview.session import Preview
from fishhouse._production.status import Limits
from fishhouse._warehouse import open_memory
from fishhouse._workspace.production import Production

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_UNITS_IN_A_TONNE = {"catch_t": 1, "catch_kg": 1000, "landed_kg": 1000}
_SHOWN = ["msy_t", "bmsy_t", "fmsy", "k_t", "r"]


class _Keys(Production):
    """The section's keys, and the two of `assessment` that give the limits."""

    msst_over_bmsy: float = Field(default=Limits.b_over_bmsy, gt=0, le=1)
    overfishing_threshold: float = Field(default=Limits.f_over_fmsy, gt=0)


@dataclass(frozen=True, repr=False, eq=False)
class ProductionFit(FitTables):
    """A stock's production model. Print it to see the status, the parameters and the doubts.

    Each DataFrame has the columns of the warehouse's table. Data that cannot be fitted, and chains
    that do not converge, do not raise: they give a `status` of None, and a `reason`.
    """

    _noun = "a production model"

    @property
    def status(self) -> str | None:
        """It is "overfished", "overfishing", "within_limits" or "uncertain"."""
        status: str | None = self._rows("production_status")[0]["status"]
        return status

    @property
    def reason(self) -> str | None:
        """Why there is no status."""
        reason: str | None = self._rows("production_status")[0]["reason"]
        return reason

    @property
    def parameters(self) -> pd.DataFrame:
        """A row a parameter: the table `production_parameters`."""
        return self.table("production_parameters")

    @property
    def years(self) -> pd.DataFrame:
        """A row a year: the table `production_years`."""
        return self.table("production_years")

    @property
    def projections(self) -> pd.DataFrame:
        """A row a catch and future year: the table `production_projections`."""
        return self.table("production_projections")

    @property
    def checks(self) -> pd.DataFrame:
        """A row a check, passed or not: the table `production_checks`."""
        return self.table("production_checks")

    def plot(self, name: str = "biomass") -> "Figure":
        """Draws one of the report's figures, as a new figure of pyplot.

        Args:
            name: "biomass", "fishing", "kobe", "projections", "retrospective", "priors" or
                "indices".
        """
        from fishhouse._report.figures.production import production_figures
        from fishhouse._report.plotting.sheet import as_pyplot_figure

        charts = {figure.name: figure.chart for figure in production_figures(self._rows)}
        if not charts:
            raise FishhouseError(f"There is nothing to plot. {self.reason}")
        if name not in charts:
            raise WorkspaceError(f"There is no plot '{name}'. They are {', '.join(charts)}.")
        return as_pyplot_figure(charts[name])

    def __repr__(self) -> str:
        (now,) = self._rows("production_status")
        simulated = " (SIMULATED DATA)" if now["is_simulated"] else ""
        lines = [f"Stock   {now['stock_name']}{simulated}"]
        if now["status"] is None:
            lines.append("Status  none")
        else:
            shown = self.parameters.set_index("parameter").loc[
                _SHOWN, ["estimate", "lower", "upper"]
            ]
            lines += [
                f"Status  {now['status']} in {now['year']}",
                f"B/Bmsy  {_ratio(now, 'b_over_bmsy')}, below {now['msst_over_bmsy']:.3g} with "
                f"probability {now['p_below_msst']:.2f}",
                f"F/Fmsy  {_ratio(now, 'f_over_fmsy')}, above {now['overfishing_threshold']:.3g} "
                f"with probability {now['p_above_f_limit']:.2f}",
                f"OFL     {short_number(now['ofl_t'])} t in {now['ofl_year']}",
                "",
                shown.rename_axis(None).to_string(float_format=short_number),
            ]
        for position, doubt in enumerate(self._rows("doubts")):
            text = f"{doubt['severity']}: {doubt['finding']}"
            text += f" {doubt['remedy']}" * (doubt["severity"] == "blocks")
            lines += [""] * (position == 0)
            lines += textwrap.wrap(text, LINE_CHARACTERS, subsequent_indent="  ")
        return "\n".join(lines)


def fit_production(
    catch: pd.DataFrame,
    indices: pd.DataFrame,
    *,
    name: str = "stock",
    simulated: bool = False,
    **keys: Any,
) -> ProductionFit:
    """Fits a production model, with all its checks, by the same code as a build.

    Args:
        catch: A row a year, with `year` and the whole catch as `catch_t`, `catch_kg` or
            `landed_kg`. A year that is missing or empty is unknown, and the stock is not fitted.
        indices: A row an index and year, with `year`, `estimate`, and `cv` or `se`. Several
            indices are told apart by `index_name`.
        name: The stock's name in the tables and plots.
        simulated: Marks the results and plots as simulated, as a column `is_simulated` does.
        **keys: The keys of a stock's `production` in `fishhouse.yml`, such as `shape` and `r`; and
            the limits `msst_over_bmsy` (0.5) and `overfishing_threshold` (1).
    """
    given = checked(_Keys, keys)
    catch = keyed(catch, "catch", needs=["year"])
    indices = keyed(indices, "index table", needs=["year", "estimate"])
    flags = (frame["is_simulated"].any() for frame in (catch, indices) if "is_simulated" in frame)
    limits = given.model_dump(exclude={*Production.model_fields})
    stock = {"production": given.model_dump_json(exclude={*limits}), **limits}
    stock["is_simulated"] = bool(simulated or any(flags))
    values = _indices(indices)
    stock["index_names"] = values["index_name"].unique().tolist()
    frames = {
        "int_managed_stocks": pd.DataFrame([stock]),
        "stock_catch": _catch(catch),
        "int_stock_indices": values,
    }
    workspace = KeywordWorkspace.of(Path.cwd(), {})
    with Preview(open_memory(), workspace, is_needed=_is_needed) as preview:
        for table, frame in frames.items():
            preview.put(table, preview.connection.from_df(frame.assign(stock_name=str(name))))
        names = [table.name for table in declared_tables() if table.topic == "production"]
        preview_doubts(preview, "production")
        return ProductionFit({table: public_frame(preview, table) for table in [*names, "doubts"]})


def _is_needed(model: str) -> bool:
    return model != "advised_projections"  # Frames come without advice.


def _catch(frame: pd.DataFrame) -> pd.DataFrame:
    column = next((name for name in _UNITS_IN_A_TONNE if name in frame), None)
    if column is None:
        raise InputError(
            "The catch has no column 'catch_t', 'catch_kg' or 'landed_kg'. Give it the name that "
            "says its unit."
        )
    catch_t = _numbers(frame, "catch", column) / _UNITS_IN_A_TONNE[column]
    is_complete = frame["is_complete"].isin([True]) if "is_complete" in frame else True
    years = _years(frame, "catch", by=[])
    return pd.DataFrame({"year": years, "catch_t": catch_t, "is_complete": is_complete})


def _indices(frame: pd.DataFrame) -> pd.DataFrame:
    noun = "index table"
    frame = frame if "index_name" in frame else frame.assign(index_name="index")
    if frame["index_name"].isna().any():
        raise InputError(f"The {noun} has rows without an 'index_name'. Name their index.")
    estimate = _numbers(frame, noun, "estimate")
    cv = _numbers(frame, noun, "cv") if "cv" in frame else estimate * np.nan
    if "se" in frame:
        cv = cv.fillna(_numbers(frame, noun, "se") / estimate.where(estimate > 0))
    years, names = _years(frame, noun, by=["index_name"]), frame["index_name"].astype(str)
    return pd.DataFrame({"index_name": names, "year": years, "estimate": estimate, "cv": cv})


def _numbers(frame: pd.DataFrame, noun: str, column: str) -> pd.Series:
    numbers = pd.to_numeric(frame[column], errors="coerce").astype(float)
    is_wrong = frame[column].notna() & ~numbers.between(0, np.inf, inclusive="left")
    for value in frame[column][is_wrong]:
        raise InputError(
            f"The column '{column}' of the {noun} holds {value!r}, where fishhouse expects a "
            "number of 0 or more. Leave an unknown value empty."
        )
    return numbers


def _years(frame: pd.DataFrame, noun: str, by: list[str]) -> pd.Series:
    """Give the years, once sure that the rows are of one stock, with no year twice."""
    for column in ("stock_name", "species"):
        if column in frame and frame[column].nunique() > 1:
            raise InputError(f"The {noun} has rows of more than one '{column}'. Keep those of one.")
    years = _numbers(frame, noun, "year")
    for value in frame["year"][(years % 1 != 0) | (years > 9999)]:
        raise InputError(f"The column 'year' of the {noun} holds {value!r}, which is not a year.")
    for year in years[frame[by].assign(year=years).duplicated()]:
        cure = "Tell the indices apart with 'index_name'." if by else "Add up each year's rows."
        raise InputError(f"The {noun} has more than one row for {year:.0f}. {cure}")
    return years.astype(int)


def _ratio(row: dict[str, Any], key: str) -> str:
    return f"{row[key]:.2f} ({row[f'{key}_lower']:.2f} to {row[f'{key}_upper']:.2f})"
