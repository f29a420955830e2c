"""Bias and interval coverage of every index model, on simulated surveys with known answers."""
