"""Scoring the pipeline against texts whose right readings are known."""
