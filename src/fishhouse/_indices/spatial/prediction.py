"""One part's expected catch rate, or chance of a catch, in each grid cell.

A cell has `rows` of the fixed design and `latent` rows of Z. Given the data, its linear predictor
is about normal, with

    eta = rows coefficients + latent effects,   mean = eta - latent shift,
    variance = latent H^-1 latent'.

The inverse link of eta would be too low, by up to a third in a patchy stock. To first order,
which is the correction of Thorson and Kristensen (2016), a log link gives

    expected = exp(eta + spread / 2) (1 + mean - eta + variance / 2).

`spread` is the variance of the random intercepts that the grid does not hold, which are averaged
over, and of a lognormal catch. The chance of a catch is averaged over the normal by quadrature.
"""

from dataclasses import dataclass

import numpy as np
import scipy

from fishhouse._indices.cells import MISSING, YEAR, Flags, Floats, Ints
from fishhouse._indices.choice.screening import without_uniform_levels
from fishhouse._indices.regression.design import Sparse, sparse_rows
from fishhouse._indices.regression.part import Part
from fishhouse._indices.regression.presence import Presence
from fishhouse._indices.spatial.grid_terms import GridTerms
from fishhouse._indices.spatial.layout import Mesh
from fishhouse._indices.spec import variables_of

_QUADRATURE_POINTS = 15


@dataclass(frozen=True)
class Prediction:
    expected: Floats
    log_derivative: Floats
    """This is the derivative of log(`expected`) by the linear predictor."""
    rows: Floats
    latent: Sparse
    by_parameter: Floats
    """These are the gradients of half of `spread`, which acts much as the linear predictor does."""
    is_guessed: Flags
    """The cells whose combination of levels has no estimate, and which are at the margins."""


