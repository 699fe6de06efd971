"""Our own stand-off TEI as gold: the first reading of each token is taken for the right one."""

import re
import unicodedata
from pathlib import Path
from urllib.parse import unquote

from lxml import etree

from gnc_annotate.core.datafiles import read_text
from gnc_annotate.core.decoding import GZIP_SUFFIX
from gnc_annotate.core.errors import InputError
from gnc_annotate.core.model import Reading, Sentence, Token
from gnc_annotate.formats.standoff import FORMAT_VERSION
from gnc_annotate.tei.document import open_document
from gnc_annotate.tei.element_table import ElementTable
from gnc_annotate.tei.xml_items import TEI_NAMESPACE
from gnc_annotate.text import Segmenter

_TEI = {"t": TEI_NAMESPACE}
_DECLARATION = re.compile(r"\A\s*<\?xml\s.*?\?>", re.DOTALL)
_XML_ID = "{http://www.w3.org/XML/1998/namespace}id"


def read_standoff(path: Path, segmenter: Segmenter) -> list[Sentence]:
    """`path` is NAME.ann.xml. The forms come from the tokenized document that it points to."""
    root = _parse(path)
    prefix = root.find(".//t:prefixDef[@ident='t']", _TEI)
    if prefix is None or root.find("t:standOff[@type='morph']", _TEI) is None:
        raise InputError(path, None, "no annotation here; give a NAME.ann.xml of gnc-annotate")
    settings = {ab.get("type"): ab.text or "" for ab in root.findall(".//t:application/t:ab", _TEI)}
    if (version := settings.get("format", "")).isdecimal() and int(version) > FORMAT_VERSION:
        raise InputError(path, None, f"format {version} needs a newer gnc-annotate")
    if "tagset" in settings:
        raise InputError(path, None, "gold must be written without --tagset")
    tokenized = path.parent / unquote(prefix.get("replacementPattern", "").rpartition("#")[0])
    if not tokenized.exists() and (zipped := Path(f"{tokenized}{GZIP_SUFFIX}")).exists():
        tokenized = zipped
    with open_document(tokenized, ElementTable(None)) as document:
        tokens = {t.id: t for s in document.sentences(segmenter.segment) for t in s.tokens}
    sentences = [
        Sentence(
            [_token(seg, tokens, path) for seg in s.findall("t:seg", _TEI)], s.get(_XML_ID, "")
        )
        for s in root.findall("t:standOff/t:seg[@type='s']", _TEI)
    ]
    return [sentence for sentence in sentences if sentence.tokens]


def _parse(path: Path) -> etree._Element:
    # The text is already decoded, whatever the declaration says. Its lines stay.
    text = _DECLARATION.sub(lambda found: "\n" * found[0].count("\n"), read_text(path))
    try:
        return etree.fromstring(text.encode(), etree.XMLParser(resolve_entities=False))
    except etree.XMLSyntaxError as error:
        raise InputError(path, error.lineno, f"ill-formed XML: {error.msg}") from None


def _token(seg: etree._Element, tokens: dict[str, Token], path: Path) -> Token:
    pointer, line = seg.get("corresp", ""), int(str(seg.sourceline or 0))
    token = tokens.get(unquote(pointer.removeprefix("t:")))
    if token is None:
        raise InputError(path, line, f"the tokenized document has no token {pointer}")
    token.form = unicodedata.normalize("NFC", token.form)  # as in gold of the other formats
    token.readings = tuple(
        Reading(w.get("lemma", ""), tuple(w.get("msd", "").split()))
        for w in seg.findall("t:w", _TEI)
        if w.get("type") != "discarded"
    )
    if not (token.readings and token.readings[0].tags):
        raise InputError(path, line, f"{pointer} has no reading")
    return token
