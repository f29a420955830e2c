"""Errors that allow for samples being alike within a cluster, such as the stations of one site.

With `totals` each cluster's sum of its samples' `influence` on the log index, over all
parts of the model,

    variance = n_effective / (n_effective - 1) * sum(totals^2) + latent

`latent` is what random effects and curves add. `n_effective = sum(expected)^2 / sum(expected^2)`
counts a year's clusters by the variance that each is expected to bring, so that clusters of one
size give the usual G / (G - 1). Limits use Student's t on `n_effective - 1` degrees of freedom.

The fit passes close to a cluster that alone decides a coefficient, such as the one trip on which
two boats overlap, so its total is near zero however much it matters. `n_bearing` is the same count
over the clusters of all years; where it is small, the variance is at least the model's own.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import scipy

from fishhouse._indices.cells import MISSING, Floats
from fishhouse._indices.errors.influence import SampleInfluence, expected_variances
from fishhouse._indices.regression.design import sparse_rows
from fishhouse._indices.regression.model import Model
from fishhouse._indices.regression.part import Part
from fishhouse._indices.results import WHOLE, Check
from fishhouse._indices.spec import IndexSpec

LEAST_CLUSTERS = 10
LEAST_BEARING = 5
MAX_CV_RATIO = 1.15
MAX_UNCLUSTERED_SHARE = 0.1


@dataclass(frozen=True)
class Clustered:
    """Each array has a value for each year."""

    inflation: Floats
    """The standard error over that of independent samples; NaN for a year of one cluster."""
    correlation: Floats
    df: Floats
    n_clusters: Floats
    n_bearing: Floats
    n_all_clusters: int
    usual_inflation: float
    """The median over the years that have enough clusters to tell, and at least 1."""


def independent_cv(model: Model) -> Floats:
    return np.sqrt(sum(part.means.variance / part.means.value**2 for part in model.parts))


def clustered_errors(model: Model, influences: Sequence[SampleInfluence]) -> Clustered:
    if not influences:
        raise NotImplementedError(
            "this model has no scores to add up, so it cannot take 'cluster'."
        )
    cells, members = model.cells, model.cells.cluster_members()
    in_year = sparse_rows(cells.year.codes[:, None], np.ones(len(cells.n)), len(cells.year.levels))

    def by_cluster_and_year(values: Floats) -> "scipy.sparse.csr_array":
        return members @ (in_year * values[:, None])

    on_log = np.zeros((len(cells.n), len(cells.year.levels)))
    latent = np.zeros((len(cells.year.levels),) * 2)
    for influence in influences:
        on_log[influence.rows] += influence.on_link * influence.log_derivative
        latent += influence.latent_covariance * np.outer(
            influence.log_derivative, influence.log_derivative
        )
    totals, variances = members @ on_log, expected_variances(model, influences)
    sandwich = totals.T @ totals
    own_variance = variances[np.arange(len(cells.n)), cells.year.codes]
    n_effective = _effective_number(by_cluster_and_year(own_variance))
    n_bearing = _effective_number(members @ variances)
    n_clusters = (by_cluster_and_year(model.n) > 0).sum(axis=0)
    n_with_catch = (by_cluster_and_year(model.n * cells.count) > 0).sum(axis=0)

    df = np.fmax(n_effective - 1, 1)
    variance = (df + 1) / df * sandwich.diagonal() + np.maximum(latent.diagonal(), 0)
    model_cv = independent_cv(model)
    inflation = np.where(model_cv > 0, np.sqrt(variance) / model_cv, 1.0)
    if model.surface or any(part.fit.random_sd for part in model.parts):
        # Random effects shrink the residuals that the sandwich is made of.
        inflation = np.maximum(inflation, 1)
    # A few clusters can agree by chance, so such a year borrows the inflation of the others.
    is_told = (n_with_catch >= LEAST_CLUSTERS) & (n_bearing >= LEAST_BEARING)
    is_told &= np.isfinite(model.estimate * inflation)
    usual = max(float(np.median(inflation[is_told])), 1.0) if is_told.any() else 1.0
    inflation = np.where(is_told, inflation, np.fmax(inflation, usual))
    sd = np.sqrt((sandwich + latent).diagonal())
    return Clustered(
        inflation=np.where(n_clusters > 1, inflation, np.nan),
        correlation=np.clip(np.nan_to_num((sandwich + latent) / np.outer(sd, sd)), -1, 1),
        df=df,
        n_clusters=n_clusters,
        n_bearing=n_bearing,
        n_all_clusters=int(np.count_nonzero(members @ model.n)),
        usual_inflation=usual,
    )


def _effective_number(expected: "Floats | scipy.sparse.csr_array") -> Floats:
    return np.asarray(expected.sum(axis=0) ** 2 / (expected**2).sum(axis=0))


def with_clustered_covariance(part: Part, influence: SampleInfluence) -> Part:
    """Give the part the sandwich covariance of its coefficients, for the tables that show them.

    In no direction is it less than the model's own, since a level that lies in one cluster would
    otherwise seem exact. A mixed model keeps its own.
    """
    fit = part.fit
    free = np.ix_(fit.optimum.is_free, fit.optimum.is_free)
    if fit.posterior or not fit.dispersion > 0:
        return part
    members = fit.design.cells.cluster_members()[:, influence.rows]
    matrix = fit.design.matrix[fit.design.pattern[influence.rows]]
    totals = scipy.sparse.hstack(
        [members @ (matrix * score[:, None]) for score in influence.scores]
    )
    variances, directions = np.linalg.eigh(fit.covariance[free])
    root = directions * np.sqrt(np.maximum(variances, 0))
    meat = (totals.T @ totals).toarray()[free] / fit.dispersion**2
    ratios, directions = np.linalg.eigh(root.T @ meat @ root)
    covariance, root = np.zeros_like(fit.covariance), root @ directions
    covariance[free] = root * np.maximum(ratios, 1) @ root.T
    return replace(part, fit=replace(fit, covariance=covariance))


def ignored_design_check(model: Model, clustered: Clustered, se: Floats, spec: IndexSpec) -> Check:
    """Check an index without `cluster`, from a source whose design has clusters."""
    ratios = clustered.inflation * independent_cv(model) * model.estimate / se
    ratios = ratios[np.isfinite(ratios)]
    ratio = float(np.median(ratios)) if len(ratios) else np.nan
    detail = (
        f"The samples come in {clustered.n_all_clusters:,} clusters, and are taken as independent. "
    )
    if np.isnan(ratio):
        detail += "No year has two clusters and a standard error, so the errors cannot be judged."
    else:
        detail += f"Allowing for the clusters would multiply the median CV by {ratio:.2f}."
    clash = "'uncertainty: profile'" * (spec.uncertainty == "profile")
    clash += "'variance: sefsc'" * (spec.variance == "sefsc")
    if clash:
        detail += f" With {clash}, a 'cluster' in index_defaults does not apply."
    if ratio > MAX_CV_RATIO:
        detail += f" Add 'cluster: design'{f' in place of {clash}' * bool(clash)}."
    return Check(WHOLE, "clustering", ratio <= MAX_CV_RATIO, ratio, detail)


def few_clusters_check(model: Model, clustered: Clustered) -> Check:
    """Check an index with `cluster`. The value is the median inflation, as in the other case."""
    samples, is_estimated = model.cells.samples, np.isfinite(model.estimate)
    inflations = clustered.inflation[np.isfinite(clustered.inflation) & is_estimated]
    ratio = float(np.median(inflations)) if len(inflations) else np.nan
    detail = f"The errors allow for {clustered.n_all_clusters:,} clusters"
    is_each_alone = clustered.n_all_clusters == model.n.sum()
    detail += " of one sample each" * bool(is_each_alone)
    detail += f", which multiplies the median CV by {ratio:.2f}." if len(inflations) else "."
    if is_each_alone:
        detail += " If samples do come in groups, name them, as in 'cluster: vessel'."
    years, is_few = model.cells.year.levels, clustered.n_clusters < LEAST_CLUSTERS
    if len(few_years := years[is_estimated & is_few]):
        detail += (
            f" There are fewer than {LEAST_CLUSTERS} in {', '.join(map(str, few_years))}, where "
            "the errors are rough and the limits are widened. A random intercept may serve better."
        )
    if len(borne_years := years[is_estimated & ~is_few & (clustered.n_bearing < LEAST_BEARING)]):
        detail += (
            f" In {', '.join(map(str, borne_years))} the error rests on fewer than {LEAST_BEARING} "
            "of them, and is rough. Look for a very large cluster, or a level of a term that only "
            "a few samples link to the others."
        )
    n_alone = int(((samples.cluster == MISSING) & (model.n[samples.cell] > 0)).sum())
    if n_alone:
        detail += f" {n_alone:,} samples have no value of 'cluster', and count as independent."
    is_rough = len(few_years) or len(borne_years)
    is_passed = not is_rough and n_alone <= MAX_UNCLUSTERED_SHARE * model.n.sum()
    return Check(WHOLE, "clustering", bool(is_passed), ratio, detail)
