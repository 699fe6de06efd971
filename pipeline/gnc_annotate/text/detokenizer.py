"""Puts the spaces back between tokens that were stored without them."""

from collections.abc import Iterable

import regex

from gnc_annotate.core.model import Token
from gnc_annotate.text.token_pattern import ENDING

_CLINGS_LEFT = regex.compile(r"[.,;:!?…჻“‘’)\]}%‰°″/][.…]*")
_CLINGS_RIGHT = regex.compile(r"[„‚(\[{/№#$£]")
_ELLIPSIS = regex.compile(r"…|[.…]{2,}")


def rebuild_text(tokens: Iterable[Token]) -> str:
    """The text as Georgian typography spaces it, from each token's form and norm alone."""
    pieces: list[str] = []
    last = ""
    glued = True
    for token in tokens:
        form = token.norm or token.form
        # An ellipsis with nothing to trail after leads in to the next word: „...და წავიდა“
        leads_in = bool(_ELLIPSIS.fullmatch(form)) and (glued or last in (".", ":"))
        clings = _CLINGS_LEFT.fullmatch(form) or ENDING.fullmatch(form)
        if not glued and (leads_in or not clings):
            pieces.append(" ")
        pieces.append(form)
        last, glued = form, leads_in or bool(_CLINGS_RIGHT.fullmatch(form))
    return "".join(pieces)
