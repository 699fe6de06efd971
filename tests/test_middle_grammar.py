"""The rules that Middle Georgian has of its own. Those that it includes are tested elsewhere."""

import pytest

from gnc_annotate.cg import load_grammar
from gnc_annotate.cg.debug.examples import faults_of
from gnc_annotate.core.datafiles import GRAMMAR_DIR
from gnc_annotate.pipeline import Annotator

GRAMMAR = load_grammar(GRAMMAR_DIR / "middle.cg3")
OWN_RULES = [rule for rule in GRAMMAR.rules if rule.place.path.parent.name == "middle"]


@pytest.fixture(scope="module")
def annotator():
    return Annotator(variety="middle", stop_after="cg", trace=True)


@pytest.mark.parametrize("rule", OWN_RULES, ids=lambda rule: rule.name)
def test_each_rule_passes_its_examples(annotator, rule):
    assert [str(fault) for fault in faults_of(rule, GRAMMAR, annotator.annotate_text)] == []
