import sqlite3
from contextlib import closing

import pytest

from gnc_annotate.pipeline import Annotator
from gnc_annotate.review import corpus as module
from gnc_annotate.review.corpus import Corpus
from gnc_annotate.review.documents import Flag


def forms(corpus):
    return [corpus.form(position) for position in range(len(corpus))]


@pytest.fixture
def read(monkeypatch):
    """The names of the documents whose XML is read."""
    names, real = [], module.read_document

    def spy(folder, name, segmenter):
        names.append(name)
        return real(folder, name, segmenter)

    monkeypatch.setattr(module, "read_document", spy)
    return names


def test_only_changed_documents_are_read_again(folder, annotator, read):
    first, corpus = Corpus(folder), Corpus(folder)
    assert forms(first) == forms(corpus)
    assert read == ["a", "b"]
    (folder.parent / "b.txt").write_text("წვიმს.")
    annotator.annotate_file(folder.parent / "b.txt", folder)
    (folder / "a.ann.xml").unlink()
    corpus.refresh()
    assert (read, forms(corpus)) == (["a", "b", "b"], ["წვიმს", "."])


@pytest.mark.parametrize("fault", ["version", "damage"])
def test_an_index_of_another_version_or_a_damaged_one_is_rebuilt(folder, read, fault):
    path = Corpus(folder).index.path
    if fault == "damage":
        path.write_bytes(b"not a database" * 100)
    else:
        with closing(sqlite3.connect(path)) as database:
            database.execute("PRAGMA user_version = 99")
    Corpus(folder)
    assert forms(Corpus(folder))[:2] == ["ძმა", "და"]
    assert read == ["a", "b", "a", "b"]


def test_documents_that_cannot_be_shown_are_named_and_the_rest_are_shown(folder, annotator):
    source = folder.parent / "a.txt"
    Annotator(tagset="classic").annotate_file(source, folder, name="classic")
    for name in ("cut", "alone"):
        annotator.annotate_file(source, folder, name=name)
    (folder / "cut.ann.xml").write_bytes((folder / "cut.ann.xml").read_bytes()[:-30])
    (folder / "alone.tok.xml").unlink()
    for output in annotator.annotate_file(source, folder.parent, name="outside").outputs:
        (folder / output.name).symlink_to(output)
    corpus = Corpus(folder)
    assert [document.name for document in corpus.documents] == ["a", "b"]
    assert "without --tagset" in corpus.faults["classic"]
    assert "ill-formed XML" in corpus.faults["cut"]
    assert "alone.tok.xml" in corpus.faults["alone"]
    assert "outside the corpus" in corpus.faults["outside"]


def test_markup_gives_whole_words_and_paragraphs(tmp_path, annotator):
    (tmp_path / "t.xml").write_text(
        "<TEI><teiHeader><title>სათაური</title></teiHeader><text><body><head>ცა</head>"
        "<p>\n      <persName>გიორგი</persName>ს სახ-<lb break='no'/>ლი აქვს. წვიმს.</p>"
        "</body></text></TEI>"
    )
    annotator.annotate_file(tmp_path / "t.xml", tmp_path)
    corpus = Corpus(tmp_path)
    assert forms(corpus)[:3] == ["ცა", "გიორგის", "სახლი"]
    assert (corpus.columns["flags"] & Flag.PARAGRAPH_START.value).nonzero()[0].tolist() == [0, 1]
    assert corpus.documents[0].settings["title"] == "სათაური"


def test_an_empty_document_and_one_with_no_readings_are_shown(tmp_path, open_page):
    for name, text in (
        ("empty", "<TEI><text><body><p/></body></text></TEI>"),
        ("plain", "ცა ჩანს."),
    ):
        (tmp_path / f"{name}.txt").write_text(text)
        Annotator(stop_after="tokenize").annotate_file(tmp_path / f"{name}.txt", tmp_path)
    page = open_page(tmp_path)
    assert page.get("document", name="empty")["sentences"] == []
    assert page.word("ცა")["reading"] == {"lemma": "", "tags": []}
    assert "no reading" in page.post("check", position=0, checked=True)["error"]
