"""Knowing a source document again, after it has been edited, renamed or moved."""

import gzip
import os
import re
import zlib
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping
from contextlib import suppress
from functools import cache
from itertools import groupby, islice, pairwise, takewhile
from operator import itemgetter
from pathlib import Path
from typing import NamedTuple, Self

from gnc_annotate.core.atomic_files import checksum
from gnc_annotate.core.cache import memoized
from gnc_annotate.core.decoding import GZIP_MAGIC, evident_encoding

ALIKE = 0.5  # the least `likeness` of two states of one document
_CONTAINED = 0.6  # the least share of the shorter state that the longer one has

_CACHED_PATHS = 20_000  # `annotate_file` reads and writes a folder's whole register for each file

# Sketches are stored, so these must not change.
_SAMPLE_BYTES, _SAMPLE_WORDS, _SKETCH_SIZE, _DIGITS = 2 << 20, 5000, 32, 6
_HASH = re.compile("." * _DIGITS)
_HEADER = re.compile(r"\A.*?</(?:\w+:)?teiHeader>", re.DOTALL)
_TAG = re.compile(r"<[^<>]*>")
_WORD = re.compile("[Ⴀ-ჺᲐ-Ჿⴀ-ⴭ]+")


class Identity(NamedTuple):
    path: str  # as `place_of` gives it; empty if it is not known
    checksum: str  # empty for a pipe, which can be read only once
    sketch: str  # the lowest hashes of its pairs of Georgian words

    def is_gone(self) -> bool:
        return bool(self.checksum) and not os.path.lexists(self.path)

    def stored(self, folder: str) -> dict[str, str]:
        """Its path counts from the folder, so that a project may be moved as a whole."""
        path = _relative(self.path, folder) if self.checksum else self.path
        return {"source": path, "checksum": self.checksum, "sketch": self.sketch}

    @classmethod
    def from_stored(cls, record: Mapping[str, str], folder: str) -> Self:
        path = record["source"] and absolute(record["source"], folder)
        return cls(path, record["checksum"], record["sketch"])


@memoized(_CACHED_PATHS)
def _relative(path: str, folder: str) -> str:
    return os.path.relpath(path, folder)


@memoized(_CACHED_PATHS)
def absolute(path: str, folder: str) -> str:
    return os.path.normpath(Path(folder, path))


def is_stored(path: Path) -> bool:
    """Whether another process, or a second reading, finds the same there. Not so with a pipe."""
    name = os.path.abspath(path)  # noqa: PTH100
    if name.startswith(("/dev/stdin", "/dev/fd/", "/proc/")):
        return False
    return os.path.isfile(name) or os.path.isdir(name)  # noqa: PTH112, PTH113


def identify(path: Path, sketches: Mapping[str, str]) -> Identity | None:
    """None if it cannot be read. `sketches` are those that are known already, by checksum."""
    if not is_stored(path):
        return Identity(os.path.abspath(path), "", "") if os.path.exists(path) else None  # noqa: PTH100, PTH110
    with suppress(OSError, EOFError, zlib.error):
        digest = checksum(path)[:16]
        found = sketches[digest] if digest in sketches else sketch(without_markup(sample(path)))
        return Identity(place_of(path), digest, found)
    return None


def place_of(path: Path) -> str:
    """A link to a file counts by its own name, since its target may change with each edit."""
    return str(Path(os.path.realpath(path.parent), path.name))


def sample(path: Path) -> str:
    with path.open("rb") as file:
        is_zipped = file.peek(2).startswith(GZIP_MAGIC)
        data = (gzip.GzipFile(fileobj=file) if is_zipped else file).read(_SAMPLE_BYTES)
    return data.decode(evident_encoding(data) or "UTF-8", "replace")


def without_markup(text: str) -> str:
    return _TAG.sub("", _HEADER.sub("", text))


def sketch(text: str) -> str:
    words = [word[0].encode() for word in islice(_WORD.finditer(text), _SAMPLE_WORDS)]
    pairs = map(b" ".join, pairwise([b"", *words, b""] if words else []))
    hashes = sorted({zlib.crc32(pair) % 16**_DIGITS for pair in pairs})
    return "".join(f"{number:0{_DIGITS}x}" for number in hashes[:_SKETCH_SIZE])


