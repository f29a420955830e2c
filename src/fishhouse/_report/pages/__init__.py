"""What each kind of page says: rows in, sections of text, tables and figures out."""
