"""Rows that would count one catch twice: pasted rows, a total on each row, tows under one id.

One row a fish is an ordinary layout, in which equal rows are real. So nothing is dropped unless
the role says so, and a warning needs a sign that chance would not give.
"""

import re
from collections.abc import Mapping

import duckdb
import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from fishhouse._expressions import quote_name, quote_text
from fishhouse._reading.batch import Batch
from fishhouse._reading.doubts import Doubt, warning
from fishhouse._reading.layout import Layout, match_key
from fishhouse._reading.lines.rows import Rows

_TALLY_SHARE = 0.2  # of rows that stand for several fish, above which rows are not single fish
_N_KINDS_ALL_TWICE = 5  # different rows of a sample, for "each is there twice" to be no accident
_TOTALS_SHARE = 0.9  # of the catches with several rows, in which an amount must never vary
_N_TOTALS_AGAIN = 2  # rows that give a total again: one may be a coincidence
_CLASSES = ("sex", "size_class")

# Unread columns, by what their names say that they describe.
_OF_A_TOW = re.compile("(^|_)(haul|tow|set(_|$|n|id)|station|time|lat|lon|depth|temp|duration)")
_OF_THE_FISH = re.compile(
    "(^|_)(len|lngt|size|[tfs]l(_|$)|[cm]m$|age|sex|mat|stage|class|cat(eg|_|$)|disp|fate|kept"
    "|releas|fin|mark|tag|origin|fish|specimen|angler|net|basket|bag|note|comment|remark)"
)
_OF_THE_ROW = re.compile(
    "^(x|id|fid|objectid|row|record|index|key)(_?(id|no|number))?$"
    "|(^|_)(unnamed|cpue|dens|count|num|total|catch|abund|biomass|wt|wgt|weight|kg)"
)

_PASTED = f"""
    with placed as (
        select
            *,
            min(line) over (partition by row_hash) as first_line,
            count(*) over (partition by row_hash) as n_copies,
            if(lag(sample) over by_line != sample, lag(row_hash) over by_line, null) as seam,
            avg(is_tally::integer) over () > {_TALLY_SHARE} as are_tallies
        from seen
        where has_fish
        window by_line as (order by line)
    ),
    judged as (
        select
            *,
            is_tally or are_tallies
            -- Every row of the sample is there twice.
            or (
                bool_and(n_copies % 2 = 0) over (partition by sample)
                and count(distinct row_hash) over (partition by sample) >= {_N_KINDS_ALL_TWICE}
            )
            -- The step from one sample to the next is there twice.
            or (seam is not null and count(*) over (partition by seam, row_hash) > 1) as is_pasted
        from placed
    )
    select count(*), min(line), arg_min(first_line, line)
    from judged
    where line > first_line and sample in (
        select sample from judged where is_pasted and line > first_line
    )"""


