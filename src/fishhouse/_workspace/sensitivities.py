"""The `sensitivities` section: named changes, each written as a part of `fishhouse.yml` itself."""

from copy import deepcopy
from typing import Any, Self

from pydantic import Field, model_validator

from fishhouse._errors import suggestion
from fishhouse._workspace.base import KeyFault, Section, listed
from fishhouse._workspace.file_sets import as_mappings
from fishhouse._workspace.index_keys import UNSET
from fishhouse._workspace.sources import ROLES

Keys = tuple[str | int, ...]
_Mapping = dict[str, Any]
_Entries = _Mapping | list[_Mapping]
_NAMED_LISTS = ("sources", "indices", "combined_indices", "managed_stocks")
_STOCK_KEYS = ("species", "source", "region")


class Sensitivity(Section):
    """A run's keys are checked once they are laid over the workspace's."""

    name: str = Field(min_length=1)
    """Yours to choose. It is the `run_name` of `sensitivity_runs`."""
    sources: _Entries | None = None
    aliases: _Mapping | None = None
    stocks: _Entries | None = None
    assessment: _Mapping | None = None
    index_defaults: _Mapping | None = None
    indices: _Entries | None = None
    combined_indices: _Entries | None = None
    managed_stocks: _Entries | None = None
    surveys: _Mapping | None = None
    ages: _Mapping | None = None

    @property
    def changes(self) -> _Mapping:
        return {key: value for key, value in self if key != "name" and value}

    @model_validator(mode="after")
    def _changes_something(self) -> Self:
        if not self.changes:
            raise ValueError("say what the run changes, such as an entry of 'stocks' or 'indices'.")
        return self


class Overlay:
    """The sections of `fishhouse.yml` with one run's changes. A KeyFault names a key of the run."""

    def __init__(self, sections: _Mapping, run: Sensitivity) -> None:
        self._origins: dict[Keys, Keys] = {}
        self._default_where = None
        self.sections = {key: value for key, value in sections.items() if key != "sensitivities"}
        for name, change in deepcopy(run.changes).items():
            self._default_where = (self.sections.get("index_defaults") or {}).get("where")
            self.sections[name] = self._merged(self.sections.get(name), change, (name,), (name,))

    def origin(self, keys: Keys) -> tuple[Keys, bool]:
        """Return the run's nearest keys to those of the changed sections, and if it wrote them."""
        keys = tuple(key for key in keys if "[" not in str(key))  # pydantic's names for a form
        for length in range(len(keys), 0, -1):
            if origin := self._origins.get(keys[:length]):
                rest = keys[length:]
                return (*origin, *rest), not (rest and isinstance(rest[0], str))
        return (), False

    def _merged(self, base: Any, change: Any, place: Keys, origin: Keys) -> Any:
        is_section = len(place) == 1
        if is_section and place[0] == "stocks":
            return self._stocks(base or [], listed(change))
        if (is_section and place[0] in _NAMED_LISTS) or (place[2:] == ("advice",) and change):
            return self._named(listed(base or []), listed(change), place, origin)
        self._origins[place] = origin
        if not isinstance(change, dict):
            return change
        if place[0] == "sources" and len(place) == 3 and place[2] in ROLES:
            mappings = as_mappings(base) if base else [{}]
            return [self._merged(m, change, (*place, at), origin) for at, m in enumerate(mappings)]
        merged = dict(base) if isinstance(base, dict) else {}
        for key, value in change.items():
            if value is None:
                merged.pop(key, None)
            elif key != "and_where":
                merged[key] = self._merged(merged.get(key), value, (*place, key), (*origin, key))
        if further := change.get("and_where"):
            where = merged.get("where") or (self._default_where if place[0] == "indices" else None)
            is_set = where not in (None, UNSET)
            merged["where"] = f"({where}\n) and ({further}\n)" if is_set else further
            self._origins[*place, "where"] = (*origin, "and_where")
        return merged

    def _named(self, base: list[Any], changes: list[Any], place: Keys, origin: Keys) -> list[Any]:
        entries, names = list(base), [_name_of(entry) for entry in base]
        for position, change in enumerate(changes):
            name = _name_of(change)
            if name is None:
                raise KeyFault("add the 'name' of the entry to change.", *origin, position)
            if name not in names:
                hint = suggestion(name, filter(None, names)) or " A run cannot add one."
                message = f"there is no '{name}' under '{place[-1]}'.{hint}"
                raise KeyFault(message, *origin, position, "name")
            at = names.index(name)
            entries[at] = self._merged(entries[at], change, (*place, at), (*origin, position))
        return entries

    def _stocks(self, base: list[Any], changes: list[Any]) -> list[Any]:
        """A change goes into each entry that it covers, since a narrower one would overrule it."""
        entries = list(base)
        for position, change in enumerate(changes):
            if not change.get("species"):
                raise KeyFault("add the key 'species'.", "stocks", position)
            scope = _scope_of(change)
            if scope not in map(_scope_of, entries):
                entries.append({})
            for at, entry in enumerate(entries):
                if not entry or scope.items() <= _scope_of(entry).items():
                    entries[at] = self._merged(entry, change, ("stocks", at), ("stocks", position))
        return entries


def _name_of(entry: Any) -> str | None:
    """Advice is named after its rule, unless it has a name."""
    name = entry.get("name", entry.get("rule")) if isinstance(entry, dict) else None
    return None if name is None else str(name)


def _scope_of(stock: _Mapping) -> dict[str, str]:
    return {key: str(stock[key]).casefold() for key in _STOCK_KEYS if stock.get(key) is not None}
