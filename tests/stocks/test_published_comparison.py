"""The comparison with Ault et al. (2001), Table 14, in the manual is what the code gives."""

from dataclasses import fields
from functools import cache
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from stock_examples import array

from fishhouse._stocks.parameters import Fishery, LifeHistory, Uncertainty
from fishhouse._stocks.status import assess
from fishhouse._stocks.stock import Stock

HERE = Path(__file__).parent
PAGE = (HERE.parents[1] / "docs/reference" / "validation.md").read_text(encoding="utf-8")
PRINTED = pd.read_csv(HERE / "fixtures" / "ault_2001_table14.csv", index_col="common_name")


@cache
def status(name, *, is_f_given, lc_mm=None):
    row = PRINTED.loc[name]
    life = LifeHistory(**{f.name: row[f.name] for f in fields(LifeHistory) if f.name in row})
    stock = Stock(life, Fishery(lc_mm or row.lc_mm))
    if stock.lbar_fault:
        return None
    given_f = array(row.f if is_f_given else np.nan)
    return assess(stock, array(row.lbar_mm), array(np.nan), given_f, Uncertainty())


def table_row(name):
    row, root, at_f = PRINTED.loc[name], *(status(name, is_f_given=b) for b in (False, True))
    f, spr, biomass = (root.f[0], at_f.spr[0], at_f.b_over_bmsy[0]) if root else [np.nan] * 3
    cells = f"{row.f:.2f} | {f:.2f} | {row.spr_percent:.1f} | {100 * spr:.1f}"
    cells += f" | {row.b_over_bmsy:.2f} | {biomass:.2f}"
    return f"| {name} | {cells.replace('nan', 'none')} |"


def has_no_note(name):
    return f"{table_row(name)} |\n" in PAGE


def test_the_page_has_the_true_figures_of_all_35_stocks():
    assert len(PRINTED) == 35
    assert [table_row(name) for name in PRINTED.index if table_row(name) not in PAGE] == []


def test_the_24_stocks_without_a_note_are_reproduced():
    printed = PRINTED[[has_no_note(name) for name in PRINTED.index]]
    assert len(printed) == 24
    results = [status(name, is_f_given=True) for name in printed.index]
    np.testing.assert_allclose([100 * r.spr[0] for r in results], printed.spr_percent, atol=1.6)
    np.testing.assert_allclose([r.b_over_bmsy[0] for r in results], printed.b_over_bmsy, atol=0.035)

    uncapped = printed[printed.f != 2]
    ratios = uncapped.f / [status(name, is_f_given=False).f[0] for name in uncapped.index]
    assert (round(ratios.min(), 2), round(ratios.max(), 2)) == (0.96, 1.22)


def test_red_snapper_is_reproduced_at_the_older_size_limit():
    spr = status("Red Snapper", is_f_given=True, lc_mm=304.8).spr[0]
    assert spr == pytest.approx(0.019, abs=0.0005)
