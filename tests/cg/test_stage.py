from itertools import count, islice

import pytest

from gnc_annotate.cg import GrammarError, load_grammar
from gnc_annotate.cg.stage import disambiguate
from gnc_annotate.core.model import Kind, Reading, RuleHit, Sentence, Token, TracedReading

A, B, C = (Reading("*·x[ა]/y", (tag, "<S:Erg>")) for tag in "ABC")


def sentence(*cohorts):
    return Sentence([Token("x", Kind.WORD, readings=readings) for readings in cohorts])


@pytest.fixture
def narrow(grammar_file):
    def readings(grammar, *sentences):
        done = disambiguate(sentences, load_grammar(grammar_file(grammar)))
        return [[token.readings for token in each.tokens] for each in done]

    return readings


def test_readings_are_narrowed_in_order_and_tokens_of_one_form_apart(narrow):
    shared = (A, B, C)
    assert narrow("REMOVE (A) (-1 (*) - (>>>)) ;", sentence(shared, shared)) == [[shared, (B, C)]]


def test_a_sentence_is_one_window_whatever_the_delimiters(narrow):
    grammar = 'DELIMITERS = "<x>" ; SELECT (B) (1 (C <<<)) ;'
    assert narrow(grammar, sentence((A, B), (C,)), sentence((A, B)), sentence((C,))) == [
        [(B,), (C,)],
        [(A, B)],
        [(C,)],
    ]


def test_a_scan_can_span_sentences(narrow):
    assert narrow("SELECT (B) (1*> (C)) ;", sentence((A, B)), sentence((C,))) == [[(B,)], [(C,)]]


def test_delimit_and_empty_input_keep_the_sentences_whole(narrow):
    sentences = (sentence(), sentence((C,), (A, B), ()), sentence())
    assert narrow("DELIMIT (C) ; SELECT (B) (-1 (>>>)) ;", *sentences) == [[], [(C,), (B,), ()], []]


@pytest.mark.parametrize(("lemma", "written"), [('"', '"\\""'), ("\\", '"\\\\"'), ("*", '"*"')])
def test_lemmas_that_are_syntax_elsewhere(narrow, lemma, written):
    odd = Reading(lemma, ("Punct",))
    assert narrow(f"SELECT ({written}) ;", sentence((A, odd))) == [[(odd,)]]


def test_edits_reach_the_token(narrow):
    grammar = 'SUBSTITUTE (".*"r A) ("z" D) (A) ; MAP (@s @o) (D) ;'
    assert narrow(grammar, sentence((A,))) == [[(Reading("z", ("D", "<S:Erg>", "@o", "@s")),)]]


def test_the_trace_lists_kept_readings_and_then_discarded_ones(grammar_file):
    grammar = load_grammar(grammar_file("REMOVE:no-a (A) ;\nSELECT (C) ;"))
    (done,) = disambiguate([sentence((A, B, C))], grammar, trace=True)
    select = (RuleHit("SELECT", 2, None),)
    assert done.tokens[0].trace == (
        TracedReading(C, select, False),
        TracedReading(A, (RuleHit("REMOVE", 1, "no-a"),), True),
        TracedReading(B, select, True),
    )


def test_it_reads_only_one_chunk_ahead(grammar_file, monkeypatch):
    monkeypatch.setattr("gnc_annotate.core.chunks.CHUNK_TOKENS", 500)
    taken = count()
    endless = (sentence((A, B)) for _ in taken)
    assert (
        len(list(islice(disambiguate(endless, load_grammar(grammar_file("SELECT (A) ;"))), 3))) == 3
    )
    assert next(taken) == 500


def test_rules_that_change_the_words_are_refused(grammar_file):
    with pytest.raises(GrammarError, match="REMCOHORT would change the text's words"):
        disambiguate([], load_grammar(grammar_file("REMCOHORT (A) ;")))


def word(form, lemma):
    return Token(form, Kind.WORD, readings=(Reading(lemma, ("A",)), Reading(lemma, ("B",))))


@pytest.mark.parametrize(
    ("grammar", "expected"),
    [
        ("SELECT (B) ;", ["p B", "q B", "q B"]),
        ('SELECT (B) (0 ("q")) ;', ["p A", "q B", "q B"]),
        ('SELECT (B) (0 ("<(y|w)>"r)) ;', ["p A", "q B", "q A"]),
        ('SELECT (B) (0 ("<y>|.q"r)) ;', ["p A", "q B", "q B"]),
        ('"<z>" SELECT (B) ;', ["p A", "q A", "q B"]),
        ('LIST L = "p" "q" ; SELECT (B) + $$L (-1 $$L) ;', ["p A", "q A", "q B"]),
        ('SELECT (B) (0 ("(.)"r)) (-1 ("$1"v)) ;', ["p A", "q A", "q B"]),
    ],
)
@pytest.mark.parametrize("copies", [1, 500])
def test_words_with_the_same_tags_are_told_apart(narrow, grammar, expected, copies):
    sentences = [Sentence([word("x", "p"), word("y", "q"), word("z", "q")]) for _ in range(copies)]
    for words in narrow(grammar, *sentences):
        assert [str(readings[0]) for readings in words] == expected
