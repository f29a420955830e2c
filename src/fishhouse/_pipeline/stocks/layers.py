"""The values that hold for one stock in one place, field by field.

From the weakest up: any source's species file, the built-in values, the Lc and Lm of the source's
own species file, and the workspace's entries from the most general to the most particular. Just
below an entry that has `life_history_from` lie the values fitted to that source's specimens.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from math import expm1, sqrt
from typing import NamedTuple

from fishhouse._pipeline.rows import Row
from fishhouse._pipeline.stocks import impossible
from fishhouse._stocks.length_types import UNKNOWN, Conversions, Line
from fishhouse._workspace.stocks import StockEntry

# A value lapses where a stronger layer changes one that it belongs to.
_BELONGS_TO = {
    "llambda_mm": ("linf_mm", "max_age_years"),
    "alpha_wl": ("beta_wl",),
    "lm95_mm": ("lm_mm",),
    "fork_to_total_intercept_mm": ("fork_to_total_slope",),
    "standard_to_total_intercept_mm": ("standard_to_total_slope",),
    **dict.fromkeys(("slope_mm", "upper_mm", "upper_slope_mm"), ("selectivity",)),
    **dict.fromkeys(
        ("recruitment_month", "recruitment_peaks", "recruitment_shape"), ("recruitment",)
    ),
}
# An error that was fitted describes the fitted value alone. One that was typed holds for any.
_ERROR_OF = {
    "m_cv": ("m",),
    "linf_cv": ("linf_mm",),
    "k_cv": ("k",),
    "linf_k_correlation": ("linf_mm", "k"),
}
# Hamel and Cope (2022) give a standard deviation of 0.31 for the log of M from the greatest age.
_CV_OF_M_FROM_AGE = sqrt(expm1(0.31**2))
# These say where values hold or come from, and are none themselves.
_LABELS = {
    *("species", "source", "region", "citation", "confidence"),
    *("life_history_from", "m_from_max_age", "length_bin_mm", "spawning_months"),
}
_RATED_KEYS = ("m", "linf_mm", "k")
# Table 13's ratings below this are for values that rest on the species' greatest size.
_MEASURED_CONFIDENCE = 3
_BORROWED_KEYS = ("m", "max_age_years", "linf_mm", "k", "lm_mm", "lc_mm")
_CURVES = {
    "linf_mm": ("growth", "linf_mm, k and t0_years"),
    "alpha_wl": ("weight curve", "alpha_wl and beta_wl"),
}
_CONVERTED_TYPES = ("fork", "standard")
# So that 12 inches and 30.48 cm are the same length.
_DECIMALS = 6


class EntryFault(Exception):
    """A value of the entry at this position cannot be."""

    def __init__(self, position: int, key: str, message: str) -> None:
        super().__init__(message)
        self.position, self.key = position, key


@dataclass(frozen=True)
class Inputs:
    """What is known of a species besides the workspace's entries."""

    built_in: Row = field(default_factory=dict)
    built_in_limits: Sequence[Row] = ()
    any_file: Row = field(default_factory=dict)
    own_file: Row = field(default_factory=dict)
    source_length_type: str = UNKNOWN
    fitted: Sequence[Row] = ()  # to the specimens of each source


class _Layer(NamedTuple):
    origin: str
    values: Row
    length_type: str = UNKNOWN
    position: int = -1
    citation: str = "species file"


def conversions_of(values: Row) -> Conversions:
    lines = {
        kind: Line(values.get(f"{kind}_to_total_intercept_mm", 0.0), slope)
        for kind in _CONVERTED_TYPES
        if (slope := values.get(f"{kind}_to_total_slope"))
    }
    return Conversions(**lines)


