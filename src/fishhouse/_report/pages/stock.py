"""The page of what the lengths of one source and region say of a species."""

from collections.abc import Iterator
from dataclasses import replace

from fishhouse._report import column
from fishhouse._report.document import (
    Block,
    Figure,
    Figures,
    Finding,
    Findings,
    Page,
    Pointer,
    Section,
    Tone,
)
from fishhouse._report.figures.stock_lengths import composition_figure, mean_length_figure
from fishhouse._report.figures.stock_per_recruit import per_recruit_figures
from fishhouse._report.figures.stock_verdict import (
    length_spr_figures,
    mortality_figure,
    sensitivity_figure,
)
from fishhouse._report.numerals import hundredths, interval, percent
from fishhouse._report.pages.length_tables import (
    alternatives_table,
    length_spr_table,
    life_history_table,
    options_table,
    periods_table,
    status_table,
    years_table,
)
from fishhouse._report.site import Site, how_to_draw
from fishhouse._report.stock import BASES, FMSY_PROXIES, StockSeries, pooled_years, verdict_name
from fishhouse._report.tables import Row, by
from fishhouse._report.wording import place

_TONES: dict[str, Tone] = {"overfished": "bad", "not_overfished": "good"}


def stock_page(site: Site, stock: StockSeries) -> Page:
    """Only the leading basis is shown in full."""
    species, is_asked = stock.key["species"], stock.key["species"] in site.asked_species

    def shown(*figures: Iterator[Figure]) -> Figures:
        return Figures([one for some in figures for one in some] if site.is_drawn(stock) else [])

    lengths = shown(mean_length_figure(stock, with_fit=True), composition_figure(stock))
    alternatives = shown(sensitivity_figure(stock))
    fits, bins = stock.rows("length_spr"), stock.rows("length_spr_bins")
    others = shown(
        mortality_figure(stock), length_spr_figures("length-spr", stock.title, fits, bins, stock)
    )
    years = [
        replace(years_table(rows, f", on the {basis} basis"), is_folded=True)
        for basis, rows in by(stock.rows("stock_status"), "basis").items()
    ]
    methods: list[Block] = [describe_assessment(stock.lead)]
    methods += [life_history_table({"Value": row}) for row in stock.rows("stock_parameters")]
    if not is_asked:
        methods.append(how_to_draw("More figures", stock.name))
    changed = replace(alternatives_table(stock.alternatives), is_folded=bool(alternatives.figures))
    other_tables = periods_table(stock.lead_rows("mortality_periods")), length_spr_table(fits)
    options = options_table(stock.lead_rows("management_options"))
    per_recruit = shown(per_recruit_figures(stock, is_asked))
    sections = [
        Section("Verdict", [*_verdict(site, stock)]),
        Section("Lengths", [lengths, *years]),
        Section("What it hangs on", [alternatives, changed]),
        Section("Other methods", [others, *other_tables]),
        Section("Yield and spawning potential", [per_recruit, options]),
        Section("Methods", methods),
    ]
    where = place(*stock.place)
    subtitle = site.subtitle(species, f"Lengths from {where}")
    simulated = [stock.key["source"]] if stock.is_simulated else []
    parents = [site.link(where, "stocks", *stock.place), site.species_link(species)]
    return Page(
        site.page("stock", *stock.names), stock.name, subtitle, simulated, sections, parents
    )


def describe_assessment(status: Row) -> str:
    return (
        "Total mortality Z comes from the mean length of animals at or above the length at first "
        "capture, Lc, and F is Z less natural mortality M, unless the source gives F. A "
        "per-recruit model turns F into the spawning potential ratio (SPR) and relative biomass "
        "(Ault et al. 2001). Both steps assume equilibrium and constant recruitment. On the actual "
        f"basis Lc is {BASES['actual']}; on the legal basis it is {BASES['legal']}, where there "
        f"is one. Fmsy is taken as {FMSY_PROXIES[status['fmsy_proxy']]}. Spawning is too low "
        f"below an SPR of {status['overfished_spr']:g}, and fishing too high above an F/Fmsy of "
        f"{status['overfishing_threshold']:g}. The current status pools a series' last years. "
        "Intervals allow for the error of the mean length, and take the life history as known "
        "unless the workspace gives its CVs. The verdict is uncertain unless each plausible change "
        "of an input or method leaves SPR on the same side of its limit."
    )


def _verdict(site: Site, stock: StockSeries) -> Iterator[Block]:
    now = stock.lead
    text = f"The lengths of {pooled_years(now)} give no spawning potential."
    if now["spr"] is not None:
        text = (
            f"In {pooled_years(now)}, spawning was {percent(now['spr'])} of the unfished level "
            f"(the limit is {percent(now['overfished_spr'])})."
        )
        if now["spr_least"] != now["spr_greatest"]:
            spread = interval(now["spr_least"], now["spr_greatest"], percent)
            text += f" Other plausible inputs give {spread}."
    if now["f_over_fmsy"] is not None:
        text += f" Fishing was {hundredths(now['f_over_fmsy'])} times the sustainable rate."
    why = " ".join(filter(None, [now["verdict_reason"], now["rules_note"]]))
    yield Findings([Finding(verdict_name(now), _TONES.get(now["verdict"], "doubt"), text, why)])
    yield Pointer(
        "This verdict is from these lengths alone. All the evidence is weighed under",
        site.species_link(stock.key["species"]),
    )
    bases = column.name("Basis", "basis")
    yield status_table("Status in the last years of the series.", bases, stock.current)
