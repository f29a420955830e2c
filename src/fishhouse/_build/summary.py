"""The few lines that end a build."""

from dataclasses import dataclass
from textwrap import fill
from typing import Self

from duckdb import DuckDBPyConnection

from fishhouse._errors import FishhouseError
from fishhouse._workspace.loading import Workspace

_MOST_LISTED = 5
_MOST_ANSWERS, _WIDTH = 10, 100
# One line for each code and subject. A fault in the data comes before what follows from it. Only
# that, and a doubt that blocks, must be mended first, and so come with their remedy.
_WEIGHTY_DOUBTS = """
    select
        concat_ws(': ', subject, first(concat_ws(' ', place, finding, cure) order by doubt_order))
        || if(count(*) > 1, format(' ({:,} more like it.)', count(*) - 1), '')
    from (
        select
            *,
            coalesce(index_name, stock_name, source) as subject,
            if(severity = 'blocks' or n_records is not null, remedy, null) as cure,
            if(n_records is null, '(' || nullif(concat_ws(
                ', ', if(coalesce(index_name, stock_name) is null, species, null),
                nullif(region, 'all'), year
            ), '') || ')', null) as place
        from doubts where severity != 'note'
    )
    group by severity, code, subject
    order by
        severity, count(n_records) = 0, count(coalesce(index_name, stock_name)) = 0,
        min(doubt_order)
"""
_ANSWERS = """
    select stock_name || if(is_simulated, ' (simulated)', '') || '. ' || headline
    from stock_summary where is_managed order by priority
"""


@dataclass(frozen=True)
class Summary:
    n_files: int
    rows_read: int
    rows_excluded: int
    rows_rejected: int
    n_indices: int
    n_indices_reused: int
    failed_indices: list[str]
    simulated_sources: list[str]
    doubt_counts: str
    doubts: list[str]
    answers: list[str]

    @classmethod
    def read(cls, connection: DuckDBPyConnection) -> Self:
        (row,) = connection.execute(
            """
            select
                count(*),
                coalesce(sum(rows_read), 0),
                coalesce(sum(rows_excluded), 0),
                coalesce(sum(rows_rejected), 0),
                (select count(*) from indices),
                (select count(*) from staging.index_fits where is_reused),
                array(
                    select concat_ws(': ', index_name, remedy) from doubts
                    where code = 'index_not_fitted' order by 1
                ),
                array(select source from sources where is_simulated order by source_order)
            from record_flow
            """
        ).fetchall()
        doubts = [line for (line,) in connection.execute(_WEIGHTY_DOUBTS).fetchall()]
        answers = [line for (line,) in connection.execute(_ANSWERS).fetchall()]
        return cls(*row, doubt_counts(connection), doubts, answers)  # type: ignore[call-arg]


def doubt_counts(connection: DuckDBPyConnection) -> str:
    """Count the doubts in words, such as `2 caution, 31 note`."""
    counts = connection.execute("select severity, count(*) from doubts group by all order by all")
    return ", ".join(f"{n:,} {severity}" for severity, n in counts.fetchall()) or "none"


def check_indices(summary: Summary, *, strict: bool) -> None:
    if strict and summary.failed_indices:
        listed = "\n  ".join(summary.failed_indices)
        raise FishhouseError(f"--strict is set, and these indices were not fitted:\n  {listed}")


def print_summary(summary: Summary, workspace: Workspace, seconds: float) -> None:
    rejected = f"{summary.rows_rejected:,} rejected"
    rejected += " (see rejected_records)" if summary.rows_rejected else ""
    files = f"{summary.n_files:,} file{'' if summary.n_files == 1 else 's'}"
    files += f", {summary.rows_excluded:,} left out by `where`" if summary.rows_excluded else ""
    print(f"Rows       {summary.rows_read:,} read from {files}, {rejected}")
    n_failed = len(summary.failed_indices)
    fitted = f"{summary.n_indices - n_failed} fitted"
    fitted += f", {n_failed} not" if n_failed else ""
    fitted += f" ({summary.n_indices_reused} unchanged)" if summary.n_indices_reused else ""
    print(f"Indices    {fitted}")
    print(f"Doubts     {summary.doubt_counts}")
    for line in summary.doubts[:_MOST_LISTED]:
        print(_wrapped(f"  - {line}", "    "))
    if len(summary.doubts) > _MOST_LISTED:
        print(f"  - and {len(summary.doubts) - _MOST_LISTED} more, in the table doubts")
    if summary.simulated_sources:
        print(f"Simulated  {', '.join(summary.simulated_sources)}")
    print(f"Warehouse  {workspace.warehouse_path} ({seconds:.1f} s)")
    for answer in summary.answers[:_MOST_ANSWERS]:
        print(f"\n{_wrapped(answer, '  ')}")
    if len(summary.answers) > _MOST_ANSWERS:
        print(f"\nAnd {len(summary.answers) - _MOST_ANSWERS} more, in the table stock_summary.")


def _wrapped(text: str, indent: str) -> str:
    return fill(
        text, _WIDTH, subsequent_indent=indent, break_on_hyphens=False, break_long_words=False
    )
