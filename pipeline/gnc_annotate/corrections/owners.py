"""Which document each correction belongs to.

A correction names its document by a *key*, which never changes. The source that each key stands for
is kept beside the corrections, so they follow it to any name, place and output folder. The sources
with no corrections are kept too, or a twin would be taken for a deleted document under a new name.
"""

import re
from collections import defaultdict
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import contextmanager
from itertools import count, islice, pairwise
from pathlib import Path
from typing import NamedTuple

from gnc_annotate.core.identity import ALIKE, Identity, likeness, recognise
from gnc_annotate.core.json_files import damaged, kept_json
from gnc_annotate.corrections import store
from gnc_annotate.corrections.records import Correction, escaped, unescaped
from gnc_annotate.corrections.text import Text

_NUMBERED = re.compile(r"-\d+$")
_MOST_COMPARED = 200  # corrections
_REMEDY = "delete it, and the corrections will find their documents by their names and words"


class Candidate(NamedTuple):
    """A document that corrections may belong to."""

    name: str  # of its outputs
    identity: Identity | None
    old_name: str = ""  # of outputs of it that version 0.1.0 wrote, which kept no sources
    is_new: bool = True  # to its output folder


class Owners:
    def __init__(self, file: Path, known: list[tuple[str, Identity]]) -> None:
        self._file = file
        self.known = known  # each source with a key, or with none if it was never corrected

    def keys(
        self,
        documents: Sequence[Candidate],
        text_of: Callable[[Candidate], Text],
        other_names: Collection[str] = (),
    ) -> dict[Candidate, list[str]]:
        """Takes note of these documents. `other_names` are the outputs of yet others."""
        found = {document.identity for document in documents if document.identity}
        pairs = recognise({old for _, old in self.known}, found)
        by_source: dict[Identity | None, list[str]] = defaultdict(list)
        for key, old in self.known:
            if key and old in pairs:
                by_source[pairs[old]].append(key)
        keys = {document: list(by_source.get(document.identity, ())) for document in documents}
        paths = {source.path for source in found}
        self.known = [
            (key, _updated(old, pairs.get(old, old), key))
            for key, old in self.known
            if key or old in pairs or not (old.path in paths or old.is_gone())
        ]
        self.known += (("", new) for new in found.difference(pairs.values()))

        recorded, bound = {key for key, _ in self.known}, set().union(*by_source.values())
        guesser = _Guesser(documents, text_of, other_names)
        for key, corrections in store.load(self._file).by_document.items():
            if key not in recorded:
                owner = guesser.owner(unescaped(key), corrections)
            else:
                owner = None if key in bound else guesser.sourceless.get(unescaped(key))
            if owner:
                keys[owner].append(key)
                self._bind(key, owner)
        return keys

    def key_for(self, document: Candidate, keys: Sequence[str]) -> str:
        """The key to save a new correction under, given those that the document has."""
        taken = {key for key, _ in self.known}.union(store.load(self._file).by_document)
        names = (document.name + f"-{number}" * (number > 1) for number in count(1))
        key = keys[0] if keys else next(key for key in map(escaped, names) if key not in taken)
        self._bind(key, document)
        return key

    def _bind(self, key: str, document: Candidate) -> None:
        if source := document.identity:
            self.known = [p for p in self.known if p[0] != key and p != ("", source)]
            self.known.append((key, source))


def owners_file(file: Path) -> Path:
    return store.side_folder(file) / "documents.json"


@contextmanager
def owners_of(file: Path, save: bool) -> Iterator[Owners]:
    path = owners_file(file)
    folder = path.parent.parent
    with kept_json(path, _REMEDY, save) as content:
        try:
            items = content.get("documents", ())
            known = [(item["key"], Identity.from_stored(item, folder)) for item in items]
        except (LookupError, TypeError):
            raise damaged(path, _REMEDY) from None
        yield (owners := Owners(file, known))
        pairs = sorted(set(owners.known)) if save else ()
        content["documents"] = [{"key": key, **source.stored(folder)} for key, source in pairs]


def _updated(old: Identity, now: Identity, key: str) -> Identity:
    """What has taken a corrected document's path may be a stranger, and the true one turn up."""
    return old if key and likeness(old, now) < ALIKE else now


class _Guesser:
    """For a key whose source is not known, as in a file of version 0.1.0."""

    def __init__(
        self,
        documents: Sequence[Candidate],
        text_of: Callable[[Candidate], Text],
        other_names: Collection[str],
    ) -> None:
        self._documents, self._text_of, self._other_names = documents, text_of, other_names
        self._versions: dict[Candidate, str] = {}
        self.sourceless = {d.name: d for d in documents if d.identity is None}
        self._namesakes: dict[str, list[Candidate]] = defaultdict(list)
        for document in documents:
            for stem in {_stem(document.name), _stem(document.old_name)}:
                self._namesakes[stem].append(document)

    def owner(self, name: str, corrections: Sequence[Correction]) -> Candidate | None:
        namesakes = self._namesakes[_stem(name)]
        heirs = [d for d in namesakes if d.old_name == name or (d.name == name and _is_pipe(d))]
        # The likeliest come first, in case of a tie.
        ranked = sorted(namesakes, key=lambda d: (d not in heirs, d.name != name))
        ranked = [document for document in ranked if not _is_pipe(document)]
        versions = {correction.anchor.text_version for correction in corrections}
        if exact := self._with_version(ranked, versions):
            return exact[0] if len(exact) == 1 or name not in self._other_names else None
        if name not in self._other_names and ranked:
            shares = [_share_found(corrections, self._text_of(document)) for document in ranked]
            if max(shares) >= ALIKE:
                return ranked[shares.index(max(shares))]
        if heirs:
            return heirs[0]
        others = [d for d in self._documents if d.is_new and not _is_pipe(d)]
        exact = self._with_version(others, versions)
        return exact[0] if len(exact) == 1 else None

    def _with_version(self, documents: list[Candidate], versions: set[str]) -> list[Candidate]:
        for document in documents:
            if document not in self._versions:
                self._versions[document] = self._text_of(document).version
        return [document for document in documents if self._versions[document] in versions]


def _is_pipe(document: Candidate) -> bool:
    return document.identity is not None and not document.identity.checksum


def _stem(name: str) -> str:
    return _NUMBERED.sub("", name.rpartition("/")[2]).casefold()


def _share_found(corrections: Sequence[Correction], text: Text) -> float:
    """Of the pairs of tokens in their contexts."""
    anchors = (correction.anchor for correction in islice(corrections, _MOST_COMPARED))
    pairs = {pair for a in anchors for pair in pairwise((*a.before, a.word, *a.after))}
    return len(pairs.intersection(pairwise(text.forms))) / max(len(pairs), 1)
