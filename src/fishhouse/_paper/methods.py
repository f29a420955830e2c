"""The section on methods. It words only what gave this stock a result."""

import json
from collections.abc import Iterator

from fishhouse._paper.parts import Heading, Part, Passage, headed, sentences
from fishhouse._paper.subject import Subject
from fishhouse._report.document import Column, Table
from fishhouse._report.methods import methods_paragraphs
from fishhouse._report.numerals import percent
from fishhouse._report.pages.combined import COMBINING
from fishhouse._report.stock import BASES, pooled_years
from fishhouse._report.tables import Row, by
from fishhouse._report.wording import Words, capitalized, listed

_RULES = {
    "p_star": "Under the P* rule, the overfishing limit is the median of Fmsy times next year's "
    "biomass in the production model.",
    "survey_biomass": "Under the survey biomass rule, the overfishing limit is the catch that "
    "fishing at the stand-in for Fmsy would take in a year from the latest survey's biomass of "
    "fish of catchable size. This takes the survey to see every fish in its area, and counts none "
    "outside it.",
    "rfb": "The rfb rule (ICES 2022) multiplies the previous advice by the index's recent change, "
    "by the mean length over a reference length, by a safeguard that cuts it when the index is "
    "low, and by a precautionary factor.",
    "chr": "The chr rule (ICES 2022) multiplies the latest index by the mean harvest rate of the "
    "years in which the mean length was above a reference length, by a safeguard that cuts it "
    "when the index is low, and by one half.",
    "rb": "The rb rule (ICES 2022) multiplies the previous advice by the index's recent change, by "
    "a safeguard that cuts it when the index is low, and by one half.",
}
_WEIGHTINGS = {
    "stratified": "Lengths were raised to the catch, and strata weighted by their area.",
    "sampling_weights": "Lengths were weighted by the survey's sampling weights.",
    "count_weighted": "Lengths were raised to each sample's catch.",
    "summary": "The yearly mean lengths were worked out elsewhere.",
}
_PROXIES = Words(
    m="natural mortality",
    f30="the F that leaves an SPR of 30%",
    f40="the F that leaves an SPR of 40%",
    f01="F0.1",
    fmax="the F of the greatest yield per recruit",
)
_SHAPES = {"schaefer": "50% (Schaefer's curve)", "fox": "37% (Fox's curve)"}


def methods(stock: Subject) -> Iterator[Part]:
    topics = {
        "Catch": _catch(stock),
        "Indices of abundance": _indices(stock),
        "Production model": _production(stock),
        "Mortality and spawning potential": _spawning(stock),
        "Catch advice": _advice(stock),
    }
    return headed(topics)


def _catch(stock: Subject) -> Iterator[Part]:
    sources = [row for row in stock.sources if "catch" in stock.uses[row["source"]]]
    for source in (row for row in sources if row["survey"]):
        if source["format"] == "mrip":
            how = "from the interviews, with the survey's own weights, strata and clusters"
        else:
            how = "as counted effort times the interviews' catch rate (Pollock et al. 1994)"
        yield f"Anglers' total catch in {source['source']} was estimated {how}."


def _indices(stock: Subject) -> Iterator[Part]:
    for index in stock.fitted_indices:
        yield Heading(capitalized(index["title"]), 3)
        yield from methods_paragraphs(index, stock.of_index(index, "index_random_effects"))
    is_headed, kinds = bool(stock.fitted_indices), by(stock.indices, "kind")
    if names := [f"the {index['title']}" for index in kinds.get("outside", [])]:
        yield from [Heading("Indices from elsewhere", 3)] * is_headed
        were = "was" if len(names) == 1 else "were"
        yield f"{capitalized(listed(names))} {were} worked out elsewhere, and used as given."
    for index in kinds.get("combined", []):
        series = stock.of_index(index, "combined_series")
        parts = listed([f"the {stock.tables.index_title(row['series_name'])}" for row in series])
        yield from [Heading(capitalized(index["title"]), 3)] * is_headed
        yield f"The {index['title']} is made of {parts}. {COMBINING}"
    if stock["trend"]:
        yield from [Heading("Trend", 3)] * is_headed
        yield (
            "The recent trend is a line through the logs of an index's last ten years, each "
            "weighted by its precision. It is called rising or falling only where the 95% limits "
            "of the yearly change are on one side of zero."
        )


def _production(stock: Subject) -> Iterator[Part]:
    if not (status := stock.model):
        return
    given = json.loads(stock.entry["production"])
    shape = _SHAPES.get(given["shape"]) or percent(given["shape"])
    yield (
        "Biomass was estimated with a surplus production model (Pella and Tomlinson 1969), in the "
        "Bayesian state-space form of Winker et al. (2018). Each year the stock grows, loses its "
        "catch, and varies by a random process error. It grows fastest at Bmsy, the biomass that "
        f"gives the maximum sustainable yield (MSY), which was set at {shape} of the unfished "
        "biomass. F is the share of the biomass that is caught in a year, and Fmsy the share that "
        "gives MSY. Each index was taken to be proportional to biomass, with a catchability that "
        "never changes. The model knows nothing of ages or sizes."
    )
    added, catch_cv = given["added_sd"], given["catch_cv"]
    yield Passage(
        sentences(
            "An index's error was lognormal: its own coefficient of variation (CV), "
            + (f"a fixed {added:g} more in logs, " if added else "")
            + "and a further error that was estimated.",
            f"The catch had a CV of {catch_cv:g}." if catch_cv else "The catch was taken as exact.",
            "The posterior was sampled by Hamiltonian Monte Carlo. Estimates are its medians, with "
            "95% credible intervals, and rest on the priors as well as on the data.",
        ),
        [_priors_table(stock, given)],
    )
    yield (
        "The stock is called overfished if biomass is below the minimum stock size, "
        f"{status['msst_over_bmsy']:.2f} of Bmsy, with a probability of 80% or more. There is "
        f"overfishing if F/Fmsy is above {status['overfishing_threshold']:g} with that "
        "probability. The status is uncertain if the evidence is split, or if a refit with other "
        "assumptions takes the median across a limit. Projections take each draw ten years "
        "forward under a constant catch, with new process error."
    )


