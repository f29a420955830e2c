"""Paints a scene as SVG, with text that can be selected and edited."""

from html import escape

from fishhouse._report.chart import Floats
from fishhouse._report.drawing.scene import WIDTH, Scene, Shape, Text


def as_svg(scene: Scene) -> bytes:
    plot, height = scene.plot, f"{scene.height:.1f}"
    parts = [
        '<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" '
        f'width="{WIDTH}pt" height="{height}pt" viewBox="0 0 {WIDTH} {height}" '
        # Verdana has the proportions of DejaVu Sans, by which the text was placed.
        'font-family="DejaVu Sans, Verdana, sans-serif" stroke-linejoin="round" '
        'text-rendering="geometricPrecision">',
        f"<title>{escape(scene.title)}</title>",
        f'<clipPath id="plot"><path d="{_path([plot.corners()], True)}"/></clipPath>',
        f'<rect width="{WIDTH}" height="{height}" fill="#ffffff"/>',
    ]
    for number, item in enumerate(scene.items):
        parts.append(_text(item) if isinstance(item, Text) else _shape(item, f"m{number}"))
    return "\n".join([*filter(None, parts), "</svg>\n"]).encode()


def _text(text: Text) -> str:
    place = f"translate({text.x:.2f} {text.y:.2f}){' rotate(-90)' * text.is_upright}"
    weight = ' font-weight="bold"' * text.is_bold
    return (
        f'<text transform="{place}" text-anchor="{text.anchor}" font-size="{text.size}" '
        f'fill="{text.color}"{weight}>{escape(text.text)}</text>'
    )


def _shape(shape: Shape, name: str) -> str:
    if not shape.pieces or (shape.at is not None and not len(shape.at)):
        return ""
    paint = f'fill="{shape.fill or "none"}"'
    if shape.stroke:
        paint += f' stroke="{shape.stroke}" stroke-width="{shape.width}"'
    if shape.dash:
        paint += f' stroke-dasharray="{" ".join(map(str, shape.dash))}"'
    if shape.opacity < 1:
        paint += f' fill-opacity="{shape.opacity}" stroke-opacity="{shape.opacity}"'
    if shape.is_clipped:
        paint += ' clip-path="url(#plot)"'
    path = _path(shape.pieces, is_closed=bool(shape.fill))
    if shape.at is None:
        return f'<path d="{path}" {paint}/>'
    uses = (f'<use xlink:href="#{name}" x="{x:.2f}" y="{y:.2f}"/>' for x, y in shape.at.tolist())
    return f'<defs><path id="{name}" d="{path}"/></defs><g {paint}>{"".join(uses)}</g>'


def _path(pieces: list[Floats], is_closed: bool) -> str:
    return "".join(
        "M" + " ".join(f"{x:.2f},{y:.2f}" for x, y in piece.tolist()) + "Z" * is_closed
        for piece in pieces
    )
