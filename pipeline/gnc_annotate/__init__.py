"""Morphosyntactic annotation of Georgian text. The names exported here are the public API."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from gnc_annotate.core.version import __version__

if TYPE_CHECKING:
    from gnc_annotate.core.errors import GncError, InputError
    from gnc_annotate.core.model import Name, Reading, Sentence, Token
    from gnc_annotate.morph.generation.generator import Generator
    from gnc_annotate.morph.lookup.analyser import Analyser
    from gnc_annotate.pipeline import Annotator
    from gnc_annotate.text import rebuild_text

__all__ = [
    "Analyser",
    "Annotator",
    "Generator",
    "GncError",
    "InputError",
    "Name",
    "Reading",
    "Sentence",
    "Token",
    "__version__",
    "rebuild_text",
]

# Imported on first use, so that no command pays for the others' libraries.
_MODULES = {
    "Analyser": "morph.lookup.analyser",
    "Annotator": "pipeline",
    "Generator": "morph.generation.generator",
    "rebuild_text": "text",
    **dict.fromkeys(("GncError", "InputError"), "core.errors"),
    **dict.fromkeys(("Name", "Reading", "Sentence", "Token"), "core.model"),
}


def __getattr__(name: str) -> Any:
    if name not in _MODULES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_MODULES[name]}"), name)
