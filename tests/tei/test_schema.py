"""The lists in schema.py say what tei_all says."""

from collections import defaultdict

import pytest
from lxml import etree

from gnc_annotate.tei import schema
from gnc_annotate.tei.element_table import ElementTable

TEXT = "#text"


@pytest.fixture(scope="module")
def content(shared_data):
    """For each element, the names of the elements that it may hold, and TEXT."""
    grammar = etree.parse(shared_data / "tei_all.rng")
    defines = {define.get("name"): define for define in grammar.iter("{*}define")}

    def gather(pattern, found):
        for child in pattern.iterchildren("{http://relaxng.org/ns/structure/1.0}*"):
            kind, name = etree.QName(child).localname, child.get("name")
            if kind == "element":
                found.add(name)
            elif kind in ("text", "data", "value"):
                found.add(TEXT)
            elif kind == "ref":
                gather(defines[name], found)
            elif kind != "attribute":
                gather(child, found)

    content = defaultdict(set)
    for element in grammar.iter("{*}element"):
        if element.get("name"):
            gather(element, content[element.get("name")])
    return content


def test_elements_with_text_and_no_tokens(content):
    found = {name for name, held in content.items() if TEXT in held and not {"w", "pc"} <= held}
    assert found == schema.ATOMS | schema.CLOSED


def test_what_a_token_may_hold(content):
    assert schema.ATOMS <= schema.INSIDE["w"] <= content["w"]
    assert schema.INSIDE["pc"] <= content["pc"]


def test_elements_whose_children_cannot_be_wrapped(content):
    wrapped = schema.INSIDE["w"] - {"anchor", "cb", "gb", "lb", "milestone", "pb", "handShift"}
    found = {name for name, held in content.items() if TEXT not in held and held & wrapped}
    assert found == schema.WITHOUT_TEXT


def test_the_element_table_has_no_misspelt_name(content):
    assert set(ElementTable().entries) - set(content) == {"TEI.2", "teiCorpus.2", "div0"}
