"""What the tests of trees share. The Georgian in them is model-written."""

import numpy as np

from gnc_annotate.core.model import Kind, Reading, Sentence, Token
from gnc_annotate.syntax.batches import Encoder, Words
from gnc_annotate.syntax.model import Parser, feature_hash
from gnc_annotate.syntax.network import shapes
from gnc_annotate.syntax.relations import load_relations

_WORDS = [
    ["ბავშვ·ი N Hum Erg Sg"],
    ["წერილ·ი N Nom Sg", "წერილ·ი/წერ A Part PastPart Nom Att"],
    ["გოგო N Hum Dat Sg", "გოგო N Hum Gen Sg"],
    ["და Cj Coord", "დ[ა] N Hum Nom Sg", "დ[ა] N Hum Voc Sg"],
    ["და·წერ[ა]/წერ V Act Aor Pv <S-DO> <S:Erg> <DO:Nom> S:3Sg DO:3", "და·წერ[ა]/წერ N VN Nom Sg"],
    ["ყოფნ[ა]/არ V MedPass Pres <S> <S:Nom> S:3Sg"],
    ["არ Adv Neg"],
    [", Punct Comma"],
    ["„ Punct Quote"],
]


def reading(text):
    lemma, *tags = text.split()
    return Reading(lemma, tuple(tags))


def parsed(*words):
    """A sentence from words written as `head relation form lemma tags`."""
    tokens = []
    for number, word in enumerate(words, 1):
        head, relation, form, rest = word.split(maxsplit=3)
        token = Token(form, Kind.WORD, id=f"w{number}", readings=(reading(rest),))
        token.head, token.deprel = int(head), relation
        tokens.append(token)
    return Sentence(tokens, "s1")


def tree_of(sentence):
    return " ".join(f"{token.head}:{token.deprel}" for token in sentence.tokens)


def is_tree(heads):
    """Heads count from 1, and the one root has 0."""
    reached = [0]
    for above in reached:
        reached += [word for word, head in enumerate(heads, 1) if head == above]
    return list(heads).count(0) == 1 and len(reached) == len(heads) + 1


def has_crossing(heads):
    arcs = [sorted(arc) for arc in enumerate(heads, 1)]
    return any(a < c < b < d for a, b in arcs for c, d in arcs)


def random_sentences(lengths, seed=1):
    """Nonsense, as the ranker leaves it: an ambiguous word has a chance for each reading."""
    random = np.random.default_rng(seed)

    def token():
        readings = tuple(map(reading, _WORDS[random.integers(len(_WORDS))]))
        chances = {1: (), 2: (0.6, 0.4), 3: (0.5, 0.3, 0.2)}[len(readings)]
        return Token(readings[0].lemma, Kind.WORD, readings=readings, chances=chances)

    return [Sentence([token() for _ in range(length)]) for length in lengths]


def random_parser(relations=None, seed=1):
    """It knows the words of `random_sentences`, and has strong opinions with no reason."""
    random, rows = np.random.default_rng(seed), {}
    encoder = Encoder(lambda feature: rows.setdefault(feature, len(rows) + 1))
    Words(random_sentences([200])[0], encoder)
    relations = relations or sorted(load_relations())
    weights = {
        name: random.standard_normal(shape, np.float32) * np.float32(2 / shape[-2] ** 0.5)
        for name, shape in shapes(len(rows), len(relations)).items()
    }
    weights["embeddings"][0] = 0  # for the features that it does not know
    return Parser(list(map(feature_hash, rows)), relations, weights)
