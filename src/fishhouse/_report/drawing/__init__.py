"""A chart is laid out once, as shapes and text, and painted twice: as SVG and as PNG.

Layout does not go through matplotlib's Axes, which cost several times as much for each of the
hundreds of figures in a report. matplotlib chooses the ticks, reads the font and fills the pixels.
"""
