"""A managed stock as a simple model that the program runs unedited, with its assumptions listed."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, partial
from pathlib import Path
from statistics import fmean

from duckdb import DuckDBPyConnection
from jinja2 import Environment, FileSystemLoader, StrictUndefined

from fishhouse._errors import WorkspaceError
from fishhouse._export.bins import AgeBins, LengthBins
from fishhouse._export.folder import Written
from fishhouse._export.managed import ManagedStock, read_stock
from fishhouse._export.selection import Selection, in_runs
from fishhouse._export.ss3 import rows
from fishhouse._export.ss3.biology import LENGTH_CV, Biology
from fishhouse._export.ss3.fleets import Fleets
from fishhouse._export.ss3.selectivity import Selectivity, selectivity_of, yearly_tonnes
from fishhouse._export.ss3.text import comments, parameter, row

_TEMPLATES = Path(__file__).with_name("templates")
_LABEL = (
    "This is a STARTING MODEL, not an assessment. Do not set a catch from it until you have "
    "checked its assumptions, which control.ss lists, and its fit."
)
_STEEPNESS, _RECRUITMENT_SD = 0.8, 0.6
_FEWEST_YEARS = 3
_EQUILIBRIUM_YEARS = _RECENT_YEARS = 3
_LONGEST_OVER_LINF = 1 + 3 * LENGTH_CV
_BINS_WITHOUT_LENGTHS = 40
# Estimation starts from a stock too large for the catch to empty, and comes down.
_FIRST_GUESS_OF_F_OVER_M = 0.1
_LOG_RECRUITS_REACH = 8


@dataclass(frozen=True)
class StartingModel:
    stock: ManagedStock
    biology: Biology
    fleets: Fleets
    length_bins: LengthBins | None
    n_sexes: int

    @property
    def years(self) -> range:
        return self.stock.years

    @property
    def age_bins(self) -> AgeBins | None:
        aged = self.fleets.compositions("age")
        return AgeBins.covering(aged, self.biology.oldest_age) if aged else None

    @property
    def sampled_years(self) -> list[int]:
        sampled = [series for fleet in self.fleets for series in fleet.sampled]
        return sorted({each.year for series in sampled for each in series.compositions})

    @property
    def fits_young_length(self) -> bool:
        """Ages are whole years from a birthday that the growth curve need not share."""
        return bool(self.length_bins and self.age_bins)

    @cached_property
    def equilibrium(self) -> dict[int, float]:
        """Each fishery's yearly catch before the first year."""
        first_years = self.years[:_EQUILIBRIUM_YEARS]
        return {
            fleet.number: round(fmean(catch.by_year[year].amount for year in first_years), 6)
            for fleet in self.fleets
            if (catch := fleet.catch)
        }

    @cached_property
    def selectivities(self) -> list[Selectivity]:
        mortality = self.stock.release_mortality or 0
        return [selectivity_of(each, self.fleets, self.biology, mortality) for each in self.fleets]

    @property
    def population_bins_cm(self) -> tuple[float, float, float]:
        """The width, and the first and last lower edges. They hold the data's edges."""
        longest = _LONGEST_OVER_LINF * self.biology.linf_cm
        width, edges = float(f"{longest / _BINS_WITHOUT_LENGTHS:.1g}"), [0.0]
        if self.length_bins:
            width, edges = self.length_bins.width_mm / 10, self.length_bins.lower_edges_cm()
            width /= math.ceil(width * _BINS_WITHOUT_LENGTHS / 2 / longest)
        first = round(edges[0] - width * math.floor(edges[0] / width + 1e-6), 6)
        return width, first, first + width * math.ceil((max(longest, edges[-1]) - first) / width)

    def recruitment(self) -> Iterator[str]:
        tonnes = sum(max(yearly_tonnes(fleet, self.biology), default=0) for fleet in self.fleets)
        adult_t = tonnes / (_FIRST_GUESS_OF_F_OVER_M * self.biology.m)
        guess = math.log(adult_t / self.biology.adult_kg_per_recruit())
        bounds = guess - _LOG_RECRUITS_REACH, guess + _LOG_RECRUITS_REACH
        yield parameter("SR_LN(R0)", guess, bounds, phase=1)
        yield parameter("SR_BH_steep", _STEEPNESS, (0.2, 1))
        yield parameter("SR_sigmaR", _RECRUITMENT_SD, (0, 2))

    def assumptions(self) -> Iterator[str]:
        life = self.stock.life_history
        but = " Only the length of young fish is estimated." * self.fits_young_length
        yield f"Growth, natural mortality and maturity are fixed, from: {life['citation']}.{but}"
        yield (
            f"Steepness is {_STEEPNESS}, the SD of log recruitment {_RECRUITMENT_SD} and the CV of "
            f"length at age {LENGTH_CV}. These are not from your data, and the sexes are alike."
        )
        yield (
            f"Before {self.years[0]}, each fishery always took its mean catch of "
            f"{in_runs(self.years[:_EQUILIBRIUM_YEARS])}. Depletion can hang on this: see the rows "
            "of year -999 in data.ss."
        )
        yield (
            "Selectivity is logistic, and the same in all years. If large fish leave a fleet's "
            "reach, the model takes them for dead."
        )
        yield from (each.assumption for each in self.selectivities if each.assumption)
        if any(fleet.releases for fleet in self.fleets):
            unused = ", whatever `released_weight_kg` says" * bool(self.stock.released_weight_kg)
            yield (
                f"Released fish are as large as kept ones{unused}, and "
                f"{100 * (self.stock.release_mortality or 0):g}% die. Under a size limit they "
                "are smaller."
            )
        if self.sampled_years:
            yield "Sample sizes count samples with a measured or aged fish. Reweight them."
        else:
            yield "Without lengths or ages, recruitment has no good or bad years."

    def notes(self) -> Iterator[str]:
        yield from self.stock.inputs.catch_notes(self.years)
        yield from self.stock.notes
        yield from self.fleets.index_notes()
        yield from self.fleets.length_notes()
        yield from self.fleets.age_notes()
        measured, grown = self.fleets.length_types(), self.stock.life_history["length_type"]
        if len(measured) == 1 and (measured != [grown] or grown == "unknown"):
            yield (
                f"The length type is {measured[0]} for the samples, and {grown} for the life "
                "history. The model takes them for the same: give each its `length_type`."
            )


