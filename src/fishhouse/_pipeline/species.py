"""Stops the build at a species name in `fishhouse.yml` that is unknown or ambiguous."""

import difflib
from collections import defaultdict

import pyarrow as pa
from duckdb import DuckDBPyRelation

from fishhouse._errors import suggestion
from fishhouse._pipeline.settings import typed_species
from fishhouse._workspace.loading import Workspace

_SCHEMA = pa.schema({"name": pa.string(), "species": pa.string()})
_MISSPELLING_SIMILARITY = 0.9


def workspace_species(
    workspace: Workspace,
    candidates: DuckDBPyRelation,
    built_in: DuckDBPyRelation,
    synonyms: DuckDBPyRelation,
    labels: DuckDBPyRelation,
) -> pa.Table:
    """Find the one species that each typed name means, given every species that it could mean."""
    meanings: dict[str, list[str]] = defaultdict(list)
    for name, species in candidates.filter("species is not null").fetchall():
        meanings[name].append(species)
    built_in_names = _names(built_in)
    older_names = {name for (name,) in synonyms.project("name").fetchall()}
    _check_alias_targets(workspace, built_in_names, older_names)
    _check_aliases_arrive(workspace, built_in_names, labels)
    for name, keys in typed_species(workspace).items():
        if not meanings[name]:
            hint = suggestion(name, built_in_names | _names(labels))
            raise workspace.error(f"unknown species '{name}'.{hint}", *keys)
        if len(meanings[name]) > 1:
            choices = " or ".join(sorted(meanings[name]))
            raise workspace.error(f"'{name}' could be {choices}. Name one of them.", *keys)
    rows = [{"name": name, "species": meanings[name][0]} for name in sorted(meanings)]
    return pa.Table.from_pylist(rows, schema=_SCHEMA)


def _names(table: DuckDBPyRelation) -> set[str]:
    return {
        name for row in table.project("species, common_name").fetchall() for name in row if name
    }


def _check_alias_targets(workspace: Workspace, known: set[str], synonyms: set[str]) -> None:
    """An alias may bring in a new species, but a near miss of a known one is a slip."""
    aliases = workspace.spec.aliases
    lowered = {name.lower() for name in known}
    resolved = lowered | {name.lower() for name in synonyms}
    for name, target in aliases.items():
        is_meant = target.lower() in resolved or aliases.get(target) == target
        near = difflib.get_close_matches(target.lower(), lowered, cutoff=_MISSPELLING_SIMILARITY)
        if near and not is_meant:
            raise workspace.error(
                f"'{target}' is not an accepted name.{suggestion(target, known)} If it is "
                f"another species, also add '{target}: {target}'.",
                *("aliases", name),
            )


def _check_aliases_arrive(workspace: Workspace, known: set[str], labels: DuckDBPyRelation) -> None:
    """A target that is itself an alias, or a name in a species file, would split its species."""
    aliases = workspace.spec.aliases
    rows = labels.project("species, scientific_name, species_label, common_name").fetchall()
    new_species = {species for species, *_ in rows} - known
    onward = {
        name.lower(): species
        for species, listed_as, *names in rows
        for name in names
        if name and listed_as
    } | {name.lower(): target for name, target in aliases.items()}
    for name, target in aliases.items():
        meant = onward.get(target.lower(), target)
        if target in new_species and meant.lower() != target.lower():
            message = f"'{target}' itself stands for '{meant}'. Write that here."
            raise workspace.error(message, "aliases", name)
