"""Where to cut text that runs on without a block's end, such as a long poem."""

import regex

from gnc_annotate.tei.text_view import Scope

LONG_TEXT = 50_000  # characters

# The longer the text has grown, the less we ask of the place. The first asks for a stop after a
# word that is too long to be an abbreviation.
_PLACES = (
    (LONG_TEXT, regex.compile(r"""(?<=\p{L}{7}[.჻]["'“”»)]{0,3})\s""")),
    (75_000, regex.compile(r"""(?<=[.?!…჻]["'“”»)]{0,3})\s""")),
    (100_000, regex.compile(r"\s")),
    (200_000, regex.compile(r"(?s).")),
)


def find_cut(before: str, text: str, length: int, scope: Scope) -> int:
    """How much of `text` to add to a block of this length before cutting it; 0 for no cut.

    The place depends on the text alone, not on how tags or chunks divide it.
    """
    places = _PLACES[3 if scope.word or scope.atom else 2 if scope.sentence else 0 :]
    probe = before + text
    cuts = [
        place.end() - len(before)
        for least, pattern in places
        if (place := pattern.search(probe, len(before) + max(least - length, 0)))
    ]
    return min(cuts, default=0)
