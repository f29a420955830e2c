"""The page of what the lengths of one source and region say of a species."""

from collections.abc import Iterator
from dataclasses import replace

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
from fishhouse._report.figures.cohorts import cohort_figures
from fishhouse._report.figures.stock_lengths import composition_figure, mean_length_figure
from fishhouse._report.figures.stock_per_recruit import (
    control_rule_figure,
    curve_figure,
    isopleth_figure,
    mean_length_curve,
)
from fishhouse._report.figures.stock_verdict import (
    length_spr_figures,
    mortality_figure,
    sensitivity_figure,
)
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
from fishhouse._report.tables import Row
from fishhouse._report.wording import hundredths, interval, percent, place

_TONES: dict[str, Tone] = {"overfished": "bad", "not_overfished": "good"}


def stock_page(site: Site, stock: StockSeries) -> Page:
    """Only the leading basis is shown in full."""
    tables, key, basis = site.tables, stock.key, stock.lead["basis"]

    def rows(table: str, **where: object) -> list[Row]:
        return tables.rows(table, **key, **where)

    def shown(*figures: Iterator[Figure]) -> Figures:
        return Figures([one for some in figures for one in some] if site.is_drawn(stock) else [])

    life, periods = rows("stock_parameters"), rows("mortality_periods", basis=basis)
    tried = sorted(rows("stock_sensitivity", basis=basis), key=lambda row: row["position"])
    fitted = rows("mortality_fitted_means", basis=basis, is_selected=True)
    chosen = [row for row in periods if row["is_selected"] and row["z"] is not None]
    lengths = shown(
        mean_length_figure(stock, rows("mean_length"), fitted),
        composition_figure(stock, rows("composition_lists"), life[0]["lm_mm"] if life else None),
    )
    alternatives = shown(sensitivity_figure(stock, tried if stock.is_well_measured else []))
    others = shown(
        mortality_figure(stock, [] if stock.lead["has_few_fish"] else chosen),
        length_spr_figures(
            "length-spr", stock.title, rows("length_spr"), rows("length_spr_bins"), stock
        ),
    )
    years = [
        replace(years_table(stock.years_on(name), f", on the {name} basis"), is_folded=True)
        for name in (row["basis"] for row in stock.current)
    ]
    methods: list[Block] = [describe_assessment(stock.lead)]
    methods += [life_history_table({"Value": row}) for row in life]
    if key["species"] not in site.asked_species:
        methods.append(how_to_draw("More figures", stock.name))
    sections = [
        Section("Verdict", [*_verdict(site, stock)]),
        Section("Lengths", [lengths, *years]),
        Section(
            "What it hangs on",
            [
                alternatives,
                replace(alternatives_table(tried), is_folded=bool(alternatives.figures)),
            ],
        ),
        Section(
            "Other methods", [others, periods_table(periods), length_spr_table(rows("length_spr"))]
        ),
        Section(
            "Yield and spawning potential",
            [
                shown(_per_recruit(site, stock)),
                options_table(rows("management_options", basis=basis)),
            ],
        ),
        Section("Methods", methods),
    ]
    where = place(*stock.place)
    return Page(
        site.page("stock", *stock.names),
        stock.name,
        site.subtitle(key["species"], f"Lengths from {where}"),
        [key["source"]] if stock.is_simulated else [],
        sections,
        [site.link(where, "stocks", *stock.place), site.species_link(key["species"])],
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
    bases = [row["basis"] for row in stock.current]
    yield status_table("Status in the last years of the series.", "Basis", bases, stock.current)


def _per_recruit(site: Site, stock: StockSeries) -> Iterator[Figure]:
    """Those that only illustrate the method are drawn on request."""
    tables, status = site.tables, stock.key | {"basis": stock.lead["basis"]}
    if curve := tables.row("curve_lists", **status):
        yield from curve_figure(stock, curve)
    if stock.key["species"] not in site.asked_species:
        return
    if curve and stock.is_well_measured:
        yield from mean_length_curve(stock, curve)
        yield from cohort_figures(stock, tables.rows("cohort_lists", **status))
    if surface := tables.row("surface_lists", **stock.key):
        yield from isopleth_figure(stock, surface)
    yield from control_rule_figure(stock)
