"""The `combined_indices` section."""

from pydantic import Field, field_validator

from fishhouse._workspace.base import KeyFault, OneOrMore, Section, repeated


class CombinedIndex(Section):
    """Several series of one stock as one trend, by Conn's (2010) method."""

    name: str = Field(min_length=1)
    """It must differ from the name of every other index."""
    indices: OneOrMore
    """Two or more series of one species, by their name in `indices` or `outside_indices`."""
    draws: int = Field(default=20_000, ge=1_000, le=200_000)
    """How many draws to take from the posterior."""
    seed: int = Field(default=1, ge=0)
    """The same seed gives the same numbers, whatever the order of the list."""

    @field_validator("indices")
    @classmethod
    def _several_series(cls, names: tuple[str, ...]) -> tuple[str, ...]:
        if repeat := repeated(names):
            raise KeyFault(f"'{repeat[1]}' is listed twice.", repeat[0])
        if len(names) < 2:
            raise ValueError("list at least two indices, as in [divers, anglers].")
        return names
