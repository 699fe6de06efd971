"""The grammar on arrays, against the engine."""

import random
from contextlib import suppress

import pytest

from cg.random_cases import CASES, FORMS, LEMMAS, TAGS, random_case
from gnc_annotate.cg import load_grammar
from gnc_annotate.cg.arrays.rules import PlainRule, Unfit, plain_rules
from gnc_annotate.cg.arrays.sentences import ArrayDisambiguator
from gnc_annotate.cg.runtime.engine import Engine
from gnc_annotate.cg.stage import ArrayStage, Stage, disambiguate
from gnc_annotate.core.datafiles import GRAMMAR_DIR
from gnc_annotate.core.model import Kind, Reading, Sentence, Token

FEATURES = "operators failfast patterns unify links scans careful barriers templates".split()


def sentence(text):
    """`a b | c, d` is a word with two readings and a word with one."""
    words = (word.split("|") for word in text.split(","))
    readings = (tuple(Reading("w", tuple(tags.split())) for tags in word) for word in words)
    return Sentence([Token("w", Kind.WORD, readings=each) for each in readings])


def shown(sentence):
    words = (" | ".join(" ".join(tags) for _, tags in t.readings) for t in sentence.tokens)
    return ", ".join(words)


@pytest.mark.parametrize(
    ("rules", "words", "expected"),
    [
        # A sweep sees its own work on its left, and not yet on its right.
        ("SELECT (a) (-1C (a)) ;", "a, a | b, a | b, a | b", "a, a, a, a"),
        ("SELECT (a) (1C (a)) ;", "a | b, a | b, a", "a | b, a, a"),
        ("REMOVE (a) (-1 (a)) ;", "a, a | b, a | b, a | b", "a, b, a | b, b"),
        ("SECTION\nSELECT (a) (1C (a)) ;", "a | b, a | b, a", "a, a, a"),
        ("REMOVE (a) (1 (c) LINK -1* (a) LINK -1 (a)) ;", "a, a | b, c", "a, b, c"),
        ("REMOVE (a) (-1* (c) BARRIER (d)) ;", "c, " + "e, " * 150 + "a | b", None),
        ("REMOVE (a) ; REMOVE (b) ;", "a | b", "b"),
        ("REMOVE (a) (-1 (>>>)) ; REMOVE (b <<<) ;", "a | b, a | b", "b, a"),
        ("REMOVE (a) (NOT 3 (*)) (NOT -2 (*)) ;", "a | b, a | b", "b, a | b"),
        ("REMOVE (a) ((1 (c)) OR (-1 (c))) ;", "a | b, c, a | b, a | b", "b, c, b, a | b"),
        ("LIST C = x y ; SELECT $$C (1 $$C) ;", "a x | b y | c, y", "b y, y"),
    ],
)
def test_each_of_many_sentences_fares_as_if_alone(grammar_file, rules, words, expected):
    sentences = [sentence(words) for _ in range(3)]
    assert ArrayDisambiguator(Engine(load_grammar(grammar_file(rules)))).narrow(sentences) == []
    assert list(map(shown, sentences)) == [expected or words.replace("a | b", "b")] * 3


def random_sentences(seed):
    chance = random.Random(seed)

    def reading():
        tags = chance.sample(TAGS, chance.randint(1, 3)) + chance.sample(
            CASES, chance.randint(0, 2)
        )
        return Reading(chance.choice(LEMMAS), tuple(sorted(tags)))

    def token():
        readings = dict.fromkeys(reading() for _ in range(chance.choice([1, 1, 2, 2, 3, 4, 12])))
        return Token(chance.choice(FORMS), Kind.WORD, readings=tuple(readings))

    return [Sentence([token() for _ in range(chance.choice([0, 1, 4, 9, 30]))]) for _ in range(8)]


def rules_that_fit(grammar):
    for rule in grammar.rules:
        with suppress(Unfit):
            PlainRule(rule)
            yield rule


def differs(seed, grammar_file):
    """Whether the arrays and the engine differ, and how many readings the engine drops."""
    grammar = load_grammar(grammar_file(random_case(seed, FEATURES).grammar))
    grammar.rules = list(rules_that_fit(grammar))
    found, expected = random_sentences(seed), random_sentences(seed)
    before = sum(len(token.readings) for each in expected for token in each.tokens)
    assert ArrayDisambiguator(Engine(grammar)).narrow(found) == []
    after = sum(len(t.readings) for s in Stage(Engine(grammar)).run(expected) for t in s.tokens)
    return found != expected, before - after


def test_random_grammars_give_what_the_engine_gives(grammar_file):
    results = {seed: differs(seed, grammar_file) for seed in range(400)}
    assert [seed for seed, (differ, _) in results.items() if differ] == []
    assert sum(dropped > 0 for _, dropped in results.values()) > 250


@pytest.mark.parametrize("variety", ["modern", "middle", "old"])
def test_the_built_in_grammars_run_on_arrays(variety):
    grammar = load_grammar(GRAMMAR_DIR / f"{variety}.cg3")
    assert list(plain_rules(grammar)) == grammar.rules


@pytest.mark.parametrize(
    "rule",
    [
        "ADD (x) (a) ;",
        "REMOVE UNSAFE (a) ;",
        '"<w>" REMOVE (a) ;',
        "REMOVE (a) (1*> (b)) ;",
        "REMOVE (a) (NOT 1C (b)) ;",
        "REMOVE (a) (9 (b)) ;",
        "LIST C = x y ; REMOVE (a) (1 $$C) (2 $$C) ;",
        "LIST C = x y ; REMOVE (a) OR $$C (1 $$C) ;",
        "REMOVE (<W=MAX>) ;",
    ],
)
def test_other_grammars_are_left_to_the_engine(grammar_file, rule):
    with pytest.raises(Unfit):
        ArrayStage(Engine(load_grammar(grammar_file(rule))))


def test_odd_sentences_among_many_are_left_to_the_engine(grammar_file):
    many = " | ".join(f"b{number}" for number in range(40))
    odd = {
        f"a | {many}": many,
        "c, " * 400 + "a | b": "c, " * 400 + "b",
        "a | b @x @y": "b @y @x",
    }
    unread = Sentence([Token("w", Kind.WORD), *sentence("a | b").tokens])
    sentences = [*map(sentence, ["a | b, c"] * 400 + list(odd)), unread, Sentence([])]
    done = disambiguate(sentences, load_grammar(grammar_file("REMOVE (a) ;")))
    assert list(map(shown, done)) == [*["b, c"] * 400, *odd.values(), ", b", ""]
