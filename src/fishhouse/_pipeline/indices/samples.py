"""The SQL for an index's samples: zeros filled in, expressions compiled, `where` applied."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass

import duckdb
from duckdb import DuckDBPyConnection, DuckDBPyRelation

from fishhouse._errors import suggestion
from fishhouse._expressions import (
    ExpressionError,
    column_names,
    compile_expression,
    quote_name,
    quote_text,
)
from fishhouse._indices.categories import LEAST_COUNTS
from fishhouse._indices.cells import YEAR
from fishhouse._pipeline.indices.columns import (
    CATCH_COLUMNS,
    DESIGN_CLUSTER,
    SourceColumns,
    source_columns,
)
from fishhouse._pipeline.indices.requests import Request
from fishhouse._workspace.index_keys import DESIGN
from fishhouse._workspace.indices import Index
from fishhouse._workspace.loading import Workspace

Keys = tuple[str, ...]
_FAULTS_OF_EXPRESSIONS = (duckdb.ProgrammingError, duckdb.DataError, duckdb.NotSupportedError)


@dataclass(frozen=True)
class _Compiled:
    where: str
    outputs: dict[str, str]
    by_key: dict[Keys, str]
    in_where: dict[str, str]


class IndexSamples:
    """Checks every index's columns at once, so that a slip is reported before anything is fitted.

    The samples and catches in use are copied once into narrow temporary tables.
    """

    def __init__(
        self,
        session: DuckDBPyConnection,
        workspace: Workspace,
        requests: Sequence[Request],
        samples: DuckDBPyRelation,
        stage_catches: DuckDBPyRelation,
    ) -> None:
        self._session, self._workspace = session, workspace
        entries = {request.position: request.index for request in requests}
        self._columns: dict[str, SourceColumns] = {}
        for number, source in enumerate(workspace.spec.sources):
            if own := [index for index in entries.values() if index.source == source.name]:
                wanted = {key for index in own for key in _wanted_columns(index)}
                table = f"index_samples_{number}"
                self._columns[source.name] = source_columns(session, samples, source, wanted, table)
        self._compiled = {place: self._compile(place, index) for place, index in entries.items()}
        in_use = sorted({(r.index.source, r.species, r.index.life_stage) for r in requests})
        session.execute(
            f"""
            create or replace temp table index_catches as
            select source, species, life_stage, sample_id, {", ".join(CATCH_COLUMNS)}
            from ({stage_catches.sql_query()})
            semi join (
                select
                    unnest($1::varchar[]) as source,
                    unnest($2::varchar[]) as species,
                    unnest($3::varchar[]) as life_stage
            ) using (source, species, life_stage)
            order by source, species, life_stage
            """,
            [[row[place] for row in in_use] for place in range(3)],
        )

    def sql(self, request: Request) -> str:
        """Return a row for each sample that passes `where`. Run it inside `blaming(request)`.

        It has `sample_id`, `month`, `region`, `site`, `year`, `count` (NULL if unknown), `effort`,
        the variables of the terms, named as by `variable_column`, and `cluster`: the index's own,
        or else the design's.
        """
        compiled = self._compiled[request.position]
        outputs = ", ".join(f"{sql} as {name}" for name, sql in compiled.outputs.items())
        where = compiled.where
        if first_year := request.counted_from.get(request.species):
            where += f" and {self._columns[request.index.source].typed[YEAR]} >= {first_year}"
        return (
            f"select samples.sample_id, samples.month, samples.region, {outputs} "
            f"from {self._joined(request)} where {where}"
        )

    def values_in_where(self, request: Request) -> dict[str, list[object]]:
        """List the distinct values of each column and covariate that `where` names."""
        values = {}
        for name, sql in self._compiled[request.position].in_where.items():
            query = f"select distinct try({sql}) from {self._joined(request)}"
            values[name] = [value for (value,) in self._session.execute(query).fetchall()]
        return values

    def n_source_samples(self, request: Request) -> int:
        table = self._columns[request.index.source].table
        return int(self._session.execute(f"select count(*) from {table}").fetchall()[0][0])

    def blaming(self, request: Request) -> AbstractContextManager[None]:
        compiled, rows = self._compiled[request.position], self._joined(request)
        queries = {("where",): f"select max({compiled.where}) from {rows}"} | {
            keys: f"select max({sql}) from {rows} where {compiled.where}"
            for keys, sql in compiled.by_key.items()
        }
        return blaming(self._session, self._workspace, request, queries)

    def _joined(self, request: Request) -> str:
        index = request.index
        return f"""
            {self._columns[index.source].table} as samples
            left join (
                select * from index_catches
                where source = {quote_text(index.source)}
                    and species = {quote_text(request.species)}
                    and life_stage = {quote_text(index.life_stage)}
            ) as catches using (sample_id)
        """

    def _compile(self, position: int, index: Index) -> _Compiled:
        columns = self._columns[index.source]
        own = columns.typed | columns.untyped
        covariates: dict[str, str] = {}
        by_key: dict[Keys, str] = {}

        def compile_at(text: str, *keys: str) -> str:
            # A covariate replaces a column as a term; in an expression the column is meant.
            typed = {k: sql for k, sql in covariates.items() if k not in own} | columns.typed
            try:
                return compile_expression(
                    text, typed=typed, untyped=columns.untyped, numeric=columns.numeric
                )
            except ExpressionError as error:
                raise self._workspace.error(str(error), *index.place(position, *keys)) from error

        for name, text in index.covariates.items():
            covariates[name] = by_key["covariates", name] = compile_at(text, "covariates", name)
        where = f"cast({compile_at(index.where or 'true', 'where')} as boolean)"
        count = f"cast({compile_at(index.count or 'number', 'count')} as double)"
        if index.is_categorical:
            count = _as_category(index.count, count, columns)
        effort = f"cast({compile_at(index.effort, 'effort')} as double) / {index.per!r}"
        if not index.has_effort:
            effort = "1.0"
        known = own | covariates
        for keys, term in index.named_terms():
            for name in term.split(":"):
                if name not in known:
                    message = f"there is no column or covariate '{name}'.{suggestion(name, known)}"
                    raise self._workspace.error(message, *index.place(position, *keys))
        outputs = {"site": known["site"], YEAR: f"cast({known[YEAR]} as integer)"}
        outputs["calendar_year"] = columns.typed[YEAR]  # which no covariate replaces
        if YEAR in covariates:
            by_key["covariates", YEAR] = outputs[YEAR]
        for name in index.fit_spec().variables[1:]:
            sql = known[name]
            if name in index.numeric_variables:
                sql = steady(f"try_cast({sql} as double)")
            outputs[quote_name(variable_column(name))] = sql
        outputs["cluster"] = f"samples.{DESIGN_CLUSTER}"
        if index.cluster and index.cluster != DESIGN:
            # A column alone means what it would as a term: text, or the covariate of that name.
            sql = known.get(index.cluster.strip().lower()) or compile_at(index.cluster, "cluster")
            outputs["cluster"] = by_key["cluster",] = f"cast({sql} as varchar)"
        outputs |= {"count": steady(count), "effort": steady(effort)}
        by_key |= {("count",): count, ("effort",): effort}
        named = column_names(index.where) if index.where else []
        return _Compiled(where, outputs, by_key, {name: (covariates | own)[name] for name in named})


@contextmanager
def blaming(
    session: DuckDBPyConnection,
    workspace: Workspace,
    request: Request,
    queries: Mapping[Keys, str],
    on: str = "",
) -> Iterator[None]:
    """Turn DuckDB's complaint into one about the first key whose own query fails too."""
    try:
        yield
    except _FAULTS_OF_EXPRESSIONS:
        for keys, query in queries.items():
            try:
                session.execute(query).fetchall()
            except _FAULTS_OF_EXPRESSIONS as error:
                message = f"DuckDB cannot evaluate this{on}. {str(error).splitlines()[0]}"
                place = request.index.place(request.position, *keys)
                raise workspace.error(message, *place) from error
        raise


