"""What must hold of any annotated document, checked without the code that wrote it."""

import re
import shutil
import subprocess
from urllib.parse import unquote

import pytest
from lxml import etree

NAMESPACE = "http://www.tei-c.org/ns/1.0"
XML_ID = "{http://www.w3.org/XML/1998/namespace}id"
HEADER = (
    "<teiHeader><fileDesc><titleStmt><title>სათაური</title></titleStmt>"
    "<publicationStmt><p/></publicationStmt><sourceDesc><p/></sourceDesc></fileDesc></teiHeader>"
)


def tei(body, attributes=""):
    return f'<TEI xmlns="{NAMESPACE}"{attributes}>{HEADER}<text><body>{body}</body></text></TEI>'


def parse(path):
    return etree.fromstring(path.read_bytes(), etree.XMLParser(collect_ids=False)).getroottree()


def settings(ann):
    return {ab.get("type"): ab.text for ab in ann.iterfind(".//{*}application/{*}ab")}


def without_tokens(tok, id_prefix):
    """Takes the added markup out, as docs/tei.md says to."""
    for token in tok.iter("{*}w", "{*}pc"):
        if re.fullmatch(rf"{id_prefix}\d+\.given", token.get(XML_ID, "")):
            del token.attrib[XML_ID]
        elif re.fullmatch(rf"{id_prefix}\d+(\.\d+)?", token.get(XML_ID, "")):
            token.tag = "added-token"
    etree.strip_tags(tok, "added-token")
    return tok


def canonical(tree):
    return etree.tostring(tree, method="c14n").decode()


def assert_sound(source, ann_path):
    """Nothing is lost, every pointer resolves, and every added token is pointed at once."""
    ann = parse(ann_path)
    pattern = ann.find(".//{*}prefixDef").get("replacementPattern")
    tok = parse(ann_path.with_name(unquote(pattern.removesuffix("#$1"))))
    prefix = settings(ann)["id-prefix"]
    ids = [str(value) for value in tok.xpath("//@xml:id") + tok.xpath("//@id")]
    added = [value for value in ids if re.fullmatch(rf"{prefix}\d+(\.\d+|\.given)?", value)]
    assert len(added) == len(set(added))

    pointers = ann.xpath("//@corresp") + ann.xpath("//@from") + ann.xpath("//@to")
    assert {unquote(pointer.removeprefix("t:")) for pointer in pointers} <= set(ids)
    own = {f"#{value}" for value in ann.xpath("//@xml:id")}
    analyses = " ".join(ann.xpath("//@ana")).replace("ud-syn:", "#ud-syn.")
    assert set(analyses.split()) <= own
    assert set(" ".join(ann.xpath("//@target")).split()) <= own | set(pointers)

    later_pieces = {value for value in added if re.search(r"\.\d+$", value)}
    assert later_pieces <= {str(value)[1:] for value in tok.xpath("//@next")}
    tokens = [seg.get("corresp")[2:] for seg in ann.iterfind(".//{*}seg/{*}seg")]
    assert sorted(set(added) - later_pieces) == sorted(filter(set(added).__contains__, tokens))

    assert canonical(without_tokens(tok, prefix)) == canonical(parse(source))


def jing_errors(shared_data, paths):
    """For each file that is not valid against tei_all, its first error."""
    if not shutil.which("jing"):
        pytest.skip("jing is not installed")
    command = ["jing", str(shared_data / "tei_all.rng"), *map(str, paths)]
    lines = subprocess.run(command, capture_output=True, text=True, check=False).stdout.splitlines()
    assert not [line for line in lines if "fatal" in line]  # after one, jing skips the other files
    errors = {}
    for line in lines:
        path, _, message = line.partition(":")
        errors.setdefault(path, message)
    return errors
