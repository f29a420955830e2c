"""Each stock's measured fish as arrays, and the table of how their heaps are spread."""

from collections.abc import Iterator
from functools import cached_property
from math import sqrt
from typing import NamedTuple

import numpy as np
import pyarrow as pa
from duckdb import DuckDBPyRelation

from fishhouse._pipeline.rows import Row, rows_of
from fishhouse._pipeline.stocks.layers import conversions_of
from fishhouse._pipeline.stocks.parameters import life_history_of
from fishhouse._pipeline.stocks.settings import PLACE, Place, place_of, values_by_place
from fishhouse._stocks import Floats
from fishhouse._stocks.frequencies import Frequencies
from fishhouse._stocks.length_classes import OpenClass
from fishhouse._stocks.length_types import UNCHANGED, UNKNOWN, Line
from fishhouse._stocks.measured import Measured, Part
from fishhouse._stocks.rounding import Pieces, Spreading
from fishhouse._workers import run_in_batches
from fishhouse._workspace.loading import Workspace
from fishhouse._workspace.surveys import Surveys

# The last bits of a sum depend on the order of its rows, and would steer a search's last step.
_SHARE_DECIMALS, _FISH_DECIMALS = 9, 6
_LEAST_PIECE = 1e-9
_PIECES = pa.schema(
    {
        **dict.fromkeys(("source", "region", "species", "recorded_type"), pa.string()),
        **dict.fromkeys(("year", "span"), pa.int32()),
        **dict.fromkeys(("recorded_mm", "length_mm", "share"), pa.float64()),
    }
)

# `pieces_table` leaves its fits here, each under all its inputs, for the assessment to take.
# An assessment that runs alone, or in another process, makes the same fits itself.
_fits: dict[tuple[bytes, bytes, tuple[float | None, ...]], Spreading] = {}


class Recorded(NamedTuple):
    """The fish recorded in one length type, by year and length, and the line to the stock's."""

    recorded_type: str
    length_type: str
    line: Line
    length_mm: Floats
    n_fish: Floats
    share: Floats
    n_samples: Floats


