"""Measures and outlines text in the font that matplotlib ships. No character is ever markup."""

import unicodedata
from functools import cache, lru_cache
from pathlib import Path

import matplotlib
import numpy as np
from matplotlib.ft2font import FT2Font, LoadFlags
from numpy.typing import NDArray

from fishhouse._report.chart import Floats
from fishhouse._report.drawing.scene import Box, Text

Outline = tuple[Floats, NDArray[np.uint8]]
_EM = 100
_ANCHOR_SHARES = {"start": 0.0, "middle": 0.5, "end": 1.0}


@cache
def _font(is_bold: bool) -> FT2Font:
    name = "DejaVuSans-Bold.ttf" if is_bold else "DejaVuSans.ttf"
    font = FT2Font(str(Path(matplotlib.get_data_path(), "fonts", "ttf", name)))
    font.set_size(_EM, 72)
    return font


@cache
def _glyph(character: str, is_bold: bool) -> tuple[float, Outline]:
    """Its advance and outline, in ems."""
    font = _font(is_bold)
    # A letter that the font lacks has index 0, which is a box.
    glyph = font.load_glyph(font.get_char_index(ord(character)), flags=LoadFlags.NO_HINTING)
    vertices, codes = font.get_path()
    advance = glyph.linearHoriAdvance / 65536 / _EM
    if unicodedata.east_asian_width(character) in "WF":
        advance = 1.0  # what a viewer of the SVG will give it
    return advance, (np.reshape(vertices, (-1, 2)) / _EM, np.asarray(codes, dtype=np.uint8))


@lru_cache(maxsize=4096)
def outline(text: str, is_bold: bool) -> Outline:
    vertices, codes, x = [np.empty((0, 2))], [np.empty(0, np.uint8)], 0.0
    for character in text:
        advance, (own_vertices, own_codes) = _glyph(character, is_bold)
        vertices.append(own_vertices + np.array([x, 0]))
        codes.append(own_codes)
        x += advance
    return np.concatenate(vertices), np.concatenate(codes)


def width(text: str, size: float, is_bold: bool = False) -> float:
    return size * sum(_glyph(character, is_bold)[0] for character in text)


def start_offset(text: Text) -> float:
    return -_ANCHOR_SHARES[text.anchor] * width(text.text, text.size, text.is_bold)


def extent(text: Text) -> Box:
    start, length = start_offset(text), width(text.text, text.size, text.is_bold)
    above, below = 0.78 * text.size, 0.22 * text.size
    if text.is_upright:
        return Box(text.x - above, text.y - start - length, text.x + below, text.y - start)
    return Box(text.x + start, text.y - above, text.x + start + length, text.y + below)


def one_line(text: str) -> str:
    """Without line breaks, nor the control characters that XML forbids."""
    return " ".join("".join(c if c.isprintable() or c == "\xa0" else " " for c in text).split(" "))


def shortened(text: str, room: float, size: float, is_bold: bool = False) -> str:
    """Cut in the middle, since names that are alike tend to differ at their ends."""
    text = one_line(text)
    if width(text, size, is_bold) <= room:
        return text
    for kept in range(min(len(text) // 2, 80), 0, -1):
        cut = f"{text[:kept]}…{text[-kept:]}"
        if width(cut, size, is_bold) <= room:
            return cut
    return "…"


def wrapped(
    text: str, room: float, size: float, max_lines: int, is_bold: bool = False
) -> list[str]:
    lines: list[str] = []
    for word in one_line(text).split(" "):
        if lines and (
            len(lines) == max_lines or width(f"{lines[-1]} {word}", size, is_bold) <= room
        ):
            lines[-1] += f" {word}"
        elif word:
            lines.append(word)
    return [shortened(line, room, size, is_bold) for line in lines]
