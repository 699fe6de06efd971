"""Giving each source the name of its outputs: its own from earlier runs, and never another's."""

import os
import re
from collections import defaultdict
from collections.abc import Iterable
from itertools import count
from pathlib import Path

from gnc_annotate.core.decoding import unzipped
from gnc_annotate.core.identity import Identity, continues, is_stored, likeness, recognise
from gnc_annotate.corpus.register import Entry, Register
from gnc_annotate.corpus.unregistered import unregistered
from gnc_annotate.formats.common import document_id

_NUMBERED = re.compile(r"-\d+$")
_ALIKE_NAMESAKE = 0.3  # the name is evidence too


class Naming:
    """Enters one run's sources in the register."""

    def __init__(self, register: Register, sources: Iterable[Identity], format: str) -> None:
        self._register, self._sources, self._format = register, list(sources), format
        self._relaid = False  # the folder has only now become a tree
        self.names: dict[Identity, str] = {}
        self.formerly: dict[Identity, Entry] = {}  # as they were before this run
        self.displaced: list[Entry] = []  # of renamed sources, whose names others have now taken
        if register.folder:
            ids = {entry.id for entry in register.entries.values()}
            for name, (source, formats) in unregistered(register.folder, register.entries).items():
                register.entries[name] = Entry(name, _claim_id(name, ids), source, formats)

    def mirror(self, inputs: Iterable[Path]) -> None:
        """The outputs' tree begins at the deepest folder that holds all the first run's inputs."""
        register = self._register
        folders = [os.path.realpath(p if p.is_dir() else p.parent) for p in inputs if is_stored(p)]
        if folders and not (register.root and Path(register.root).is_dir()):
            self._relaid, register.root = not register.root, os.path.commonpath(folders)

    def assign(self, name: str | None = None) -> None:
        """A `name` is for a single source, and is used whoever had it."""
        for source, own in self._recognised().items():
            self._carry_over(source, own, name)
        entries = self._register.entries
        for entry in list(entries.values()):
            is_stale = entry.superseded or not entry.source.path or entry.source.is_gone()
            if is_stale and not self._register.outputs(entry):
                del entries[entry.name]
        self._name_the_rest(name)
        for entry in map(entries.__getitem__, self.names.values()):
            entry.formats = sorted({*entry.formats, self._format})

    def _wanted(self, source: Identity) -> str:
        folder, root = Path(source.path).parent, self._register.root
        if not (root and source.checksum):
            return _stem(source)
        return (folder.relative_to(os.path.commonpath([root, folder])) / _stem(source)).as_posix()

    def _recognised(self) -> dict[Identity, list[Entry]]:
        entries = self._register.entries.values()
        live = [entry for entry in entries if entry.source.path and not entry.superseded]
        pairs = recognise({entry.source for entry in live}, self._sources)
        moves = {old.path: new.path for old, new in pairs.items()}
        paths = {source.path for source in self._sources}
        found: dict[Identity, list[Entry]] = defaultdict(list)
        for entry in entries:
            if entry.superseded:
                path = moves.get(entry.source.path, entry.source.path)
                entry.source = entry.source._replace(path=path)
            elif entry.source in pairs:
                found[pairs[entry.source]].append(entry)
            elif entry.source.path in paths:  # another document was moved over it
                entry.superseded = True
        sourceless = [entry for entry in entries if not entry.source.path]
        return found | _heirs(sourceless, [s for s in self._sources if s not in found])

    def _carry_over(self, source: Identity, entries: list[Entry], given: str | None) -> None:
        wanted = (given or self._wanted(source)).casefold()
        for entry in sorted(entries, key=lambda entry: entry.source.path != source.path):
            old, name = entry.source, entry.name.casefold()
            self.formerly.setdefault(source, Entry(entry.name, entry.id, old))
            has_stayed = old.path == source.path and not self._relaid
            has_its_stem = not old.path or _stem(old) == _stem(source)
            fits = name == wanted or (has_its_stem and _NUMBERED.sub("", name) == wanted)
            is_first = not given and source not in self.names
            if keeps := is_first and (fits or bool(has_stayed and self._register.root)):
                self.names[source] = entry.name
            entry.superseded = not (keeps or has_stayed or given)
            entry.source = old._replace(path=source.path) if entry.superseded else source

    def _name_the_rest(self, given: str | None) -> None:
        """The second `a` becomes `a-2`. Case does not count, as on some disks it does not."""
        entries = self._register.entries
        rest = {s: given or self._wanted(s) for s in self._sources if s not in self.names}
        taken = {name.casefold() for name, entry in entries.items() if not entry.superseded}
        own_names = set(map(str.casefold, rest.values()))
        ids = {entry.id for entry in entries.values()}
        numbers: dict[str, count[int]] = defaultdict(lambda: count(2))
        for source, wanted in rest.items():
            name, key = wanted, wanted.casefold()
            while not given and (key in taken or (name != wanted and key in own_names)):
                name = f"{wanted}-{next(numbers[wanted.casefold()])}"
                key = name.casefold()
            taken.add(key)
            if old := entries.get(name):
                self.displaced += [old] * old.superseded
                entries[name] = Entry(name, old.id, source, [] if old.superseded else old.formats)
            else:
                entries[name] = Entry(name, _claim_id(name, ids), source)
            self.names[source] = name


def _heirs(sourceless: list[Entry], sources: list[Identity]) -> dict[Identity, list[Entry]]:
    """Outputs of version 0.1.0 go to a namesake that is like them, or else to a renamed source."""
    by_stem: dict[str, list[Identity]] = defaultdict(list)
    for source in sources:
        by_stem[_stem(source)].append(source)
    fitting = [
        # A pipe, or a text in a legacy encoding, has only its name to go by.
        (likeness(entry.source, source) if source.sketch else _ALIKE_NAMESAKE, entry, source)
        for entry in sourceless
        for stem in dict.fromkeys((entry.name, _NUMBERED.sub("", entry.name)))
        for source in by_stem.get(stem, ())
    ]
    heirs: dict[Identity, list[Entry]] = {}
    left = dict.fromkeys(sourceless)
    for alike, entry, source in sorted(fitting, key=lambda fit: -fit[0]):
        is_alike = alike >= _ALIKE_NAMESAKE or continues(entry.source, source)
        if is_alike and entry in left and source not in heirs:
            heirs[source] = [entry]
            del left[entry]
    # A file of another format may be a person's own, such as gold made from an output.
    ours = [entry for entry in left if "tei" in entry.formats]
    pairs = recognise({entry.source for entry in ours}, (s for s in sources if s not in heirs))
    return heirs | {pairs[entry.source]: [entry] for entry in ours if entry.source in pairs}


def _claim_id(name: str, taken: set[str]) -> str:
    """`a-b` and `a b` are two names, and would be one id."""
    ids = (document_id(name) + f"_{number}" * (number > 1) for number in count(1))
    taken.add(free := next(id for id in ids if id not in taken))
    return free


def _stem(source: Identity) -> str:
    return unzipped(Path(source.path)).stem
