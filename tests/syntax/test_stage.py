"""What holds of the stage whatever its weights are."""

import pytest

from gnc_annotate.core.model import Kind, Manual, Sentence, Token, TracedReading
from gnc_annotate.syntax import parse, parse_corrected
from syntax.support import is_tree, random_parser, random_sentences, reading, tree_of

LENGTHS = [250, *range(1, 30), 250, 120, *[7] * 40]


@pytest.fixture(scope="module")
def parser():
    return random_parser()


def readings_of(sentences):
    return [token.readings for sentence in sentences for token in sentence.tokens]


@pytest.mark.parametrize(
    ("words", "tree"),
    [
        ([], ""),
        ([". Punct Period"], "0:root"),
        (["* Punct Star"] * 3, "0:root 1:punct 1:punct"),
        (["კი Adv"], "0:root"),
        (["ჟღრ Unrecognized"], "0:root"),
        (["– Punct Dash", "კი Adv", "! Punct ExclPoint"], "2:punct 0:root 2:punct"),
    ],
)
def test_a_sentence_with_one_word_or_none(parser, words, tree):
    tokens = [Token(word.split()[0], Kind.WORD, readings=(reading(word),)) for word in words]
    assert [tree_of(sentence) for sentence in parse([Sentence(tokens)], parser)] == [tree]


def test_a_token_with_no_reading_is_a_word(parser):
    (sentence,) = parse([Sentence([Token("x", Kind.WORD), Token("y", Kind.WORD)])], parser)
    assert is_tree([token.head for token in sentence.tokens])
    assert "punct" not in tree_of(sentence)


def test_sentences_of_any_length_come_back_in_order_with_a_tree(parser):
    sentences = list(parse(random_sentences(LENGTHS), parser))
    assert [len(sentence.tokens) for sentence in sentences] == LENGTHS
    for sentence in sentences:
        assert is_tree([token.head for token in sentence.tokens])
        for token in sentence.tokens:
            assert (token.deprel == "root") == (token.head == 0)
            assert (token.deprel == "punct") == (token.head > 0 and token.form in ",„")


def test_a_sentences_result_does_not_depend_on_its_neighbours(parser):
    lengths = LENGTHS[1:]
    together = list(parse(random_sentences(lengths), parser))
    alone = [next(parse([sentence], parser)) for sentence in random_sentences(lengths)]
    assert list(map(tree_of, together)) == list(map(tree_of, alone))
    assert readings_of(together) == readings_of(alone)
    assert len(set(map(tree_of, together))) > 60


def test_readings_change_places_in_the_trace_too_and_none_is_lost(parser):
    sentences = random_sentences([20] * 10)
    before = readings_of(sentences)
    tokens = [token for sentence in sentences for token in sentence.tokens]
    for token in tokens:
        token.trace = tuple(TracedReading(each, (), False) for each in token.readings)
    after = readings_of(parse(sentences, parser))
    assert after != before
    assert list(map(sorted, after)) == list(map(sorted, before))
    assert [tuple(traced.reading for traced in token.trace) for token in tokens] == after


def test_no_reading_moves_unless_the_parser_may_choose(parser):
    sentences = list(parse(random_sentences([20] * 10), parser, choose=False))
    assert readings_of(sentences) == readings_of(random_sentences([20] * 10))
    assert all(sentence.is_parsed for sentence in sentences)


def test_after_corrections_only_changed_sentences_are_parsed_and_no_reading_moves(parser):
    sentences = list(parse(random_sentences([20] * 4), parser))
    for sentence, manual in zip(sentences, [None, Manual(1), Manual(2), Manual(None)], strict=True):
        sentence.tokens[0].manual = manual
        for token in sentence.tokens:
            token.readings, token.head = token.readings[::-1], None
    before = readings_of(sentences)
    assert [s.is_parsed for s in parse_corrected(sentences, parser)] == [False, False, True, True]
    assert readings_of(sentences) == before
