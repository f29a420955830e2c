"""An index's methods in plain words, from its row of `indices` and from nothing assumed."""

import json
import re
from collections.abc import Iterator, Sequence

from fishhouse._indices.spec import Selection
from fishhouse._report import column
from fishhouse._report.document import Table
from fishhouse._report.expression_words import condition_words, quantity_words, variable_words
from fishhouse._report.model_words import describe_structure, model_name, terms_words, unit_of
from fishhouse._report.numerals import whole
from fishhouse._report.tables import Row
from fishhouse._report.wording import Words, capitalized, counted, in_words, listed
from fishhouse._workspace.subsets import Subset

_STAGES = {
    "all": "",
    "juvenile": " (juveniles, below the length at maturity)",
    "adult": " (adults, from the length at maturity)",
    "pre_exploited": " (animals below the length at first capture)",
    "exploited": " (animals from the length at first capture)",
}
_WEIGHTS = Words(observed="by their share of the samples", equal="equally")
_COMPARISONS = Words(
    rmse="the lowest root mean square error",
    held_out="the best ranked probability score on samples left out of the fit",
)
_YEARLY_FIELDS = Words(
    independent="independent of the others",
    ar1="correlated with the last (AR1)",
    random_walk="a random walk from the last",
)


def describe_methods(index: Row, random_effects: Sequence[Row] = ()) -> str:
    return " ".join(methods_paragraphs(index, random_effects))


def methods_paragraphs(index: Row, random_effects: Sequence[Row] = ()) -> list[str]:
    """Word the data, and then the model. The effects are rows of `index_random_effects`."""
    spec = json.loads(index["specification"])
    sentences = []
    if index["model"] == "design":
        sentences.append(
            "A year's value is the survey's design-based mean, with strata weighted by their area "
            "(Ault et al. 2001). Standard errors follow the design; 95% limits are lognormal, with "
            "Student's t."
        )
    elif index["status"] == "ok":
        sentences += _model(index, spec)
        sentences += _selection(index, spec)
        sentences += _terms(index, spec, random_effects)
        sentences += _space(spec) if spec.get("space") else _year_means(index, spec)
        sentences += _uncertainty(index, spec)
        is_mixed = spec.get("space") or any(effect["is_in_model"] for effect in random_effects)
        if spec.get("cluster"):
            sentences.append(_clusters(index, spec))
        elif not is_mixed:
            sentences.append("Samples are taken to be independent of each other.")
    else:
        models = listed([model_name(model) for model in spec["model"]], "or")
        sentences.append(f"A {models} model was specified, but no year could be estimated.")
    return [" ".join(_data(index, spec)), " ".join(filter(None, sentences))]


def formulas_table(indices: Sequence[Row]) -> Table:
    """List the formulas that the methods put into words, for whoever repeats the work."""
    rows = [
        index | {"defines": what, "formula": " ".join(formula.split())}
        for index in indices
        for what, formula in _formulas(json.loads(index["specification"]))
    ]
    columns = column.name("Index", "index_name"), column.name("Defines", "defines")
    caption = "The formulas behind the methods, in SQL."
    return Table.of(caption, rows, *columns, column.remedy("Formula", "formula"), is_folded=True)


def _formulas(spec: Row) -> Iterator[tuple[str, str]]:
    named = {"where": "Samples kept", "count": "Catch", "effort": "Effort"}
    named |= {"cluster": "Clusters", "domain": "Cells of the grid"}
    for key, what in named.items():
        if spec.get(key) and not spec[key].strip().isidentifier():
            yield what, spec[key]
    for name, text in _used_covariates(spec).items():
        yield capitalized(variable_words(name)), text


def _used_covariates(spec: Row) -> dict[str, str]:
    words = re.findall(r"\w+", json.dumps(spec, ensure_ascii=False).lower())
    defined = spec["covariates"].items()
    return {name: text for name, text in defined if name == "year" or words.count(name) > 1}


