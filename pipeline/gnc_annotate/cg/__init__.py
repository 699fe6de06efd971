"""A Constraint Grammar (CG-3) interpreter. It knows nothing of Georgian or TEI."""

from gnc_annotate.cg.language.grammar import Grammar
from gnc_annotate.cg.language.parser import load_grammar
from gnc_annotate.cg.language.source import GrammarError

__all__ = ["Grammar", "GrammarError", "load_grammar"]
