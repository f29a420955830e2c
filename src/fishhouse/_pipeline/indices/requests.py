"""The indices that a workspace asks for: one for each entry and species."""

from collections.abc import Mapping
from dataclasses import dataclass

from duckdb import DuckDBPyRelation

from fishhouse._expressions import column_key
from fishhouse._workspace.base import repeated
from fishhouse._workspace.indices import Index
from fishhouse._workspace.loading import Workspace


@dataclass(frozen=True)
class Request:
    name: str
    species: str
    index: Index
    position: int
    """This is the position of its entry under `indices`."""
    counted_from: Mapping[str, int]
    """Some species of the source have a first year. Earlier samples say nothing of them."""


def index_requests(workspace: Workspace, workspace_species: DuckDBPyRelation) -> list[Request]:
    """An entry of several species names its indices like `snappers_lutjanus_griseus`."""
    accepted = dict(workspace_species.project("name, species").fetchall())
    first_years = {
        source.name: {
            accepted[name]: year
            for name, year in sorted(source.counted_from.items(), key=lambda entry: entry[1])
        }
        for source in workspace.spec.sources
    }
    requests = []
    for position, index in enumerate(workspace.spec.indices):
        # Two names for one species give one index.
        for species in dict.fromkeys(accepted[name] for name in index.species):
            name = f"{index.name}_{column_key(species)}" if len(index.species) > 1 else index.name
            requests.append(Request(name, species, index, position, first_years[index.source]))
    if repeat := repeated(request.name for request in requests):
        message = f"two indices would be named '{repeat[1]}'. Rename one."
        raise workspace.error(message, "indices", requests[repeat[0]].position, "name")
    return requests
