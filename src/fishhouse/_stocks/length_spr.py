"""LB-SPR: selectivity, F/M and SPR from one length composition (Hordyk et al. 2016).

Recruits are shared among growth groups, each with its own asymptote G. In the bin from edge B[i],

    selectivity(L) = 1 / (1 + 19 ** ((sl50_mm - L) / (sl95_mm - sl50_mm)))
    z_over_k[i]    = M/K * (1 + f_over_m * selectivity(B[i]))
    passing[i + 1] = passing[i] * ((G - B[i + 1]) / (G - B[i])) ** z_over_k[i]
    standing[i]    = (passing[i] - passing[i + 1]) / z_over_k[i]

The catch is multinomial in selectivity(middle) * standing, summed over the groups. SPR is the sum
of standing * maturity * middle ** beta_wl, over the same with no fishing.

The likelihood is maximized as least squares in the signed roots of the deviance. The parameters
are sl50_mm / linf_mm, log((sl95_mm - sl50_mm) / linf_mm) and log(1 + f_over_m).

A knife edge can move within its bin, or steepen, and change nothing. The information is then
singular, and rounding would decide its inverse. So each parameter is also known beforehand to
within about its range, which adds 1 / sd ** 2 to the diagonal and matters only there.
"""

from dataclasses import dataclass
from functools import cached_property
from itertools import product
from math import ceil, isnan, log

import numpy as np
from numpy.typing import NDArray

from fishhouse._stocks import Z_95, Floats
from fishhouse._stocks.frequencies import Frequencies
from fishhouse._stocks.least_squares import Rows, Solution, least_squares
from fishhouse._stocks.parameters import LOG_ODDS_95, LifeHistory, logistic
from fishhouse._stocks.stock import Fault

_GROUP_SCORES = np.linspace(-2, 2, 13)
_DEFAULT_LENGTH_CV = 0.1
_MOST_BINS = 120
_LEAST_SHARE = 1e-15

_GREATEST_F_OVER_M = 100.0
_LOWER = np.array([0.0, log(0.002), 0.0])
_UPPER = np.array([1.0, log(1.0), log(1 + _GREATEST_F_OVER_M)])
_STARTS = np.array(
    list(product(np.linspace(0.1, 0.9, 9), np.log([0.04, 0.15]), np.log([1.3, 2.5, 6])))
)
# With selectivity fixed, F/M is found on a grid that narrows fivefold each time.
_GRID_SIZE, _N_NARROWINGS = 11, 5
_MOST_STEPS, _TOLERANCE, _DIFFERENCE_STEP = 60, 1e-4, 1e-6

# With more of the fish beyond every group's asymptote, the growth curve is not theirs.
_MOST_SHARE_TOO_LONG = 0.02
_LEAST_FILLED_BINS = 6
# Beyond this standard error of log(Z/M), the 95% limits span a factor of 50.
_GREATEST_LOG_SE = 1.0
# The standard deviations known beforehand: of sl50_mm in widths beyond one bin, and of the others.
_SL50_SD_WIDTHS, _LOG_WIDTH_SD, _LOG_Z_SD = 5.0, 2.0, 100.0
# A search that wanders along a flat ridge has ended if no step could lower the deviance by this.
_NEGLIGIBLE_DEVIANCE = 0.1
# Bins that expect fewer fish would make the Pearson statistic erratic.
_LEAST_EXPECTED_FISH = 1.0


@dataclass(frozen=True)
class LengthSpr:
    """A value for each composition; `proportion` and `fitted_proportion` have a row of bins."""

    sl50_mm: Floats
    sl50_se_mm: Floats
    sl95_mm: Floats
    sl95_se_mm: Floats
    f_over_m: Floats
    f_over_m_se: Floats
    spr: Floats
    spr_lower: Floats
    spr_upper: Floats
    proportion: Floats
    fitted_proportion: Floats
    faults: list[Fault | None]


