"""95% intervals on F and SPR, and the chances of overfishing and of being overfished.

Mean length is normal with its standard error. M, K and L-infinity are lognormal about their
values. M is independent, and the scores of K and L-infinity have `linf_k_correlation`:

    draw = value * exp(sqrt(log(1 + cv ** 2)) * score),  score ~ N(0, 1)

Without CVs the limits are F and SPR at lbar_mm -/+ 1.96 se_mm, and the chance that F is above a
limit is that of the mean length being below mean_length_mm(m + limit).
"""

from collections.abc import Callable
from functools import cache
from math import erfc, isnan
from typing import NamedTuple

import numpy as np

from fishhouse._stocks import Z_95, Floats
from fishhouse._stocks.drawn_stocks import Draws, drawn_model, needs_model_per_draw
from fishhouse._stocks.lbar import ExploitedPhase
from fishhouse._stocks.parameters import LifeHistory, Uncertainty
from fishhouse._stocks.per_recruit import normal_scores
from fishhouse._stocks.reference_points import GREATEST_F, f_at_spr, margin
from fishhouse._stocks.stock import Stock

# Stands for an unbounded F: every fish dies as soon as it can be caught.
ENDLESS_F = 1e6
# Arrays of this many values stay in the processor's cache.
_BLOCK_SIZE = 32_000
_MOST_MODELS = 1_000
_TAILS = np.array([[0.025], [0.975]])


class Intervals(NamedTuple):
    """`f_upper` is infinite where the mean length may be as low as Lc."""

    f_lower: Floats
    f_upper: Floats
    spr_lower: Floats
    spr_upper: Floats
    p_overfishing: Floats
    p_overfished: Floats
    n_draws: Floats


def exact_intervals(stock: Stock, lbar_mm: Floats, se_mm: Floats) -> Intervals:
    """With fixed parameters F and SPR are monotone in mean length, so no draws are needed."""
    m, rules = stock.life.m, stock.rules
    ends = np.concatenate([lbar_mm + Z_95 * se_mm, lbar_mm - Z_95 * se_mm])
    f = np.maximum(stock.phase.total_mortality(ends) - m, 0)

    def chance_above(limit: float) -> Floats:
        scores = (lbar_mm - stock.phase.mean_length_mm(m + limit)) / se_mm
        return np.array([erfc(score / 2**0.5) / 2 for score in scores])

    unknown = np.full_like(lbar_mm, np.nan)
    spr, p_overfished = np.full_like(f, np.nan), unknown
    if not stock.per_recruit_fault:
        spr = stock.model.spr(np.minimum(f, ENDLESS_F))
        limit = f_at_spr(stock.model, rules.overfished_spr)
        p_overfished = 0 * se_mm if isnan(limit) else chance_above(limit)
    p_overfishing = chance_above(rules.overfishing_threshold * stock.fmsy)
    n = len(lbar_mm)
    return Intervals(f[:n], f[n:], spr[n:], spr[:n], p_overfishing, p_overfished, unknown)


def models_to_build(stock: Stock, uncertainty: Uncertainty) -> int:
    """The refined models cannot be drawn as arrays. Each takes milliseconds, so they are capped."""
    is_drawn = uncertainty.has_cvs and not stock.per_recruit_fault
    if is_drawn and needs_model_per_draw(stock.life, stock.fishery):
        return min(uncertainty.draws, _MOST_MODELS)
    return 0


def drawn_intervals(
    stock: Stock, lbar_mm: Floats, se_mm: Floats, given_f: Floats, uncertainty: Uncertainty
) -> Intervals:
    """Draws in which the stock could not be assessed are left out, and the rest counted."""
    length_scores, draws = drawn_life(stock, uncertainty)
    phase = _drawn_phase(stock.life, stock.fishery.lc_mm, draws)

    def drawn_f(rows: slice) -> Floats:
        z = phase.total_mortality(lbar_mm[rows, None] + se_mm[rows, None] * length_scores)
        given = given_f[rows, None]
        return np.where(np.isnan(given), np.maximum(z - draws.m, 0), given)

    return _intervals(stock, uncertainty, draws, len(lbar_mm), drawn_f)


