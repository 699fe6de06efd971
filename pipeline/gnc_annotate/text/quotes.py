"""Finds the proper Georgian form of each quote: „…“ or ‚…‘."""

from gnc_annotate.core.model import Kind, Token
from gnc_annotate.text.token_pattern import DASHES

OPENING = ("„", "‚")
CLOSING = ("“", "‘")
APOSTROPHE = "’"

_DOUBLE, _SINGLE = 0, 1
_WEIGHTS = {
    **dict.fromkeys([*'"„“”‟«»＂', ",,", "''", "``", "’’", "‘‘", "<<", ">>"], _DOUBLE),
    **dict.fromkeys("'‚‘’‛‹›`´", _SINGLE),
}
# Which way a shape faces where nothing else tells. The rest face either way.
_ALWAYS_OPENS = frozenset(["„", "‚", ",,"])
_MOSTLY_OPENS = frozenset(["«", "‹", "<<", "``"])
_MOSTLY_CLOSES = frozenset(["”", "»", "›", ">>", "’"])
_APOSTROPHES = frozenset("'’`´")
_BEFORE_OPENING = frozenset([*OPENING, *"([{/"])
_AFTER_CLOSING = frozenset(".,;:!?)]}…")


def resolve_quotes(tokens: list[Token]) -> None:
    """Sets `norm` on each quote, apostrophe or comma that was typed as something else."""
    depths = [0, 0]
    low_comma: Token | None = None  # a comma that may stand for ‚
    punctuation = Kind.PUNCTUATION
    for index in [i for i, token in enumerate(tokens) if token.kind is punctuation]:
        token = tokens[index]
        before = tokens[index - 1] if index else None
        if (weight := _WEIGHTS.get(token.form)) is None:
            if token.form == "," and not token.space_after and (not before or before.space_after):
                low_comma = token
            continue
        is_open = depths[weight] > 0
        after_word = bool(before and not before.space_after and before.kind is not Kind.PUNCTUATION)
        if token.form == "‚" and after_word:
            norm = ","
        elif _opens(tokens, index, is_open):
            norm = OPENING[weight]
            depths[weight] += 1
        elif is_open:
            norm = CLOSING[weight]
            depths[weight] -= 1
        elif weight == _SINGLE and low_comma:
            low_comma.norm, low_comma = OPENING[_SINGLE], None
            norm = CLOSING[_SINGLE]
        elif after_word and token.form in _APOSTROPHES:
            norm = APOSTROPHE
        elif after_word and token.form == '"' and before and before.form[-1].isdigit():
            norm, token.kind = "″", Kind.SYMBOL  # inches or seconds
        else:
            norm = CLOSING[weight]
        if norm != token.form:
            token.norm = norm


def _opens(tokens: list[Token], index: int, is_open: bool) -> bool:
    """A quote clings to what it quotes; where spaces do not tell, the open quotes do."""
    token = tokens[index]
    if token.form in _ALWAYS_OPENS and not (is_open and _only_clings_left(tokens, index)):
        return True
    if index == len(tokens) - 1:
        return False
    if index == 0:
        return True
    before, after = tokens[index - 1], tokens[index + 1]
    free_left = before.space_after or (before.norm or before.form) in _BEFORE_OPENING
    is_ellipsis = after.form.startswith(("..", "…"))
    free_right = token.space_after or (
        after.form[0] in _AFTER_CLOSING and not (is_ellipsis and not after.space_after)
    )
    if free_left != free_right:
        # In `ვთქვი "- არა` the dash is quoted, but `"ივერია "-ში` has only a stray space.
        return free_left and not (is_open and after.form in DASHES)
    if before.form == ":":
        return True
    if is_open:
        return token.form in _MOSTLY_OPENS and token.space_after
    if not free_left and (after.form in DASHES or after.form in _WEIGHTS):
        return False
    return token.form not in _MOSTLY_CLOSES and (token.form not in CLOSING or not free_left)


def _only_clings_left(tokens: list[Token], index: int) -> bool:
    before = tokens[index - 1]
    following = tokens[index + 1].form[0] if index + 1 < len(tokens) else "."
    return not before.space_after and (tokens[index].space_after or following in ",.;-")
