"""The names that a document marks itself."""

from collections.abc import Iterator
from itertools import groupby

from gnc_annotate.core.model import Kind, MarkedName, Token
from gnc_annotate.tei.text_view import View
from gnc_annotate.tei.xml_items import Element

_UNTYPED = "name"
# Each span type with the elements that have it, and the values of @type that give it to the rest.
_TYPES = {
    "person": "persName forename surname addName person pers per personal",
    "place": "placeName geogName settlement country region district place loc location city",
    "org": "orgName org organization organisation institution",
}
_TYPE_OF = {word.lower(): kind for kind, words in _TYPES.items() for word in words.split()}

NAME_ELEMENTS = frozenset(
    "persName forename surname addName placeName geogName settlement country region district "
    "orgName name rs".split()
)


def marked_names(tokens: list[Token], view: View) -> Iterator[MarkedName]:
    """A name takes in each word that it touches, but no punctuation at its ends."""

    def element_at(index: int) -> Element | None:
        token = tokens[index]
        return view.run_at(token.start).scope.name or view.run_at(token.end - 1).scope.name

    for element, indexes in groupby(range(len(tokens)), element_at):
        words = [index for index in indexes if tokens[index].kind is not Kind.PUNCTUATION]
        if element and words:
            ref = element.attributes.get("ref", "").strip() or None
            yield MarkedName(words[0], words[-1] + 1, _type(element), ref, element.name != "rs")


def _type(element: Element) -> str:
    given = "-".join(element.attributes.get("type", "").split())
    return _TYPE_OF.get(element.name.lower()) or _TYPE_OF.get(given.lower()) or given or _UNTYPED