class StockLengths:
    """One species in one source and region."""

    def __init__(self, row: Row, values: Row, *, keeps_fits: bool = False) -> None:
        self.values, self.survey, self._keeps_fits = values, row["survey"], keeps_fits
        self.class_width_mm, self.plus_from_mm = row["class_width_mm"], row["plus_from_mm"]
        self.year, year_at = np.unique(row["year"], return_inverse=True)
        weighted = np.array(row["weighted_number"])
        totals = np.bincount(year_at, weighted)[year_at]
        share = (weighted / np.where(totals > 0, totals, np.inf)).round(_SHARE_DECIMALS)
        n_samples = np.array(row["n_samples"])
        n_fish = np.array(row["n_fish"]).round(_FISH_DECIMALS)
        kinds = np.array(row["recorded_type"])
        stock_type = values.get("length_type", UNKNOWN)
        self.recorded = []
        for kind in sorted(set(row["recorded_type"])):
            rows = kinds == kind
            length_mm, length_at = np.unique(
                np.array(row["recorded_mm"])[rows], return_inverse=True
            )
            tables = np.zeros((3, len(self.year), len(length_mm)))
            tables[:, year_at[rows], length_at] = n_fish[rows], share[rows], n_samples[rows]
            line = conversions_of(values).line(kind, stock_type)
            length_type = stock_type if line else kind
            self.recorded.append(Recorded(kind, length_type, line or UNCHANGED, length_mm, *tables))

    @cached_property
    def as_recorded(self) -> Measured:
        return self._measured(
            [
                [
                    Frequencies(one.length_mm, one.length_mm, table)
                    for table in (one.n_fish, one.share)
                ]
                for one in self.recorded
            ]
        )

    @cached_property
    def spread(self) -> Measured:
        tables = []
        for one, spreading in zip(self.recorded, self._spreadings, strict=True):
            both = [spreading.spread(table) for table in (one.n_fish, one.share)]
            if open_class := self.open_class(one, self.plus_from_mm):
                shares = open_class.shares(both[1])
                both = [open_class.spread(lengths, shares) for lengths in both]
            tables.append(both)
        return self._measured(tables)

    @property
    def has_classes(self) -> bool:
        return bool(self.class_width_mm or self.plus_from_mm)

    def open_class(self, one: Recorded, start_mm: float | None) -> OpenClass | None:
        """Describe the class from this recorded length up, if the stock's values can spread it."""
        if not start_mm or not self._cliffs_mm:
            return None
        life = life_history_of(self.values)
        # Above every Lc and size limit that it can be, so that none cuts the lengths short.
        lc_mm = max((mm for mm in self._cliffs_mm if mm < one.line.at(start_mm)), default=np.inf)
        sizes_mm = lc_mm, life.linf_mm, float(np.fmin(life.greatest_length_mm, life.linf_mm))
        open_class = OpenClass(start_mm, *(one.line.inverse.at(mm) for mm in sizes_mm))
        return open_class if open_class.can_be_spread else None

    @property
    def is_rounded(self) -> bool:
        return any(spreading.is_rounded.any() for spreading in self._spreadings)

    def grain_mm(self, years: list[int]) -> float:
        """Return how coarsely the fish of these years were rounded, as a root mean square."""
        grains = [self._grains[year] for year in years if year in self._grains]
        return sqrt(sum(squares for _, squares in grains) / (sum(n for n, _ in grains) or 1))

    def pieces(self, surveys: Surveys) -> Iterator[Row]:
        """Cut heaps at the edges of the length bins, and at each length that divides a `span`."""
        dividing_mm = np.sort([*self._cliffs_mm, self.values.get("lm_mm", 0.0)])
        for one, spreading in zip(self.recorded, self._spreadings, strict=True):
            bin_mm = surveys.bin_mm(one.length_type)
            if spreading.is_rounded.any():
                cuts_mm = _cuts_mm(one.line.at(np.array(spreading.range_mm)), bin_mm, dividing_mm)
                pieces = spreading.pieces(one.line.inverse.at(cuts_mm))
                pieces = pieces._replace(length=np.flatnonzero(spreading.is_rounded)[pieces.length])
                yield self._piece_columns(one, pieces, cuts_mm, dividing_mm)
            open_class = self.open_class(one, self.plus_from_mm)
            if open_class and one.length_mm[-1] == open_class.start_mm:
                range_mm = one.line.at(np.array([open_class.start_mm, open_class.greatest_mm]))
                cuts_mm = _cuts_mm(range_mm, bin_mm, dividing_mm)
                shares = open_class.shares(spreading.spread(one.share))
                share, summed_mm = shares.number @ shares.class_sums_between(
                    one.line.inverse.at(cuts_mm)
                )
                span, mean_mm = np.arange(share.shape[1]), summed_mm / share.clip(_LEAST_PIECE)
                pieces = Pieces(np.full_like(span, -1), span, share, mean_mm)
                yield self._piece_columns(one, pieces, cuts_mm, dividing_mm)

    def _piece_columns(
        self, one: Recorded, pieces: Pieces, cuts_mm: Floats, dividing_mm: Floats
    ) -> Row:
        spans = np.searchsorted(dividing_mm, np.append(0, cuts_mm), side="right")
        has_fish = one.n_fish[:, pieces.length] > 0
        year, piece = np.nonzero(has_fish & (pieces.share > _LEAST_PIECE))
        return {
            "recorded_type": one.recorded_type,
            "year": self.year[year],
            "span": spans[pieces.span[piece]],
            "recorded_mm": one.length_mm[pieces.length[piece]],
            "length_mm": one.line.at(pieces.mean_mm[year, piece]),
            "share": pieces.share[year, piece],
        }

    @cached_property
    def _grains(self) -> dict[int, list[float]]:
        """Return each year's fish measured, and the sum of their squared grains."""
        n_fish = np.array([one.n_fish.sum(axis=1) for one in self.recorded])
        squares = n_fish * [spreading.grain_mm**2 for spreading in self._spreadings]
        sums = np.column_stack([n_fish.sum(axis=0), squares.sum(axis=0)])
        return dict(zip(self.year.tolist(), sums.tolist(), strict=True))

    @cached_property
    def _cliffs_mm(self) -> list[float]:
        limits = [limit["min_mm"] for limit in self.values.get("converted_limits", [])]
        return sorted(filter(None, {*limits, self.values.get("lc_mm")}))

    @cached_property
    def _spreadings(self) -> list[Spreading]:
        return [self._spreading(one) for one in self.recorded]

    def _spreading(self, one: Recorded) -> Spreading:
        cliffs_mm = [one.line.inverse.at(mm) for mm in self._cliffs_mm]
        classes = self.class_width_mm, self.plus_from_mm
        inputs = one.length_mm.tobytes(), one.n_fish.tobytes(), (*cliffs_mm, *classes)
        spreading = _fits.pop(inputs, None) or Spreading(
            one.length_mm, one.n_fish, cliffs_mm, *classes
        )
        if self._keeps_fits:
            _fits[inputs] = spreading
        return spreading

    def _measured(self, tables: list[list[Frequencies]]) -> Measured:
        parts = [
            Part(one.length_type, *(lengths.converted(one.line) for lengths in both))
            for one, both in zip(self.recorded, tables, strict=True)
        ]
        return Measured(self.year, tuple(parts))