def _meeting(condition: str) -> str:
    words = condition_words(condition)
    return (
        f"in which {words}" if words else f"that met the condition “{' '.join(condition.split())}”"
    )


def _data(index: Row, spec: Row) -> Iterator[str]:
    source = f"the {'simulated ' if index['is_simulated'] else ''}source {index['source']}"
    stage = _STAGES.get(index["life_stage"], f" ({in_words(index['life_stage'])})")
    yield (
        f"The index of {index['species']}{stage} was estimated from "
        f"{counted(index['n_samples'] or 0, 'sample')} of {source}, in {unit_of(index)}."
    )
    if spec["where"]:
        yield f"Samples were limited to those {_meeting(spec['where'])}."
    if spec.get("subset"):
        yield _subset(spec["subset"])
    if spec["count"]:
        yield f"A sample's catch was {quantity_words(spec['count'])}."
    if spec["effort"] != "effort" and index["model"] != "multinomial":
        yield f"Effort was {quantity_words(spec['effort'])}."
    for name, text in _used_covariates(spec).items():
        yield f"The variable {variable_words(name)} was {quantity_words(text)}."


def _subset(given: Row) -> str:
    if given["rule"] == "sites":
        return (
            "Only sites where the species was ever found, and that were sampled in "
            f"{counted(given['min_years'], 'year')} or more, were kept (Porch and Eklund 2004)."
        )
    share = f"{100 * Subset(rule=given['rule'], min_share=given['min_share']).species_share:g}%"
    if given["rule"] == "cluster":
        return (
            f"Species found in at least {share} of the samples, or of those with this species, "
            "were clustered by affinity propagation on Morisita similarity, and only samples with "
            "a species of its cluster were kept (Cooper 2014)."
        )
    return (
        "Only the samples likeliest to hold the species were kept, by a logistic regression on the "
        f"presence of other species found in at least {share} of them (Stephens and MacCall 2004)."
    )


def _model(index: Row, spec: Row) -> Iterator[str]:
    model = index["model"]
    if others := [model_name(name) for name in spec["model"] if name != model]:
        yield (
            f"A {model_name(model)} model was chosen over the {listed(others)}, for "
            f"{_COMPARISONS[spec.get('compare', 'rmse')]} among the models that estimate the most "
            "years."
        )
    else:
        yield f"The index was standardized with a {model_name(model)} model."
    yield describe_structure(model, spec)
    if model in ("poisson", "delta_poisson"):
        is_fixed = spec["dispersion"] == "fixed"
        yield f"The Poisson dispersion was {'fixed at 1' if is_fixed else 'estimated'}."


def _selection(index: Row, spec: Row) -> Iterator[str]:
    if not (select := spec["select"]):
        return
    least = f"{Selection(select['rule'], (), select['min_percent']).threshold_percent:g}%"
    p = f"p\xa0≤\xa0{select['max_p_value']:g}"
    fall = f"deviance per degree of freedom fell by at least {least} of the starting model's"
    rule = {
        "mean_deviance": f"forward while the {fall}, with {p} (Muller 2022)",
        "aic": f"forward in order of AIC while it fell and the {fall} (Cooper 2014)",
        "aicc": "forward while AICc fell (Porch and Eklund 2004)",
        "deviance_share": f"by keeping those that explained at least {least} of the fall in "
        f"deviance from the null to the full model, with {p} (Cass-Calay and Schmidt 2009)",
    }[select["rule"]]
    yield f"Terms were selected from {terms_words(select['candidates'])}, {rule}."
    given = dict.fromkeys(spec["terms"] + spec["presence_terms"] + spec["positive_terms"])
    others = [term for term in given if term != "year" and term in index["terms"].split(" + ")]
    kept = capitalized(terms_words(["year", *others]))
    yield f"{kept} {'were' if others else 'was'} kept whatever the rule."


