"""The table `doubts`, as the notes of an export."""

from collections.abc import Iterator

from duckdb import DuckDBPyConnection

from fishhouse._export.selection import in_runs


def doubt_notes(warehouse: DuckDBPyConnection, where: str, *values: object) -> Iterator[str]:
    """Write a note for each code of the doubts that meet `where`, as in its latest year."""
    query = f"""
        select
            coalesce(list(year) filter (year is not null), []),
            count(distinct finding) > 1,
            first((finding, remedy) order by year desc nulls first, doubt_order)
        from doubts where {where} group by code order by min(doubt_order)
    """
    for years, varies, (finding, remedy) in warehouse.execute(query, values).fetchall():
        when = f" in {in_runs(years)}" if years else ""
        yield f"has a doubt{when}{', such as this' * varies}: {finding} {remedy}"
