"""The whole of `fishhouse.yml`, and the checks that span its sections."""

from typing import Any, Self

from pydantic import Field, model_validator

from fishhouse._errors import suggestion
from fishhouse._workspace.ages import Ages
from fishhouse._workspace.base import KeyFault, Named, Section
from fishhouse._workspace.combined import CombinedIndex
from fishhouse._workspace.index_defaults import with_index_defaults
from fishhouse._workspace.index_keys import IndexDefaults
from fishhouse._workspace.indices import Index
from fishhouse._workspace.managed_stocks import ManagedStock
from fishhouse._workspace.sensitivities import Sensitivity
from fishhouse._workspace.sources import Source
from fishhouse._workspace.stock_options import Assessment, Scenario
from fishhouse._workspace.stocks import StockEntry
from fishhouse._workspace.surveys import Surveys


class Spec(Section):
    sources: Named[Source] = ()
    """The surveys and other data, and their files."""
    aliases: dict[str, str] = Field(default_factory=dict)
    """Your name for a species: any built-in name, or a scientific name."""
    stocks: tuple[StockEntry, ...] | str = ()
    """Life histories and size limits; or the path of a table with these keys as its columns."""
    assessment: Assessment = Assessment()
    """The limits that a stock is judged by, and how its lengths are used."""
    scenarios: Named[Scenario] = ()
    """Changes of fishing to try on each status from lengths."""
    index_defaults: IndexDefaults = IndexDefaults()
    """Any key of an index but `name`, for every index that does not set it."""
    indices: Named[Index] = ()
    """The abundance indices to fit."""
    combined_indices: Named[CombinedIndex] = ()
    """Trends made from several indices."""
    managed_stocks: Named[ManagedStock] = ()
    """The stocks to give a total catch, a production model and advice."""
    surveys: Surveys = Surveys()
    """Length bins, and what a survey plan aims for."""
    ages: Ages = Ages()
    """How specimens become age-length keys and maturity curves."""
    sensitivities: Named[Sensitivity] = ()
    """Named changes to this file, whose results are set beside its own."""
    memory_limit_gb: float | None = Field(default=None, ge=0.25)
    """The database works on disk beyond this. By default 80% of the machine's memory."""

    @model_validator(mode="before")
    @classmethod
    def _apply_index_defaults(cls, given: Any) -> Any:
        return with_index_defaults(given) if isinstance(given, dict) else given

    @model_validator(mode="after")
    def _names_agree(self) -> Self:
        source_names = [source.name for source in self.sources]
        typed = [(index.source, index.place(at, "source")) for at, index in enumerate(self.indices)]
        for position, stock in enumerate(self.managed_stocks):
            typed += [
                (name, ("managed_stocks", position, *at)) for name, at in stock.typed_sources()
            ]
        for name, keys in typed:
            if name not in source_names:
                hint = suggestion(name, source_names) or " List it under 'sources'."
                raise KeyFault(f"unknown source '{name}'.{hint}", *keys)
        for position, index in enumerate(self.indices):
            if index.is_design and not self.sources[source_names.index(index.source)].has_design:
                message = "only an rvc or trawl survey has a design-based estimate."
                raise KeyFault(message, *index.place(position, "model"))
        return self
