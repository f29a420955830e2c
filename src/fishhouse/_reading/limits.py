"""Limits far above real use. Past one, a file is refused before it can fill memory or disk."""

MAX_LINE_BYTES = 1_000_000
MAX_COLUMNS = 2_000
MAX_ARCHIVE_MEMBERS = 10_000
MAX_LINES_ABOVE_HEADER = 100
MAX_LINES_IN_A_ROW = 200

# Survey files shrink 10 to 50 times; the most that gzip and zip can give is about 1,030.
MAX_EXPANSION = 500
EXPANSION_ALWAYS_ALLOWED_BYTES = 16 * 2**20
