import numpy as np
import pytest

from gnc_annotate.core.model import Kind, Token
from gnc_annotate.syntax.eisner import best_heads
from gnc_annotate.syntax.punctuation import attach_marks
from syntax.support import has_crossing, is_tree


def attached(text):
    """A word is its head's number and any relation, as 3 or 3conj. The rest is punctuation."""
    tokens, words = [], []
    for place, form in enumerate(text.split()):
        tokens.append(token := Token(form[0], Kind.WORD, norm=form[1:] or None))
        if form[0].isdigit():
            relation = form.lstrip("0123456789")
            token.head = int(form.removesuffix(relation))
            token.deprel = relation or ("obl" if token.head else "root")
            words.append(place)
    attach_marks(tokens, words)
    return tokens


def marks(text):
    return [token.head for token in attached(text) if token.deprel == "punct"]


@pytest.mark.parametrize(
    ("text", "heads"),
    [
        ("2 0 4 2 .", [2]),
        ("– 3 0 ? !", [3, 3, 3]),
        ("0 , 4 1conj .", [4, 1]),
        ("2 5advcl , 5 0", [5]),
        ("6 , 4 1 , 0", [4, 6]),
        ("0 , 1conj , 1conj", [3, 5]),
    ],
)
def test_a_mark_hangs_on_the_phrase_after_it_and_the_last_on_the_root(text, heads):
    assert marks(text) == heads


@pytest.mark.parametrize(
    ("text", "heads"),
    [
        ("„ 3 5 “ 0 .", [3, 3, 5]),
        ('"„ 3 5 "“ 0 .', [3, 3, 5]),  # straight quotes, which the tokenizer has put right
        ("0 ( 1 3 ) 1", [3, 3]),
        ("« 7 ( 2 ) » 0", [2, 4, 4, 2]),
        ("„ 5 ! “ 0", [2, 2, 2]),
        ("0 „ … 6 “ 1", [4, 4, 4]),
        ("„ 3 0 .", [3, 3]),
        ("3 “ 0", [3]),
    ],
)
def test_quotes_and_brackets_hang_on_what_they_hold(text, heads):
    assert marks(text) == heads


@pytest.mark.parametrize(
    ("text", "heads"),
    [
        ("0 1 : 1", [1]),
        ("0 1conj 2 : 2", [2]),
        ("0 1 :", [1]),
        ("0 : „ 1 “", [1, 4, 4]),
        ("0 “ : 1", [1, 1]),  # the quote began in an earlier sentence
        ("„ 0 2conj “ :", [2, 2, 2]),
    ],
)
def test_a_colon_hangs_on_the_clause_before_it(text, heads):
    assert marks(text) == heads


def test_with_no_word_the_first_mark_is_the_root():
    found = [(token.head, token.deprel) for token in attached("* * *")]
    assert found == [(0, "root"), (1, "punct"), (1, "punct")]


def test_no_mark_crosses_an_arc_or_is_a_head():
    random = np.random.default_rng(1)
    for _ in range(1500):
        forms = random.permutation([*random.choice([*"wwwwwww,:„“()"], 9), "w"]).tolist()
        words = [place for place, form in enumerate(forms) if form == "w"]
        scores = random.standard_normal((1, len(words), len(words)))
        for word, head in enumerate(best_heads(scores, np.array([len(words)]))[0]):
            relation = random.choice(["obl", "conj"])
            forms[words[word]] = "0" if head == word else f"{words[head] + 1}{relation}"
        heads = [token.head for token in attached(" ".join(forms))]
        assert is_tree(heads), forms
        assert not has_crossing(heads), forms
        assert {head - 1 for head in heads if head} <= set(words), forms
