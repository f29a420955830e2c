"""Blocks to paste into a Stock Synthesis 3.30 model of the user's own, for each species."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from duckdb import DuckDBPyConnection

from fishhouse._errors import FishhouseError
from fishhouse._export.bins import AgeBins, LengthBins
from fishhouse._export.folder import Written
from fishhouse._export.inputs import SpeciesInputs, read_inputs, selection_written
from fishhouse._export.selection import EVERY_YEAR, Selection, in_runs
from fishhouse._export.ss3 import rows
from fishhouse._export.ss3.fleets import Fleets
from fishhouse._export.ss3.text import comments

_ENDINGS = (
    *("catch.dat", "catch_incomplete.dat", "index.dat", "lengths.dat", "ages.dat"),
    "catchability.ctl",
)


@dataclass(frozen=True)
class _Block:
    ending: str
    notes: list[str]
    lines: list[str]


def export_blocks(
    warehouse: DuckDBPyConnection,
    folder: Path,
    selection: Selection,
    bins: LengthBins | None = None,
    n_sexes: int = 1,
    caveat: str | None = None,
) -> Written:
    asked = read_inputs(warehouse, selection, with_compositions=True)
    if all(stock.is_empty for stock in asked):
        raise FishhouseError(
            "There is no fitted index and no length composition to export. For a catch block "
            "alone, name a species that has removals with --species."
        )
    notes = []
    for stock in asked:
        fleets = _arrange_fleets(stock)
        blocks = [*_blocks(stock, fleets, selection.years, bins, n_sexes)] if fleets else []
        title = [f"{stock.species}, for Stock Synthesis 3.30", caveat or "", *fleets.legend()]
        for block in blocks:
            text = "\n".join([*comments([*title, *block.notes]), *block.lines]) + "\n"
            (folder / f"{stock.file_stem}_{block.ending}").write_bytes(text.encode())
        # A survey may measure hundreds of species. The notes on those are in their files.
        if stock.chosen_indices or selection.species:
            own_notes = [note for block in blocks for note in block.notes]
            own_notes += [] if blocks else [*stock.catch_notes(EVERY_YEAR), *stock.index_notes()]
            notes += stock.named(own_notes) if len(asked) > 1 else own_notes
    scope = {f"{stock.file_stem}_{ending}" for stock in asked for ending in _ENDINGS}
    return selection_written(notes, scope, asked, selection)


def _arrange_fleets(stock: SpeciesInputs) -> Fleets:
    """Users' control files depend on this order, so fleets of a new kind come last."""
    fleets = Fleets(stock)
    fleets.add_indices()
    fleets.add_samples("length")
    fleets.add_fisheries()
    fleets.add_samples("age")
    return fleets


def _blocks(
    stock: SpeciesInputs, fleets: Fleets, years: range, bins: LengthBins | None, n_sexes: int
) -> Iterator[_Block]:
    yield _catch_block(stock, fleets, stock.years if years == EVERY_YEAR else years)
    # The data file needs each fleet's units after the catch, even without an index.
    yield _Block("index.dat", [*fleets.index_notes()], [*rows.indices(fleets)])
    if stock.indices:
        yield _Block("catchability.ctl", [], [*rows.catchability(fleets)])
    if measured := fleets.compositions("length"):
        bins = bins or LengthBins.covering(measured)
        lines = rows.lengths(fleets, bins, n_sexes, marks_every_creel=True)
        yield _Block("lengths.dat", [*fleets.length_notes()], [*lines])
    if fleets.compositions("age"):
        yield _age_block(fleets, n_sexes)


def _catch_block(stock: SpeciesInputs, fleets: Fleets, years: range) -> _Block:
    """The program reads a year without a row as no catch, so a file with one is named for it."""
    unknown = [year for series in stock.catches for year in series.unknown_in(years)]
    notes = []
    if unknown:
        notes.append(
            f"The catch block is INCOMPLETE in {in_runs(unknown)}, and Stock Synthesis would take "
            "each unknown catch for 0. Fill those rows in a copy, or choose other --years."
        )
    notes += stock.catch_notes(years)
    if stock.catches:
        notes.append(
            f"The block has no equilibrium catch, so the model starts unfished in {years[0]}. If "
            "the stock was fished before, add a row of year -999 and an initial F for each fishery."
        )
    if any(not catch.cv for series in stock.catches for catch in series.by_year.values()):
        notes.append(f"Where a catch has no standard error, catch_se is {rows.ASSUMED_CATCH_SE}.")
    ending = "catch.dat" if stock.catches and not unknown else "catch_incomplete.dat"
    lines = [*rows.fleet_definitions(fleets), *rows.catches(fleets, years, equilibrium={})]
    return _Block(ending, notes, lines)


def _age_block(fleets: Fleets, n_sexes: int) -> _Block:
    """The user's ageing error stands between the bins and the rows, so the bins are a comment."""
    bins = AgeBins.covering(fleets.compositions("age"))
    notes = [f"The age rows have a bin for each age from {bins.ages[0]} to {bins.ages[-1]}."]
    if both := [str(fleet.number) for fleet in fleets if fleet.lengths and fleet.ages]:
        notes.append(
            f"The ages of fleet {', '.join(both)} are raised from its lengths. So that no fish "
            "counts twice, fit one of them, or give each a lambda of 0.5."
        )
    lines = [*(f"# {line}" for line in rows.age_bins(bins)), *rows.ages(fleets, bins, n_sexes)]
    return _Block("ages.dat", [*notes, *fleets.age_notes()], lines)
