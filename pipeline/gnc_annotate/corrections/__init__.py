"""Readings that a person chose: their file, their documents, their words, and their stage."""
