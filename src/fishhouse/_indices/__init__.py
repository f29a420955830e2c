"""Standardized abundance indices: arrays in, typed results out.

    cells = Cells.from_arrays(year, count, effort, covariates={"area": area})
    result = fit_index(cells, IndexSpec(models=("delta_lognormal",), terms=parse_terms("area")))

Modules here reach SciPy's parts as attributes of `scipy`, which loads them on first use.
"""

from fishhouse._indices.cells import Cells
from fishhouse._indices.fitting import fit_index
from fishhouse._indices.results import IndexResult
from fishhouse._indices.spec import IndexSpec, Selection, parse_terms

__all__ = ["Cells", "IndexResult", "IndexSpec", "Selection", "fit_index", "parse_terms"]
