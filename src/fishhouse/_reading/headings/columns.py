"""From a batch of a file's cells to the columns that its role lists."""

import json
import re
from collections.abc import Collection, Mapping
from dataclasses import replace

import pyarrow as pa
import pyarrow.compute as pc

from fishhouse._expressions import column_names
from fishhouse._reading.batch import Batch
from fishhouse._reading.cells.cleaning import Cleaned, Cleaner, Purpose
from fishhouse._reading.cells.conventions import Kind
from fishhouse._reading.cells.pseudonyms import pseudonyms_of
from fishhouse._reading.cells.slips import Slips
from fishhouse._reading.doubts import Doubt, warning
from fishhouse._reading.headings.header import Header, place_columns
from fishhouse._reading.headings.mapping import Condition, Inputs, MappedColumn
from fishhouse._reading.layout import CELL, Layout

_AS_COVARIATE = Purpose(is_needed=False)
_NAME_OF_A_COUNT = (
    r"(total_?)?(n|no|nb|num|number|count|freq|frequency|quantity|qty|abundance)"
    r"(_?(of_?)?(fish|caught|measured|individuals|at_?(length|len|lngt)))?"
)


class ColumnPlan:
    """What a layout makes of one header."""

    def __init__(self, layout: Layout, label: str, header: Header) -> None:
        self.layout, self.placed = layout, place_columns(layout, label, header)
        listed = {name: column.kind for name, column in layout.role.columns.items()}
        self.mapped = {n: MappedColumn(n, text, listed.get(n)) for n, text in layout.mapped.items()}
        self.others = self.placed.others if layout.role.keep_other_columns else {}
        self._listed_kinds = {at: listed[name] for name, at in self.placed.listed.items()}
        self.condition = self._condition(layout.files.where) if layout.files.where else None
        self.kinds = self._kinds()
        self.unread = {n: at for n, at in self.placed.others.items() if at not in self.kinds}
        given = {*self.placed.listed, *self.placed.pseudonymous, *layout.mapped}
        self.found = [name for name in listed if name in given]
        self.optional = [
            name
            for name, column in layout.role.columns.items()
            if name in given and column.optional in (True, *given)
        ]
        named = {name for name, at in self.placed.others.items() if header.cells[at].strip()}
        self.other_names = named | (layout.mapped.keys() - listed.keys())

    def hours(self) -> set[int]:
        """Return the positions of the columns of hours, and of those that are mapped to one."""
        names = {name for name, column in self.layout.role.columns.items() if column.is_hours}
        keys = {key for name in names & self.mapped.keys() for key in self.mapped[name].input_kinds}
        listed = {at for name, at in self.placed.listed.items() if name in names}
        return listed | {at for key, at in self.placed.inputs.items() if key in keys}

    def doubts(self, n_rows: int) -> list[Doubt]:
        """Name each unread column that may hold one which the file seems to lack."""
        columns, found = self.layout.role.columns, self.found
        likely = {name: column.resembles for name, column in columns.items() if name not in found}
        # Without `number` a row of lengths is one fish, which a table of frequencies is not.
        has_count = any(name.startswith("number") for name in found) or self.layout.species_column
        if "number" in self.layout.role.amounts and not has_count:
            likely["number"] = _NAME_OF_A_COUNT
        doubts = []
        for ours, pattern in likely.items():
            names = [name for name in self.unread if pattern and re.fullmatch(pattern, name)]
            code = "count_not_read" if ours == "number" else "column_not_read"
            doubts += [warning(code, n_rows, name=name, ours=ours) for name in names[:1]]
        return doubts

    def _condition(self, text: str) -> Condition:
        places = {key: self.placed.inputs.get(key) for key in column_names(text)}
        listed = self._listed_kinds
        return Condition(text, {key: listed[at] for key, at in places.items() if at in listed})

    def _kinds(self) -> dict[int, Kind | None]:
        """Return each column that is read, by position, with the kind that its use shows."""
        kinds: dict[int, Kind | None] = dict.fromkeys(self.others.values())
        kinds |= self._listed_kinds
        kinds |= dict.fromkeys(self.placed.species, "number")
        for expression in filter(None, [*self.mapped.values(), self.condition]):
            for key, kind in expression.input_kinds.items():
                at = self.placed.inputs.get(key)
                if at is not None and kinds.get(at) in (None, "text"):
                    kinds[at] = kind if kind != "text" or at not in kinds else None
        return kinds


