"""Dependency trees, by a small neural network on NumPy, and the readings that fit them."""

from gnc_annotate.syntax.stage import parse, parse_corrected

__all__ = ["parse", "parse_corrected"]
