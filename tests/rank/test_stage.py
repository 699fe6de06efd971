import random
from itertools import pairwise, product
from math import exp

import numpy as np
import pytest

from gnc_annotate.core.model import Kind, Reading, RuleHit, Sentence, Token, TracedReading
from gnc_annotate.models import SHIPPED_DIR, load_model, shipped_model
from gnc_annotate.rank import rank
from gnc_annotate.rank.context import cues_of
from gnc_annotate.rank.features import features, follows, spelling, tagging
from gnc_annotate.rank.model import UNIT, Weights, hashes
from gnc_annotate.rank.profiles import word_of
from gnc_annotate.train.lattice import Lattice
from gnc_annotate.train.lessons import Example
from gnc_annotate.train.ranker import fit_ranker

TAGGINGS = [
    "N Nom Sg",
    "N Dat Sg",
    "N Gen Sg Guess",
    "A Dat Att",
    "A Nom Att",
    "Cj Coord",
    "Compl",
    "Punct Comma",
    "Pron Pers 1 Erg Sg",
    "V Act Aor <S-DO> <S:Erg> <DO:Nom> S:1Sg DO:3",
    "V Pass Aor <S> <S:Nom> S:3Sg",
]


def word(form, *taggings):
    return Token(form, Kind.WORD, readings=tuple(Reading(form, tuple(t.split())) for t in taggings))


def model_of(weights):
    return Weights(dict(zip(hashes(weights), weights.values(), strict=True)))


def ranked(tokens, model):
    (sentence,) = rank([Sentence(tokens)], model)
    return [[" ".join(reading.tags) for reading in token.readings] for token in sentence.tokens]


def random_tokens(rng):
    return [
        word(rng.choice("აბგ"), *rng.sample(TAGGINGS, rng.randint(1, 3)))
        for _ in range(rng.randint(1, 6))
    ]


def random_lattice(seed):
    rng = random.Random(seed)
    tokens = [*random_tokens(rng), word("დ", *TAGGINGS[:2])]
    right = [[n == 0 or rng.random() < 0.3 for n in range(len(t.readings))] for t in tokens]
    lattice = Lattice([Example(Sentence(tokens), right)])
    weights = {number: rng.randint(-60, 60) for number in lattice.hashes.tolist()}
    return tokens, right, lattice, Weights(weights)


def odds_of_paths(tokens, model):
    """The model's definition, by listing every path."""
    words = [word_of(token.readings) for token in tokens]
    cues = dict(cues_of(words))
    odds = {}
    for path in product(*(range(len(token.readings)) for token in tokens)):
        chosen = [w.profiles[n] for w, n in zip(words, path, strict=True)]
        row = []
        for at, found in cues.items():
            row += spelling(tokens[at].form, tokens[at].readings, words[at])[path[at]]
            row += tagging(chosen[at], tokens[at].readings[path[at]].tags)
            row += [feature for cue in found for feature in features(chosen[at], cue)]
            row += follows(chosen[at], chosen[at - 1]) if at - 1 in cues else []
        odds[path] = exp(model.score(row))
    return odds


@pytest.mark.parametrize("seed", range(25))
def test_readings_are_ordered_by_their_odds_over_all_paths(seed):
    tokens, _, _, model = random_lattice(seed)
    odds, given = odds_of_paths(tokens, model), [token.readings for token in tokens]
    ranked(tokens, model)
    for at, token in enumerate(tokens):
        order = [given[at].index(reading) for reading in token.readings]
        assert sorted(order) == list(range(len(given[at])))
        totals = [sum(value for path, value in odds.items() if path[at] == n) for n in order]
        assert all(a >= b * (1 - 1e-9) for a, b in pairwise(totals))


@pytest.mark.parametrize("seed", range(10))
def test_training_has_the_same_likelihood_and_its_true_gradient(seed):
    tokens, right, lattice, model = random_lattice(seed)
    odds = odds_of_paths(tokens, model)
    good = sum(v for path, v in odds.items() if all(right[at][n] for at, n in enumerate(path)))
    weights = np.array(list(model.by_hash.values())) / UNIT
    loss, gradient = lattice.loss(weights)
    assert exp(-loss) == pytest.approx(good / sum(odds.values()))
    step = np.random.default_rng(seed).normal(size=len(weights)) * 1e-6
    change = (lattice.loss(weights + step)[0] - lattice.loss(weights - step)[0]) / 2
    assert change == pytest.approx(gradient @ step, abs=1e-10)


def test_agreement_learnt_in_two_cases_carries_over_to_a_third():
    cases = ["Nom", "Dat", "Inst"]

    def phrase(case):
        return [word("ა", *(f"A {c} Att" for c in cases)), word("ბ", f"N {case} Sg")]

    examples = [Example(Sentence(phrase(c)), [[c == x for x in cases], [True]]) for c in cases[:2]]
    examples += [Example(Sentence(phrase("Inst")[:1]), [[False, False, True]])]
    assert ranked(phrase("Inst"), fit_ranker(examples * 20))[0][0] == "A Inst Att"


def test_equal_readings_keep_their_order_and_odd_tokens_pass():
    tokens = [word("ა", "N Nom Sg", "", "@mark <:>"), word("ბ"), word("\ud800\n", "A", "N")]
    assert ranked(tokens, model_of({})) == [["N Nom Sg", "", "@mark <:>"], [], ["A", "N"]]
    assert ranked([], model_of({})) == []


def test_the_trace_follows_the_new_order_and_keeps_the_discarded_last():
    token = word("ა", "N Dat Sg", "N Gen Sg")
    dative, genitive = (TracedReading(reading, (), False) for reading in token.readings)
    gone = TracedReading(Reading("ა", ("Interj",)), (RuleHit("REMOVE", 1, "rule"),), True)
    token.trace = (dative, genitive, gone)
    assert ranked([token], model_of({"tag Gen": 100})) == [["N Gen Sg", "N Dat Sg"]]
    assert token.trace == (genitive, dative, gone)


def test_a_long_run_with_extreme_weights_does_not_overflow():
    tokens = [word("ა", "N Dat Sg", "N Gen Sg") for _ in range(3000)]
    model = model_of({"pair-shape NGen NGen": 10_000, "pair-shape NDat NDat": -10_000})
    assert ranked(tokens, model) == [["N Gen Sg", "N Dat Sg"]] * 3000


def test_a_sentence_is_ranked_alike_alone_and_among_others():
    def sentences():
        return [Sentence(random_tokens(random.Random(seed))) for seed in range(60)]

    together = list(rank(sentences(), shipped_model("modern").ranker))
    fresh = load_model(SHIPPED_DIR / "modern.json").ranker
    assert [next(rank([s], fresh)) for s in reversed(sentences())] == together[::-1]
    assert together != sentences()
