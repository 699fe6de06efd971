import re

import pytest

from gnc_annotate.core.model import Kind
from gnc_annotate.tei.document import open_document
from gnc_annotate.tei.element_table import ElementTable
from gnc_annotate.text import Segmenter


class Read:
    """A document that has been through the tokenizer."""

    def __init__(self, path, segmenter, elements):
        pieces = []
        with open_document(path, elements) as document:
            self.sentences = list(document.sentences(segmenter.segment, pieces.append))
        self.xml = "".join(pieces)
        self.warnings = [str(warning).removeprefix(str(path)) for warning in document.warnings]
        self.tokens = [token for sentence in self.sentences for token in sentence.tokens]
        self.forms = [" ".join(token.form for token in s.tokens) for s in self.sentences]
        self.fragments = [token.form for token in self.tokens if token.kind is Kind.FRAGMENT]
        self.foreign = [token.form for token in self.tokens if token.kind is Kind.FOREIGN]

    @property
    def body(self):
        return re.search("<body>(.*)</body>", self.xml, re.S)[1]


@pytest.fixture(scope="session")
def segmenter():
    return Segmenter()


@pytest.fixture
def read(tmp_path, segmenter):
    def read(content, name="in.xml", elements=None):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        table = None
        if elements:
            table = tmp_path / "elements.txt"
            table.write_text(elements, encoding="utf-8")
        return Read(path, segmenter, ElementTable(table))

    return read