class Layers:
    """`entries` are those that hold here, the weakest first, under their positions in `stocks`."""

    def __init__(self, inputs: Inputs, entries: dict[int, StockEntry]) -> None:
        self._inputs, self._entries = inputs, entries
        self._values: Row = {}
        self._layer_of: dict[str, _Layer] = {}
        self._layers: list[_Layer] = []
        typed = [*self._entry_layers()]
        citation = inputs.built_in.get("citation", "")
        built_in = _Layer("built_in", _given(inputs.built_in), citation=citation)
        growth = built_in.values | {key: v for layer in typed for key, v in layer.values.items()}
        self._linf_mm: float | None = growth.get("linf_mm")
        self._own_file, self._warnings = impossible.screened(inputs.own_file, self._linf_mm)
        own_lengths = {key: self._own_file.get(key) for key in ("lc_mm", "lm_mm")}
        self._add(_Layer("source", impossible.screened(inputs.any_file, self._linf_mm)[0]))
        self._add(built_in)
        self._add(_Layer("source", _given(own_lengths), inputs.source_length_type))
        for layer in typed:
            self._add(layer)
        self._length_type: str = self._values.get("length_type", UNKNOWN)
        self._conversions = conversions_of(self._values)

    def resolved(self) -> Row:
        """Lengths are in the stock's type where they can be converted; each says its own."""
        row = self._values | self._first_capture() | self._maturity() | self._weight_curve()
        row["length_type"] = self._length_type
        limits = self._size_limits()
        self._check(row)
        for kind in _CONVERTED_TYPES:
            if f"{kind}_to_total_slope" in row:
                row.setdefault(f"{kind}_to_total_intercept_mm", 0.0)
        return row | {
            **{f"{name}_origin": self._origin(f"{name}_mm") for name in ("lc", "lm")},
            "m_origin": self._origin("m"),
            "growth_origin": self._origin("linf_mm"),
            "wl_origin": self._origin("alpha_wl"),
            "citation": self._citation(),
            "has_built_in_values": "built_in" in map(self._origin, _BORROWED_KEYS),
            "built_in_keys": [key for key in _RATED_KEYS if self._origin(key) == "built_in"],
            "guessed_keys": self._guessed_keys(),
            "size_limits": limits,
            "converted_limits": [self._converted_limit(limit) for limit in limits],
            "warnings": [*self._warnings, *impossible.suspicions(row, limits)],
        }

    def _entry_layers(self) -> Iterator[_Layer]:
        max_age_years = self._inputs.built_in.get("max_age_years") or 0
        for position, entry in self._entries.items():
            if source := entry.life_history_from:
                fitted = _fitted_values(self._inputs.fitted, entry, position, max_age_years)
                kind = fitted.get("length_type", entry.length_type or UNKNOWN)
                yield _Layer("specimens", fitted, kind, position, f"specimens of {source}")
            max_age_years = entry.max_age_years or max_age_years
            kind, citation = entry.length_type or UNKNOWN, entry.citation or "workspace"
            yield _Layer("workspace", _given(dict(entry)), kind, position, citation)

    def _citation(self) -> str:
        """Name the layers that a value still comes from, the strongest first."""
        used = [self._layer_of[key] for key in self._values.keys() - _LABELS]
        used += [layer for layer in self._layers if "size_limit_mm" in layer.values]
        cited = [layer for layer in self._layers if layer in used] or [
            layer for layer in self._layers if layer.origin == "workspace"
        ]
        return "; ".join(dict.fromkeys(layer.citation for layer in reversed(cited)))

    def _add(self, layer: _Layer) -> None:
        old, new = self._values, layer.values
        lapsed = [
            key
            for key, owners in _BELONGS_TO.items()
            if any(new.get(owner, old[owner]) != old[owner] for owner in owners if owner in old)
        ]
        lapsed += [
            key
            for key, owners in _ERROR_OF.items()
            if self._origin(key) == "specimens" and not new.keys().isdisjoint(owners)
        ]
        lapsed += ["confidence"] * any(key in new for key in _RATED_KEYS)
        lapsed += ["lc_length_type"] * ("lc_mm" in new and "length_type" in new)
        self._values = {key: value for key, value in old.items() if key not in lapsed} | new
        self._layer_of |= dict.fromkeys(new, layer)
        self._layers.append(layer)

    def _origin(self, key: str) -> str | None:
        return self._layer_of[key].origin if key in self._values else None

    def _guessed_keys(self) -> list[str]:
        if self._inputs.built_in.get("confidence") == _MEASURED_CONFIDENCE:
            return []
        return [key for key in _RATED_KEYS if self._origin(key) == "built_in"]

    def _in_stock_type(self, length_mm: float, length_type: str) -> tuple[float, str]:
        kind = self._length_type if length_type == UNKNOWN else length_type
        if line := self._conversions.line(kind, self._length_type):
            return round(line.at(length_mm), _DECIMALS), self._length_type
        return round(length_mm, _DECIMALS), kind

    def _first_capture(self) -> Row:
        if "lc_mm" not in self._values:
            return {"lc_length_type": self._length_type}
        lc_mm, layer = self._values["lc_mm"], self._layer_of["lc_mm"]
        kind = layer.length_type
        if layer.origin == "built_in":
            # Table 13 gives regulated species their size limit as Lc.
            limits = self._inputs.built_in_limits
            kind = next((row["length_type"] for row in limits if row["min_mm"] == lc_mm), kind)
        given_type = self._values.get("lc_length_type", kind)
        lc_mm, kind = self._in_stock_type(lc_mm, given_type)
        return {"lc_mm": lc_mm, "lc_length_type": kind, "given_lc_length_type": given_type}

    def _maturity(self) -> Row:
        if "lm_mm" not in self._values:
            return {"lm_length_type": self._length_type}
        row: Row = {}
        for key in ("lm95_mm", "lm_mm"):
            if key in self._values:
                in_type = self._in_stock_type(self._values[key], self._layer_of[key].length_type)
                row[key], row["lm_length_type"] = in_type
        return row

    def _weight_curve(self) -> Row:
        """Choose the curve for a source's fish.

        Its own fits its lengths, so only the workspace wins.
        """
        is_chosen = self._origin("alpha_wl") in ("workspace", "specimens")
        has_own_curve = "alpha_wl" in self._own_file and not is_chosen
        curve = self._own_file if has_own_curve else self._values
        return {
            "has_own_curve": has_own_curve,
            **{f"catch_{key}": curve.get(key) for key in ("alpha_wl", "beta_wl")},
        }

    def _size_limits(self) -> list[Row]:
        """An entry's limits replace the weaker ones from its first year on."""
        limits = [{**limit, "origin": "built_in"} for limit in self._inputs.built_in_limits]
        for entry in self._entries.values():
            if typed := entry.size_limit_mm:
                kind = entry.lc_length_type or entry.length_type
                about = {
                    "length_type": kind or self._values.get("lc_length_type", self._length_type)
                }
                limits = [limit for limit in limits if limit["from_year"] < min(typed)] + [
                    {"from_year": year, **limit._asdict(), **about, "origin": "workspace"}
                    for year, limit in typed.items()
                ]
        limits.sort(key=lambda limit: limit["from_year"])
        ends = [*(limit["from_year"] - 1 for limit in limits[1:]), None]
        return [{**limit, "to_year": end} for limit, end in zip(limits, ends, strict=False)]

    def _converted_limit(self, limit: Row) -> Row:
        converted = dict(limit)
        for key in ("min_mm", "max_mm"):
            if limit[key] is not None:
                in_type = self._in_stock_type(limit[key], limit["length_type"])
                converted[key], converted["length_type"] = in_type
        return converted

    def _check(self, row: Row) -> None:
        """A typed value can be impossible beside an inherited one, which the loader cannot see."""
        for position, entry in self._entries.items():
            for fault in impossible.size_limits(entry, self._linf_mm):
                raise EntryFault(position, "size_limit_mm", fault)
        is_linf_built_in = self._origin("linf_mm") == "built_in"
        for key, fault in impossible.values(row, self._conversions, is_linf_built_in).items():
            if self._origin(key) == "workspace":
                raise EntryFault(self._layer_of[key].position, key, fault)
            if self._origin(key) == "specimens":
                message = f"a fitted value cannot be. Check the specimens' units. {fault}"
                raise EntryFault(self._layer_of[key].position, "life_history_from", message)
        for key in _CURVES:
            self._check_type_of_curve(key)

    def _check_type_of_curve(self, key: str) -> None:
        """A curve cannot be converted, so a fitted one and a typed one must agree in their type."""
        if key not in self._values or self._layer_of[key].length_type in (
            UNKNOWN,
            self._length_type,
        ):
            return
        curve, typed_in = self._layer_of[key], self._layer_of["length_type"]
        name, keys = _CURVES[key]
        if curve.origin == "specimens":
            message = (
                f"the fitted {name} is in {curve.length_type} length. Remove this key, or use "
                "'lc_length_type' if it is about lc_mm and the size limits, or give "
                f"{keys} in {self._length_type} length."
            )
            raise EntryFault(typed_in.position, "length_type", message)
        if typed_in.origin == "specimens":
            message = (
                f"these specimens are in {self._length_type} length and do not determine the "
                f"{name}, which another entry gives in {curve.length_type} length. Give {keys} "
                "here too, with their 'length_type'."
            )
            raise EntryFault(typed_in.position, "life_history_from", message)


def _fitted_values(
    fits: Sequence[Row], entry: StockEntry, position: int, max_age_years: float
) -> Row:
    """Choose what an entry takes from its specimens. `max_age_years` is the inherited one."""
    values = _given(next((fit for fit in fits if fit["source"] == entry.life_history_from), {}))
    if not values.keys() & {"linf_mm", "lm_mm", "alpha_wl"}:
        message = (
            f"source '{entry.life_history_from}' has no specimens of {entry.species} that "
            "determine a curve. Build without this key, and see the status in growth_curves."
        )
        raise EntryFault(position, "life_history_from", message)
    m = values.pop("m_from_max_age", None)
    if entry.m_from_max_age:
        if m is None:
            raise EntryFault(position, "m_from_max_age", "none of these specimens has an age.")
        values |= {"m": m, "m_cv": _CV_OF_M_FROM_AGE}
    # Fishing takes the old fish first, so the oldest found can only raise a known greatest age.
    if values.get("max_age_years", 0) <= max_age_years:
        values.pop("max_age_years", None)
    return values


def _given(values: Row) -> Row:
    return {key: value for key, value in values.items() if value is not None}
