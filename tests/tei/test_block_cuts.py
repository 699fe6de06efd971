"""Text that never reaches a block's end still comes in passages of bounded size."""

import re

import pytest

from gnc_annotate.core.model import Kind, Sentence, Token
from gnc_annotate.tei.document import open_document
from gnc_annotate.tei.element_table import ElementTable
from tei.checks import tei

SENTENCE = "პროფ. ბერიძე ქ. თბილისში ცხოვრობდა."


def passages_of(tmp_path, body):
    """Each passage's text, with one token standing for all of it."""
    texts, written = [], []

    def segment(passage):
        texts.append(passage.text)
        word = re.search(r"\S+", passage.text)
        return [Sentence([Token(word[0], Kind.WORD, *word.span())])]

    path = tmp_path / "in.xml"
    path.write_text(tei(body), encoding="utf-8")
    with open_document(path, ElementTable()) as document:
        list(document.sentences(segment, written.append))
    added = re.compile(r"</?w\b[^>]*>")
    assert added.sub("", "".join(written)) == added.sub("", tei(body))
    return texts


@pytest.mark.parametrize(
    "body",
    [
        f"<p>{f'{SENTENCE} ' * 4000}</p>",
        f"<lg>{f'<l>{SENTENCE}</l>' * 4000}</lg>",
        f"<p>{f'<s>{SENTENCE}</s>' * 4000}</p>",
        f"<p><note>{f'{SENTENCE} ' * 4000}</note></p>",
        f"<p><app><rdg>{f'<hi>{SENTENCE}</hi> ' * 8000}</rdg></app></p>",
    ],
    ids=["prose", "verse", "sentences", "note", "reading"],
)
def test_cuts_fall_between_sentences(tmp_path, body):
    texts = passages_of(tmp_path, body)
    assert max(map(len, texts)) < 53_000
    assert {text.replace(SENTENCE, "").strip() for text in texts} == {""}


def test_without_stops_cuts_fall_between_words(tmp_path):
    texts = passages_of(tmp_path, f"<p>{'სახლი ' * 40_000}</p>")
    assert [len(text) for text in texts] == [100_002, 100_002, 39_996]


@pytest.mark.parametrize("name", ["hi", "w", "ex"])
def test_without_blanks_a_cut_falls_anywhere(tmp_path, name):
    texts = passages_of(tmp_path, f"<p><{name}>{'ა' * 450_000}</{name}></p>")
    assert [len(text) for text in texts] == [200_001, 200_001, 49_998]
