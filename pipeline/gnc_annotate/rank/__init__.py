"""The statistical last step: puts the likeliest of the readings that the rules leave first."""

from gnc_annotate.rank.stage import rank

__all__ = ["rank"]
