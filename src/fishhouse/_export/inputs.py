"""Gathers what an assessment model is given for each species: catch, indices and compositions."""

import hashlib
import re
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass

from duckdb import BinderException, CatalogException, DuckDBPyConnection

from fishhouse._errors import WorkspaceError, suggestion
from fishhouse._export.catch import CatchReader, CatchSeries
from fishhouse._export.compositions import SampleSeries, read_samples
from fishhouse._export.folder import Written
from fishhouse._export.selection import Selection
from fishhouse._export.series import IndexSeries, notes_on_shared_data, read_series
from fishhouse._export.twins import Twins, read_twins

_MAX_STEM_LENGTH = 60


@dataclass(frozen=True)
class SpeciesInputs:
    species: str
    file_stem: str
    chosen_indices: list[IndexSeries]
    samples: list[SampleSeries]
    catches: list[CatchSeries]
    sectors_left_out: dict[str, list[str]]
    twins: Twins

    @property
    def indices(self) -> list[IndexSeries]:
        """The indices that have a year that a model can use."""
        return [index for index in self.chosen_indices if index.by_year]

    @property
    def is_empty(self) -> bool:
        return not (self.indices or self.samples or self.catches)

    @property
    def years(self) -> range:
        """The years from the first with data of any kind to the last."""
        years = [year for series in self.catches for year in series.years]
        years += [year for index in self.indices for year in index.by_year]
        years += [each.year for series in self.samples for each in series.compositions]
        return range(min(years), max(years) + 1)

    @property
    def sources(self) -> set[str]:
        found = {source for series in self.catches for source, _ in series.places}
        return found.union((one.source for one in self.samples), *(i.sources for i in self.indices))

    def catch_notes(self, years: range) -> Iterator[str]:
        for sector, regions in self.sectors_left_out.items():
            yield (
                f"ALL the {sector} catch is left out, as --catch-region names none of its "
                f"regions: {', '.join(regions)}."
            )
        if not (self.catches or self.sectors_left_out):
            yield "There is no catch. It needs a source of format landings, or MRIP with weights."
        for series in self.catches:
            yield from series.notes(years)
        if len(self.catches) == 1 and not self.sectors_left_out:
            yield (
                f"There is catch of the sector '{self.catches[0].sector}' only. If others take "
                "this species, add their source, or look for another name in unmatched_species."
            )

    def named(self, notes: Sequence[str]) -> list[str]:
        return [f"{self.species}: {note}" for note in notes]

    def index_notes(self) -> Iterator[str]:
        for index in self.chosen_indices:
            yield from index.notes()
        yield from notes_on_shared_data(self.indices, self.twins)


@contextmanager
def from_this_version() -> Iterator[None]:
    """Explains a query that fails on the warehouse of another version."""
    try:
        yield
    except (BinderException, CatalogException) as error:
        raise WorkspaceError(
            "The warehouse lacks a table or column that this export reads, so another version may "
            f"have built it. Run `fishhouse build`. ({str(error).splitlines()[0]})"
        ) from error


@from_this_version()
def read_inputs(
    warehouse: DuckDBPyConnection, selection: Selection, *, with_compositions: bool
) -> list[SpeciesInputs]:
    """Read the species named, or else each that has an index, lengths or ages."""
    series = _chosen(read_series(warehouse, selection.years), selection)
    samples = read_samples(warehouse, selection.years) if with_compositions else []
    twins = read_twins(warehouse, selection.years)
    with_data = {index.species for index in series}
    with_data |= set() if selection.indices else {one.species for one in samples}
    reader = CatchReader(warehouse, selection)
    stems = file_stems(
        [name for (name,) in warehouse.execute("select species from species").fetchall()]
    )
    inputs = [
        SpeciesInputs(
            species,
            stems[species],
            [index for index in series if index.species == species],
            [one for one in samples if one.species == species],
            reader.read(species),
            reader.sectors_left_out(species),
            twins.get(species, {}),
        )
        for species in sorted(set(selection.species) or with_data)
    ]
    _check_known("--catch-region", "catch in", selection.catch_regions, reader.regions_found)
    return inputs


def selection_written(
    notes: list[str], names: set[str], asked: Sequence[SpeciesInputs], selection: Selection
) -> Written:
    """An export of some species or indices answers only for their files' `names`."""
    sources = {source for stock in asked for source in stock.sources}
    return Written(notes, names if selection.species or selection.indices else None, (), sources)


def _chosen(series: Sequence[IndexSeries], selection: Selection) -> list[IndexSeries]:
    of_species = [i for i in series if not selection.species or i.species in selection.species]
    _check_known("--index", "index", selection.indices, [index.name for index in of_species])
    return [i for i in of_species if not selection.indices or i.name in selection.indices]


def _check_known(flag: str, noun: str, names: Sequence[str], known: Collection[str]) -> None:
    for name in names:
        if name not in known:
            hint = suggestion(name, known) or f" They have: {', '.join(sorted(known)) or 'none'}."
            raise WorkspaceError(f"{flag}: the species exported have no {noun} '{name}'.{hint}")


def file_stems(names: Sequence[str]) -> dict[str, str]:
    """Only letters and digits reach a file's name. A hash tells apart names that then agree.

    Give all the names at once, so that a file's name does not depend on which are exported.
    """
    stems = {
        name: "_".join(re.findall("[a-z0-9]+", name.lower()))[:_MAX_STEM_LENGTH] or "species"
        for name in names
    }
    n_users = Counter(stems.values())
    return {
        name: stem
        if n_users[stem] == 1
        else f"{stem}_{hashlib.sha256(name.encode()).hexdigest()[:8]}"
        for name, stem in stems.items()
    }