class GrowthGroups:
    """The model of one stock, in bins of `bin_mm`, or of a multiple where those are too many."""

    def __init__(self, life: LifeHistory, bin_mm: float, edge_mm: float = 0.0) -> None:
        """The bins are moved so that one starts at `edge_mm`."""
        self.life = life
        relative = 1 + (life.biology.length_cv or _DEFAULT_LENGTH_CV) * _GROUP_SCORES[:, None]
        asymptote_mm = life.linf_mm * relative
        self._longest_mm = float(asymptote_mm.max())
        self.bin_mm = bin_mm * ceil(self._longest_mm / bin_mm / _MOST_BINS)
        first_mm = edge_mm % self.bin_mm
        n_bins = ceil((self._longest_mm - first_mm) / self.bin_mm)
        self.edges_mm: Floats = first_mm + self.bin_mm * np.arange(n_bins + 1.0)
        self._middles_mm: Floats = self.edges_mm[:-1] + self.bin_mm / 2

        self._recruits = np.exp(-(_GROUP_SCORES**2) / 2)
        left_mm = asymptote_mm - self.edges_mm
        does_pass = left_mm[:, 1:] > 0
        ratio = np.where(does_pass, left_mm[:, 1:], 1) / np.where(does_pass, left_mm[:, :-1], 1)
        self._log_ratio = np.log(ratio)
        # No fish of a group passes its asymptote.
        self._recruits_passing = self._recruits[:, None] * does_pass
        if isnan(life.lm95_mm):
            maturity = np.clip((self.edges_mm[1:] - life.lm_mm * relative) / self.bin_mm, 0, 1)
        else:
            maturity = life.maturity(self._middles_mm / relative)
        self._spawning = maturity * self._middles_mm**life.beta_wl

    def fit(self, lengths: Frequencies, n_fish: Floats) -> LengthSpr:
        """Fit each row of `lengths` by itself. `n_fish` is the number measured."""
        proportion = _as_shares(lengths.binned(self.edges_mm))
        cross_entropy = -proportion @ self._log_shares_at_starts.T
        solution = self._solve(proportion, _STARTS[cross_entropy.argmin(axis=1)])
        fitted = self._catch_shares(solution.parameters)
        dispersion = _dispersion(proportion, fitted, n_fish)
        covariance, is_settled = self._covariance(solution, n_fish / dispersion)

        faults = self._faults(
            lengths, proportion, solution._replace(has_converged=is_settled), covariance
        )
        known = np.array([np.nan if fault else 1.0 for fault in faults])
        covariance = np.nan_to_num(known)[:, None, None] * covariance

        def with_se(values: Floats) -> tuple[Floats, Floats]:
            slopes = (values[:, 1:] - values[:, :1]) / _DIFFERENCE_STEP
            variance = np.einsum("yi,yij,yj->y", slopes, covariance, slopes)
            return known * values[:, 0], known * np.sqrt(np.maximum(variance, 0))

        perturbed = _perturbed(solution.parameters)
        sl50_mm, width_mm, f_over_m = self._natural(perturbed)
        log_spr, log_spr_se = with_se(np.log(np.maximum(self._spr(perturbed), _LEAST_SHARE)))
        margin = Z_95 * log_spr_se
        return LengthSpr(
            *with_se(sl50_mm[..., 0]),
            *with_se((sl50_mm + width_mm)[..., 0]),
            *with_se(f_over_m[..., 0]),
            spr=np.exp(log_spr),
            spr_lower=np.exp(log_spr - margin),
            spr_upper=np.exp(np.minimum(log_spr + margin, 0)),
            proportion=proportion,
            fitted_proportion=known[:, None] * fitted,
            faults=faults,
        )

    def fit_from(self, lengths: Frequencies, lc_mm: float) -> tuple[float, float]:
        """Fit F/M and SPR to the fish of Lc and longer, all of them selected.

        Lc must be an edge.
        """
        is_fished = self._middles_mm > lc_mm
        proportion = _as_shares(lengths.binned(self.edges_mm) * is_fished)
        if np.isnan(proportion).any() or self._share_too_long(lengths, lc_mm)[0]:
            return np.nan, np.nan
        # A steep limb between the edge and the middle below it is a knife edge to this model.
        knife = np.array([lc_mm - self.bin_mm / 4, self.bin_mm / 100]) / self.life.linf_mm
        tried = np.tile([knife[0], log(knife[1]), 0.0], (_GRID_SIZE, 1))
        low, high = _LOWER[2], _UPPER[2]
        for _ in range(_N_NARROWINGS):
            tried[:, 2] = np.linspace(low, high, _GRID_SIZE)
            best = int((np.log(self._catch_shares(tried)) @ proportion[0]).argmax())
            low, high = tried[max(best - 1, 0), 2], tried[min(best + 1, _GRID_SIZE - 1), 2]
        return float(np.expm1(tried[best, 2])), float(self._spr(tried[best]))

    @cached_property
    def _log_shares_at_starts(self) -> Floats:
        return np.log(self._catch_shares(_STARTS))

    def _solve(self, proportion: Floats, starts: Floats) -> Solution:
        log_proportion = np.log(np.maximum(proportion, _LEAST_SHARE))

        def residuals(rows: Rows, parameters: Floats) -> tuple[Floats, Floats]:
            observed, shares = proportion[rows], self._catch_shares(_perturbed(parameters))
            fitted = shares[:, 0]
            deviance = 2 * (observed * (log_proportion[rows] - np.log(fitted)) - observed + fitted)
            errors = np.sign(observed - fitted) * np.sqrt(np.maximum(deviance, 0))
            is_apart = np.abs(errors) > _DIFFERENCE_STEP
            slope = (observed / fitted - 1) / np.where(is_apart, errors, 1)
            slope = np.where(is_apart, slope, fitted**-0.5)
            return errors, ((shares[:, 1:] - shares[:, :1]) * slope[:, None] / _DIFFERENCE_STEP).mT

        return least_squares(
            residuals,
            starts,
            most_steps=_MOST_STEPS,
            tolerance=_TOLERANCE,
            lower=_LOWER,
            upper=_UPPER,
        )

    def _covariance(self, solution: Solution, n_fish: Floats) -> tuple[Floats, NDArray[np.bool_]]:
        """Return the covariance of the parameters, and whether they are at the optimum."""
        parameters, errors, derivatives, has_converged = solution
        sd = np.tile([0.0, _LOG_WIDTH_SD, _LOG_Z_SD], (len(parameters), 1))
        sd[:, 0] = self.bin_mm / self.life.linf_mm + _SL50_SD_WIDTHS * np.exp(parameters[:, 1])
        information = n_fish[:, None, None] * (derivatives.mT @ derivatives)
        covariance = np.linalg.inv(information + np.eye(3) / sd[:, None, :] ** 2)
        score = n_fish[:, None] * (errors[:, None, :] @ derivatives)[:, 0]
        score *= np.where(score > 0, parameters < _UPPER, parameters > _LOWER)
        gain = np.einsum("yi,yij,yj->y", score, covariance, score)
        return covariance, has_converged | (gain < _NEGLIGIBLE_DEVIANCE)

    def _natural(self, parameters: Floats) -> tuple[Floats, Floats, Floats]:
        """Return sl50_mm, sl95_mm less that, and f_over_m, each with a last axis for the bins."""
        middle, log_width, log_z_over_m = (parameters[..., at, None] for at in range(3))
        linf_mm = self.life.linf_mm
        return linf_mm * middle, linf_mm * np.exp(log_width), np.expm1(log_z_over_m)

    def _selectivity(self, parameters: Floats, length_mm: Floats) -> Floats:
        sl50_mm, width_mm, _ = self._natural(parameters)
        return logistic(LOG_ODDS_95 * (length_mm - sl50_mm) / width_mm)

    def _passing(self, parameters: Floats) -> tuple[Floats, Floats]:
        """Return the fish that reach each bin's upper edge, by group and bin; and z_over_k."""
        fishing = self._natural(parameters)[2] * self._selectivity(parameters, self.edges_mm[:-1])
        z_over_k = self.life.m / self.life.k * (1 + fishing)
        passing = z_over_k[..., None, :] * self._log_ratio
        np.exp(passing.cumsum(axis=-1, out=passing), out=passing)
        passing *= self._recruits_passing
        return passing, z_over_k

    def _catch_shares(self, parameters: Floats) -> Floats:
        passing, z_over_k = self._passing(parameters)
        standing = _dying(self._recruits.sum(), passing.sum(axis=-2)) / z_over_k
        catch = standing * (self._selectivity(parameters, self._middles_mm) + _LEAST_SHARE)
        return _as_shares(catch) + _LEAST_SHARE

    def _spr(self, parameters: Floats) -> Floats:
        return np.asarray(self._spawners(parameters) / (self._spawners(_LOWER) or np.nan))

    def _spawners(self, parameters: Floats) -> Floats:
        passing, z_over_k = self._passing(parameters)
        standing = _dying(self._recruits, passing) / z_over_k[..., None, :]
        return np.asarray((standing * self._spawning).sum(axis=(-2, -1)))

    def _share_too_long(self, lengths: Frequencies, from_mm: float = 0.0) -> Floats:
        """Return the share of fish too long for the growth curve, or zero if it is tolerable."""
        counted, beyond = lengths.number_from(np.array([from_mm, self._longest_mm])).T
        return np.where(beyond > _MOST_SHARE_TOO_LONG * counted, beyond / counted, 0.0)

    def _faults(
        self, lengths: Frequencies, proportion: Floats, solution: Solution, covariance: Floats
    ) -> list[Fault | None]:
        is_determined = (
            ((proportion > 0).sum(axis=1) >= _LEAST_FILLED_BINS)
            & (solution.parameters < _UPPER).all(axis=1)
            & (covariance[:, 2, 2] < _GREATEST_LOG_SE**2)
            & solution.has_converged
        )
        unsure = Fault("not_determined", "These lengths cannot tell selectivity from mortality.")
        too_long = (
            f"of the fish are longer than {self._longest_mm:.0f} mm, which none can be on this "
            "growth curve. Check linf_mm, length_cv and the length types."
        )
        return [
            Fault("lengths_above_linf", f"{share:.0%} {too_long}") if share else fault
            for share, fault in zip(
                self._share_too_long(lengths),
                [None if is_sound else unsure for is_sound in is_determined],
                strict=True,
            )
        ]


