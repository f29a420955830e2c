"""Z, the model matrix of the random effects, and H = Z'WZ + Q, their precision given the data.

The effects are, in order: the knots of any fields and the levels of the random intercepts, whose
columns are sparse; then the coefficients of the curves, whose columns D are dense and few.
With H0 the sparse part of H,

    multipliers = H0^-1 Z0'WD,   schur = D'WD + Q_D - (Z0'WD)' multipliers,
    log|H| = log|H0| + log|schur|,
    H^-1 = H0^-1 + extra extra',   extra = [-multipliers; I] schur^-1/2.
"""

from dataclasses import dataclass

import numpy as np

from fishhouse._indices.cells import YEAR, Floats, Ints
from fishhouse._indices.mixed.blocks import BORDER, KnotCovariance, block_bytes
from fishhouse._indices.mixed.curves import Curve, has_nonlinear_part
from fishhouse._indices.mixed.elimination import SparseFactor, SparsePattern
from fishhouse._indices.mixed.priors import Parameter, Prior, PriorDerivative, PriorMatrix
from fishhouse._indices.regression.design import Design, Sparse, TooLargeError, sparse_rows
from fishhouse._indices.spec import Term, Terms, label

MAX_BYTES = 2e9
_START_SD, _LEAST_SD = 0.3, 1e-6


class RandomDesign:
    """Its rows are the patterns that have samples, `used`.

    Its parameters are an sd for each intercept, one for each curve, and those of the fields.
    """

    def __init__(self, design: Design, terms: Terms, n: Floats) -> None:
        self.fields = fields = design.fields
        weights = design.by_pattern(n)
        self.used = used = np.flatnonzero(weights)
        self.intercepts: dict[Term, slice] = {}
        self.examples: dict[Term, Ints] = {}
        """A pattern of each level."""
        year = design.codes[YEAR]
        columns, entries = [np.empty((len(year), 0), dtype=np.intp)], [np.empty((len(year), 0))]
        years, self.size = [np.empty(0, dtype=np.intp)], 0
        if fields:
            rows = fields.rows(fields.corners[design.example], fields.shares[design.example], year)
            columns, entries, self.size = [rows[0]], [rows[1]], fields.size
            years = [np.repeat(np.arange(BORDER, fields.n_year_fields), fields.n_knots)]
        for term in terms:
            level = design.cells.group(term)[0][design.example]
            seen, first = np.unique(level[used], return_index=True)
            place = np.searchsorted(seen, level).clip(max=len(seen) - 1)
            columns.append(self.size + place[:, None])
            entries.append((seen[place] == level)[:, None].astype(float))
            years.append(year[used[first]] if YEAR in term else np.full(len(seen), BORDER))
            self.intercepts[term], self.examples[term] = self._reserve(len(seen)), used[first]
        self.n_sparse = self.size
        nodes, values = np.hstack(columns), np.hstack(entries)
        self._all_sparse = sparse_rows(nodes, values, self.n_sparse)
        self.sparse = self._all_sparse[used]
        self.transposed = self.sparse.T
        is_knot = np.arange(self.n_sparse) < (fields.size if fields else 0)
        self.pattern = SparsePattern(nodes[used], values[used], np.concatenate(years), is_knot)
        self._check_size()

        self.curves: dict[str, tuple[Curve, slice]] = {}
        bases = [np.empty((design.n_patterns, 0))]
        for smooth in design.smooth:
            x, levels = design.raw_values(smooth.name), design.cells.variables[smooth.name].levels
            if has_nonlinear_part(smooth, x[used]):
                curve = Curve(smooth, x[used], weights[used], levels)
                self.curves[smooth.name] = curve, self._reserve(curve.size)
                bases.append(curve.basis(x))
        self._all_dense = np.hstack(bases)
        self.dense = self._all_dense[used]
        self.groups = [*self.intercepts.values(), *(block for _, block in self.curves.values())]

    @property
    def at_margin(self) -> Floats:
        """The row of Z for a year's mean."""
        curves = [curve.at_margin for curve, _ in self.curves.values()]
        return np.concatenate([np.zeros(self.n_sparse), *curves])

    def _reserve(self, size: int) -> slice:
        self.size += size
        return slice(self.size - size, self.size)

    def _check_size(self) -> None:
        core = self.pattern.core
        if core.n_bytes > MAX_BYTES:
            sizes = (f"{label(t)} has {b.stop - b.start:,}" for t, b in self.intercepts.items())
            n_left = len(core.border) + sum(map(len, core.years))
            raise TooLargeError(
                f"{n_left:,} random effects are crossed so closely that they need "
                f"{core.n_bytes / 1e9:.1f} GB, and the limit is {MAX_BYTES / 1e9:g} GB. Of levels, "
                f"{', '.join(sizes)}. Drop a random term, or group its levels with a covariate."
            )

    @property
    def parameters(self) -> list[Parameter]:
        sds = [Parameter(_START_SD, _LEAST_SD, is_sd=True)] * len(self.groups)
        return sds + (self.fields.parameters if self.fields else [])

    def prior(self, values: Floats) -> Prior:
        variance, precision, nothing = np.zeros((3, self.size))
        log_determinant, derivatives = 0.0, []
        for block, sd in zip(self.groups, values, strict=False):
            size, derivative = block.stop - block.start, np.zeros(self.size)
            variance[block], precision[block], derivative[block] = sd**2, sd**-2, -2 * sd**-3
            log_determinant -= 2 * size * np.log(sd)
            derivatives.append(PriorDerivative(PriorMatrix(derivative), -2 * size / sd))
        if not self.fields:
            return Prior(
                PriorMatrix(precision), PriorMatrix(variance), log_determinant, derivatives
            )
        own = self.fields.prior(values[len(self.groups) :])
        return Prior(
            PriorMatrix(precision, own.precision),
            PriorMatrix(variance, own.covariance),
            log_determinant + own.log_determinant,
            derivatives
            + [
                PriorDerivative(PriorMatrix(nothing, matrix), derivative)
                for matrix, derivative in own.derivatives
            ],
        )

    def spread(self, effects: Floats) -> Floats:
        """Return Z u."""
        total: Floats = self.sparse @ effects[: self.n_sparse]
        return total + self.dense @ effects[self.n_sparse :] if self.curves else total

    def spread_to_all(self, effects: Floats) -> Floats:
        """Return Z u in every pattern. A level that has no samples has no effect."""
        in_curves = self._all_dense @ effects[self.n_sparse :]
        return np.asarray(self._all_sparse @ effects[: self.n_sparse] + in_curves)

    def collect(self, values: Floats) -> Floats:
        """Return Z'v."""
        return np.concatenate([self.transposed @ values, self.dense.T @ values])

    def cross(self, weighted: Sparse) -> Floats:
        """Return Z'WX, given WX."""
        return np.vstack([(self.transposed @ weighted).toarray(), (weighted.T @ self.dense).T])