def export_model(
    warehouse: DuckDBPyConnection,
    folder: Path,
    name: str,
    selection: Selection,
    bins: LengthBins | None = None,
    n_sexes: int = 1,
    caveat: str | None = None,
) -> Written:
    model = starting_model(read_stock(warehouse, name, selection, by_age=True), bins, n_sexes)
    for file_name, text in model_files(model, caveat).items():
        (folder / file_name).write_bytes(text.encode())
    return Written([_LABEL, *model.notes()], sources=model.stock.inputs.sources)


def starting_model(stock: ManagedStock, bins: LengthBins | None, n_sexes: int) -> StartingModel:
    biology = Biology.of(stock.inputs.species, stock.life_history)
    _check_catch(stock)
    # A fleet can take its selectivity only from an earlier one, so the fisheries come first.
    fleets = Fleets(stock.inputs)
    fleets.add_fisheries()
    fleets.add_indices()
    fleets.add_samples("length")
    fleets.add_samples("age")
    if not any(fleet.index or fleet.sampled for fleet in fleets):
        raise WorkspaceError(
            f"The stock {stock.name} has no index, lengths or ages in {in_runs(stock.years)}, so a "
            "model would have nothing to fit. Give it `indices` or `lengths` in fishhouse.yml."
        )
    measured = fleets.compositions("length")
    if bins and not measured:
        raise WorkspaceError(
            f"--length-bins: the stock {stock.name} has no lengths to put in them."
        )
    bins = bins or (LengthBins.covering(measured) if measured else None)
    return StartingModel(stock, biology, fleets, bins, n_sexes)


def model_files(model: StartingModel, caveat: str | None) -> dict[str, str]:
    """The text of each file, by its name."""
    environment = Environment(
        loader=FileSystemLoader(_TEMPLATES),
        undefined=StrictUndefined,
        trim_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters["lines"] = "\n".join
    environment.globals |= {
        "model": model,
        "fleets": model.fleets,
        "names": rows.fleet_names(model.fleets),
        "growth": partial(model.biology.growth, fits_young_length=model.fits_young_length),
        "recent": 1 - _RECENT_YEARS,
        "rows": rows,
        "row": row,
    }
    stock = model.stock
    title = f"Stock {stock.name} ({stock.inputs.species}), for Stock Synthesis 3.30"
    heading = [title, _LABEL, caveat or "", *model.fleets.legend()]
    remarks = {
        "starter.ss": [],
        "forecast.ss": [],
        "data.ss": [f"NOTE: {note}" for note in model.notes()],
        "control.ss": [f"ASSUMED: {assumption}" for assumption in model.assumptions()],
    }
    return {
        name: environment.get_template(name).render(heading="\n".join(comments(heading + own)))
        for name, own in remarks.items()
    }


def _check_catch(stock: ManagedStock) -> None:
    """The program reads an unknown catch as none, and would run without a word."""
    catches, years = stock.inputs.catches, stock.years
    if unknown := [series.unknown_note(years) for series in catches if series.unknown_in(years)]:
        raise WorkspaceError(
            f"A model of {stock.name} needs every year's catch. {' '.join(unknown)} Or choose "
            "other --years."
        )
    if len(years) < _FEWEST_YEARS:
        raise WorkspaceError(
            f"A model of {stock.name} needs {_FEWEST_YEARS} years of catch or more, and has only "
            f"{in_runs(years)}."
        )
    recent = years[-_RECENT_YEARS:]
    if not any(series.by_year[year].amount for series in catches for year in recent):
        raise WorkspaceError(
            f"The catch of {stock.name} is 0 in {in_runs(recent)}, from which the model works out "
            "its benchmarks. End it earlier with --years."
        )
