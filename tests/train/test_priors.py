from pathlib import Path

import pytest
from click.testing import CliRunner

from gnc_annotate import Analyser, Reading
from gnc_annotate.cli.train import train
from gnc_annotate.models import load_model, shipped_model
from gnc_annotate.rank.priors import keys
from gnc_annotate.train.priors import estimate_priors

BOY = Reading("ბიჭ·ი", ("N", "Hum", "Nom", "Sg"))


@pytest.fixture(scope="module")
def analyser():
    return Analyser.load()


@pytest.fixture
def gold(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("gold.cg").write_text('"<და>"\n\t"დ[ა]" N Hum Nom Sg\n\n' * 5, encoding="utf-8")
    return "gold.cg"


def commonest(form, words, analyser):
    readings = analyser.analyse(form)
    lags = dict(estimate_priors({form: 1000, **words}, analyser).features(readings))
    return readings[min(range(len(readings)), key=lambda place: len(lags.get(place, ())))]


@pytest.mark.parametrize(
    ("words", "lemma"),
    [
        ({"მეცნიერებამ": 50, "მეცნიერებას": 50, "სახლის": 9, "სახლების": 9}, "მეცნიერებ[ა]"),
        ({"მეცნიერმა": 50, "მეცნიერები": 50, "სახლის": 9, "ბიჭების": 9}, "მეცნიერ·ი"),
    ],
)
def test_an_ambiguous_form_goes_to_the_word_whose_plain_forms_are_common(words, lemma, analyser):
    assert commonest("მეცნიერების", words, analyser).lemma == lemma


def test_a_guess_is_neither_counted_nor_compared(analyser):
    assert estimate_priors({"ფრენკუტერი": 9}, analyser).counts == {}
    priors = estimate_priors({"ბიჭმა": 32}, analyser)
    assert priors.counts[keys(BOY)[0]] == 80  # 32 to the power of 0.6, in tenths
    assert list(priors.features([BOY, Reading("სახ·ი", ("N", "Guess"))])) == []


def test_texts_and_word_lists_are_counted_together(gold):
    Path("text.txt").write_text("ბიჭმა, ბიჭმა.", encoding="utf-8")
    Path("list.txt").write_text("ბიჭმა\t29\nბიჭმა\n", encoding="utf-8")
    options = ["--corpus=text.txt", "--word-list=list.txt", "-o", "model.json"]
    assert CliRunner().invoke(train, [gold, *options]).exit_code == 0
    assert load_model(Path("model.json")).ranker.priors.counts[keys(BOY)[0]] == 80


def test_with_nothing_to_count_the_built_in_priors_are_kept(gold):
    assert CliRunner().invoke(train, [gold, "-o", "model.json"]).exit_code == 0
    counts = load_model(Path("model.json")).ranker.priors.counts
    assert counts == shipped_model("modern").ranker.priors.counts
    assert keys(BOY)[0] in counts


@pytest.mark.parametrize(
    ("text", "output", "message"),
    [
        ("სახლი 3\nსახლი ბევრი\n", "model.json", "list.txt:2: expected a word, and perhaps its"),
        ("ფრენკუტერი 3\n", "model.json", "the lexicon knows no word"),
        ("სახლი 3\n", "list.txt", "would replace an input"),
    ],
)
def test_a_bad_word_list_is_refused_and_kept(gold, text, output, message):
    Path("list.txt").write_text(text, encoding="utf-8")
    result = CliRunner().invoke(train, [gold, "--word-list=list.txt", "-o", output])
    assert result.exit_code != 0
    assert message in result.output
    assert Path("list.txt").read_text(encoding="utf-8") == text
