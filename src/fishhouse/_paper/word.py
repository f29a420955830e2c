"""Sets a manuscript as a Word document, numbering its figures and tables as they come."""

import io
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from datetime import UTC, datetime

from docx.shared import Inches, Pt
from docx.text.paragraph import Paragraph as WordParagraph

from fishhouse._paper.parts import (
    BULLET,
    Exhibit,
    Heading,
    Manuscript,
    Paragraph,
    Part,
    Passage,
    Picture,
    Span,
)
from fishhouse._paper.styles import ALERT, CODE_FONT, TEXT_WIDTH_INCHES, blank_document
from fishhouse._paper.word_tables import add_table
from fishhouse._paper.word_text import add_field, add_number, add_reference, add_text, writable
from fishhouse._report.document import Figure, Figures, Table
from fishhouse._report.doubts import with_footnotes
from fishhouse._report.plotting.sheet import SIMULATED_MARK, as_svg_and_png

_LONE_FIGURE_INCHES, _TALLEST_INCHES, _INDENT_INCHES = 3.9, 7.5, 0.25
_PAIRED_FIGURE_INCHES = TEXT_WIDTH_INCHES / 2 - 0.08
_MOST_PROPERTY_LENGTH = 255
Plate = Sequence[Figure | Picture]
"""One numbered figure: a picture, or charts that stand two by two."""