def _terms(index: Row, spec: Row, random_effects: Sequence[Row]) -> Iterator[str]:
    every, presence, positive = (
        terms_words(index[key].split(" + ") if index[key] else [])
        for key in ("terms", "presence_terms", "positive_terms")
    )
    if presence == positive or not (presence and positive):
        both = " in both parts" if presence and positive else ""
        yield f"The model allowed for {every}{both}."
    else:
        yield (
            f"The chance of a catch depended on {presence}; the rate of positive catches depended "
            f"on {positive}."
        )
    for name, shape in spec.get("smooth", {}).items():
        kind = "" if shape == "plain" else "cyclic "
        yield f"The effect of {variable_words(name)} was a smooth curve (a penalized {kind}spline)."
    where = {"presence": " for presence", "positive": " for positive catches", "single": ""}
    kept = [effect for effect in random_effects if effect["is_in_model"]]
    if random := [terms_words([e["term"]]) + where.get(e["component"], "") for e in kept]:
        yield f"Random effects were fitted for {listed(random)}, and left out of the yearly values."


def _space(spec: Row) -> Iterator[str]:
    yield "A Matérn random field gave the lasting pattern in space."
    if spec["space"] != "spatial":
        yield f"Each year had a further field, {_YEARLY_FIELDS[spec.get('time') or 'independent']}."
    cells = f" {_meeting(spec['domain'])}" if spec.get("domain") else ""
    yield (
        "A year's value is the area-weighted mean of the predicted catch rate over the cells of "
        f"the grid{cells} (Thorson et al. 2015)."
    )


def _clusters(index: Row, spec: Row) -> str:
    by = "the survey's design" if spec["cluster"] == "design" else quantity_words(spec["cluster"])
    n_clusters = counted(index["n_clusters"], "cluster") if index.get("n_clusters") else "clusters"
    return f"The errors allow for samples being alike within {n_clusters} ({by})."


def _year_means(index: Row, spec: Row) -> Iterator[str]:
    used = {name for term in index["terms"].split(" + ") for name in term.split(":")} - {"year"}
    numeric = [name for name in spec["numeric"] if name in used]
    clauses = []
    if used - set(numeric):
        presence, positive = (_WEIGHTS[spec["margins"][part]] for part in ("presence", "positive"))
        if presence != positive and index["presence_terms"]:
            positive = f"{presence} for presence and {positive} for positive catches"
        clauses.append(f"factor levels weighted {positive}")
    if numeric:
        mean = "its mean" if len(numeric) == 1 else "their means"
        clauses.append(f"{terms_words(numeric)}, taken as numeric, at {mean}")
    if clauses:
        is_averaged = index["model"] == "multinomial"
        mean = "is the prediction for average conditions (the least-squares mean)"
        mean = "averages the predicted chances" if is_averaged else mean
        yield f"A year's value {mean}, with {', and '.join(clauses)}."


def _uncertainty(index: Row, spec: Row) -> Iterator[str]:
    if index["uncertainty"] in ("monte_carlo", "bootstrap"):
        draws = {
            "monte_carlo": "Monte Carlo draws from the fitted model",
            "bootstrap": "bootstrap refits of the final terms, resampling "
            + ("whole clusters" if spec.get("cluster") else "within years"),
        }[index["uncertainty"]]
        yield (
            "Standard errors and 95% limits are the standard deviation and percentiles of "
            f"{whole(index['n_draws'])} {draws} (seed {spec['seed']})."
        )
    elif index["uncertainty"] == "profile":
        yield "Standard errors are analytic, and 95% limits come from the profile likelihood."
    elif spec.get("cluster"):
        yield "Standard errors are sandwich estimates; 95% limits are lognormal, with Student's t."
    elif not index["presence_terms"]:
        yield "Standard errors are analytic, and 95% limits are lognormal."
    elif spec["variance"] == "sefsc":
        yield (
            "Standard errors are analytic and allow for the correlation of the two parts, as in "
            "NOAA's SEFSC program; 95% limits are lognormal, with 2 in place of 1.96."
        )
    else:
        yield (
            "Standard errors are analytic and take the two parts as independent; 95% limits are "
            "lognormal."
        )
