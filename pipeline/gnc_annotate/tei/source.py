"""An input file as decoded text, in chunks, as many times as it is wanted."""

import codecs
import io
import re
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import IO

from gnc_annotate.errors import InputError
from gnc_annotate.tei.plaintext import wrap_in_tei

CHUNK_BYTES = 1 << 16
XML_SUFFIXES = (".xml", ".tei")
UTF8_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>'

# UTF-32 first: its little-endian mark begins with UTF-16's.
_SIGNATURES = (
    (codecs.BOM_UTF32_LE, "UTF-32"),
    (codecs.BOM_UTF32_BE, "UTF-32"),
    (codecs.BOM_UTF16_LE, "UTF-16"),
    (codecs.BOM_UTF16_BE, "UTF-16"),
    (codecs.BOM_UTF8, "UTF-8"),
    (b"<\0", "UTF-16LE"),
    (b"\0<", "UTF-16BE"),
)
_DECLARATION = re.compile(
    r"""[ \t\r\n]*(?P<whole><\?xml\s+version\s*=\s*(["'])1\.\d+\2"""
    r"""(?:\s+encoding\s*=\s*(["'])(?P<encoding>[A-Za-z][\w.-]*)\3)?"""
    r"""(?:\s+standalone\s*=\s*(["'])(?:yes|no)\5)?\s*\?>)""",
    re.ASCII,
)
_TEI_START = re.compile(r"\s*<(?:\?xml|!DOCTYPE|(?:\w+:)?(?:TEI|teiCorpus)\b)")


class Source:
    """A TEI or plain-text file, seen as XML in either case."""

    def __init__(self, path: Path, file: IO[bytes]) -> None:
        self.path = path
        self._file = file
        self._encoding = self._find_encoding(file.read(CHUNK_BYTES))
        head = next(self._decode(), "")
        if path.suffix.lower() == ".txt":
            self.is_xml = bool(_TEI_START.match(head))
        else:
            self.is_xml = path.suffix.lower() in XML_SUFFIXES or head.lstrip().startswith("<")
        declared = _DECLARATION.match(head) if self.is_xml else None
        self._skipped = declared[0] if declared else ""
        #: The output's XML declaration: the input's own, if any, made to say UTF-8.
        self.declaration = _as_utf8(declared) if declared else ""
        if not self.is_xml:
            self.declaration = UTF8_DECLARATION
        #: What a parser is given in place of the declaration. It keeps line numbers true.
        self.preamble = UTF8_DECLARATION + "\n" * self._skipped.count("\n")

    def xml(self) -> Iterator[str]:
        """The document after its declaration, with plain newlines."""
        chunks = self._decode()
        if self.is_xml:
            yield next(chunks, "")[len(self._skipped) :]
            yield from chunks
        else:
            yield from wrap_in_tei(chunks, self.path.name)

    def _find_encoding(self, head: bytes) -> str:
        for signature, name in _SIGNATURES:
            if head.startswith(signature):
                return name
        declared = _DECLARATION.match(head.decode("latin-1"))
        encoding = declared["encoding"] if declared else None
        if encoding is None:
            return "UTF-8"
        try:
            # A declaration that we could read byte by byte is not in UTF-16, whatever it says.
            return encoding if "<?xml".encode(encoding) == b"<?xml" else "UTF-8"
        except (LookupError, UnicodeError):
            cause = f"unknown encoding {encoding}; save the file as UTF-8"
            raise InputError(self.path, 1, cause) from None

    def _decode(self) -> Iterator[str]:
        codec = "utf-8-sig" if self._encoding == "UTF-8" else self._encoding
        decoder = codecs.getincrementaldecoder(codec)()
        newlines = io.IncrementalNewlineDecoder(None, translate=True)
        self._file.seek(0)
        line, blank, last = 1, True, False
        while not last:
            data = self._read()
            last = not data
            try:
                text = newlines.decode(decoder.decode(data, last), last)
            except UnicodeDecodeError as error:
                line += error.object.count(b"\n", 0, error.start)
                cause = f"not {self._encoding} text; save the file as UTF-8"
                if b"\0\0" in data and self._encoding == "UTF-8":
                    cause = "binary data, not TEI or plain text"
                raise InputError(self.path, line, cause) from None
            if "\0" in text:
                line += text.count("\n", 0, text.index("\0"))
                raise InputError(self.path, line, "binary data, not TEI or plain text")
            line += text.count("\n")
            blank = blank and not text.strip()
            if text:
                yield text
        if blank:
            raise InputError(self.path, 1, "the file is empty")

    def _read(self) -> bytes:
        try:
            return self._file.read(CHUNK_BYTES)
        except OSError as error:
            raise InputError(self.path, None, error.strerror or str(error)) from None


@contextmanager
def open_source(path: Path) -> Iterator[Source]:
    with ExitStack() as stack:
        try:
            file: IO[bytes] = stack.enter_context(path.open("rb"))
            if not file.seekable():  # a pipe, which cannot be read twice
                copy = stack.enter_context(tempfile.TemporaryFile())
                shutil.copyfileobj(file, copy)
                copy.seek(0)
                file = copy
            source = Source(path, file)
        except OSError as error:
            raise InputError(path, None, error.strerror or str(error)) from None
        yield source


def _as_utf8(declared: re.Match[str]) -> str:
    if (declared["encoding"] or "UTF-8").upper() == "UTF-8":
        return declared["whole"]
    start, end = declared.span("encoding")
    text = declared.string
    return text[declared.start("whole") : start] + "UTF-8" + text[end : declared.end()]
