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
from gnc_annotate.formats.gold.trees import Arc, set_tree
from gnc_annotate.formats.standoff import FORMAT_VERSION
from gnc_annotate.tei.document import open_document
from gnc_annotate.tei.element_table import ElementTable
from gnc_annotate.tei.xml_items import TEI_NAMESPACE
from gnc_annotate.text import Segmenter

_TEI = {"t": TEI_NAMESPACE}
_DECLARATION = re.compile(r"\A\s*<\?xml\s.*?\?>", re.DOTALL)
_XML_ID = "{http://www.w3.org/XML/1998/namespace}id"


def read_standoff(path: Path, segmenter: Segmenter) -> list[tuple[Sentence, InputError | None]]:
    """Each sentence of NAME.ann.xml, with any fault in its tree.

    The forms come from the tokenized document that it points to.
    """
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
    elements = root.findall("t:standOff/t:seg[@type='s']", _TEI)
    sentences = [_sentence(element, tokens, path) for element in elements]
    return [(sentence, fault) for sentence, fault in sentences if sentence.tokens]


def _sentence(
    element: etree._Element, known: dict[str, Token], path: Path
) -> tuple[Sentence, InputError | None]:
    segs, xml_id = element.findall("t:seg", _TEI), element.get(_XML_ID, "")
    tokens = [_token(seg, known, path) for seg in segs]
    owners = {f"#{xml_id}": 0} | {seg.get("corresp", ""): n for n, seg in enumerate(segs, 1)}
    arcs = []
    for link in element.findall("t:linkGrp[@type='UD-SYN']/t:link", _TEI):
        head, _, dependent = " ".join(link.get("target", "").split()).partition(" ")
        relation = link.get("ana", "").partition(":")[2].replace("_", ":")
        arcs.append(Arc(_line(link), owners.get(dependent, 0), head, relation))
    return Sentence(tokens, xml_id), set_tree(path, tokens, arcs, owners)


def _line(element: etree._Element) -> int:
    return int(str(element.sourceline or 0))


def _parse(path: Path) -> etree._Element:
    # The text is already decoded, whatever the declaration says. Its lines stay.
    text = _DECLARATION.sub(lambda found: "\n" * found[0].count("\n"), read_text(path))
    try:
        return etree.fromstring(text.encode(), etree.XMLParser(resolve_entities=False))
    except etree.XMLSyntaxError as error:
        raise InputError(path, error.lineno, f"ill-formed XML: {error.msg}") from None


def _token(seg: etree._Element, tokens: dict[str, Token], path: Path) -> Token:
    pointer, line = seg.get("corresp", ""), _line(seg)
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