def likeness(one: Identity, other: Identity) -> float:
    """An estimate of the share of their word pairs that both have. Only a copy gets over 1."""
    if one.checksum and one.checksum == other.checksum:
        return 2.0
    ours, theirs = _hashes(one), _hashes(other)
    lowest = sorted(ours | theirs)[:_SKETCH_SIZE]
    return len(ours.intersection(theirs, lowest)) / max(len(lowest), 1)


def continues(old: Identity, new: Identity) -> bool:
    """Whether one is like the other, or like a part of it: a text may have grown or been cut."""
    sketches = _hashes(old), _hashes(new)
    # A full sketch says nothing of the hashes above its last.
    limit = min((max(hashes) for hashes in sketches if len(hashes) == _SKETCH_SIZE), default="g")
    ours, theirs = ({part for part in hashes if part <= limit} for hashes in sketches)
    least = max(_CONTAINED * min(len(ours), len(theirs)), 1)
    return len(ours & theirs) >= least or likeness(old, new) >= ALIKE


def recognise(known: Collection[Identity], found: Iterable[Identity]) -> dict[Identity, Identity]:
    """What has become of each known document, if it is among those found.

    It is where it was, if the text there continues it. Else it is the one new document that is most
    like it. Else it is whatever has its path: it has been rewritten.
    """
    at = {now.path: now for now in found}
    checksums = {old.checksum for old in known}

    def stays(old: Identity, now: Identity | None) -> bool:
        if now is None or now.checksum == old.checksum:
            return now is not None
        return now.checksum not in checksums and continues(old, now)

    @cache
    def has_left(source: Identity) -> bool:
        return not (source.checksum and stays(source, identify(Path(source.path), {})))

    pairs = {old: at[old.path] for old in known if old.path in at and stays(old, at[old.path])}
    free = set(at.values()).difference(pairs.values())
    # Copies go first, since to compare many near twins with each other is slow.
    for similar in (_copies, _alike):
        pairs |= _undisputed(
            [
                ((alike, _shared_tail(old.path, now.path)), old, now)
                for alike, old, now in (similar(set(known) - set(pairs), free) if free else ())
                # Else both are there, and a copy is another document.
                if has_left(old) or has_left(now)
            ]
        )
        free.difference_update(pairs.values())
    there = ((old, at[old.path]) for old in known if old.path in at and old not in pairs)
    return pairs | {old: now for old, now in there if now in free or continues(old, now)}


_Pair = tuple[float, Identity, Identity]  # their likeness, a known document and a found one


def _copies(known: set[Identity], found: set[Identity]) -> Iterator[_Pair]:
    having: dict[str, list[Identity]] = defaultdict(list)
    for now in found:
        having[now.checksum].append(now)
    return (
        (2.0, old, now) for old in known if old.checksum for now in having.get(old.checksum, ())
    )


def _alike(known: set[Identity], found: set[Identity]) -> Iterator[_Pair]:
    having: dict[str, list[Identity]] = defaultdict(list)
    for now in found:
        for part in _hashes(now):
            having[part].append(now)
    for old in known:
        if shared := having.keys() & (parts := _hashes(old)):
            for now, count in Counter(now for part in shared for now in having[part]).items():
                if count >= ALIKE * len(parts) and (alike := likeness(old, now)) >= ALIKE:
                    yield alike, old, now


def _undisputed(
    scores: list[tuple[tuple[float, int], Identity, Identity]],
) -> dict[Identity, Identity]:
    """The best pairs first. Where two are equally good, neither is taken."""
    pairs: dict[Identity, Identity] = {}
    olds: set[Identity] = set()
    news: set[Identity] = set()
    for _, group in groupby(sorted(scores, key=itemgetter(0), reverse=True), itemgetter(0)):
        equal = [(old, now) for _, old, now in group if old not in olds and now not in news]
        by_old, by_new = Counter(old for old, _ in equal), Counter(now for _, now in equal)
        pairs |= {old: now for old, now in equal if by_old[old] == by_new[now] == 1}
        olds.update(by_old)
        news.update(by_new)
    return pairs


def _shared_tail(one: str, other: str) -> int:
    parts = zip(reversed(Path(one).parts), reversed(Path(other).parts), strict=False)
    return len(list(takewhile(lambda pair: pair[0] == pair[1], parts)))


def _hashes(identity: Identity) -> set[str]:
    return set(_HASH.findall(identity.sketch))
