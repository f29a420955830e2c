"""Give Laplace's method the likelihood of a fixed fit's family and data."""

from dataclasses import replace
from functools import partial

import numpy as np

from fishhouse._indices.cells import Floats
from fishhouse._indices.mixed.laplace import Likelihood
from fishhouse._indices.mixed.priors import Parameter
from fishhouse._indices.mixed.random_design import RandomDesign
from fishhouse._indices.regression.distribution import Fit, Response
from fishhouse._indices.regression.glm import Glm
from fishhouse._indices.regression.normal import LogRate
from fishhouse._indices.spec import Terms


class Observations:
    """The `DataLikelihood` of a family, over the patterns that have samples."""

    def __init__(self, distribution: Glm, response: Response, shapes: Floats) -> None:
        self.distribution, self.weight = distribution.with_shapes(shapes)
        self.response, self._kernel = response, self.distribution.kernel(response)

    def kernel(self, eta: Floats) -> tuple[float, Floats, Floats]:
        value, score, weights = self._kernel(eta)
        return self.weight * value, self.weight * score, self.weight * weights

    def log_likelihood(self, eta: Floats) -> float:
        data, own = self.response, eta[self.response.pattern]
        deviance = float(data.n @ self.distribution.deviances(data, own))
        return self.distribution.log_likelihood(data, own, deviance)


def likelihood_of(fixed: Fit, terms: Terms) -> Likelihood:
    """Add random intercepts for `terms`, and the design's curves and fields, to a fixed fit."""
    distribution, design = fixed.distribution, fixed.design
    assert isinstance(distribution, Glm)
    random, data = RandomDesign(design, terms, fixed.n), Response.of(design, fixed.n)
    used = random.used
    data = replace(data, pattern=np.searchsorted(used, data.pattern), n_patterns=len(used))
    shapes = distribution.shapes(fixed, with_power=not design.has_only_year_interactions)
    return Likelihood(
        design,
        fixed.optimum,
        random,
        shapes=[Parameter(*shape) for shape in shapes],
        data_at=partial(Observations, distribution, data),
        is_restricted=isinstance(distribution, LogRate),
    )
