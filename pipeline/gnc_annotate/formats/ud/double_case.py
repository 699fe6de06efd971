"""Double case, as in კაცისას, "the man's one" in the dative.

We mark the outer case with D: `Gen Sg DDat DSg`. The treebank marks the inner: `DGen DSg Dat Sg`.
"""

from functools import cache

from gnc_annotate.core.tagset import load_inventory, tags_in

Tags = tuple[str, ...]


def to_treebank(tags: Tags) -> Tags:
    if _cases_in(tags) != "plain double":
        return tags
    plain_of, double_of = _pairs()
    inner = [double_of[tag] for tag in tags if tag in double_of]
    outer = [plain_of[tag] for tag in tags if tag in plain_of]
    if "Prop" in tags and "Sg" not in tags and "Pl" not in tags:
        inner.insert(1, "DSg")  # a name has no number of its own
    start, rest = _cut(tags)
    return (*start, *inner, *outer, *rest)


def from_treebank(tags: Tags) -> Tags:
    if _cases_in(tags) != "double plain":
        return tags
    plain_of, double_of = _pairs()
    inner = [plain_of[tag] for tag in tags if tag in plain_of]
    outer = [double_of[tag] for tag in tags if tag in double_of]
    if "Prop" in tags and "Sg" in inner:
        inner.remove("Sg")
    start, rest = _cut(tags)
    postposition = [tag for tag in rest if tag.startswith("PP")]
    return (*start, *inner, *postposition, *outer, *(t for t in rest if t not in postposition))


def _cases_in(tags: Tags) -> str:
    """The order of the two kinds of case tag, which shows whose way a reading is written in."""
    double, plain = _cases()
    return " ".join("plain" if t in plain else "double" for t in tags if t in plain or t in double)


def _cut(tags: Tags) -> tuple[Tags, list[str]]:
    """The tags before those of case and number, and the tags after."""
    plain_of, double_of = _pairs()
    declining = plain_of.keys() | double_of.keys()
    first = next(index for index, tag in enumerate(tags) if tag in declining)
    return tags[:first], [tag for tag in tags[first:] if tag not in declining]


@cache
def _cases() -> tuple[frozenset[str], frozenset[str]]:
    return tags_in("double-case"), tags_in("case")


@cache
def _pairs() -> tuple[dict[str, str], dict[str, str]]:
    plain_tags = tags_in("case", "number", "length")
    double_of = {tag: "D" + tag for tag in plain_tags if "D" + tag in load_inventory()}
    for double in list(double_of.values()):
        double_of.pop(double, None)  # DL is the double of L, and not the plain form of DDL
    return {double: plain for plain, double in double_of.items()}, double_of
