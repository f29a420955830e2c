"""Standardized abundance indices: arrays in, typed results out.

    cells = Cells.from_arrays(year, count, effort, covariates={"area": area})
    result = fit_index(cells, IndexSpec(models=("delta_lognormal",), terms=parse_terms("area")))

Modules here reach SciPy's parts as attributes of `scipy`, which loads them on first use.
"""

from typing import TYPE_CHECKING

from fishhouse._indices.cells import Cells
from fishhouse._indices.results import IndexResult
from fishhouse._indices.spec import IndexSpec, Selection, parse_terms

__all__ = ["Cells", "IndexResult", "IndexSpec", "Selection", "fit_index", "parse_terms"]

if TYPE_CHECKING:
    from fishhouse._indices.fitting import fit_index
else:

    def __getattr__(name):
        """Most commands only check an index's keys, and need not wait for the fitter to load."""
        if name != "fit_index":
            raise AttributeError(f"module '{__name__}' has no attribute '{name}'")
        from fishhouse._indices.fitting import fit_index

        return fit_index
