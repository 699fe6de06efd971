"""An input file as decoded text, in chunks, as many times as it is wanted."""

import codecs
import gzip
import re
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import IO, cast

from gnc_annotate.core.decoding import GZIP_MAGIC, decode, evident_encoding, reading, unzipped
from gnc_annotate.core.errors import GncError, InputError
from gnc_annotate.tei.encodings import canonical_name, explain_bytes, make_decoder
from gnc_annotate.tei.plaintext import LINES_BEFORE_TEXT, wrap_in_tei
from gnc_annotate.tei.script_detection import is_keying, legacy_tables

CHUNK_BYTES = 1 << 16
XML_SUFFIXES = (".xml", ".tei")
UTF8_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>'

_HEAD_BYTES = 4096
_DECLARATION = re.compile(
    r"""[ \t\r\n]*(?P<whole><\?xml\s+version\s*=\s*(["'])1\.\d+\2"""
    r"""(?:\s+encoding\s*=\s*(["'])(?P<encoding>[A-Za-z][\w.-]*)\3)?"""
    r"""(?:\s+standalone\s*=\s*(["'])(?:yes|no)\5)?\s*\?>)""",
    re.ASCII,
)
_TEI_START = re.compile(r"\s*<(?:\?xml|!DOCTYPE|(?:\w+:)?(?:TEI|teiCorpus)\b)")


class Source:
    """A TEI or plain-text file, seen as XML in either case."""

    def __init__(self, path: Path, file: IO[bytes], encoding: str | None = None) -> None:
        self.path = path
        self.name = unzipped(path)
        self._file = file
        self._encoding = self._find_encoding(file.read(_HEAD_BYTES), encoding)
        #: The legacy encoding whose characters are still to be converted, in the text alone.
        self.font = None
        if encoding in legacy_tables() and (is_keying(encoding) or encoding != self._encoding):
            self.font = encoding
        head = next(self._decode(), "")
        suffix = self.name.suffix.lower()
        if suffix == ".txt":
            self.is_xml = bool(_TEI_START.match(head))
        else:
            self.is_xml = suffix in XML_SUFFIXES or head.lstrip().startswith("<")
        declared = _DECLARATION.match(head) if self.is_xml else None
        self._skipped = declared[0] if declared else ""
        #: The output's XML declaration: the input's own, if any, made to say UTF-8.
        self.declaration = _as_utf8(declared) if declared else ""
        if not self.is_xml:
            self.declaration = UTF8_DECLARATION
        #: What a parser is given in place of the declaration. It keeps line numbers true.
        self.preamble = UTF8_DECLARATION + "\n" * self._skipped.count("\n")
        #: How many lines `xml` has before the file's first.
        self.lines_added = 0 if self.is_xml else LINES_BEFORE_TEXT

    def xml(self) -> Iterator[str]:
        """The document after its declaration, with plain newlines."""
        chunks = self._decode()
        if self.is_xml:
            yield next(chunks, "")[len(self._skipped) :]
            yield from chunks
        else:
            yield from wrap_in_tei(chunks, self.name.name)

    def _find_encoding(self, head: bytes, asked: str | None) -> str:
        is_legacy = asked in legacy_tables()
        evident = evident_encoding(head)
        if asked and not is_legacy:
            # A byte-order mark is surer than an option that was given for a whole folder.
            return evident if evident and not asked.startswith(("utf-16-", "utf-32-")) else asked
        if evident:
            return evident
        if asked:
            return "UTF-8" if self._is_utf8() else asked
        declared = _DECLARATION.match(head.decode("latin-1"))
        if not (declared and declared["encoding"]):
            return "UTF-8"
        try:
            encoding = canonical_name(declared["encoding"])
        except GncError:
            cause = f"unknown encoding {declared['encoding']}; save the file as UTF-8"
            raise InputError(self.path, 1, cause) from None
        if encoding in legacy_tables():
            return "UTF-8" if self._is_utf8() else encoding
        # A declaration that we could read byte by byte is not in UTF-16, whatever it says.
        is_bytewise = "<?xml".encode(encoding) == b"<?xml"
        return encoding if is_bytewise and encoding != "utf-8" else "UTF-8"

    def _is_utf8(self) -> bool:
        decoder = codecs.getincrementaldecoder("utf-8")()
        try:
            for chunk in self._chunks():
                decoder.decode(chunk)
            decoder.decode(b"", True)
        except UnicodeDecodeError:
            return False
        return True

    def _decode(self) -> Iterator[str]:
        decoder, blank = make_decoder(self._encoding), True
        for text in decode(self._chunks(), decoder, self.path, self._encoding, explain_bytes):
            blank = blank and not text.strip()
            yield text
        if blank:
            raise InputError(self.path, 1, "the file is empty")

    def _chunks(self) -> Iterator[bytes]:
        with reading(self.path):
            self._file.seek(0)
            while data := self._file.read(CHUNK_BYTES):
                yield data


@contextmanager
def open_source(path: Path, encoding: str | None = None) -> Iterator[Source]:
    """`encoding` is a canonical name, or None for the file's own."""
    with ExitStack() as stack:
        with reading(path):
            file: IO[bytes] = stack.enter_context(path.open("rb"))
            if not file.seekable():  # a pipe, which cannot be read twice
                copy = stack.enter_context(tempfile.TemporaryFile())
                shutil.copyfileobj(file, copy)
                copy.seek(0)
                file = copy
            is_zipped = file.read(len(GZIP_MAGIC)) == GZIP_MAGIC
            file.seek(0)
            if is_zipped:
                file = cast(
                    "IO[bytes]", stack.enter_context(gzip.GzipFile(fileobj=file, mode="rb"))
                )
            source = Source(path, file, encoding)
        yield source


def _as_utf8(declared: re.Match[str]) -> str:
    if (declared["encoding"] or "UTF-8").upper() == "UTF-8":
        return declared["whole"]
    start, end = declared.span("encoding")
    text = declared.string
    return text[declared.start("whole") : start] + "UTF-8" + text[end : declared.end()]
