"""Paints a scene as PNG, on matplotlib's Agg renderer."""

import io
from typing import Any

import numpy as np
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.colors import to_rgba
from matplotlib.path import Path
from matplotlib.transforms import Affine2D, Bbox
from PIL import Image

from fishhouse._report.chart import WHITE
from fishhouse._report.drawing.lettering import outline, start_offset
from fishhouse._report.drawing.scene import WIDTH, Box, Scene, Shape, Text

DPI = 300
_PIXELS_PER_POINT = DPI / 72


def as_png(scene: Scene) -> bytes:
    size = round(WIDTH * _PIXELS_PER_POINT), round(scene.height * _PIXELS_PER_POINT)
    renderer: Any = RendererAgg(*size, DPI)  # type: ignore[no-untyped-call]
    np.asarray(renderer.buffer_rgba()).fill(255)
    zoom = Affine2D().scale(_PIXELS_PER_POINT, -_PIXELS_PER_POINT)
    to_pixels = zoom.frozen().translate(0, size[1])
    for item in scene.items:
        if isinstance(item, Text):
            _paint_text(renderer, item, size[1])
        elif item.pieces:
            _paint_shape(renderer, item, zoom, to_pixels, scene.plot)
    image = Image.frombuffer("RGBA", size, renderer.buffer_rgba())
    file = io.BytesIO()
    _with_palette(image).save(file, "png", dpi=(DPI, DPI), compress_level=2)
    return file.getvalue()


def _with_palette(image: Image.Image) -> Image.Image:
    """A third of the size of full colour, and quicker to compress."""
    reduced = image.quantize(method=Image.Quantize.FASTOCTREE)
    palette = reduced.getpalette("RGB") or []
    # The quantizer averages the paper with the palest edges, which would print as a grey box.
    paper = 3 * int(reduced.getpixel((0, 0)))  # type: ignore[arg-type]
    palette[paper : paper + 3] = bytes.fromhex(WHITE[1:])
    reduced.putpalette(palette, "RGB")
    return reduced


def _paint_text(renderer: Any, text: Text, height_pixels: int) -> None:
    vertices, codes = outline(text.text, text.is_bold)
    place = Affine2D().scale(text.size).translate(start_offset(text), 0)
    place.rotate_deg(90 * text.is_upright).translate(text.x, -text.y)
    place.scale(_PIXELS_PER_POINT).translate(0, height_pixels)
    pen = renderer.new_gc()
    pen.set_linewidth(0)
    pen.set_snap(False)
    renderer.draw_path(pen, Path(vertices, codes), place, to_rgba(text.color))


def _paint_shape(
    renderer: Any, shape: Shape, zoom: Affine2D, to_pixels: Affine2D, plot: Box
) -> None:
    pen = renderer.new_gc()
    pen.set_snap(False)
    pen.set_linewidth(shape.width if shape.stroke else 0)
    pen.set_foreground(to_rgba(shape.stroke or WHITE, shape.opacity))
    if shape.dash:
        pen.set_dashes(0, shape.dash)
    if shape.is_clipped:
        corners = np.array([[plot.left, plot.bottom], [plot.right, plot.top]])
        pen.set_clip_rectangle(Bbox(to_pixels.transform(corners)))
    fill = to_rgba(shape.fill, shape.opacity) if shape.fill else None
    if shape.at is None:
        renderer.draw_path(pen, _path(shape), to_pixels, fill)
    elif len(shape.at):
        renderer.draw_markers(pen, _path(shape), zoom, Path(shape.at), to_pixels, fill)


def _path(shape: Shape) -> Path:
    pieces = [np.concatenate([p, p[:1]]) for p in shape.pieces] if shape.fill else shape.pieces
    ends = np.cumsum([len(piece) for piece in pieces])
    codes = np.full(ends[-1], Path.LINETO)
    codes[0] = codes[ends[:-1]] = Path.MOVETO
    if shape.fill:
        codes[ends - 1] = Path.CLOSEPOLY
    return Path(np.concatenate(pieces), codes)
