"""The look of a paper, as Word's own styles, so that one change there restyles all of it."""

import docx
from docx.document import Document
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.oxml.xmlchemy import BaseOxmlElement
from docx.shared import Inches, Mm, Pt, RGBColor

TEXT_WIDTH_INCHES = 6.7
TABLE_TEXT_POINTS = 9
CODE_FONT = "Courier New"
ALERT = RGBColor(0xA3, 0x3C, 0x00)
_FONT = "Times New Roman"
_INK = RGBColor(0, 0, 0)
# Each has its size, the space before and after it in points, and whether it is bold.
_STYLES = {
    "Normal": (11, 0, 7, False),
    "Title": (19, 0, 8, True),
    "Heading 1": (14, 16, 5, True),
    "Heading 2": (12, 11, 4, True),
    "Heading 3": (11, 7, 3, False),
    "Caption": (9.5, 6, 4, False),
    "List Bullet": (11, 0, 4, False),
    "Footer": (9, 0, 0, False),
    "Figure": (11, 6, 0, False),
    "Table Text": (TABLE_TEXT_POINTS, 1, 1, False),
    "Table Note": (TABLE_TEXT_POINTS, 2, 4, False),
    "Bibliography": (10, 0, 4, False),
    "Warning": (11, 4, 7, True),
}


def element(tag: str, **attributes: object) -> BaseOxmlElement:
    """Make a WordprocessingML element, for what python-docx has no call."""
    return OxmlElement(f"w:{tag}", {qn(f"w:{key}"): str(v) for key, v in attributes.items()})


def blank_document(is_a4: bool) -> Document:
    document = docx.Document()
    page, styles = document.sections[0], document.styles
    width, height = (Mm(210), Mm(297)) if is_a4 else (Inches(8.5), Inches(11))
    page.page_width, page.page_height = width, height
    page.left_margin = page.right_margin = Inches((width.inches - TEXT_WIDTH_INCHES) / 2)
    for name, (size, before, after, is_bold) in _STYLES.items():
        if name not in styles:
            styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH).base_style = styles["Normal"]
        style = styles[name]
        # The template's theme fonts would win over a named one.
        for part in style.element.xpath(".//w:rFonts | .//w:pBdr | .//w:contextualSpacing"):
            part.getparent().remove(part)
        style.font.name, style.font.size, style.font.bold = _FONT, Pt(size), is_bold
        style.font.color.rgb = ALERT if name == "Warning" else _INK
        spacing = style.paragraph_format
        spacing.space_before, spacing.space_after = Pt(before), Pt(after)
        spacing.line_spacing = 1.08 if size == 11 else 1
        spacing.widow_control = True
    styles["Heading 3"].font.italic = True
    for name in ("Caption", "Figure"):
        styles[name].paragraph_format.keep_together = True
    styles["Figure"].paragraph_format.keep_with_next = True
    for name in ("Figure", "Footer"):
        styles[name].paragraph_format.alignment = WD_ALIGN_PARAGRAPH.CENTER
    hanging = styles["Bibliography"].paragraph_format
    hanging.left_indent, hanging.first_line_indent = Inches(0.3), Inches(-0.3)
    return document
