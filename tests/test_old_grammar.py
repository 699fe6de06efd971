"""The Old Georgian grammar as a whole."""

import pytest

from gnc_annotate import Annotator
from gnc_annotate.cg import load_grammar
from gnc_annotate.cg.debug.examples import faults_of
from gnc_annotate.core.datafiles import GRAMMAR_DIR

OLD = load_grammar(GRAMMAR_DIR / "old.cg3")

# The closing sentence of Meurer's paper, from the Martyrdom of Shushanik.
SHUSHANIK = "და აწ დამტკიცებულად გითხრა თქუენ აღსასრული წმიდისა და სანატრელისა შუშანიკისი."


@pytest.fixture(scope="module")
def annotate():
    return Annotator("old", trace=True).annotate_text


@pytest.mark.parametrize("rule", OLD.rules, ids=lambda rule: rule.name)
def test_each_old_rule_passes_its_examples(annotate, rule):
    assert [str(fault) for fault in faults_of(rule, OLD, annotate)] == []


def test_every_old_rule_file_is_included():
    assert set(GRAMMAR_DIR.glob("old/*.cg3")) <= {path.resolve() for path in OLD.files}


@pytest.mark.parametrize("variety", ["xanmeti", "haemeti"])
def test_the_early_varieties_have_the_same_rules(variety):
    rules = load_grammar(GRAMMAR_DIR / f"{variety}.cg3").rules
    assert [rule.name for rule in rules] == [rule.name for rule in OLD.rules]


def test_the_sentence_from_shushanik_gets_the_papers_readings(annotate):
    (sentence,) = annotate(SHUSHANIK)
    assert [str(token.readings[0]) for token in sentence.tokens] == [
        "და Cj Coord",
        "აწ Adv Temp",
        "დამტკიცებულად Adv Mann",
        "თხრობ[ა]·ჲ/თხ[ა]რ V Act Conj-II OV <S-DO-IO> <S:Erg> <DO:Nom> <IO:Dat> S:1Sg DO:3Sg IO:2",
        "თქუენ Pron Pers 2 Dat Pl",
        "აღსასრულ·ი N Nom Sg",
        "წმიდ[ა]·ჲ A Gen Sg L",
        "და Cj Coord",
        "სანატრელ·ი/ნატრ A Part FutPart Gen Sg L",
        "შუშანიკ N Prop Anthr FirstName Gen DNom DSg",
        ". Punct Period",
    ]
