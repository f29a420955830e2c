"""The entries of `stocks`, whether `fishhouse.yml` lists them or names a table file."""

from pathlib import Path
from typing import Any

import yaml
from pydantic import ValidationError

from fishhouse._errors import WorkspaceError, suggestion
from fishhouse._reading import read_table
from fishhouse._workspace.loading import Workspace, first_fault
from fishhouse._workspace.stocks import StockEntry

_TEXT_KEYS = {
    *("species", "source", "region", "citation", "life_history_from", "m_from_max_age"),
    *("length_type", "lc_length_type", "selectivity", "recruitment"),
}


def species_places(workspace: Workspace) -> dict[str, tuple[str | int, ...]]:
    """List the species names under `stocks` and `scenarios`, each with a key at which it stands."""
    places: dict[str, tuple[str | int, ...]] = {}
    for position, stock in enumerate(read_stocks(workspace)):
        places[stock.species] = ("stocks",) if workspace.stock_files else ("stocks", position)
    for position, scenario in enumerate(workspace.spec.scenarios):
        places |= dict.fromkeys(scenario.species, ("scenarios", position, "species"))
    return places


def read_stocks(workspace: Workspace) -> tuple[StockEntry, ...]:
    if not isinstance(workspace.spec.stocks, str):
        return workspace.spec.stocks
    (path,) = workspace.stock_files
    if not path.is_file():
        raise workspace.error(f"there is no file {path}.", "stocks")
    return tuple(_stock_in_row(path, row) for row in _rows(path))


def stock_values(workspace: Workspace) -> list[dict[str, Any]]:
    """Give the rows of a table of stocks as `fishhouse.yml` would list them."""
    read_stocks(workspace)  # A fault is better named by its line in the table.
    return [_values_in_row(row) for path in workspace.stock_files for row in _rows(path)]


def stock_error(workspace: Workspace, position: int, key: str, message: str) -> WorkspaceError:
    """Make an error in one field of one stock, wherever the stock was typed."""
    if files := workspace.stock_files:
        return _row_error(files[0], _rows(files[0])[position], key, message)
    return workspace.error(message, "stocks", position, key)


def _rows(path: Path) -> list[dict[str, Any]]:
    keys = StockEntry.model_fields
    table = read_table(
        path, {key: "text" if key in _TEXT_KEYS else "number" for key in keys}, needs=["species"]
    )
    for name in table.column_names:
        if name != "line" and name not in keys:
            raise WorkspaceError(f"{path}: unknown column '{name}'.{suggestion(name, keys)}")
    return list(table.to_pylist())


def _stock_in_row(path: Path, row: dict[str, Any]) -> StockEntry:
    try:
        return StockEntry.model_validate(_values_in_row(row))
    except ValidationError as error:
        keys, message = first_fault(error)
        raise _row_error(path, row, str(keys[0]), message) from error


def _values_in_row(row: dict[str, Any]) -> dict[str, Any]:
    return {key: _cell(row[key]) for key in StockEntry.model_fields}


def _cell(text: str | None) -> Any:
    """A cell may hold a list or a mapping as `fishhouse.yml` writes it."""
    try:
        return yaml.safe_load(text) if text and text.startswith(("[", "{")) else text
    except yaml.YAMLError:
        return text


def _row_error(path: Path, row: dict[str, Any], key: str, message: str) -> WorkspaceError:
    return WorkspaceError(f"{path}, line {row['line']}, stocks[{row['species']}].{key}: {message}")
