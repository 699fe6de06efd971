"""The statistical last step: puts the likeliest of the readings that the rules leave first."""

from gnc_annotate.rank.stage import rank
from gnc_annotate.rank.weights import Model, load_model

__all__ = ["Model", "load_model", "rank"]
