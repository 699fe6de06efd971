import pytest

from gnc_annotate.formats.common import Provenance
from gnc_annotate.model import Kind, Name, Reading, RuleHit, Sentence, Token, TracedReading


@pytest.fixture
def provenance():
    return Provenance("a & b.xml", "ა #1.tok.xml", "w", {"lexicon": "abc", "grammar": "def"})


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
