"""A table as a real Word table, ruled as a journal's is."""

from docx.document import Document
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.shared import Inches

from fishhouse._paper.styles import ALERT, TEXT_WIDTH_INCHES, element
from fishhouse._paper.word_text import add_text
from fishhouse._report.document import Cell, Column, Table

_CHARACTER_INCHES, _PADDING_INCHES = 0.066, 0.22
_MOST_ROWS_KEPT_TOGETHER = 30
_LEAST_ROWS_ON_A_PAGE = 3


def add_table(document: Document, table: Table) -> None:
    rows = [tuple(column.heading for column in table.columns), *table.rows]
    grid = document.add_table(len(rows), len(table.columns))
    grid.autofit = False
    widths = [*map(Inches, _widths(table))]
    for grid_column, width in zip(grid.columns, widths, strict=True):
        grid_column.width = width
    style_id, last = document.styles["Table Text"].style_id, len(rows) - 1
    for number, (grid_row, row) in enumerate(zip(grid.rows, rows, strict=True)):
        marks = grid_row._tr.get_or_add_trPr()
        marks.extend(map(element, ["cantSplit", "tblHeader"] if number == 0 else ["cantSplit"]))
        is_near_end = min(number, last - number) < _LEAST_ROWS_ON_A_PAGE
        is_held = number < last and (last <= _MOST_ROWS_KEPT_TOGETHER or is_near_end)
        sides = ["top", "bottom"] if number == 0 else ["bottom"] * (number == last)
        for box, cell, column, width in zip(
            grid_row.cells, row, table.columns, widths, strict=True
        ):
            box.width = width
            if sides:
                box._tc.get_or_add_tcPr().append(rules := element("tcBorders"))
                rules.extend(element(side, val="single", sz=6, color="000000") for side in sides)
            paragraph = box.paragraphs[0]
            paragraph._p.style = style_id  # by its name, each cell would search all the styles
            paragraph.paragraph_format.keep_with_next = is_held
            if column.kind == "number":
                paragraph.alignment = WD_ALIGN_PARAGRAPH.RIGHT
            run = add_text(paragraph, _text(cell))
            if isinstance(cell, Cell) and cell.is_alert:
                run.bold, run.font.color.rgb = True, ALERT
            elif number == 0:
                run.bold = True
    # Even without notes this keeps the next table, or the text, from running into it.
    notes = (note if isinstance(note, str) else note.text for note in table.notes)
    add_text(document.add_paragraph(style="Table Note"), " ".join(notes))


def _text(cell: Cell | str) -> str:
    return cell if isinstance(cell, str) else cell.text + f"\xa0({cell.marks})" * bool(cell.marks)


def _widths(table: Table) -> list[float]:
    """Give each column its longest word, and share the rest among those that would wrap."""

    def inches(column: Column, is_wrapped: bool) -> float:
        texts = [column.heading, *map(_text, column.cells)]
        pieces = [word for text in texts for word in text.split()] if is_wrapped else texts
        return max(map(len, pieces), default=1) * _CHARACTER_INCHES + _PADDING_INCHES

    most = [inches(column, False) for column in table.columns]
    if sum(most) <= TEXT_WIDTH_INCHES:
        return most
    fair = TEXT_WIDTH_INCHES / len(most) * 0.8
    least = [max(inches(c, True), min(w, fair)) for c, w in zip(table.columns, most, strict=True)]
    if (spare := TEXT_WIDTH_INCHES - sum(least)) <= 0:
        return [width * TEXT_WIDTH_INCHES / sum(least) for width in least]
    share = spare / (sum(most) - sum(least))
    return [low + share * (high - low) for low, high in zip(least, most, strict=True)]
