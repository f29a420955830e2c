"""Which of fishhouse's models an edit can reach, in dbt's own selection syntax."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from fishhouse._workspace.indices import Index

SIZES = "sizes"
"""An input of its own: those values of the stocks that divide and weigh the catches."""

# All that reads workspace_stocks, but for the sizes.
_STOCK_MODELS = (
    *("workspace_stocks", "life_history+", "size_limits+"),
    *("stock_assessment+", "stock_parameters+"),
)
# What each input reaches. An input that is not here reaches every model.
READERS = {
    "combined_indices": ("combined_fits+",),
    "indices": ("index_fits+",),
    "index_defaults": ("index_fits+",),
    "releases": ("stored_releases+",),
    "scenarios": _STOCK_MODELS,
    "stocks": _STOCK_MODELS,
    SIZES: ("int_stock_sizes+",),
}
# These hold something of every section, so they always run. What reads them looks up only its
# own section there, and so need not follow.
LOOKUPS = ("workspace_settings", "int_typed_species", "int_workspace_species")
_INDEX_MODELS = ("index_fits", "combined_fits", "index_fits+,fqn:fishhouse.marts")


class Selection(NamedTuple):
    select: Sequence[str] = ()
    exclude: Sequence[str] = ()


EVERYTHING = Selection()


def reached_by(changed: Collection[str], indices: Sequence[Index]) -> Selection:
    if not READERS.keys() >= set(changed):
        return Selection(["package:fishhouse"])
    readers = sorted({model for name in changed for model in READERS[name]})
    select = [*LOOKUPS, *readers] if changed else []
    is_stocks_alone = SIZES in changed and {*changed} <= {SIZES, "scenarios", "stocks"}
    exclude = _INDEX_MODELS if is_stocks_alone and not any(map(_reads_sizes, indices)) else ()
    return Selection(*([f"package:fishhouse,{one}" for one in some] for some in (select, exclude)))


def _reads_sizes(index: Index) -> bool:
    """The count of a whole catch is the same under any Lc, Lm or length-weight curve."""
    return index.life_stage != "all" or "weight_kg" in repr(index).lower()
