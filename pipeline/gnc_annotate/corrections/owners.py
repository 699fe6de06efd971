"""Which document each correction belongs to.

A correction names its document by a *key*, which never changes. The source that each key stands for
is kept beside the corrections, so they follow it to any name, place and output folder. The sources
with no corrections are kept too, or a twin would be taken for a deleted document under a new name.
"""

import re
from collections import defaultdict
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager
from itertools import count, islice, pairwise
from pathlib import Path
from typing import NamedTuple

from gnc_annotate.core.identity import ALIKE, Identity, continues, recognise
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
        are_current: bool = True,
    ) -> dict[Candidate, list[str]]:
        """Takes note of these documents. `other_names` are the outputs of yet others.

        Documents that are known only from their outputs may be out of date, and change no record.
        """
        found = {document.identity for document in documents if document.identity}
        pairs = recognise({old for _, old in self.known}, found)
        by_source: dict[Identity | None, list[str]] = defaultdict(list)
        for key, old in self.known:
            if key and old in pairs:
                by_source[pairs[old]].append(key)
        keys = {document: list(by_source.get(document.identity, ())) for document in documents}
        if are_current:
            self._update(pairs, found)
        unknown = found.difference(pairs.values())
        paths = set() if are_current else {old.path for _, old in self.known}
        self.known += (("", new) for new in unknown if new.path not in paths)

        recorded, bound = {key for key, _ in self.known}, set().union(*by_source.values())
        guesser, guessed = _Guesser(documents, text_of, other_names), {}
        for key, corrections in store.load(self._file).by_document.items():
            if key not in recorded:
                if owner := guesser.owner(unescaped(key), corrections):
                    guessed[key] = owner
            else:
                owner = None if key in bound else guesser.sourceless.get(unescaped(key))
            if owner:
                keys[owner].append(key)
        self._bind(guessed)
        return keys

    def keys_to_save_under(self, keys: Mapping[Candidate, Sequence[str]]) -> list[str]:
        """One for each document, given the keys that it has."""
        sources = dict(self.known)
        taken = {*sources, *store.load(self._file).by_document}
        chosen = []
        for document, own in keys.items():
            names = (escaped(document.name + f"-{n}" * (n > 1)) for n in count(1))
            chosen.append(own[0] if own else next(key for key in names if key not in taken))
            taken.add(chosen[-1])
        self._bind(
            {
                key: document
                for key, document in zip(chosen, keys, strict=True)
                # The record of a source that has moved is newer than this document.
                if document.identity
                and sources.get(key, document.identity).path == document.identity.path
            }
        )
        return chosen

    def _update(self, pairs: Mapping[Identity, Identity], found: set[Identity]) -> None:
        paths = {source.path for source in found}
        self.known = [
            # A stranger may have taken a corrected document's path, and the true one turn up.
            (key, now if not key or old == now or continues(old, now) else old)
            for key, old in self.known
            for now in [pairs.get(old, old)]
            if key or old in pairs or not (old.path in paths or old.is_gone())
        ]

    def _bind(self, documents: Mapping[str, Candidate]) -> None:
        new = {key: document.identity for key, document in documents.items() if document.identity}
        unkeyed = {("", source) for source in new.values()}
        self.known = [pair for pair in self.known if pair[0] not in new and pair not in unkeyed]
        self.known += new.items()


def owners_file(file: Path) -> Path:
    return store.side_folder(file) / "documents.json"


@contextmanager
def owners_of(file: Path, save: bool) -> Iterator[Owners]:
    path = owners_file(file)
    folder = str(path.parent.parent)
    with kept_json(path, _REMEDY, save) as content:
        try:
            items = content.get("documents", ())
            known = [(item["key"], Identity.from_stored(item, folder)) for item in items]
        except (LookupError, TypeError):
            raise damaged(path, _REMEDY) from None
        yield (owners := Owners(file, known))
        pairs = sorted(set(owners.known)) if save else ()
        content["documents"] = [{"key": key, **source.stored(folder)} for key, source in pairs]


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
        self.sourceless = {d.name: d for d in documents if not (d.identity and d.identity.checksum)}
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
