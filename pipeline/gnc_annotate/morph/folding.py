"""The spelling that a word is looked up in. The text itself is never changed."""

import regex

_MKHEDRULI = 0x10D0
_TO_MKHEDRULI = {
    first + offset: _MKHEDRULI + offset
    for first, count in (
        (0x1C90, 43),
        (0x10A0, 38),
        (0x2D00, 38),
    )  # Mtavruli, Asomtavruli, Nuskhuri
    for offset in range(count)
}
_FOLDING = _TO_MKHEDRULI | dict.fromkeys(map(ord, "‐‑"), ord("-"))
# Soft hyphens and zero-width characters anywhere; stress marks on Georgian letters.
_UNSEEN = regex.compile(r"\p{Cf}+|(?<=[ა-ჿ])\p{Mn}+")
_DASH_IN_WORD = regex.compile(r"(?<=[\p{L}\d.])–(?=[ა-ჿ])|(?<=[ა-ჿ])–(?=[\p{L}\d])")


def fold(form: str) -> str:
    folded = _DASH_IN_WORD.sub("-", form.translate(_FOLDING))
    return _UNSEEN.sub("", folded) or folded