def variable_column(name: str) -> str:
    """Name a term's column apart from the others, since a term may be `effort` or `site`."""
    return name if name == YEAR else f"term:{name}"


def _wanted_columns(index: Index) -> set[str]:
    texts = [index.where, index.count, index.effort, *index.covariates.values()]
    texts += [index.cluster] if index.cluster != DESIGN else []
    in_terms = set(index.fit_spec().variables) - set(index.covariates)
    return in_terms | {key for text in texts if text for key in column_names(text)}


def _as_category(text: str | None, count: str, columns: SourceColumns) -> str:
    """An expression of `category` gives a category; any other gives fish, which are binned."""
    if text and "category" in column_names(text):
        return count
    # A sum of fractions of fish may lie a hair above the whole number that it stands for.
    bins = [f"(round({count}, 6) > {max(least - 1, 0)})::integer" for least in LEAST_COUNTS[1:]]
    binned = f"if({count} < 0, -1, {' + '.join(bins)})"
    return binned if text else f"coalesce({columns.typed['category']}, {binned})"


def steady(sql: str) -> str:
    """Round to 12 digits, since the last bits of a sum depend on the order of its threads."""
    value = f"cast({sql} as double)"
    digits = f"11 - floor(log10(abs({value})))::integer"
    return f"if({value} <> 0 and isfinite({value}), round({value}, {digits}), {value})"
