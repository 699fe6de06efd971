"""When two readings count as the same."""

from collections.abc import Hashable

from gnc_annotate.core.cache import memoized
from gnc_annotate.core.model import Reading

LEVELS = ("lemma", "pos", "core", "full")

# These lists define the measure, so they stay fixed when the tag inventory changes.
_CORE = frozenset(
    "Nom Erg Dat Gen Inst Advb Voc Abs Dir Ben Sg Pl Att Prop "
    "Pres Impf ConjPres Fut Cond ConjFut Aor Opt Impv Perf PluPerf ConjPerf".split()
)
_CORE_PREFIXES = ("S:", "DO:", "IO:", "PP:", "Encl:")
_IGNORED = frozenset("Guess Old NonStand Dialect Rare udMWE MWE".split())
_IGNORED_PREFIXES = ("<", "@", "SELECT:", "REMOVE:", "ADD:", "MAP:", "SUBSTITUTE:", "IFF:")
_MARKS = str.maketrans("", "", "[]{}·*-")


@memoized(200_000)
def key(reading: Reading, level: str) -> Hashable:
    """Two readings match at one of the `LEVELS` when their keys are equal."""
    stemless = reading.lemma if len(reading.lemma) == 1 else reading.lemma.partition("/")[0]
    lemma = stemless.translate(_MARKS) or stemless
    tags = scored_tags(reading)
    pos = tags[0] if tags else ""
    match level:
        case "lemma":
            return lemma
        case "pos":
            return pos
        case "core":
            return lemma, pos, frozenset(core_tags(reading))
        case "full":
            return lemma, frozenset(tags)
    raise ValueError(f"no level {level!r}; the choices are {', '.join(LEVELS)}")


def scored_tags(reading: Reading) -> list[str]:
    """All but frames, syntactic tags and style labels."""
    return [t for t in reading.tags if t not in _IGNORED and not t.startswith(_IGNORED_PREFIXES)]


def core_tags(reading: Reading) -> list[str]:
    """The inflectional tags."""
    return [tag for tag in reading.tags if tag in _CORE or tag.startswith(_CORE_PREFIXES)]
