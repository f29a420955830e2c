"""What is known of the random effects after a fit, and the errors of what is made from them.

For quantities with the gradients `by_effect` and `by_parameter`,

    covariance = by_effect H^-1 by_effect' + total parameter_covariance total',
    total = by_parameter + by_effect mode_jacobian

(Kass and Steffey 1989). If the data vary 1 + `excess` times as much as their likelihood says,
the part of that which is sampling error grows by that much: it is the covariance at given
parameters of Q, less what the prior brings to it.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from fishhouse._indices.cells import Floats
from fishhouse._indices.mixed.laplace import Point
from fishhouse._indices.mixed.random_design import Inverse, RandomDesign
from fishhouse._indices.mixed.search import Path
from fishhouse._indices.regression.newton import solve


@dataclass(frozen=True)
class Posterior:
    point: Point
    parameter_covariance: Floats
    excess: float
    path: Path

    @property
    def random(self) -> RandomDesign:
        return self.point.random

    @property
    def effects(self) -> Floats:
        return self.point.effects

    @cached_property
    def inverse(self) -> Inverse:
        return self.point.factor.invert()

    @cached_property
    def effect_variances(self) -> Floats:
        jacobian = self.point.mode_jacobian
        of_parameters: Floats = (jacobian @ self.parameter_covariance * jacobian).sum(axis=1)
        return self.inverse.variances + of_parameters

    @property
    def field_values(self) -> list[float]:
        likelihood, fields = self.point.likelihood, self.random.fields
        first = likelihood.rank + len(self.random.groups)
        own = self.point.parameters[first : likelihood.first_shape]
        return fields.readable(own) if fields else []

    def effective_size(self, block: slice) -> float:
        """Return how many of some independent effects the data determine."""
        left = self.inverse.variances[block] @ self.point.prior.precision.diagonal[block]
        return float(block.stop - block.start - left)

    def by_parameter(self, by_column: Floats) -> Floats:
        """Turn gradients by the columns of the fixed design into gradients by every parameter."""
        likelihood = self.point.likelihood
        gradients = np.zeros((len(by_column), len(self.point.parameters)))
        gradients[:, : likelihood.rank] = by_column[:, likelihood.is_free]
        return gradients

    def gradients(self, by_column: Floats) -> tuple[Floats, Floats]:
        """Return gradients by parameters and by effects.

        A `Fit`'s intercept has the curves' margins in it.
        """
        return self.by_parameter(by_column), np.outer(by_column[:, 0], self.random.at_margin)

    def covariance(self, by_parameter: Floats, by_effect: Floats) -> Floats:
        """A row of each argument is one quantity."""
        point = self.point
        total = by_parameter + by_effect @ point.mode_jacobian
        alone = point.factor.solve(by_effect.T)
        covariance: Floats = by_effect @ alone + total @ self.parameter_covariance @ total.T
        if self.excess:
            coefficients, effects = self._responses(total, alone)
            joint = by_effect @ alone + total[:, : len(coefficients)] @ coefficients
            covariance += self.excess * (joint - effects.T @ point.prior.precision.times(effects))
        return covariance

    def _responses(self, total: Floats, alone: Floats) -> tuple[Floats, Floats]:
        """Return the joint information of coefficients and effects, solved for the gradients."""
        point = self.point
        coefficients = solve(point.information, total[:, : point.likelihood.rank].T)
        return coefficients, alone - point.multipliers @ coefficients

    def sensitivity(self, by_parameter: Floats, by_effect: Floats) -> Floats:
        """Differentiate each quantity by each pattern's score in the family's kernel."""
        point, likelihood = self.point, self.point.likelihood
        total = by_parameter + by_effect @ point.mode_jacobian
        coefficients, effects = self._responses(total, point.factor.solve(by_effect.T))
        fixed = likelihood.design.matrix[:, likelihood.is_free] @ coefficients
        return np.asarray(point.data.weight * (fixed + self.random.spread_to_all(effects)))
