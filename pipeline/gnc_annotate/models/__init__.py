"""A model's file, which holds a ranker and perhaps a parser. The shipped one lies beside this."""

import hashlib
import json
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from gnc_annotate.core.datafiles import read_text
from gnc_annotate.core.errors import InputError
from gnc_annotate.core.model import DEFAULT_VARIETY
from gnc_annotate.morph.lexicon.varieties import Variety
from gnc_annotate.rank.model import Weights, weights_from_json
from gnc_annotate.syntax.model import FORMAT as PARSER_FORMAT
from gnc_annotate.syntax.model import Parser, parser_from_json

FORMAT = 2  # also fixes the ranker's features: a weight means nothing once they are respelled
SHIPPED_DIR = Path(__file__).parent
_KIND = "gnc-annotate ranker"


class Model(NamedTuple):
    variety: str
    ranker: Weights
    parser: Parser | None = None
    version: str = ""  # a short hash of the file that it was read from

    def dumps(self) -> str:
        content = {"kind": _KIND, "format": FORMAT, "variety": self.variety}
        content |= self.ranker.to_json()
        if self.parser:
            content["parser"] = self.parser.to_json()
        return json.dumps(content, separators=(",", ":")) + "\n"


@cache
def shipped_model(variety: str) -> Model | None:
    (name,) = Variety(variety).setting("model")[:1] or [variety]
    path = SHIPPED_DIR / f"{name}.json"
    return load_model(path) if path.is_file() else None


def shipped_parser() -> Parser:
    """It knows words by their tags, and so serves every variety."""
    model = shipped_model(DEFAULT_VARIETY)
    if not (model and model.parser):
        raise InputError(SHIPPED_DIR, None, "the parser's model is missing; install again")
    return model.parser


def load_model(path: Path) -> Model:
    text = read_text(path)
    try:
        content: Any = json.loads(text)
    except (ValueError, RecursionError):
        content = None
    if not isinstance(content, dict) or content.get("kind") != _KIND:
        raise InputError(path, None, "not a ranker's model, or cut short; `gnc train` makes one")
    match content:
        case {"format": int(number)} if number > FORMAT:
            raise InputError(path, None, f"format {number} needs a newer gnc-annotate")
        case {"parser": {"format": int(number)}} if number > PARSER_FORMAT:
            raise InputError(path, None, f"parser format {number} needs a newer gnc-annotate")
        case {"format": 1 | 2, "variety": str(variety)}:
            ranker, parser = weights_from_json(content), parser_from_json(content.get("parser"))
            if ranker and (parser or "parser" not in content):
                return Model(variety, ranker, parser, version_of(text))
    raise InputError(path, None, "the model is damaged; make it again with `gnc train`")


def version_of(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:16]
