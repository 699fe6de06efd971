"""The spelling that a word is looked up in. The text itself is never changed."""

import regex

_MKHEDRULI = 0x10D0
_SCRIPTS = {"Mtavruli": (0x1C90, 43), "Asomtavruli": (0x10A0, 38), "Nuskhuri": (0x2D00, 38)}
_TO_MKHEDRULI = {
    first + offset: _MKHEDRULI + offset
    for first, count in _SCRIPTS.values()
    for offset in range(count)
}
_FOLDING = _TO_MKHEDRULI | dict.fromkeys(map(ord, "‐‑"), ord("-"))
# Soft hyphens and zero-width characters anywhere; marks and editors' brackets at Georgian letters.
_EDITORIAL = r"[\p{Mn}~˜()\[\]⟨⟩〈〉{}]"
_UNSEEN = regex.compile(rf"\p{{Cf}}+|(?<=[ა-ჿ]){_EDITORIAL}+|{_EDITORIAL}+(?=[ა-ჿ])")
_ABBREVIATION_MARK = regex.compile("[~˜\u0303-\u0305\u0342\u035b\u035e\u0360\u0483]")
_DASH_IN_WORD = regex.compile(r"(?<=[\p{L}\d.])–(?=[ა-ჿ])|(?<=[ა-ჿ])–(?=[\p{L}\d])")


def to_mkhedruli(text: str) -> str:
    return text.translate(_FOLDING)


def fold(form: str) -> str:
    folded = _DASH_IN_WORD.sub("-", to_mkhedruli(form))
    # Asomtavruli has no letter for u, and writes o and w.
    return _UNSEEN.sub("", folded).replace("ოჳ", "უ") or folded


def is_abbreviated(form: str) -> bool:
    return _ABBREVIATION_MARK.search(form) is not None
