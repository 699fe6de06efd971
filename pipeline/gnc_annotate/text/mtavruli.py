"""Mtavruli, which is Mkhedruli in capitals."""

import re

MTAVRULI = re.compile("[Ა-Ჿ]")


def lower_mtavruli(text: str) -> str:
    """Other scripts keep their capitals, and every character its place."""
    return MTAVRULI.sub(lambda capital: capital[0].lower(), text)
