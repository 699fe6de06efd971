"""Reading the lists, some of which are in an 8-bit encoding of their own."""

import codecs
from pathlib import Path
from typing import NamedTuple

from gnc_annotate.core.datafiles import Line, read_text
from gnc_annotate.core.errors import InputError
from gnc_annotate.morph.lexicon.lemmas import LETTERS

_OWN_BYTES = {
    **dict(enumerate(LETTERS[:33], 215)),
    **dict(enumerate("¹²³⁴⁵⁶⁷", 177)),
    173: "-",
    194: "-",
}
_CHARACTERS = "".join(_OWN_BYTES.get(n) or bytes([n]).decode("mac_roman") for n in range(256))


class Record(NamedTuple):
    """A line of a list, and the lexicon entry that it makes; None if it could not be read."""

    line: Line
    entry: str | None
    verbal_noun: str = ""  # by which a verb can be told to be known


def read_list(path: Path) -> list[Line]:
    try:
        text = read_text(path)
    except InputError as error:
        if error.line is None:  # the file, not its encoding, is at fault
            raise
        text = codecs.charmap_decode(path.read_bytes(), "strict", _CHARACTERS)[0]
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    lines = (Line(path, number, raw.strip()) for number, raw in enumerate(text.split("\n"), 1))
    return [line for line in lines if line.text and not line.text.startswith("#")]
