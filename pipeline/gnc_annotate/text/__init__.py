"""Quotes, tokens and sentences."""

from gnc_annotate.text.detokenizer import rebuild_text
from gnc_annotate.text.segmenter import Segmenter

__all__ = ["Segmenter", "rebuild_text"]