class Columns:
    def __init__(
        self,
        plan: ColumnPlan,
        inputs: Inputs,
        salt: bytes,
        shared: dict[tuple[str, bytes], Cleaned] | None,
    ) -> None:
        """`shared` keeps, by name and lines, what is the same for every species' column."""
        self._plan, self._role, self._inputs = plan, plan.layout.role, inputs
        self._cleaner: Cleaner = inputs.cleaner
        self._salt, self._shared = salt, shared
        self.other_names = set(plan.other_names)
        self.slips = Slips()

    def condition(self, batch: Batch) -> Cleaned | None:
        condition = self._plan.condition
        return condition.evaluate(batch, self._inputs_of_where()) if condition else None

    def values_in_condition(self, batch: Batch) -> dict[str, list[str]]:
        """List the distinct values of each column that `where` names."""
        assert self._plan.condition
        read = self._plan.condition.read(batch, self._inputs_of_where())
        return {key: own.values.unique().drop_null().to_pylist() for key, own in read.items()}

    def _inputs_of_where(self) -> Inputs:
        layout, mapped = self._plan.layout, self._plan.mapped
        ours = {key: mapped[n] for key in layout.inputs() if (n := layout.our_name(key)) in mapped}
        return replace(self._inputs, mapped=ours)

    def sample_keys(self, batch: Batch) -> pa.Array | None:
        cleaned = self._cleaned(batch, self._role.sample_key)
        nulls = Cleaned(pa.nulls(len(batch.lines), pa.string()))
        columns = [cleaned.get(name, nulls).values for name in self._role.sample_key]
        return (
            pc.binary_join_element_wise(*columns, "\x1f", null_handling="replace")
            if columns
            else None
        )

    def table(self, batch: Batch) -> pa.Table:
        cleaned = self._cleaned(batch, self._role.columns.keys() | self._plan.mapped.keys())
        for name in self._plan.optional:
            cleaned[name] = self.slips.emptied(name, self._role.columns[name], cleaned[name], batch)
        faults = [column.faults for column in cleaned.values() if column.faults is not None]
        for name, at in self._plan.placed.pseudonymous.items():
            cleaned[name] = Cleaned(pseudonyms_of(batch.columns[at], self._salt))
        others = {
            name: self._cleaner.clean(batch, at, None, _AS_COVARIATE).values
            for name, at in self._plan.others.items()
        }
        others |= {n: column.values for n, column in cleaned.items() if n not in self._role.columns}
        others = {n: column for n, column in others.items() if column.null_count < len(column)}
        self.other_names |= others.keys()
        nulls = pa.nulls(len(batch.lines), pa.string())
        return pa.table(
            {"line": batch.lines, "fault": pc.coalesce(batch.faults, *faults)}
            | {n: cleaned[n].values if n in cleaned else nulls for n in self._role.columns}
            | {"other_columns": _as_json(others) if others else nulls}
        )

    def _cleaned(self, batch: Batch, names: Collection[str]) -> dict[str, Cleaned]:
        """Clean those of these listed or mapped columns that the file gives."""
        given = [*self._plan.placed.listed, *self._plan.mapped]
        return {name: self._remembered(batch, name) for name in given if name in names}

    def _remembered(self, batch: Batch, name: str) -> Cleaned:
        mapped = self._plan.mapped.get(name)
        if self._shared is None or name == "species" or (mapped and CELL in mapped.input_kinds):
            return self._column(batch, name)
        key = name, batch.lines.to_numpy().tobytes()
        if key not in self._shared:
            self._shared[key] = self._column(batch, name)
        return self._shared[key]

    def _column(self, batch: Batch, name: str) -> Cleaned:
        if mapped := self._plan.mapped.get(name):
            return mapped.evaluate(batch, self._inputs)
        at = self._plan.placed.listed[name]
        return self._cleaner.clean(batch, at, self._role.columns[name].kind)


def _as_json(columns: Mapping[str, pa.Array]) -> pa.Array:
    """Return an object for each row, with its keys sorted and without its missing values."""
    members = []
    for name, column in sorted(columns.items()):
        if re.search(rb'["\\\x00-\x1f]', column.buffers()[2] or b""):
            distinct = pc.unique(column).drop_null()
            escaped = [json.dumps(v, ensure_ascii=False)[1:-1] for v in distinct.to_pylist()]
            column = pa.array(escaped, pa.string()).take(pc.index_in(column, distinct))
        members.append(pc.binary_join_element_wise(f',"{name}":"', column, '"', ""))
    joined = pc.binary_join_element_wise(*members, "}", "", null_handling="replace")
    return pc.if_else(pc.equal(joined, "}"), None, pc.binary_replace_slice(joined, 0, 1, "{"))
