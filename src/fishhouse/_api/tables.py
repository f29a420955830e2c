"""What the results of a fit share: the warehouse's tables as DataFrames, and how they print."""

from dataclasses import dataclass
from typing import Any, ClassVar

import pandas as pd

from fishhouse._catalog import declared_table
from fishhouse._errors import WorkspaceError, suggestion
from fishhouse._pipeline.preview.session import Preview

LINE_CHARACTERS = 100


@dataclass(frozen=True, repr=False, eq=False)
class FitTables:
    _tables: dict[str, pd.DataFrame]
    _noun: ClassVar[str]

    @property
    def doubts(self) -> pd.DataFrame:
        """A row a doubt, gravest first: the table `doubts`."""
        return self.table("doubts")

    def table(self, name: str) -> pd.DataFrame:
        """Gives this fit's rows of a table, such as `index_residuals` or `production_refits`."""
        if name not in self._tables:
            hint = suggestion(name, self._tables) or f" They are {', '.join(self._tables)}."
            raise WorkspaceError(f"'{name}' is not one of {self._noun}'s tables.{hint}")
        return self._tables[name].copy()

    def _rows(self, name: str) -> list[dict[str, Any]]:
        table = self._tables[name].astype(object)
        return list(table.where(table.notna(), None).to_dict("records"))


def public_frame(preview: Preview, name: str) -> pd.DataFrame:
    """Return a table with the columns, and in the order, that a build stores."""
    table = declared_table(name)
    columns = ", ".join(f'"{column.name}"' for column in table.columns)
    return preview.ref(name).project(columns).order(", ".join(f'"{k}"' for k in table.key)).df()


def short_number(value: float) -> str:
    return f"{value:,.0f}" if abs(value) >= 1000 else f"{value:#.3g}".rstrip(".")
