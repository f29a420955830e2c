"""`fishhouse report`: public tables become pages and charts, and those become files."""
