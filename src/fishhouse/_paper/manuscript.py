"""Puts the sections in order, with the analyst's text in its places."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from datetime import date

from fishhouse._paper.data import data
from fishhouse._paper.diagnostics import diagnostics
from fishhouse._paper.methods import methods
from fishhouse._paper.parts import Heading, Manuscript, Paragraph, Part, Span
from fishhouse._paper.references import cited_in
from fishhouse._paper.results import appendix, results
from fishhouse._paper.sensitivities import sensitivities
from fishhouse._paper.subject import Subject
from fishhouse._paper.summary import summary
from fishhouse._report.wording import listed
from fishhouse._version import __version__

# Each section's writer, and what stands in it when there is nothing to write.
_SECTIONS: dict[str, tuple[Callable[[Subject], Iterable[Part]], str]] = {
    "Summary": (summary, ""),
    "Introduction": (lambda _: (), ""),
    "Data": (data, ""),
    "Methods": (methods, "The data were too few for any method."),
    "Results": (results, "There are no results."),
    "Diagnostics": (diagnostics, "No model was fitted, and no doubt was raised."),
    "Sensitivities": (sensitivities, "There are no sensitivity results for this stock."),
    "Discussion": (lambda _: (), ""),
}


def compose(
    stock: Subject, own: Mapping[str, Sequence[Part]], built: date, staleness: str | None
) -> Manuscript:
    names = {name.lower(): name for name in own}

    def take(name: str) -> Sequence[Part]:
        return own[names.pop(name.lower())] if name.lower() in names else []

    title, authors = " ".join(_texts(take("Title"))), [*_texts(take("Authors"))]
    own_references = [Paragraph(p.spans) for p in take("References") if isinstance(p, Paragraph)]
    sections = {
        name: [*take(name), *([*write(stock)] or filter(None, [otherwise]))]
        for name, (write, otherwise) in _SECTIONS.items()
    }
    last = [*take("Appendix"), *appendix(stock)]
    sections |= {name: [*own[name]] for name in names.values()}
    parts = [p for name, found in sections.items() if found for p in (Heading(name, 1), *found)]
    references = [Paragraph([Span(text)]) for text in cited_in(" ".join(_texts(parts)))]
    warnings = [staleness.replace("`", "")] if staleness else []
    if stock.simulated_sources:
        warnings.append(
            f"Simulated data: {listed(stock.simulated_sources)}. Results from simulated data "
            "describe no real stock."
        )
    named = "" if stock["species"] in stock.title else f", {stock['species']}"
    return Manuscript(
        title=title or f"{stock.title}{named}: stock assessment",
        species=stock["species"],
        authors=authors,
        imprint=f"Working paper. Results of {built.day} {built:%B %Y}, by fishhouse {__version__}.",
        warnings=warnings,
        is_simulated=bool(stock.simulated_sources),
        parts=parts,
        references=sorted([*references, *own_references], key=lambda p: p.text.casefold()),
        appendix=last,
    )


def _texts(parts: Iterable[Part]) -> Iterator[str]:
    return (part if isinstance(part, str) else part.text for part in parts)
