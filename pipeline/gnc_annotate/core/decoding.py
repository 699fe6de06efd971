"""From bytes as people save them to text: gzip, the Unicode encodings and line ends."""

import codecs
import gzip
import io
import zlib
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from itertools import chain
from pathlib import Path, PurePath

from gnc_annotate.core.errors import InputError

GZIP_MAGIC = b"\x1f\x8b"
GZIP_SUFFIX = ".gz"

# UTF-32 first: its little-endian mark begins with UTF-16's.
_SIGNATURES = (
    (codecs.BOM_UTF32_LE, "UTF-32"),
    (codecs.BOM_UTF32_BE, "UTF-32"),
    (codecs.BOM_UTF16_LE, "UTF-16"),
    (codecs.BOM_UTF16_BE, "UTF-16"),
    (codecs.BOM_UTF8, "UTF-8"),
)
_HIGH_BYTES = b"\x00\x10\x1c\x20\x2d"  # in UTF-16: of ASCII, punctuation and the Georgian scripts
_SAMPLE = 2000

Explain = Callable[[bytes], str | None]  # a better cause for bytes that could not be decoded


def unzipped(path: PurePath) -> PurePath:
    """The name that counts: a.xml for a.xml.gz."""
    return path.with_suffix("") if path.suffix.lower() == GZIP_SUFFIX else path


def evident_encoding(head: bytes) -> str | None:
    """The encoding that a byte-order mark shows, or UTF-16 that lacks one."""
    for signature, name in _SIGNATURES:
        if head.startswith(signature):
            return name
    even, odd = head[:_SAMPLE:2], head[1:_SAMPLE:2]
    for high, low, name in ((odd, even, "UTF-16LE"), (even, odd, "UTF-16BE")):
        others = len(high.translate(None, _HIGH_BYTES))
        if (0 in high or 0x10 in high) and others < len(high) / 4 and low.count(0) <= len(low) / 9:
            return name
    return None


@contextmanager
def reading(name: Path | str) -> Iterator[None]:
    """Turns a failure to read or unzip into an error that names the file."""
    try:
        yield
    except (gzip.BadGzipFile, EOFError, zlib.error):
        raise InputError(name, None, "the gzip data is damaged or cut short") from None
    except OSError as error:
        raise InputError(name, None, error.strerror or str(error)) from None


def decode(
    chunks: Iterable[bytes],
    decoder: codecs.IncrementalDecoder,
    name: Path | str,
    encoding: str,
    explain: Explain | None = None,
) -> Iterator[str]:
    """The text with plain newlines and no byte-order mark."""
    newlines = io.IncrementalNewlineDecoder(None, translate=True)
    line, begun = 1, False
    for data in chain(filter(None, chunks), [b""]):
        try:
            text = newlines.decode(decoder.decode(data, not data), not data)
        except UnicodeError as error:
            if isinstance(error, UnicodeDecodeError):
                line += error.object.count(b"\n", 0, error.start)
            cause = explain(data) if explain else None
            cause = cause or f"not {encoding} text; save the file as UTF-8"
            raise InputError(name, line, cause) from None
        if "\0" in text:
            line += text.count("\n", 0, text.index("\0"))
            cause = explain(b"\0\0") if explain else None
            raise InputError(name, line, cause or "not UTF-8 text; save the file as UTF-8")
        line += text.count("\n")
        if text and not begun:
            text, begun = text.lstrip("\ufeff"), True
        if text:
            yield text


def decode_unicode(chunks: Iterable[bytes], name: Path | str) -> Iterator[str]:
    """UTF-8, UTF-16 or UTF-32, perhaps zipped. Unless zipped, it comes as the chunks do."""
    with reading(name):
        rest = iter(chunks)
        head = next(rest, b"")
        if head.startswith(GZIP_MAGIC):
            head = gzip.decompress(head + b"".join(rest))
        encoding = evident_encoding(head) or "UTF-8"
        decoder = codecs.getincrementaldecoder(encoding)()
        yield from decode(chain([head], rest), decoder, name, encoding)