class WordWriter:
    def __init__(self, manuscript: Manuscript, is_a4: bool = False) -> None:
        self.document = blank_document(is_a4)
        self.counts: Counter[str] = Counter()
        self._species = re.compile(f"({re.escape(manuscript.species)})")
        self._is_latin = bool(re.fullmatch(r"[A-Z][a-z]+( [a-z]+)+", manuscript.species))
        self._add_front(manuscript)
        for part in manuscript.parts:
            self._add(part)
        if manuscript.references:
            self._add(Heading("References", 1))
        for reference in manuscript.references:
            self._paragraph(reference.spans, "Bibliography")
        if manuscript.appendix:
            self._add(Heading("Appendix", 1))
        for part in manuscript.appendix:
            self._add(part)

    def _add_front(self, manuscript: Manuscript) -> None:
        about = self.document.core_properties
        about.title = writable(manuscript.title)[:_MOST_PROPERTY_LENGTH]
        about.author = writable("; ".join(manuscript.authors))[:_MOST_PROPERTY_LENGTH]
        about.comments = about.last_modified_by = ""
        about.created = about.modified = datetime.now(UTC)
        self._paragraph([Span(manuscript.title)], "Title")
        for line in [*manuscript.authors, manuscript.imprint]:
            self._add(line)
        for warning in manuscript.warnings:
            self._paragraph([Span(warning)], "Warning")
        footer = self.document.sections[0].footer.paragraphs[0]
        if manuscript.is_simulated:
            footer.add_run(f"{SIMULATED_MARK}\N{EM SPACE}").font.color.rgb = ALERT
        add_field(footer, "PAGE", "1")

    def _add(self, part: Part) -> None:
        match part:
            case str():
                self._paragraph([Span(part)])
            case Heading():
                self._paragraph([Span(part.text)], f"Heading {part.level}")
            case Paragraph():
                is_bullet = part.marker == BULLET
                marker = [Span(f"{part.marker}\t")] if part.marker and not is_bullet else []
                style = "List Bullet" if is_bullet else None
                layout = self._paragraph([*marker, *part.spans], style).paragraph_format
                if part.depth:
                    layout.left_indent = Inches(_INDENT_INCHES * part.depth)
                if part.marker:
                    layout.first_line_indent = Inches(-_INDENT_INCHES)
            case Passage():
                self._add_passage(part)

    def _paragraph(self, spans: Sequence[Span], style: str | None = None) -> WordParagraph:
        paragraph = self.document.add_paragraph(style=style)
        self._write(paragraph, spans)
        return paragraph

    def _write(self, paragraph: WordParagraph, spans: Sequence[Span]) -> None:
        for span in spans:
            for place, text in enumerate(self._species.split(span.text)):
                if text:
                    run = add_text(paragraph, text)
                    run.bold = span.is_bold or None
                    run.italic = span.is_italic or (self._is_latin and place % 2 == 1) or None
                    if span.is_code:
                        run.font.name, run.font.size = CODE_FONT, Pt(9.5)

    def _add_passage(self, passage: Passage) -> None:
        numbered = [(shown, self._number(shown)) for shown in _laid_out(passage.exhibits)]
        if passage.text and not numbered:
            self._add(passage.text)
        elif passage.text:
            paragraph = self._paragraph([Span(passage.text.removesuffix(".") + " (")])
            for place, (shown, number) in enumerate(numbered):
                paragraph.add_run(f"{', ' if place else ''}{_kind(shown)}\xa0")
                add_reference(paragraph, _kind(shown), number)
            paragraph.add_run(").")
        for shown, number in numbered:
            if isinstance(shown, Table):
                if number:
                    caption = self._caption("Table", number, shown.caption)
                    caption.paragraph_format.keep_with_next = True
                add_table(
                    self.document,
                    with_footnotes(shown.without_blank_columns()) if number else shown,
                )
            else:
                self._add_plate(shown, number)

    def _number(self, shown: Table | Plate) -> int:
        """What has no caption has no number, which is given as 0."""
        if not (shown if isinstance(shown, Table) else shown[0]).caption:
            return 0
        self.counts[_kind(shown)] += 1
        return self.counts[_kind(shown)]

    def _caption(self, kind: str, number: int, text: str) -> WordParagraph:
        paragraph = self.document.add_paragraph(style="Caption")
        add_number(paragraph, kind, number)
        self._write(paragraph, [Span(text)])
        return paragraph

    def _add_plate(self, plate: Plate, number: int) -> None:
        paragraph = self.document.add_paragraph(style="Figure")
        for place, one in enumerate(plate):
            if place == 2:
                paragraph.add_run().add_break()
            content = one.content if isinstance(one, Picture) else as_svg_and_png(one.chart)[1]
            shape = paragraph.add_run().add_picture(io.BytesIO(content))
            width = min(shape.width.inches, TEXT_WIDTH_INCHES)
            if isinstance(one, Figure) and not one.chart.is_wide:
                width = _PAIRED_FIGURE_INCHES if len(plate) > 1 else _LONE_FIGURE_INCHES
            scale = min(width / shape.width.inches, _TALLEST_INCHES / shape.height.inches)
            shape.width, shape.height = (
                Inches(s.inches * scale) for s in (shape.width, shape.height)
            )
            # Where no margins are given, LibreOffice adds its own, and a pair no longer fits.
            shape._inline.attrib.update({f"dist{side}": "0" for side in "TBLR"})
            shape._inline.docPr.set("descr", writable(one.caption))
        if number:
            caption = self._caption("Figure", number, _caption_of(plate))
            caption.paragraph_format.space_after = Pt(10)


def _caption_of(plate: Plate) -> str:
    if len({one.caption for one in plate}) == 1:
        return plate[0].caption
    places = {2: ["Left", "Right"], 3: ["Top left", "Top right", "Bottom"]}.get(
        len(plate), ["Top left", "Top right", "Bottom left", "Bottom right"]
    )
    return " ".join(f"{place}: {one.caption}" for place, one in zip(places, plate, strict=True))


def _kind(shown: Table | Plate) -> str:
    return "Table" if isinstance(shown, Table) else "Figure"


def _laid_out(exhibits: Sequence[Exhibit]) -> Iterator[Table | Plate]:
    """Pair off narrow charts that follow each other, and drop tables without rows."""
    waiting: list[Figure] = []
    for exhibit in exhibits:
        if isinstance(exhibit, Figure) and not exhibit.chart.is_wide:
            if len(waiting := [*waiting, exhibit]) == 2:
                yield waiting
                waiting = []
            continue
        if waiting:
            yield waiting
            waiting = []
        if isinstance(exhibit, Figures):
            yield from filter(None, [exhibit.figures])
        elif not isinstance(exhibit, Table):
            yield [exhibit]
        elif exhibit.rows or not exhibit.caption:
            yield exhibit
    if waiting:
        yield waiting
