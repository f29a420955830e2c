"""One fitted index, as DataFrames."""

import textwrap
from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Self

import pandas as pd

from fishhouse._api.tables import LINE_CHARACTERS, FitTables, public_frame, short_number
from fishhouse._errors import FishhouseError
from fishhouse._indices import Cells, IndexSpec
from fishhouse._pipeline.preview.doubts import preview_doubts
from fishhouse._pipeline.preview.indices import index_tables
from fishhouse._pipeline.preview.session import Preview
from fishhouse._workspace.loading import Workspace

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_SHOWN = ["year", "n_samples", "nominal", "estimate", "cv", "ci_lower", "ci_upper", "status"]


@dataclass(frozen=True, repr=False, eq=False)
class IndexFit(FitTables):
    """A standardized abundance index. Print it to see its years and its doubts.

    Each DataFrame has the columns of the warehouse's table. Data that cannot be fitted does not
    raise: it gives a `status` other than "ok", and a `reason`.
    """

    _noun = "an index"
    _data: tuple[Cells, IndexSpec] | None
    """What was fitted, if anything was."""

    @classmethod
    def _of(cls, preview: Preview, workspace: Workspace, *doubted: str) -> Self:
        """`doubted` are the subjects, beside the index, whose doubts it is to hold."""
        if len(workspace.spec.indices[0].species) > 1:
            raise workspace.error("give one species a call.", "indices", 0, "species")
        preview_doubts(preview, "index", *doubted)
        tables = {name: public_frame(preview, name) for name in (*index_tables(), "doubts")}
        if tables["indices"]["status"].iloc[0] != "ok" or workspace.spec.indices[0].is_design:
            return cls(tables, None)
        inputs = preview.call("index_fits", "check")
        return cls(tables, inputs.read(inputs.requests[0])[:2])

    @property
    def index(self) -> pd.DataFrame:
        """A row a year: the table `abundance_index`."""
        return self.table("abundance_index")

    @property
    def checks(self) -> pd.DataFrame:
        """A row a check, passed or not: the table `index_checks`."""
        return self.table("index_checks")

    @property
    def coefficients(self) -> pd.DataFrame:
        """A row a coefficient: the table `index_coefficients`."""
        return self.table("index_coefficients")

    @property
    def status(self) -> str:
        """It is "ok" if any year has an estimate."""
        return str(self._tables["indices"]["status"].iloc[0])

    @property
    def reason(self) -> str | None:
        """Why the index was not fitted, and what to try."""
        reason: str | None = self._rows("indices")[0]["reason"]
        return reason

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """Draws the index, its 95% limits and the nominal catch rate, on `ax` or a new figure."""
        from matplotlib import pyplot

        from fishhouse._report.doubts import short_names, weighty
        from fishhouse._report.index_plot import plot_index

        axes = ax or pyplot.subplots(layout="constrained")[1]
        failed = short_names(weighty(self.doubts.query("year.isna()").to_dict("records")))
        return plot_index(axes, self._rows("abundance_index"), failed)

    def to_statsmodels(self) -> Any:
        """Gives the final model as statsmodels' GLM results, or a delta model's two.

        Raises FishhouseError for a model that statsmodels does not have.
        """
        from fishhouse._indices.review.second_fitter import statsmodels_results

        if self._data is None:
            raise FishhouseError(f"The index was not fitted. {self.reason or 'It has no model.'}")
        try:
            return statsmodels_results(*self._data)
        except ValueError as error:
            raise FishhouseError(str(error)) from error

    def __repr__(self) -> str:
        return describe_index(self.table)


def describe_index(table: Callable[[str], pd.DataFrame]) -> str:
    """Say what was fitted, its years, and every doubt about it, from the tables of one index."""
    about = table("indices").iloc[0].dropna()
    simulated = " (SIMULATED DATA)" if about["is_simulated"] else ""
    terms = [
        f"{label}{about[key]}"
        for key, label in (
            *([] if "presence_terms" in about else [("terms", "")]),
            *(("presence_terms", "presence ~ "), ("positive_terms", "positive ~ ")),
            *(("smooth_terms", "smooth "), ("random_terms", "random ")),
        )
        if key in about
    ]
    lines = [
        f"Index   {about['index_name']}: {about['species']}, {about['unit']}{simulated}",
        f"Model   {', '.join([about['model'], *terms])}",
        f"Status  {about['status']}, {about['n_samples']:,} samples. {about.get('reason', '')}",
    ]
    if not (years := table("abundance_index")).empty:
        lines += ["", years[_SHOWN].to_string(index=False, na_rep="-", float_format=short_number)]
    doubts = table("doubts").query("year.isna() and code != 'index_not_fitted'")
    lines += ["", f"Doubts  {len(doubts) or 'none'}, after {len(table('index_checks'))} checks"]
    for doubt in doubts.itertuples():
        part = "" if pd.isna(doubt.part) else f" ({doubt.part})"
        text = f"{doubt.severity}, {doubt.code}{part}: {doubt.finding} {doubt.remedy}"
        lines += textwrap.wrap(
            text, LINE_CHARACTERS, initial_indent="  - ", subsequent_indent=" " * 4
        )
    return "\n".join(line.rstrip() for line in lines)
