"""The other ways to read lengths whose type is unknown, or cannot be converted.

The fish, Lc and the growth curve each have a length type. An unknown one may be fork or total
length, and a lacking coefficient may be that of either tail in `_TAILS`. Each reading puts the fish
and Lc into the type of the growth curve.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product

from fishhouse._stocks.length_types import UNCHANGED, UNKNOWN, Conversions, Line

# Assumed total length over fork and standard length. A square tail needs no other reading.
_TAILS = {
    "forked": Conversions(Line(slope=1.1), Line(slope=1.25)),
    "deeply_forked": Conversions(Line(slope=1.25), Line(slope=1.4)),
}
# No grouper of these genera has a deeply forked tail.
_GROUPERS = ("Cephalopholis ", "Epinephelus ", "Hyporthodus ", "Mycteroperca ")
_CANDIDATES = ("fork", "total")


@dataclass(frozen=True)
class Reading:
    name: str
    description: str
    # By the length type that the fish are recorded as.
    fish: dict[str, Line]
    lc: Line
    lm: Line


@dataclass(frozen=True)
class LengthTypes:
    """An Lc or Lm that came with the fish, from their own files, is of whatever type they are."""

    fish: frozenset[str]
    lc: str
    growth: str
    conversions: Conversions
    has_lc_of_fish: bool = False
    has_lm_of_fish: bool = False
    species: str = ""
    has_source: bool = True
    """Without one, the stock's `length_type` is that of the fish too."""

    def readings(self) -> Iterator[Reading]:
        """List the readings that differ from taking every length as it stands."""
        if "carapace" in {*self.fish, self.lc, self.growth}:
            return
        seen = {(UNCHANGED,) * (len(self.fish) + 2)}
        for fish_type, lc_type, growth_type in self._assignments():
            for tail in ["forked"] if self.species.startswith(_GROUPERS) else _TAILS:
                reading = self._reading(fish_type, lc_type, growth_type, tail)
                effect = (*reading.fish.values(), reading.lc, reading.lm)
                if effect not in seen:
                    seen.add(effect)
                    yield reading

    def cure(self) -> str:
        """Name the keys that would leave only one reading."""
        types = {*self.fish, self.lc, self.growth}
        lacks_type = self.growth == UNKNOWN or (UNKNOWN in self.fish and not self.has_source)
        keys = ["length_type"] * lacks_type + [
            f"{kind}_to_total_slope"
            for kind in ("fork", "standard")
            if kind in types and not getattr(self.conversions, kind)
        ]
        asked = [f"the stock's {' and '.join(keys)}"] * bool(keys)
        asked += ["the source's length_type"] * (UNKNOWN in self.fish and self.has_source)
        return f"give {', and '.join(asked)}"

    def _assignments(self) -> Iterator[tuple[str, str, str]]:
        """Return the type of those fish that have none, of Lc, and of growth."""
        main = UNKNOWN if UNKNOWN in self.fish else max(self.fish)
        choices = [
            _CANDIDATES if kind == UNKNOWN else (kind,) for kind in (main, self.lc, self.growth)
        ]
        is_tied = self.has_lc_of_fish and self.lc == UNKNOWN
        for fish_type, lc_type, growth_type in product(*choices):
            yield fish_type, fish_type if is_tied else lc_type, growth_type

    def _reading(self, fish_type: str, lc_type: str, growth_type: str, tail: str) -> Reading:
        conversions = self.conversions.filled_from(_TAILS[tail])

        def line(kind: str) -> Line:
            return conversions.line(kind, growth_type) or UNCHANGED

        read_as = {kind: fish_type if kind == UNKNOWN else kind for kind in sorted(self.fish)}
        fish_types = sorted(set(read_as.values()))
        assumed = [
            f"total = {getattr(conversions, kind).slope:g} x {kind}"
            for kind in ("fork", "standard")
            if kind in (*fish_types, lc_type, growth_type) and not getattr(self.conversions, kind)
        ]
        types = (
            f"Fish in {' and '.join(fish_types)}, Lc in {lc_type}, growth in {growth_type} length"
        )
        parts = ["fish", *fish_types, "lc", lc_type, "growth", growth_type, *[tail] * bool(assumed)]
        return Reading(
            name="_".join(parts),
            description=types + (f" ({', '.join(assumed)})" if assumed else ""),
            fish={kind: line(read) for kind, read in read_as.items()},
            lc=line(lc_type),
            lm=line(fish_type) if self.has_lm_of_fish else UNCHANGED,
        )