class Repeats:
    def __init__(
        self,
        layout: Layout,
        rows: Rows,
        engine: duckdb.DuckDBPyConnection,
        unread: Mapping[str, int],
    ) -> None:
        """`unread` are the places of the columns that the role makes no use of, by name."""
        self._role, self._files, self._rows, self._engine = layout.role, layout.files, rows, engine
        rule = self._files.repeats or ("add" if self._role.repeats_are_usual else None)
        self._is_wanted = bool(self._role.amounts) and rule != "add"
        self._seen: list[pa.Table] = []
        # An agency's own layout has no totals on every row.
        self._may_have_totals = "weight_kg" in self._role.amounts
        # A first column without a name holds row numbers, which R and pandas add when they save.
        self._compared = [
            at
            for at, cell in enumerate(rows.table.header.cells)
            if (at or cell.strip()) and match_key(cell) not in layout.never_load
        ]
        self._unread = {
            name: at
            for name, at in unread.items()
            if self._may_have_totals and at in self._compared
            if _OF_A_TOW.search(name) or _OF_THE_FISH.search(name) or not _OF_THE_ROW.search(name)
        }
        self._classes = [
            name for name in _CLASSES if self._may_have_totals and name in self._role.columns
        ]

    def apply(self, table: pa.Table, batch: Batch) -> pa.Table:
        """`table` has the rows of `batch`, cleaned."""
        if self._files.repeats == "drop":
            return self._without_repeats(table, batch)
        if self._is_wanted:
            self._note(table, batch)
        return table

    def _note(self, table: pa.Table, batch: Batch) -> None:
        if not self._may_have_totals:  # most rows of a visual census are zeros
            is_zero = pc.equal(table[self._role.amounts[0]], "0").fill_null(False).combine_chunks()
            table, batch = table.filter(pc.invert(is_zero)), batch.without(is_zero)
        if len(table) and (not self._rows.is_one_batch or self._has_split_catch(table)):
            self._seen.append(self._described(table, batch).filter(table["fault"].is_null()))

    def _without_repeats(self, table: pa.Table, batch: Batch) -> pa.Table:
        described = self._described(table, batch)
        hashes = described["row_hash"]
        is_new = pa.array(table["fault"].is_null().to_numpy() & self._are_new(hashes.to_numpy()))
        self._seen.append(described.filter(is_new))
        if self._role.keeps_row_hash and not self._files.repeated_totals:
            marks = pc.binary_join_element_wise('{"row_hash":"', hashes.cast(pa.string()), '"}', "")
            at = table.column_names.index("other_columns")
            table = table.set_column(at, "other_columns", marks)
        return table.filter(pc.or_(is_new, table["fault"].is_valid()))

    def _has_split_catch(self, table: pa.Table) -> bool:
        """Test quickly, which spares most small files a query."""
        key = _catch_key(table, (*self._role.amounts, *self._classes))
        return len(table.group_by(key, use_threads=False).aggregate([])) < len(table)

    def _are_new(self, hashes: np.ndarray) -> np.ndarray:
        earlier = [seen["row_hash"].to_numpy() for seen in self._seen]
        together = np.concatenate([*earlier, hashes])
        is_first = np.zeros(len(together), bool)
        is_first[np.unique(together, return_index=True)[1]] = True
        return is_first[-len(hashes) :]

    def _described(self, table: pa.Table, batch: Batch) -> pa.Table:
        """Describe each row by a few numbers, so that a large file can be judged as a whole."""
        sample = ", ".join(map(quote_name, self._role.sample_key)) or "0"
        catch = ", ".join(map(quote_name, _catch_key(table, self._role.amounts))) or "0"
        whole_key = _catch_key(table, (*self._role.amounts, *self._classes))
        whole = ", ".join(map(quote_name, whole_key)) or "0"
        unread = "".join(f"hash(_{at}) as unread_{at}, " for at in self._unread.values())
        amounts = [f"try_cast({quote_name(name)} as double)" for name in self._role.amounts]
        is_tally = " or ".join(f"coalesce({amount} not in (0, 1), false)" for amount in amounts)
        written = {f"_{at}": batch.columns[at] for at in self._compared}
        both = pa.table(dict(zip(table.column_names, table.columns, strict=True)) | written)
        # Of 64 bits, so that two of ten million rows are taken as equal once in 400,000 files.
        query = f"""
            line, hash({", ".join(written)}, {sample}) as row_hash, hash({sample}) as sample,
            hash({catch}) as catch, hash({whole}) as whole_catch, {unread}
            coalesce(greatest({", ".join(amounts)}) > 0, true) as has_fish,
            {amounts[0]} is distinct from 1 and ({is_tally}) as is_tally,
            {", ".join(f"{amount} as amount_{at}" for at, amount in enumerate(amounts))}"""
        return self._engine.from_arrow(both).select(query).to_arrow_table()

    def doubts(self) -> list[Doubt]:
        seen = pa.concat_tables(self._seen) if self._seen else None
        if seen is None or len(seen["whole_catch"].unique()) == len(seen):
            return []
        return [*self._pasted(seen), *(self._totals(seen) or self._shared_ids(seen))]

    def _ask(self, seen: pa.Table, query: str) -> list[tuple[int, ...]]:
        self._engine.register("seen", seen)
        try:
            return self._engine.execute(query).fetchall()
        finally:
            self._engine.unregister("seen")

    def _pasted(self, seen: pa.Table) -> list[Doubt]:
        if len(seen["row_hash"].unique()) == len(seen):
            return []
        [(n_rows, line, first_line)] = self._ask(seen, _PASTED)
        return (
            [warning("repeated_rows", n_rows, line=line, first_line=first_line)] if n_rows else []
        )

    def _totals(self, seen: pa.Table) -> list[Doubt]:
        if not self._may_have_totals:
            return []
        for code, catch in (("repeated_totals", "catch"), ("totals_for_each_sex", "whole_catch")):
            found = {
                name: answer
                for at, name in enumerate(self._role.amounts)
                if name not in self._files.repeated_totals or catch == "whole_catch"
                for answer in self._ask(seen, _totals_query(f"amount_{at}", catch))
            }
            if found:
                n_rows, line, next_line = max(found.values())
                cleared = ", ".join(f"{name}: 'null'" for name in self._classes)
                figures = {"line": line, "next_line": next_line, "cleared": cleared}
                return [warning(code, n_rows, names=", ".join(found), **figures)]
        return []

    def _shared_ids(self, seen: pa.Table) -> list[Doubt]:
        """Looks for rows of one catch that differ in their tow, or in nothing about the fish."""
        if not self._unread:
            return []
        varies = {name: f"min(unread_{at}) < max(unread_{at})" for name, at in self._unread.items()}
        of_tow, of_fish = (
            " or ".join(sql for name, sql in varies.items() if kind.search(name)) or "false"
            for kind in (_OF_A_TOW, _OF_THE_FISH)
        )
        query = f"""
            select
                count(distinct sample), min(line), arg_min(last_line, line),
                {", ".join(f"count_if(varies[{n}])" for n, _ in enumerate(varies, 1))}
            from (
                select
                    sample, min(line) as line, max(line) as last_line,
                    [{", ".join(varies.values())}] as varies
                from seen
                group by sample, catch
                having {of_tow} or bool_or(is_tally) and not ({of_fish}) and list_bool_or(varies)
            )"""
        [(n_samples, line, next_line, *counts)] = self._ask(seen, query)
        if not n_samples:
            return []
        names = [name for name, count in zip(varies, counts, strict=True) if count]
        first = min(names, key=lambda name: not _OF_A_TOW.search(name))
        figures = {"line": line, "next_line": next_line, "names": ", ".join(names), "first": first}
        return [warning("id_shared", n_samples, **figures)]