def _priors_table(stock: Subject, given: Row) -> Table:
    def lognormal(key: str, usual_median: float = 0) -> str:
        median = given[key]["median"] or float(f"{usual_median:.3g}")
        return f"Lognormal, median {median:,.10g}, CV {given[key]['cv']:g}"

    most_t = max(row["catch_t"] for row in stock.rows("stock_catch"))
    variance = given["process_variance"]
    is_flat_in_logs = given["catchability_prior"] == "log_uniform"
    priors = {
        "Growth rate, r": lognormal("r"),
        "Unfished biomass, K (t)": lognormal("k_t", 8 * most_t),
        "First year's biomass over K": lognormal("initial_depletion"),
        "Process variance": f"Inverse gamma ({variance['shape']:g}, {variance['scale']:g})",
        "Each index's further variance": "Inverse gamma (0.001, 0.001)",
        "Catchability": "Uniform in its log" if is_flat_in_logs else "Uniform",
    }
    columns = [Column("Parameter", [*priors], "name"), Column("Prior", [*priors.values()], "name")]
    return Table("The priors of the production model.", columns)


def _spawning(stock: Subject) -> Iterator[Part]:
    settings = stock.tables.assessment
    if curve := stock.catch_curve:
        yield (
            "Total mortality, Z, was estimated from how fast numbers fall with age, from age "
            f"{curve['first_age_years']:g} on, by the catch curve of Chapman and Robson (1960)."
        )
    if lengths := stock.measured:
        status, means = lengths.lead, lengths.lead_rows("mean_length")
        design = means[-1]["design"] if means else ""
        is_spread = settings["rounded_lengths"] == "spread" and design != "summary"
        yield sentences(
            "Fishing mortality was given by the source."
            if status["is_f_given"]
            else "The harder a stock is fished, the fewer fish live to be large. So total "
            "mortality, Z, was estimated from the mean length of fish at or above Lc (Ehrhardt and "
            f"Ault 1992), pooled over {pooled_years(status)}.",
            f"Lc was {BASES['legal']}." if status["basis"] == "legal" else None,
            _WEIGHTINGS.get(design),
            "Any heaps of rounded lengths were spread over the lengths that round to them."
            if is_spread
            else None,
        )
    if curve or lengths:
        yield (
            "Fishing mortality, F, is Z less natural mortality. A per-recruit model (Ault et al. "
            "2001) turned F into the spawning potential ratio (SPR): the spawning that fishing "
            "leaves, as a share of that with no fishing. An SPR under "
            f"{percent(settings['overfished_spr'])} is too low. Fmsy was taken as "
            f"{_PROXIES[settings['fmsy_proxy']]}. These steps assume that recruitment and "
            "mortality have been steady, and count fish that leave the sampled area as dead. So a "
            "high SPR is good evidence, but a low one is only if the samples reach the adults, "
            + (
                "as the analyst states that these do."
                if stock.entry.get("reach_adults")
                else "which was not assumed here."
            )
        )
    if lengths:
        tried = lengths.lead_rows("stock_sensitivity")
        others = {
            "gedamke_hoenig": "a mortality that changes over the years (Gedamke and Hoenig 2006)",
            "lb_spr": "a fit to the whole length composition (LB-SPR; Hordyk et al. 2016)",
        }
        used = [others[row["alternative"]] for row in tried if row["alternative"] in others]
        yield sentences(
            "Intervals from lengths allow for the error of the mean length, and "
            + (
                "for those errors of the life history that the analyst gave."
                if status["n_draws"]
                else "take the life history as known."
            ),
            "The SPR was worked out again with each doubtful input changed in turn"
            + (f", and with {listed(used)}." if used else "."),
        )


def _advice(stock: Subject) -> Iterator[Part]:
    rules = dict.fromkeys(row["rule"] for row in stock.advice if row["status"] == "ok")
    if buffered := [_RULES[rule] for rule in rules if rule in ("p_star", "survey_biomass")]:
        yield sentences(
            *buffered,
            "The advice is lower than that limit by a buffer, set so that the chance of "
            "overfishing is the accepted one, P*. The buffer takes the limit's error to be "
            "lognormal, with the standard deviation sigma.",
        )
    if ices := [_RULES[rule] for rule in rules if rule in ("rfb", "chr", "rb")]:
        yield sentences(
            *ices,
            "Unless the safeguard applies, the advice may fall by no more than 30% and rise by no "
            "more than 20%.",
        )