def intervals_at_z(stock: Stock, z: float, z_se: float, uncertainty: Uncertainty) -> Intervals:
    """Give one row of intervals for a Z that does not rest on growth. It is lognormal."""
    z_scores, draws = drawn_life(stock, uncertainty)
    f = np.maximum(lognormal(z, z_se / z, z_scores) - draws.m, 0)
    return _intervals(stock, uncertainty, draws, 1, lambda _: f[None])


def drawn_life(stock: Stock, uncertainty: Uncertainty) -> tuple[Floats, Draws]:
    """Return standard normal scores for the observation's error, and draws of the life history."""
    life, correlation = stock.life, uncertainty.linf_k_correlation
    n_draws = models_to_build(stock, uncertainty) or uncertainty.draws
    observation_scores, m_scores, k_scores, own_scores = _scores(n_draws, uncertainty.seed)
    linf_scores = correlation * k_scores + np.sqrt(1 - correlation**2) * own_scores
    return observation_scores, Draws(
        m=lognormal(life.m, uncertainty.m_cv, m_scores),
        k=lognormal(life.k, uncertainty.k_cv, k_scores),
        linf_mm=lognormal(life.linf_mm, uncertainty.linf_cv, linf_scores),
    )


def _intervals(
    stock: Stock,
    uncertainty: Uncertainty,
    draws: Draws,
    n_rows: int,
    drawn_f: Callable[[slice], Floats],
) -> Intervals:
    rules = stock.rules
    model = None if stock.per_recruit_fault else drawn_model(stock.life, stock.fishery, draws)

    def block(rows: slice) -> Floats:
        f = drawn_f(rows)
        spr = np.full_like(f, np.nan)
        if model:
            spr = model.spr(np.minimum(f, ENDLESS_F))
            f[np.isnan(spr)] = np.nan
        limited = f / rules.overfishing_threshold
        if rules.fmsy_proxy == "m":
            room = draws.m - limited
        elif model and not isnan(stock.fmsy):
            room = margin(model, rules.fmsy_proxy, np.minimum(limited, GREATEST_F))
        else:
            room = np.full_like(f, np.nan)
        chances = _share_below(room, 0), _share_below(spr, rules.overfished_spr)
        return np.array([*_ends(f), *_ends(spr), *chances, (~np.isnan(f)).sum(axis=1)])

    # Each block would build its models anew.
    is_one_block = models_to_build(stock, uncertainty) > 0
    size = max(1, n_rows if is_one_block else _BLOCK_SIZE // uncertainty.draws)
    blocks = [block(slice(start, start + size)) for start in range(0, n_rows, size)]
    return Intervals(*np.concatenate(blocks, axis=1))


@cache
def _scores(draws: int, seed: int) -> Floats:
    """Draw a Latin hypercube. All stock-years share it, so none depends on the others."""
    return np.random.default_rng(seed).permuted(np.tile(normal_scores(draws), (4, 1)), axis=1)


def lognormal(median: float, cv: float, scores: Floats) -> Floats:
    return np.asarray(median * np.exp(np.sqrt(np.log1p(cv**2)) * scores))


def _drawn_phase(life: LifeHistory, lc_mm: float, draws: Draws) -> ExploitedPhase:
    if life.has_llambda:
        llambda_mm = draws.linf_mm * life.llambda_mm / life.linf_mm
    else:
        llambda_mm = -draws.linf_mm * np.expm1(-draws.k * (life.max_age_years - life.t0_years))
    linf_mm = np.where(llambda_mm > lc_mm, draws.linf_mm, np.nan)
    return ExploitedPhase(linf_mm, draws.k, lc_mm, llambda_mm)


def _ends(values: Floats) -> Floats:
    """Take each row's 2.5% and 97.5% points as order statistics, which allow for infinity."""
    counts = (~np.isnan(values)).sum(axis=1)
    ranks = (counts * _TAILS).astype(int)
    return np.asarray(np.sort(values, axis=1)[np.arange(len(values)), ranks])


def _share_below(values: Floats, limit: float) -> Floats:
    counts = (~np.isnan(values)).sum(axis=1)
    return np.asarray((values < limit).sum(axis=1) / np.where(counts > 0, counts, np.nan))
