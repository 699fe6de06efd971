"""Readings that a person chose: their file, their places in the text, and the last stage."""
