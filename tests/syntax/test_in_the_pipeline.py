"""The parser as a user meets it. The shipped model gets only sentences that leave no doubt."""

import json
from functools import cache
from pathlib import Path

import pytest
from click.testing import CliRunner

from gnc_annotate import Annotator, GncError
from gnc_annotate.batch import worker
from gnc_annotate.cli.main import gnc
from gnc_annotate.corrections import store
from gnc_annotate.corrections.anchors import anchor_at
from gnc_annotate.corrections.records import Correction, Verdict
from gnc_annotate.corrections.stage import choose
from gnc_annotate.corrections.text import Text
from gnc_annotate.formats.gold.reader import read_gold
from gnc_annotate.models import Model
from gnc_annotate.rank.model import Weights
from syntax.support import is_tree, random_parser, reading, tree_of
from tei.checks import assert_sound, jing_errors, tei

PLAIN, TREE = "ბავშვმა წერილი დაწერა.", "3:nsubj 3:obj 0:root 3:punct"
AMBIGUOUS = "გოგოს ძაღლი უყვარს. ამ კაცს და ქალს ის წერს. ჩვენი მეზობლის ბიჭი დღეს მათ ხედავს."
RANKER_ONLY = Path(__file__).parents[1] / "release" / "0.1.0" / "model.json"
SIGNS = {
    "tei": '<link ana="ud-syn:nsubj" target="t:w3 t:w1"/>',
    "conllu": "\t3\tnsubj\t",
    "jsonl": '"head":3,"deprel":"nsubj"',
    "vertical": "\t1\t3\tnsubj\n",
    "cg": " @nsubj #1->3\n",
}

annotator_with = cache(Annotator)


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.setattr(worker, "Annotator", lambda progress=None, **rest: annotator_with(**rest))
    monkeypatch.chdir(tmp_path)
    Path("a.txt").write_text(PLAIN, encoding="utf-8")


@pytest.fixture(scope="module")
def no_rules(tmp_path_factory):
    path = tmp_path_factory.mktemp("grammar") / "none.cg3"
    path.write_text("REMOVE (Digits) ;\n")
    return path


@pytest.fixture(scope="module")
def wilful(tmp_path_factory):
    """A model whose ranker has no opinion, and whose parser has random ones."""
    path = tmp_path_factory.mktemp("model") / "model.json"
    path.write_text(Model("modern", Weights({}), random_parser()).dumps())
    return path


def run(*arguments, status=0):
    result = CliRunner().invoke(gnc, arguments, catch_exceptions=False)
    assert result.exit_code == status, result.output
    return result


def readings_of(sentences):
    return [token.readings for sentence in sentences for token in sentence.tokens]


@pytest.mark.parametrize("format", SIGNS)
def test_which_formats_have_trees(format):
    default, asked, refused = (
        run("annotate", "a.txt", "-o-", "--format", format, *options).stdout
        for options in ([], ["--parse"], ["--no-parse"])
    )
    assert SIGNS[format] in asked
    assert (default == asked) == (format not in ("vertical", "cg"))
    assert ("nsubj" in default) == (format not in ("vertical", "cg"))
    assert [word for word in ("nsubj", "parser", "ud-syn", "deprel") if word in refused] == []


def test_asking_for_trees_puts_an_output_out_of_date():
    for options, is_skipped in [([], False), (["--parse"], False), (["--parse"], True)]:
        result = run("annotate", "a.txt", "-o", "out", "--format=cg", *options)
        assert ("skipped 1" in result.stderr) == is_skipped
    assert SIGNS["cg"] in Path("out/a.cg").read_text(encoding="utf-8")


@pytest.mark.parametrize("command", ["annotate", "eval"])
def test_parse_and_stop_after_are_a_wrong_call(command):
    result = run(command, "a.txt", "--parse", "--stop-after=cg", status=2)
    assert "give --parse or --stop-after" in result.stderr


@pytest.mark.parametrize(
    ("options", "tree"),
    [
        ({}, TREE),
        ({"parse": True}, TREE),
        ({"tagset": "classic"}, TREE),
        ({"parse": False}, " ".join(["None:None"] * 4)),
        ({"stop_after": "cg"}, " ".join(["None:None"] * 4)),
        ({"stop_after": "tokenize", "parse": False}, " ".join(["None:None"] * 4)),
    ],
    ids=str,
)
def test_the_annotators_options(options, tree):
    assert list(map(tree_of, annotator_with(**options).annotate_text(PLAIN))) == [tree]


def test_the_annotator_cannot_both_parse_and_stop():
    with pytest.raises(GncError, match="parsing comes after lookup"):
        Annotator(parse=True, stop_after="lookup")


