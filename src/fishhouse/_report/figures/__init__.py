"""What each figure shows: rows in, a chart and its caption out. Nothing here draws."""
