"""Help for those who extend the lexicon: what is wrong in it, and what it lacks."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from gnc_annotate.core.errors import InputError
from gnc_annotate.morph.compiled.morphs import LISTED_STARTS, Morph
from gnc_annotate.morph.compiler.entries import Word
from gnc_annotate.morph.compiler.lexicon import Entry, Lexicon
from gnc_annotate.morph.lexicon.sources import Sources
from gnc_annotate.morph.lookup.analyser import Analyser, is_known
from gnc_annotate.morph.lookup.folding import fold
from gnc_annotate.morph.lookup.guesser import Guesser


class Proposal(NamedTuple):
    entry: str  # a line of a lexicon, or empty if nothing could be guessed
    words: Counter[str]


def check(sources: Sources) -> tuple[Lexicon, list[InputError]]:
    """The entries, with their faults in `.errors`; and a warning for each repeated entry."""
    lexicon = Lexicon(sources.variety)
    lexicon.read(sources.entry_files())
    first: dict[object, Entry] = {}
    repeats = []
    for entry in lexicon.entries:
        *content, options, line = entry
        earlier = first.setdefault((*content, *sorted(options.items())), entry)
        if earlier is not entry:
            repeats.append(line.error(f"repeats {earlier.line.path.name}:{earlier.line.number}"))
    return lexicon, repeats


def unattested(
    lexicon: Lexicon, files: Sequence[Path], analyser: Analyser, words: Iterable[str]
) -> Iterator[InputError]:
    """The entries of these files that give none of the words; a verb must give a finite one."""
    transducer = analyser.transducer
    used: set[Morph] = set()
    for word in words:
        for path in (p for start in LISTED_STARTS for p in transducer.paths(fold(word), start)):
            if any(transducer.analyses([path])):
                used.update(map(transducer.morph, path))
    for entry in lexicon.entries:
        if entry.line.path in files:
            morphs = (edge.morph for edge in lexicon.edges_of(entry))
            if not isinstance(entry, Word):
                morphs = (morph for morph in morphs if "@stem=" in morph.tags)
            if used.isdisjoint(morphs):
                yield entry.line.error(f"no form of {entry[0]} is in the corpus")


def missing(analyser: Analyser, counts: Counter[str]) -> list[Proposal]:
    """The unknown words, grouped under the entries that would explain them, commonest first."""
    guesser = Guesser(analyser.transducer)
    unknown = [word for word in counts if not is_known(analyser.analyse(word))]
    candidates = {word: guesser.entries(fold(word)) for word in unknown}
    # An entry that explains several forms is better than each form's own best guess.
    support: dict[str, float] = defaultdict(float)
    for entries in candidates.values():
        for rank, entry in enumerate(entries):
            support[entry] += 1 + 1 / (rank + 2)
    groups: dict[str, Counter[str]] = defaultdict(Counter)
    for word, entries in candidates.items():
        groups[max(entries, key=support.__getitem__, default="")][word] = counts[word]
    proposals = [Proposal(entry, words) for entry, words in groups.items() if entry]
    proposals += [Proposal("", Counter({word: n})) for word, n in groups[""].items()]
    return sorted(proposals, key=lambda proposal: -proposal.words.total())
