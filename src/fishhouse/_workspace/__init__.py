"""A workspace: a folder with `fishhouse.yml`, the data it names and the warehouse."""