def _dying(recruits: Floats | float, passing: Floats) -> Floats:
    """Count the fish that die in each bin: those that enter, less those that pass."""
    dying = np.empty_like(passing)
    dying[..., 0] = recruits - passing[..., 0]
    np.subtract(passing[..., :-1], passing[..., 1:], out=dying[..., 1:])
    return dying


def _perturbed(parameters: Floats) -> Floats:
    """Return each row as it is, and then with each parameter perturbed, for finite differences."""
    return np.asarray(parameters[:, None, :] + _DIFFERENCE_STEP * np.eye(4, 3, k=-1))


def _as_shares(values: Floats) -> Floats:
    totals = values.sum(axis=-1, keepdims=True)
    return np.asarray(values / np.where(totals > 0, totals, np.nan))


def _dispersion(proportion: Floats, fitted: Floats, n_fish: Floats) -> Floats:
    """Return Pearson's dispersion, at least 1. Fish of one sample tell less than n_fish."""
    is_counted = n_fish[:, None] * fitted >= _LEAST_EXPECTED_FISH
    pearson = n_fish * (is_counted * (proportion - fitted) ** 2 / fitted).sum(axis=1)
    degrees_of_freedom = is_counted.sum(axis=1) - 1 - len(_LOWER)
    return np.asarray(np.maximum(pearson / np.maximum(degrees_of_freedom, 1), 1))
