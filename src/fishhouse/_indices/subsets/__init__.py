"""Rules that choose the samples in which a species could have been found."""
