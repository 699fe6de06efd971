import random

import pytest

from gnc_annotate.core.abbreviations import load_abbreviations
from gnc_annotate.core.errors import InputError
from gnc_annotate.core.model import Kind, Passage, Span
from gnc_annotate.text import Segmenter


def described(tokens):
    return [(token.form, token.kind.value) for token in tokens]


def test_a_foreign_span_makes_its_words_foreign(tokens):
    assert described(tokens("აი მუჭო 5, აქ", foreign=[Span(3, 10, "xmf")])) == [
        ("აი", "word"),
        ("მუჭო", "foreign"),
        ("5", "number"),
        (",", "punctuation"),
        ("აქ", "word"),
    ]


def test_an_ending_stays_with_a_foreign_span(tokens):
    assert described(tokens("Google-ის", foreign=[Span(0, 6)])) == [("Google-ის", "foreign")]


def test_given_tokens_are_kept_whole_and_apart(tokens):
    found = tokens("ესე იგი ქ. ?!", words=[Span(0, 7), Span(8, 9)], punctuation=[Span(11, 13)])
    assert described(found) == [
        ("ესე იგი", "word"),
        ("ქ", "word"),
        (".", "punctuation"),
        ("?!", "punctuation"),
    ]


def test_no_token_crosses_a_break(tokens):
    assert [token.form for token in tokens("ერთიორი", breaks=[4])] == ["ერთი", "ორი"]


def test_a_gap_leaves_fragments(tokens):
    assert described(tokens("აი სახი. აქ", gaps=[6])) == [
        ("აი", "word"),
        ("სახ", "fragment"),
        ("ი", "fragment"),
        (".", "punctuation"),
        ("აქ", "word"),
    ]


def test_given_sentences_are_kept(sentences):
    found = sentences("ერთი. ორი სამი. ოთხი ხუთი. ექვსი", sentences=[Span(10, 20)])
    assert found == ["ერთი.", "ორი", "სამი. ოთხი", "ხუთი.", "ექვსი"]


CHUNKS = "ა ქ მან და სახლი ა.შ. მე- მეთქი Ⴀ ᲐᲑ I XIV www. a.ge http:// Mr я 1 25 ½ ,, '' ..."
PIECES = [
    *CHUNKS.split(),
    *".,.,-–—\"'„“”‘’«»()[]?!:;…჻%@#&*_/\\`~<>👍\u00ad\u200b\u200d\u0301\u0600\ufeff\x00\x1c\x85",
    *" " * 20,
    *"\n\r\t\u00a0\u2028",
]


def random_spans(rng, length):
    edges = sorted(rng.sample(range(length + 1), min(2 * rng.randrange(3), length // 2 * 2)))
    return [Span(start, end) for start, end in zip(edges[::2], edges[1::2], strict=True)]


def test_every_character_is_in_exactly_one_token(segmenter):
    rng = random.Random(1)
    for _ in range(3000):
        text = "".join(rng.choices(PIECES, k=rng.randrange(25)))
        passage = Passage(text)
        if rng.random() < 0.5:
            passage.sentences = random_spans(rng, len(text))
            passage.foreign = random_spans(rng, len(text))
            passage.words = random_spans(rng, len(text))
            passage.gaps = [span.start for span in random_spans(rng, len(text))]
        found = segmenter.segment(passage)
        assert all(sentence.tokens for sentence in found)
        given = {span[:2] for span in passage.words if text[span.start : span.end].strip()}
        done = 0
        for token in (token for sentence in found for token in sentence.tokens):
            assert token.start >= done and not text[done : token.start].strip(), repr(text)
            assert token.form == text[token.start : token.end]
            if token.end < len(text):
                assert token.space_after == text[token.end].isspace()
            if (token.start, token.end) in given:
                given.remove((token.start, token.end))
            else:
                assert token.form.split() == [token.form], repr(text)
                assert not any(token.start < gap < token.end for gap in passage.gaps)
            done = token.end
        assert not text[done:].strip() and not given, repr(text)


def test_every_listed_abbreviation_is_one_token(tokens):
    for entry in load_abbreviations():
        colon = ":" * ("before-colon" in entry.conditions)
        token = tokens(f"აი 5 {entry.form}{colon} 7")[2]
        assert token.form == entry.form
        assert token.kind in (Kind.ABBREVIATION, Kind.FOREIGN)


@pytest.mark.parametrize("give_folder", [True, False])
def test_a_user_adds_abbreviations(tmp_path, sentences, give_folder):
    file = tmp_path / "abbreviations.tsv"
    file.write_text("ფუთ.\tფუთ·ი\tN Meas Abbrev\tafter-number\n", encoding="utf-8")
    text = "5 ფუთ. ხორბალი"
    assert sentences(text) == ["5 ფუთ.", "ხორბალი"]
    (sentence,) = Segmenter([tmp_path if give_folder else file]).segment(Passage(text))
    assert described(sentence.tokens)[1] == ("ფუთ.", "abbreviation")


@pytest.mark.parametrize(
    ("name", "line", "cause"),
    [
        ("abbreviations.tsv", "ფუთ. ფუთ·ი N", "with tabs between"),
        ("abbreviations.tsv", "ფუთ\tფუთ·ი\tN", "end in a dot"),
        ("abbreviations.tsv", "ფუთ.\tფუთ·ი\tN\tsometimes", "choose from after-number"),
        ("sentence-cues.txt", "shouting: იყვირა", "choose from reporting"),
    ],
)
def test_a_bad_line_is_named(tmp_path, name, line, cause):
    (tmp_path / name).write_text(f"# format: 1\n{line}\n", encoding="utf-8")
    with pytest.raises(InputError, match=f"{name}:2: .*{cause}"):
        Segmenter([tmp_path])