def test_old_georgian_gets_trees():
    (sentence,) = annotator_with("old").annotate_text("მეფემან წიგნი დაწერა.")
    assert (sentence.variety, tree_of(sentence)) == ("old", TREE)


def test_the_longest_sentence_and_what_is_left_of_it():
    sentences = annotator_with().annotate_text("ძმა და კაცი სახლში წერს " * 52 + "\n\n* * *")
    assert [len(sentence.tokens) for sentence in sentences] == [250, 10, 3]
    assert all(is_tree([token.head for token in sentence.tokens]) for sentence in sentences)


@pytest.mark.parametrize("format", ["tei", "conllu", "cg"])
def test_our_own_trees_are_read_back_as_gold(format):
    text = f"{PLAIN} კი! „ძმა ქალაქშიაო“, – თქვა გიორგი ბერიძემ. {AMBIGUOUS}"
    Path("a.txt").write_text(text, encoding="utf-8")
    annotator = annotator_with(parse=True, trace=True)
    annotator.annotate_file("a.txt", "out", format)
    gold = [one.sentence for one in read_gold(Path("out"))]
    assert list(map(tree_of, gold)) == list(map(tree_of, annotator.annotate_text(text)))
    assert [str(token.readings[0]) for token in gold[0].tokens[:2]] == [
        "ბავშვ·ი N Hum Erg Sg",
        "წერილ·ი N Nom Sg",
    ]


def test_a_parsed_document_is_sound_and_valid(request):
    body = f'<p><s xml:id="own">{PLAIN}</s> ძმა <hi>ქალა</hi>ქში<note>* * *</note> ცხოვრობს.</p>'
    Path("b.xml").write_text(tei(body), encoding="utf-8")
    annotator_with().annotate_file("b.xml", "out")
    assert Path("out/b.ann.xml").read_text(encoding="utf-8").count("<linkGrp") == 3
    assert_sound(Path("b.xml"), Path("out/b.ann.xml"))
    assert jing_errors(request.getfixturevalue("shared_data"), ["out/b.ann.xml"]) == {}


def test_a_ranker_alone_ranks_as_without_the_parser_and_gets_trees(no_rules):
    with_trees, without = (
        annotator_with(model=RANKER_ONLY, grammar=no_rules, parse=parse).annotate_text(AMBIGUOUS)
        for parse in (None, False)
    )
    assert readings_of(with_trees) == readings_of(without)
    assert sum(len(readings) > 1 for readings in readings_of(without)) > 8
    assert [is_tree([token.head for token in s.tokens]) for s in with_trees] == [True] * 3
    assert tree_of(annotator_with(model=RANKER_ONLY).annotate_text(PLAIN)[0]) == TREE


def test_a_parser_reorders_the_readings_of_its_own_ranker(no_rules, wilful):
    with_trees, without = (
        annotator_with(model=wilful, grammar=no_rules, parse=parse).annotate_text(AMBIGUOUS)
        for parse in (None, False)
    )
    assert readings_of(with_trees) != readings_of(without)


def test_the_parser_never_overrides_a_person(no_rules, wilful):
    annotator = annotator_with(model=wilful, grammar=no_rules, parse=None)
    automatic = readings_of(annotator.annotate_text(AMBIGUOUS))

    def choose_the_worst(sentences):
        for sentence in sentences:
            for token in sentence.tokens[::2]:
                choose(token, token.readings[-1])
            yield sentence

    sentences = annotator.analyse(annotator.tokenize(AMBIGUOUS), correct=choose_the_worst)
    tokens = [token for sentence in sentences for token in sentence.tokens]
    assert sum(token.manual.rank > 1 for token in tokens if token.manual) > 4
    assert [token.readings[0] for token in tokens] == [
        readings[-1 if token.manual else 0]
        for token, readings in zip(tokens, automatic, strict=True)
    ]


@pytest.mark.parametrize("options", [[], ["--parse"]], ids=str)
def test_the_tree_is_made_anew_for_a_stored_correction(options):
    Path("a.txt").write_text("ძმა და კაცი მოვიდნენ.", encoding="utf-8")

    def second_word():
        run("annotate", "a.txt", "-o", "out", "--format=jsonl", *options)
        token = json.loads(Path("out/a.jsonl").read_text(encoding="utf-8"))["tokens"][1]
        return token["readings"][0]["tags"][0], token["deprel"] == "cc"

    assert second_word() == ("Cj", True)
    anchor = anchor_at(Text([["ძმა", "და", "კაცი", "მოვიდნენ", "."]]), 1)
    sister = Correction("a", anchor, Verdict.CORRECTED, reading("დ[ა] N Hum Nom Sg"))
    store.change(Path("out/corrections.tsv"), [], [sister])
    assert second_word() == ("N", False)