def check_field_size(n_knots: int, n_year_fields: int) -> None:
    """Refuse fields that are too large, before anything of that size is made."""
    if (n_bytes := block_bytes([n_knots] * (n_year_fields + 1), n_knots)) > MAX_BYTES:
        raise TooLargeError(
            f"{n_year_fields + 1} fields of {n_knots:,} knots are "
            f"{(n_year_fields + 1) * n_knots:,} random effects, which need {n_bytes / 1e9:.1f} GB; "
            f"the limit is {MAX_BYTES / 1e9:g} GB. Ask for fewer knots, or fewer years."
        )


def inverse_root(matrix: Floats) -> Floats:
    """Return R such that R R' is the inverse of the matrix."""
    return np.linalg.inv(np.linalg.cholesky(matrix)).T.astype(np.float64)


@dataclass(frozen=True)
class Inverse:
    """The parts of H0^-1 that a prior can see, and the rest of H^-1 as `extra`."""

    diagonal: Floats
    knots: KnotCovariance
    extra: Floats
    leverages: Floats
    """The diagonal of Z H^-1 Z'."""

    def trace_with(self, matrix: PriorMatrix) -> float:
        trace = self.diagonal @ matrix.diagonal[: len(self.diagonal)]
        if self.extra.size:
            trace += np.vdot(self.extra, matrix.times(self.extra))
        return float(trace + (self.knots.trace_with(matrix.fields) if matrix.fields else 0))

    @property
    def variances(self) -> Floats:
        variances: Floats = (self.extra**2).sum(axis=1)
        variances[: len(self.diagonal)] += self.diagonal
        return variances


class Factor:
    """The factorization of H, which solves with it and gives its determinant."""

    def __init__(self, random: RandomDesign, weights: Floats, prior: PriorMatrix) -> None:
        self.random, self.weights, self.prior = random, weights, prior
        of_sparse, of_dense = np.split(prior.diagonal, [random.n_sparse])
        self.sparse = SparseFactor(random.pattern, weights, of_sparse, prior.fields)
        self.log_determinant, self.extra = self.sparse.log_determinant, np.empty((random.size, 0))
        if random.curves:
            cross, own = np.split(random.collect(random.dense * weights[:, None]), [len(of_sparse)])
            multipliers = self.sparse.solve(cross)
            root = inverse_root(own + np.diag(of_dense) - cross.T @ multipliers)
            self.log_determinant -= 2 * float(np.log(root.diagonal()).sum())
            self.extra = np.vstack([-multipliers @ root, root])

    def solve(self, right: Floats) -> Floats:
        if not self.extra.size:
            return self.sparse.solve(right)
        found = self.extra @ (self.extra.T @ right)
        found[: self.random.n_sparse] += self.sparse.solve(right[: self.random.n_sparse])
        return found

    def invert(self) -> Inverse:
        diagonal, leverages, knots = self.sparse.invert()
        if self.extra.size:
            leverages += (self.random.spread(self.extra) ** 2).sum(axis=1)
        return Inverse(diagonal, knots, self.extra, leverages)
