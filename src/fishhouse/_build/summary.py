"""The few lines that end a build."""

from dataclasses import dataclass
from typing import Self

from duckdb import DuckDBPyConnection

from fishhouse._errors import FishhouseError
from fishhouse._workspace.loading import Workspace

_MOST_LISTED = 5


@dataclass(frozen=True)
class Summary:
    n_files: int
    rows_read: int
    rows_rejected: int
    n_indices: int
    n_indices_reused: int
    failed_indices: list[str]
    doubtful_indices: list[str]
    warnings: list[str]
    simulated_sources: list[str]

    @classmethod
    def read(cls, connection: DuckDBPyConnection) -> Self:
        (row,) = connection.execute(
            """
            select
                count(*),
                coalesce(sum(rows_read), 0),
                coalesce(sum(rows_rejected), 0),
                (select count(*) from indices),
                (select count(*) from staging.index_fits where is_reused),
                array(
                    select concat_ws(': ', index_name, coalesce(reason, status))
                    from indices where status != 'ok' order by 1
                ),
                array(
                    select index_name || ': '
                        || string_agg(distinct check_name, ', ' order by check_name)
                    from index_checks
                    semi join (from indices where status = 'ok') using (index_name)
                    where not is_passed
                    group by index_name order by 1
                ),
                array(select source || ': ' || message from warnings order by 1),
                array(select source from sources where is_simulated order by source_order)
            from record_flow
            """
        ).fetchall()
        return cls(*row)


def check_indices(summary: Summary, *, strict: bool) -> None:
    if strict and summary.failed_indices:
        listed = "\n  ".join(summary.failed_indices)
        raise FishhouseError(f"--strict is set, and these indices were not fitted:\n  {listed}")


def print_summary(summary: Summary, workspace: Workspace, seconds: float) -> None:
    rejected = f"{summary.rows_rejected:,} rejected"
    rejected += " (see rejected_records)" if summary.rows_rejected else ""
    files = f"{summary.n_files:,} file{'' if summary.n_files == 1 else 's'}"
    print(f"Rows       {summary.rows_read:,} read from {files}, {rejected}")
    n_failed = len(summary.failed_indices)
    fitted = f"{summary.n_indices - n_failed} fitted"
    fitted += f", {n_failed} not" if n_failed else ""
    fitted += f" ({summary.n_indices_reused} unchanged)" if summary.n_indices_reused else ""
    print(f"Indices    {fitted}")
    _print_some(summary.failed_indices, table="indices")
    if n_doubtful := len(summary.doubtful_indices):
        indices = "1 index" if n_doubtful == 1 else f"{n_doubtful} indices"
        print(f"Checks     {indices} failed a check (index_checks says what to try)")
        _print_some(summary.doubtful_indices, table="index_checks")
    print(f"Warnings   {len(summary.warnings)}")
    _print_some(summary.warnings, table="warnings")
    if summary.simulated_sources:
        print(f"Simulated  {', '.join(summary.simulated_sources)}")
    print(f"Warehouse  {workspace.warehouse_path} ({seconds:.1f} s)")


def _print_some(lines: list[str], table: str) -> None:
    for line in lines[:_MOST_LISTED]:
        print(f"  - {line}")
    if len(lines) > _MOST_LISTED:
        print(f"  - and {len(lines) - _MOST_LISTED} more, in the table {table}")
