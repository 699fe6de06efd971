"""Which encoding a document is read in, and the conversion of text typed for a legacy font."""

import codecs
import re
from collections.abc import Iterable, Iterator
from functools import cache
from typing import TYPE_CHECKING

from gnc_annotate.core.errors import GncError
from gnc_annotate.tei.element_table import Role
from gnc_annotate.tei.language import is_foreign
from gnc_annotate.tei.script_detection import guess_legacy_encoding, is_keying, legacy_tables
from gnc_annotate.tei.xml_items import Element, EndTag, Item, Text

if TYPE_CHECKING:
    from _typeshed import ReadableBuffer

_MARKUP = re.compile(r"<teiHeader.*?</teiHeader>|<[^<>]*>", re.DOTALL)
# Windows-1252, with its five gaps filled as in Latin-1.
_WESTERN = "".join(bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(256))


def canonical_name(encoding: str) -> str:
    """One of the legacy encodings, or Python's name for a codec."""
    name = encoding.strip().lower().replace("_", "-")
    if name in legacy_tables():
        return name
    try:
        "a".encode(name)  # refuses the codecs that are not for text, such as base64
        return codecs.lookup(name).name
    except (LookupError, ValueError):
        choices = ", ".join(legacy_tables())
        raise GncError(
            f"no encoding {encoding!r}; the choices are {choices}, or a Python codec such as cp1251"
        ) from None


def make_decoder(encoding: str) -> codecs.IncrementalDecoder:
    """Latin keys stay as they are here, since only the text may be converted."""
    if encoding not in legacy_tables():
        return codecs.getincrementaldecoder(encoding)()
    return _TableDecoder(_WESTERN if is_keying(encoding) else _characters(encoding))


def explain_bytes(data: bytes) -> str | None:
    """Why these bytes are not Unicode text, if that can be told."""
    if b"\0\0" in data:
        return "binary data, not TEI or plain text"
    if encoding := guess_legacy_encoding(_MARKUP.sub(" ", str(data, "cp1252", "replace"))):
        return f"not UTF-8 text; it {advice(encoding)}"
    return None


def advice(encoding: str) -> str:
    kind = "Georgian typed in Latin letters" if is_keying(encoding) else "8-bit Georgian"
    return f"looks like {kind}: give --encoding {encoding}"


def convert_text(items: Iterable[Item], encoding: str) -> Iterator[Item]:
    """Markup stays, and so does the text of the header and of what is marked as foreign."""
    table = legacy_tables()[encoding]
    states = [(False, False)]  # for each open element: is it left alone, and is it foreign
    for item in items:
        if type(item) is Element:
            alone, foreign = states[-1]
            states.append((alone or item.role in (Role.SKIP, Role.GAP), is_foreign(item, foreign)))
        elif type(item) is EndTag:
            states.pop()
        elif type(item) is Text and not any(states[-1]):
            item.text = item.text.translate(table)
        yield item


@cache
def _characters(encoding: str) -> str:
    # Bytes 80, 8E and 9E got their signs in Windows-1252 after these encodings were made from it.
    western = _WESTERN.translate(str.maketrans("€Žž", "\x80\x8e\x9e"))
    return western.translate(legacy_tables()[encoding])


class _TableDecoder(codecs.IncrementalDecoder):
    def __init__(self, characters: str) -> None:
        super().__init__()
        self._characters = characters

    def decode(self, input: "ReadableBuffer", final: bool = False) -> str:
        return str(input, "latin-1").translate(self._characters)