def _cuts_mm(range_mm: Floats, bin_mm: float, dividing_mm: Floats) -> Floats:
    first, last = range_mm // bin_mm
    return np.union1d(bin_mm * np.arange(first, last + 1), dividing_mm)


def forget_fits() -> None:
    """Frees those that no assessment took."""
    _fits.clear()


def lengths_by_place(frequencies: DuckDBPyRelation) -> dict[Place, Row]:
    """Gather what `StockLengths` is made from."""
    columns = ("year", "recorded_type", "recorded_mm", "n_fish", "weighted_number", "n_samples")
    lists = [
        f"list({name} order by year, recorded_type, recorded_mm) as {name}" for name in columns
    ]
    keys = "source, region, species, survey, class_width_mm, plus_from_mm"
    rows = rows_of(frequencies.aggregate(", ".join([keys, *lists]), keys).order(keys))
    return {place_of(row): row for row in rows}


def pieces_table(
    workspace: Workspace, frequencies: DuckDBPyRelation, workspace_stocks: DuckDBPyRelation
) -> pa.Table:
    """Tabulate the pieces of declared classes, and of heaps if the workspace spreads those."""
    forget_fits()
    if workspace.spec.assessment.rounded_lengths != "spread":
        frequencies = frequencies.filter("coalesce(class_width_mm, plus_from_mm) is not null")
    values, lengths = values_by_place(workspace_stocks), lengths_by_place(frequencies)
    stocks = [(row, values.get(place, {})) for place, row in lengths.items()]
    blocks = run_in_batches(_piece_blocks, stocks, workspace.spec.surveys)
    if not blocks:
        return _PIECES.empty_table()
    owner = np.repeat(np.arange(len(blocks)), [len(block["year"]) for block in blocks])

    def column(field: pa.Field) -> pa.Array:
        parts = [block[field.name] for block in blocks]
        if field.type == pa.string():
            return pa.array(parts, field.type).take(owner)
        return pa.array(np.concatenate(parts), field.type)

    return pa.table([column(field) for field in _PIECES], schema=_PIECES)


def _piece_blocks(stocks: list[tuple[Row, Row]], surveys: Surveys) -> list[Row]:
    blocks = []
    for row, values in stocks:
        # Most species have no life history, and are not assessed.
        lengths = StockLengths(row, values, keeps_fits=bool(values.keys() & {"lc_mm", "lm_mm"}))
        place = {name: row[name] for name in PLACE}
        blocks += [columns | place for columns in lengths.pieces(surveys)]
    return blocks
