"""The one reader: finds out how a file is written, and gives its rows as canonical text.

containers   a file, or the members of an archive, as bytes
decoding     bytes -> blocks of UTF-8 lines
delimited    blocks -> batches of cells, by DuckDB; `records` takes the irregular blocks
typed_files  Parquet, xlsx and SAS7BDAT -> batches of cells
header       which line is the header, and which column is which
cleaning     cells -> canonical text, by the `conventions` that the whole file shows
mapping      a role's `columns` expressions
reader       all of these in order
"""

from fishhouse._reading.side_tables import read_table

__all__ = ["read_table"]
