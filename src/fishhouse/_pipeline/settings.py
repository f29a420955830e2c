"""`fishhouse.yml` as a table, so that SQL reads it as data and never as a template."""

import json

import pyarrow as pa

from fishhouse._pipeline.stocks.entries import species_places
from fishhouse._releases.provenance import BuildRecord
from fishhouse._workspace.formats import formats
from fishhouse._workspace.loading import Workspace

_TEXT = pa.string()
_SOURCE = pa.struct(
    {
        "source": _TEXT,
        "source_order": pa.int32(),
        "format": _TEXT,
        "code_set": _TEXT,
        "survey": _TEXT,
        "is_simulated": pa.bool_(),
        "length_type": _TEXT,
        "class_width_mm": pa.float64(),
        "class_length_is": _TEXT,
        "plus_from_mm": pa.float64(),
        "effort_unit": _TEXT,
        "only_species": pa.list_(_TEXT),
        "counted_from": pa.list_(pa.struct({"name": _TEXT, "first_year": pa.int32()})),
        "max_rejected_share": pa.float64(),
    }
)
_SCHEMA = pa.schema(
    {
        "spec": _TEXT,
        "build_record": _TEXT,
        "sources": pa.list_(_SOURCE),
        "codes": pa.list_(pa.struct(dict.fromkeys(("source", "field", "code", "label"), _TEXT))),
        "aliases": pa.list_(pa.struct(dict.fromkeys(("name", "target"), _TEXT))),
        "species_names": pa.list_(_TEXT),
    }
)


def settings_table(workspace: Workspace) -> pa.Table:
    spec = workspace.spec
    sources = [
        {
            "source": source.name,
            "source_order": order,
            "format": source.format,
            "code_set": source.code_set,
            "survey": source.survey or formats()[source.format].survey,
            "is_simulated": source.simulated,
            "length_type": source.length_type or formats()[source.format].length_type,
            "class_width_mm": source.length_classes and source.length_classes.width_mm,
            "class_length_is": source.length_classes and source.length_classes.length_is,
            "plus_from_mm": source.length_classes and source.length_classes.plus_from_mm,
            "effort_unit": source.effort_unit,
            "only_species": list(source.only_species),
            "counted_from": [*source.counted_from.items()],
            "max_rejected_share": source.max_rejected_share,
        }
        for order, source in enumerate(spec.sources)
    ]
    codes = [
        {"source": source.name, "field": field, "code": code, "label": label}
        for source in spec.sources
        for field, labels in source.codes.items()
        for code, label in labels.items()
    ]
    row = {
        "spec": json.dumps(spec.model_dump(mode="json")),
        "build_record": BuildRecord.of(workspace).model_dump_json(),
        "sources": sources,
        "codes": codes,
        "aliases": [{"name": name, "target": target} for name, target in spec.aliases.items()],
        "species_names": sorted(typed_species(workspace)),
    }
    return pa.Table.from_pylist([row], schema=_SCHEMA)


def typed_species(workspace: Workspace) -> dict[str, tuple[str | int, ...]]:
    """List every species name in `fishhouse.yml`, with a key at which it stands."""
    places = species_places(workspace)
    for position, source in enumerate(workspace.spec.sources):
        places |= dict.fromkeys(source.only_species, ("sources", position, "only_species"))
        places |= {n: ("sources", position, "counted_from", n) for n in source.counted_from}
    for position, index in enumerate(workspace.spec.indices):
        places |= dict.fromkeys(index.species, index.place(position, "species"))
    for position, stock in enumerate(workspace.spec.managed_stocks):
        places[stock.species] = ("managed_stocks", position, "species")
    return places
