"""The workspace's releases as a table, each with the index series that it froze."""

from datetime import UTC
from pathlib import Path

import pyarrow as pa

from fishhouse._pipeline.contracts import fields_of
from fishhouse._pipeline.rows import Row, table_of
from fishhouse._releases.stored import (
    DamagedReleaseError,
    NewerReleaseError,
    open_release,
    release_folders,
)

_YEAR_COLUMNS = (
    *("index_name", "year", "species", "n_samples"),
    *("estimate", "ci_lower", "ci_upper", "is_simulated"),
)
_TERMS = ("terms", "presence_terms", "positive_terms", "random_terms")


def _compared() -> dict[str, tuple[str, pa.Schema]]:
    """Return the frozen tables that are compared, by the column that holds their rows."""
    return {
        name: (table, pa.schema({column: fields_of(table)[column] for column in columns}))
        for name, table, columns in (
            ("index_years", "abundance_index", _YEAR_COLUMNS),
            ("index_models", "indices", ("index_name", "model", *_TERMS)),
        )
    }


def stored_releases(root: Path) -> pa.Table:
    rows = [
        {"release_name": folder.name.encode(errors="backslashreplace").decode(), **_read(folder)}
        for folder in release_folders(root)
    ]
    nested = {name: pa.list_(pa.struct(schema)) for name, (_, schema) in _compared().items()}
    return table_of(rows, pa.schema(fields_of("releases") | nested))


def _read(folder: Path) -> Row:
    try:
        release = open_release(folder)
        index_years = release.read_table(*_compared()["index_years"]).to_pylist()
        index_models = release.read_table(*_compared()["index_models"]).to_pylist()
    except DamagedReleaseError as error:
        return {"status": "damaged", "reason": str(error)}
    except NewerReleaseError as error:
        return {"status": "newer_format", "reason": str(error)}
    manifest = release.manifest
    return {
        "created_at_utc": manifest.created_at.astimezone(UTC).replace(tzinfo=None),
        "note": manifest.note,
        "status": "ok",
        "format_version": manifest.format_version,
        "fishhouse_version": manifest.software.fishhouse_version,
        "n_input_files": len(manifest.input_files),
        "n_indices": len({row["index_name"] for row in index_years}),
        "is_simulated": bool(manifest.simulated_sources),
        "index_years": index_years,
        "index_models": index_models,
    }