class Predictor:
    """`n` are the index's samples, of which the part may have fewer."""

    def __init__(self, part: Part, mesh: Mesh, terms: GridTerms, n: Floats) -> None:
        assert part.fit.posterior is not None
        self.part, self.mesh, self.terms = part, mesh, terms
        self.design, self.posterior = part.fit.design, part.fit.posterior
        point, random = self.posterior.point, self.posterior.random
        self.shift = point.skew(self.posterior.inverse.leverages)[1]
        self.intercepts = {t: block for t, block in random.intercepts.items() if terms.holds(t)}
        blocks = [*self.intercepts.values(), *(block for _, block in random.curves.values())]
        # The effects other than knots that a cell may have, and their columns of H^-1.
        self.others = np.arange(random.size)[np.r_[*blocks, 0:0]]
        chosen = np.zeros((random.size, len(self.others)))
        chosen[self.others, np.arange(len(self.others))] = 1
        self.with_others = point.factor.solve(chosen) if len(self.others) else chosen
        self.is_certain, self.certain_share = self._certain(n)

    def _certain(self, n: Floats) -> tuple[Flags, float]:
        """Find the cells in levels that always have a catch, and those levels' margin share."""
        is_certain, share = np.zeros(self.terms.size, dtype=bool), 0.0
        cells, distribution = self.design.cells, self.part.fit.distribution
        if isinstance(distribution, Presence) and distribution.certain_years is not None:
            n = n * ~distribution.certain_years[cells.year.codes]
            _, lost = without_uniform_levels(cells, n, self.design.terms, cells.count > 0)
            for term, flags in lost.items():
                if self.terms.holds(term):
                    is_certain |= self.terms.is_in(term, flags)
                else:
                    share = distribution.certain_share
        return is_certain, share

    def _fixed_rows(self, year: int, has_factors: Flags) -> Floats:
        """A variable that a cell lacks is at its margins, like one that the grid does not hold."""
        terms, names = self.terms, variables_of(self.design.terms)
        has = {v: (terms.codes[v] != MISSING) & has_factors for v in names if v in terms.codes}
        has |= {v: np.isfinite(terms.values[v]) for v in names if v in terms.values}
        kind = sum((flags << bit for bit, flags in enumerate(has.values())), 0 * has_factors)
        rows = np.empty((terms.size, self.design.n_columns))
        for own in (np.flatnonzero(kind == value) for value in np.unique(kind)):
            given = [name for name, flags in has.items() if flags[own[0]]]
            codes = {v: terms.codes[v][own] for v in given if v in terms.codes}
            raw = {v: terms.values[v][own] for v in given if v in terms.values}
            codes[YEAR] = np.full(len(own), year)
            margins = (self.part.n, self.part.plan.margins)
            rows[own] = self.design.marginal_rows(codes, raw, len(own), *margins)
        return rows

    def _other_rows(self, year: int) -> tuple[Ints, Floats, Floats]:
        """Return places in `others`, their entries, and whether each cell lacks each intercept."""
        random, size, first = self.posterior.random, self.terms.size, 0
        places, entries = [np.empty((size, 0), dtype=np.intp)], [np.empty((size, 0))]
        lacks = np.ones((size, len(random.intercepts)))
        for term, block in self.intercepts.items():
            found = self.terms.places(term, self.design.example[random.examples[term]], year)
            lacks[:, list(random.intercepts).index(term)] = found == MISSING
            places.append(first + np.maximum(found, 0)[:, None])
            entries.append((found != MISSING)[:, None] * 1.0)
            first += block.stop - block.start
        for name, (curve, _) in random.curves.items():
            places.append(np.broadcast_to(first + np.arange(curve.size), (size, curve.size)))
            basis = curve.basis(self.terms.values.get(name, np.full(size, np.nan)))
            entries.append(np.where(np.isnan(basis), curve.at_margin, basis))
            first += curve.size
        return np.hstack(places), np.hstack(entries), lacks

    def _variance(self, year: int, places: Ints, entries: Floats) -> Floats:
        """Work it out from the joint covariance of the year's summed fields and of `others`."""
        mesh, inverse, m = self.mesh, self.posterior.inverse, self.mesh.fields.n_knots
        starts = [0, m * (1 + year)] if mesh.fields.time else [0]
        extra, across = (
            np.sum([matrix[start : start + m] for start in starts], axis=0)
            for matrix in (inverse.extra, self.with_others)
        )
        of_knots = inverse.knots.of_sum(year) + extra @ extra.T
        joint = np.block([[of_knots, across], [across.T, self.with_others[self.others]]])
        columns = np.hstack([mesh.corners, m + places])
        values = np.hstack([mesh.shares, entries])
        variance = np.zeros(len(values))
        for column, value in zip(columns.T, values.T, strict=True):
            variance += value * (joint[column[:, None], columns] * values).sum(axis=1)
        return np.maximum(variance, 0)

    def at(self, year: int) -> Prediction:
        fit, mesh, point = self.part.fit, self.mesh, self.posterior.point
        everywhere = np.ones(self.terms.size, dtype=bool)
        rows = self._fixed_rows(year, everywhere)
        if (is_guessed := ~fit.optimum.is_estimable(rows)).any():
            rows = self._fixed_rows(year, ~is_guessed)
        places, entries, lacks = self._other_rows(year)
        knots, shares = mesh.fields.rows(mesh.corners, mesh.shares, year * everywhere)
        columns, values = np.hstack([knots, self.others[places]]), np.hstack([shares, entries])
        latent = sparse_rows(columns, values, point.random.size)
        # The fit's intercept has the curves at their margins in it already.
        eta = rows @ fit.optimum.coefficients + latent @ point.effects
        eta -= point.random.at_margin @ point.effects
        shift, variance = latent @ self.shift, self._variance(year, places, entries)

        sd, rank = np.array(list(fit.random_sd.values())), point.likelihood.rank
        spread, by_parameter = lacks @ sd**2, np.zeros(len(point.parameters))
        by_parameter[rank : rank + len(sd)] = lacks.mean(axis=0) * sd
        if point.likelihood.is_restricted:
            spread, by_parameter[-1] = spread + fit.dispersion, fit.dispersion / 2
        if isinstance(fit.distribution, Presence):
            expected, log_derivative = self._chance(year, eta - shift, variance + spread)
            is_guessed &= log_derivative > 0
            return Prediction(expected, log_derivative, rows, latent, 0 * by_parameter, is_guessed)
        correction = variance / 2 - shift
        # The two agree to first order, and the second cannot be negative.
        factor = np.where(correction > 0, 1 + correction, np.exp(np.minimum(correction, 0)))
        expected = np.exp(eta + spread / 2) * factor
        return Prediction(expected, 1.0 * everywhere, rows, latent, by_parameter, is_guessed)

    def _chance(self, year: int, mean: Floats, variance: Floats) -> tuple[Floats, Floats]:
        distribution = self.part.fit.distribution
        assert isinstance(distribution, Presence) and distribution.certain_years is not None
        nodes, weights = np.polynomial.hermite_e.hermegauss(_QUADRATURE_POINTS)
        p = scipy.special.expit(mean[:, None] + np.sqrt(variance)[:, None] * nodes)
        is_certain = self.is_certain | distribution.certain_years[year]
        left = np.where(is_certain, 0, 1 - self.certain_share)
        chance = 1 - left + left * (p @ weights) / weights.sum()
        return chance, left * (p * (1 - p) @ weights) / weights.sum() / chance
