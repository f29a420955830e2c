"""The public tables in the forms that spreadsheets, BI tools and assessment models read."""
