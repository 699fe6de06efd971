"""The context that is saved with a corrected word, which finds it when the old text is not at hand.

A clue is a part of the word's context. Only those that fitted no other word of the old text are
kept, so a correction whose word is deleted cannot pass to a twin of that word.
"""

from itertools import islice

from gnc_annotate.corrections.records import Anchor, Clue
from gnc_annotate.corrections.text import Text, words_among

_WIDTHS = (6, 12, 24, 48)  # tokens on each side; a refrain needs the wider ones
_NEAR, _ONE_SIDE = 2, 3

GONE = "the word is gone, or the words around it have changed"
UNCLEAR = "the text has changed, and more than one word fits"
REPEATED = "the text has changed, and nothing around the word tells it from others"


def anchor_at(text: Text, position: int) -> Anchor:
    forms, sentence = text.forms, text.sentence_at(position)

    def context(clue: Clue) -> tuple[tuple[str, ...], tuple[str, ...]]:
        return forms[position - clue[0] : position], forms[position + 1 : position + 1 + clue[1]]

    def is_unique(clue: Clue) -> bool:
        phrase = forms[position - clue[0] : position + clue[1] + 1]
        return len(list(islice(text.find(phrase), 2))) == 1

    for width in _WIDTHS:
        wide = min(width, position), min(width, len(forms) - position - 1)
        if is_unique(wide):
            break
    else:
        wide = min(wide[0], _WIDTHS[0]), min(wide[1], _WIDTHS[0])
    # The narrower clues stay inside the sentence: its neighbours say nothing of what it is.
    left = min(position - sentence.start, _WIDTHS[0])
    right = min(sentence.stop - position - 1, _WIDTHS[0])
    with_least_words = [
        (wide, 1),
        ((left, right), 1),
        ((min(left, _NEAR), min(right, _NEAR)), 2),
        *([((_ONE_SIDE, 0), 2)] if left >= _ONE_SIDE else []),
        *([((0, _ONE_SIDE), 2)] if right >= _ONE_SIDE else []),
    ]
    clues = dict.fromkeys(
        clue
        for clue, least in with_least_words
        if len(words_among(sum(context(clue), ()))) >= least and is_unique(clue)
    )
    before, after = context(wide)
    return Anchor(position, text.version, before, forms[position], after, tuple(clues))


def find_anchor(text: Text, anchor: Anchor) -> int | str:
    """The word's position, or the reason why it has none."""
    there = text.forms[anchor.position : anchor.position + 1]
    if anchor.text_version == text.version and there == (anchor.word,):
        return anchor.position
    if not anchor.clues:
        return REPEATED if list(islice(text.find((anchor.word,)), 1)) else GONE
    fitting = []
    for left, right in anchor.clues:
        phrase = (*anchor.before[len(anchor.before) - left :], anchor.word, *anchor.after[:right])
        if found := {start + left for start in text.find(phrase)}:
            if len(found) == 1 and (left, right) == (len(anchor.before), len(anchor.after)):
                return found.pop()
            fitting.append(found)
    if not fitting:
        return GONE
    agreed = set.intersection(*fitting)
    return agreed.pop() if len(agreed) == 1 else UNCLEAR
