import pytest

from gnc_annotate.core.model import Kind, Name, Reading, RuleHit, Sentence, Token, TracedReading
from gnc_annotate.formats.common import Provenance


@pytest.fixture
def provenance():
    return Provenance("a & b.xml", "ა #1", "a_b", "w", {"lexicon": "abc", "grammar": "def"})


@pytest.fixture
def traced():
    """A sentence with a kept and a discarded reading, and a name."""
    conjunction, sister = Reading("და", ("Cj", "Coord")), Reading("დ[ა]", ("N", "Hum", "Nom"))
    select = RuleHit("SELECT", 7, "coordinate-nouns")
    trace = (
        TracedReading(conjunction, (select,), False),
        TracedReading(sister, (RuleHit("ADD", 3, None), select), True),
    )
    tokens = [
        Token("და", Kind.WORD, id="w1", readings=(conjunction,), trace=trace),
        Token("ვანო", Kind.WORD, id="w2", readings=(Reading("ვანო", ("N", "Prop")),)),
    ]
    name = Name(1, 2, "person", "ვანო", "gazetteer", "urn:x:a&b")
    return Sentence(tokens, "s1", [name], source_id="own")


@pytest.fixture
def sentence_of():
    """Makes a sentence from words written as `form lemma tags`; a final + means no space after."""

    def make(*words, names=()):
        tokens = []
        for number, word in enumerate(words, 1):
            form, lemma, *tags = word.removesuffix("+").split()
            token = Token(form, Kind.WORD, id=f"w{number}", readings=(Reading(lemma, tuple(tags)),))
            token.space_after = not word.endswith("+")
            tokens.append(token)
        return Sentence(tokens, "s1", list(names))

    return make