def _totals_query(amount: str, catch: str) -> str:
    return f"""
        with catches as (
            select
                count(distinct {"row_hash" if catch == "catch" else "catch"}) as n_rows,
                min(line) as line, max(line) as last_line,
                min({amount}) = max({amount}) as is_constant
            from seen
            group by {catch}
            having n_rows > 1 and bool_or({amount} not in (0, 1))
        )
        select
            sum(n_rows - 1) filter (is_constant) as n_again,
            min(line) filter (is_constant),
            arg_min(last_line, line) filter (is_constant)
        from catches
        having avg(is_constant::integer) >= {_TOTALS_SHARE} and n_again >= {_N_TOTALS_AGAIN}"""


def _catch_key(table: pa.Table, amounts: tuple[str, ...]) -> list[str]:
    """List the columns that tell one catch from another."""
    return [n for n in table.column_names if n not in ("line", "fault", "other_columns", *amounts)]


def with_totals_once(table: pa.Table, layout: Layout) -> pa.Table:
    """Keeps the first row of each catch, with its totals and the sums of its other amounts."""
    totals, amounts = layout.files.repeated_totals, layout.role.amounts
    numbers = {name: f"try_cast({quote_name(name)} as double)" for name in amounts}
    faults = ["min(fault) over catch"]
    for name, number in numbers.items():
        is_unread = f"count({number}) over catch < count({quote_name(name)}) over catch"
        faults.append(f"if({is_unread}, {quote_text(f'{name} is not a number')}, null)")
        if name in totals:
            reason = f"{name} is under 'repeated_totals', but differs between the catch's rows"
            differs = f"min({number}) over catch < max({number}) over catch"
            faults.append(f"if({differs}, {quote_text(reason)}, null)")
    merged = [
        f"min({quote_name(name)}) over catch as {quote_name(name)}"
        if name in totals
        # One part of unknown size leaves the sum unknown.
        else f"if(bool_and({number} is not null) over catch, printf('%.15g', sum({number}) over "
        f"catch), null) as {quote_name(name)}"
        for name, number in numbers.items()
    ]
    query = f"""
        select * replace (coalesce({", ".join(faults)}) as fault, {", ".join(merged)})
        from file_rows
        window catch as (partition by {", ".join(map(quote_name, _catch_key(table, amounts)))})
        qualify line = min(line) over catch
        order by line"""
    with duckdb.connect() as engine:
        engine.register("file_rows", table)
        return engine.sql(query).to_arrow_table().cast(table.schema)
