"""The model-labelled gold in gold/ is sound, so that training leaves none of it out."""

from pathlib import Path

import pytest

from gnc_annotate import Analyser
from gnc_annotate.core.tagset import load_inventory
from gnc_annotate.formats.gold.matching import key
from gnc_annotate.formats.gold.reader import read_gold
from gnc_annotate.formats.ud.clitics import load_clitics
from gnc_annotate.syntax.relations import load_relations
from syntax.support import is_tree

FILES = sorted((Path(__file__).parents[1] / "gold").glob("*.conllu"))


@pytest.fixture(scope="module", params=FILES, ids=lambda path: path.stem)
def gold(request):
    sentences = read_gold(request.param)
    assert sentences
    return sentences


@pytest.fixture(scope="module")
def analyser():
    return Analyser.load()


def failing(gold, check):
    return [one.sentence.id for one in gold if not check(one)]


def test_the_gold_is_there():
    assert {"dialogue", "law", "news"} <= {path.stem for path in FILES}


def test_every_sentence_has_a_tree_with_one_root(gold):
    assert [str(one.tree_fault) for one in gold if one.tree_fault] == []
    assert failing(gold, lambda one: is_tree([token.head for token in one.sentence.tokens])) == []
    assert failing(gold, lambda one: is_tree([int(row[6]) for row in one.rows])) == []
    assert failing(gold, lambda one: all((r[6] == "0") == (r[7] == "root") for r in one.rows)) == []


def test_every_sentence_is_marked_model_labelled(gold):
    assert failing(gold, lambda one: one.model_labelled) == []


def test_every_tag_is_in_the_inventory(gold):
    readings = {token.readings[0] for one in gold for token in one.sentence.tokens}
    assert {tag for reading in readings for tag in reading.tags} - set(load_inventory()) == set()
    known = {*load_inventory(), *(tag for clitic in load_clitics() for tag in clitic.reading.tags)}
    assert {tag for one in gold for row in one.rows for tag in row[4].split("_")} - known == set()


def test_every_relation_is_in_the_table(gold):
    assert {row[7] for one in gold for row in one.rows} - set(load_relations()) == set()


def words(gold):
    """Each token with its tags and those of its head."""
    for one in gold:
        tokens = one.sentence.tokens
        for token in tokens:
            above = tokens[token.head - 1].readings[0].tags if token.head else ()
            yield f"{one.sentence.id} {token.form}", token, token.readings[0].tags, above


def test_a_lone_third_person_pronoun_is_personal(gold):
    assert [
        where
        for where, token, tags, _ in words(gold)
        if token.form in ("ის", "იგი", "ისიც", "ისაა") and "Dem" in tags and "Att" not in tags
    ] == []


def test_a_dative_indirect_object_is_marked_on_its_verb(gold):
    assert [
        where
        for where, token, tags, above in words(gold)
        if token.deprel == "iobj" and "Dat" in tags and "V" in above
        if not any(tag.startswith("IO:") for tag in above)
    ] == []


def test_a_passive_has_no_ergative_subject(gold):
    assert [
        where
        for where, token, tags, above in words(gold)
        if token.deprel == "nsubj" and "Erg" in tags and "Pass" in above
    ] == []


def test_it_is_so_many_years_is_never_an_oblique(gold):
    assert [
        where
        for where, token, tags, _ in words(gold)
        if {"N", "Temp", "Nom", "Encl:Aux"} <= set(tags) and token.deprel == "obl"
    ] == []


def test_lookup_offers_nearly_every_reading(gold, analyser):
    """The gold goes stale when the lexicon changes its conventions."""
    tokens = [token for _, token, tags, _ in words(gold) if not {"Punct", "Prop"} & set(tags)]
    lacking = [
        token.form
        for token in tokens
        if key(token.readings[0], "full")
        not in {key(r, "full") for r in analyser.analyse(token.form)}
    ]
    assert len(lacking) <= 0.025 * len(tokens), lacking
