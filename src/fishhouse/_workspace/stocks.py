"""The `stocks` section."""

from pathlib import Path
from typing import TYPE_CHECKING

from fishhouse._workspace.base import Section

if TYPE_CHECKING:
    from fishhouse._workspace.loading import Workspace


class Stock(Section):
    species: str
    lc_mm: float | None = None


def species_names(workspace: "Workspace") -> list[str]:
    stocks = workspace.spec.stocks
    return [] if isinstance(stocks, str) else [stock.species for stock in stocks]


def stock_files(workspace: "Workspace") -> list[Path]:
    stocks = workspace.spec.stocks
    return [workspace.root / stocks] if isinstance(stocks, str) else []
