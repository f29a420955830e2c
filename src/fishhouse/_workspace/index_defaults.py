"""Give each index the keys of `index_defaults` that it does not set and that apply to it."""

from typing import Any

from pydantic import ValidationError

from fishhouse._workspace.base import KeyFault
from fishhouse._workspace.index_faults import DoesNotApply
from fishhouse._workspace.index_keys import UNSET, IndexDefaults
from fishhouse._workspace.indices import Index


def with_index_defaults(sections: dict[str, Any]) -> dict[str, Any]:
    """Fill in the sections' indices. What is malformed is left for its own model to report."""
    defaults, entries = sections.get("index_defaults"), sections.get("indices")
    if not (isinstance(defaults, dict) and isinstance(entries, list | tuple)):
        return sections
    try:
        IndexDefaults.model_validate(defaults)
    except ValidationError:
        return sections
    indices = [
        _inheriting(entry, defaults, position) if isinstance(entry, dict) else entry
        for position, entry in enumerate(entries)
    ]
    return sections | {"indices": indices}


def _inheriting(
    entry: dict[str, Any], defaults: dict[str, Any], position: int
) -> Index | dict[str, Any]:
    inherited = {k: v for k, v in defaults.items() if v is not None and entry.get(k) is None}
    own = {k: v for k, v in entry.items() if v is not None and not (v == UNSET and k in defaults)}
    while True:
        try:
            return Index.inheriting(own, inherited)
        except ValidationError as error:
            first = error.errors()[0]
            fault = first.get("ctx", {}).get("error")
            if first["loc"] or not isinstance(fault, KeyFault):
                return inherited | own
        if isinstance(fault, DoesNotApply) and _pass_over(fault, inherited):
            continue
        if fault.keys[0] in inherited:
            message = f"for the index '{entry.get('name')}', {fault}"
            raise KeyFault(message, "index_defaults", *fault.keys)
        return inherited | own


def _pass_over(fault: DoesNotApply, inherited: dict[str, Any]) -> bool:
    """Take out the default at fault, if it is a default. Of a list, only the entry at fault."""
    key = next((key for key in fault.culprits if key in inherited), None)
    if key is None:
        return False
    value, place = inherited.pop(key), fault.keys[-1]
    if key == fault.keys[0] and isinstance(place, int) and isinstance(value, list):
        inherited[key] = value[:place] + value[place + 1 :]
    return True
