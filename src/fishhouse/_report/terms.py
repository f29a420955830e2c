"""The terms of the trade, each explained below the first section of a page that uses it."""

import re
from collections.abc import Iterator

from fishhouse._report.document import Block, Figures, Section, Table

# Each term, as a pattern, with its explanation.
_TERMS = {
    r"SPR": "SPR, the spawning potential ratio, is spawning as a share of that without fishing.",
    r"Bmsy": "Bmsy is the stock size that gives the greatest lasting catch, and B the present one.",
    r"F": "F is the rate at which fishing kills.",
    r"Fmsy": "Fmsy is the rate of fishing that gives the greatest lasting catch, or its stand-in.",
    r"M": "M is the rate of natural death.",
    r"Z": "Z is the rate of death from all causes.",
    r"Lc": "Lc is the length from which fish are caught.",
    r"(actual|legal) basis|Basis": "The actual basis counts fish from the length at which they "
    "are caught, and the legal basis from the size limit.",
    r"CV": "CV is the standard error as a share of the estimate.",
    r"LB-SPR": "LB-SPR fits the whole length composition, and not only its mean.",
    r"SE": "SE is the standard error.",
    r"Nominal": "A nominal catch rate is the plain mean, with no allowance for who fished where.",
    r"Design-based": "A design-based estimate weights each part of the survey by its area.",
    r"AICc?": "AIC weighs a model's fit against its size, and lower is better.",
}
_PATTERNS = {re.compile(rf"\b({term})\b"): words for term, words in _TERMS.items()}


def explanations(section: Section) -> list[str]:
    text = " ".join(text for block in section.blocks for text in _labels(block))
    return [words for pattern, words in _PATTERNS.items() if pattern.search(text)]


def _labels(block: Block) -> Iterator[str]:
    if isinstance(block, Table):
        yield from (block.caption, *(column.heading for column in block.columns))
    elif isinstance(block, Figures):
        for figure in block.figures:
            yield from (figure.caption, figure.chart.x.label, figure.chart.y.label)
            yield from (getattr(layer, "label", "") for layer in figure.chart.layers)
