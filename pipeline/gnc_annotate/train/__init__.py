"""Fitting models to gold, on what the pipeline itself gives them."""
