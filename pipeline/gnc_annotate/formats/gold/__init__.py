"""Texts whose right readings are known, for evaluating and for training."""
