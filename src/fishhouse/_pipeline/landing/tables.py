"""How the rows of a role are laid out in tables.

Storing text is the dearest part of landing, and a file may say the same thing on hundreds of rows.
A role that lists `detail_columns` therefore has its rows cut in two: the detail (a fish) and the
heading (its station). Each spelling of either is stored once, under the first line that has it,
and a view joins them again.
"""

from dataclasses import dataclass

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from fishhouse._expressions import quote_name
from fishhouse._workspace.formats import FormatRole


@dataclass(frozen=True)
class RawTables:
    name: str  # of the table or view that has whole rows
    role: FormatRole

    def definitions(self) -> dict[str, str]:
        """Write the columns of each table, as SQL."""
        if not self.role.detail_columns:
            return {self.name: f"file_id bigint, line bigint, {_typed(self._columns())}"}
        lines = "file_id bigint, line bigint, heading_line bigint, detail_line bigint"
        return {f"{self.name}__lines": lines} | {
            f"{self.name}__{half}s": f"file_id bigint, {half}_line bigint, n_rows bigint, "
            + _typed(columns)
            for half, columns in self._halves().items()
        }

    def views(self) -> dict[str, str]:
        if not self.role.detail_columns:
            return {}
        listed = ", ".join(map(quote_name, self.role.columns))
        query = f"""
            select file_id, line, details.fault, {listed}, other_columns
            from {self.name}__lines
            inner join {self.name}__details as details using (file_id, detail_line)
            inner join {self.name}__headings using (file_id, heading_line)"""
        return {self.name: query}

    def divide(self, rows: pa.Table) -> dict[str, pa.Table]:
        """Say what each table is to hold of these rows."""
        if not self.role.detail_columns:
            return {self.name: rows}
        tables, lines = {}, rows.select(["file_id", "line"])
        for half, columns in self._halves().items():
            firsts, groups = _equal_rows(rows.select(["file_id", *columns]))
            spellings = rows.select(["file_id", "line", *columns]).take(firsts)
            lines = lines.append_column(f"{half}_line", spellings["line"].take(groups))
            spellings = spellings.append_column("n_rows", pa.array(np.bincount(groups)))
            tables[f"{self.name}__{half}s"] = spellings.rename_columns({"line": f"{half}_line"})
        return tables | {f"{self.name}__lines": lines}

    def _columns(self) -> list[str]:
        return ["fault", *self.role.columns, "other_columns"]

    def _halves(self) -> dict[str, list[str]]:
        """Both have `fault`, so that either can be read without the other."""
        details = self.role.detail_columns
        headings = [name for name in self._columns() if name not in details]
        return {"heading": headings, "detail": ["fault", *details]}


def _typed(columns: list[str]) -> str:
    return ", ".join(
        f"{quote_name(name)} {'json' if name == 'other_columns' else 'varchar'}" for name in columns
    )


def _equal_rows(rows: pa.Table) -> tuple[np.ndarray, np.ndarray]:
    """Return the position of the first row of each group of equal rows, and each row's group."""
    filled = [name for name in rows.column_names if rows[name].null_count < len(rows)]
    numbered = rows.append_column("_at", pa.array(np.arange(len(rows))))
    grouped = numbered.group_by(filled, use_threads=False).aggregate([("_at", "list")])
    members = grouped["_at_list"]
    groups = np.empty(len(rows), np.int64)
    groups[pc.list_flatten(members).to_numpy()] = pc.list_parent_indices(members).to_numpy()
    return pc.list_element(members, 0).to_numpy(), groups
