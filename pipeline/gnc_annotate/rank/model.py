"""The model and its file: JSON with whole numbers, a weight for each feature's hash."""

import hashlib
import json
from collections.abc import Iterable, Iterator
from itertools import accumulate, pairwise
from pathlib import Path
from zlib import crc32

from gnc_annotate.core.datafiles import read_text
from gnc_annotate.core.errors import InputError

FORMAT = 1  # also fixes the features: a weight means nothing once its feature is spelled otherwise
UNIT = 100  # a weight is stored in hundredths
SHIPPED_DIR = Path(__file__).with_name("models")
_KIND = "gnc-annotate ranker"
_HEAVIEST = 100 * UNIT


def hashes(features: Iterable[str]) -> Iterator[int]:
    return map(crc32, "\n".join(features).encode(errors="replace").splitlines())


class Model:
    """The weights of a ranker. `version` is a short hash of them."""

    def __init__(self, variety: str, weights: dict[int, int], version: str = "") -> None:
        self.variety = variety
        self.weights = weights
        self.version = version or _version(self.dumps())

    def score(self, features: Iterable[str]) -> float:
        return sum(filter(None, map(self.weights.get, hashes(features)))) / UNIT

    def dumps(self) -> str:
        keys = sorted(self.weights)
        content = {
            "kind": _KIND,
            "format": FORMAT,
            "variety": self.variety,
            "hash_steps": [after - before for before, after in pairwise([0, *keys])],
            "weights": [self.weights[number] for number in keys],
        }
        return json.dumps(content, separators=(",", ":")) + "\n"


def load_model(path: Path | None, variety: str) -> Model | None:
    """The model at `path`. Without a path, the shipped one, or None if the variety has none."""
    if path is None:
        path = SHIPPED_DIR / f"{variety}.json"
        if not path.is_file():
            return None
    model = _parse(path, read_text(path))
    if model.variety != variety:
        raise InputError(path, None, f"this model is for --variety {model.variety}, not {variety}")
    return model


def _parse(path: Path, text: str) -> Model:
    try:
        content = json.loads(text)
    except (ValueError, RecursionError):
        content = None
    if not isinstance(content, dict) or content.get("kind") != _KIND:
        raise InputError(path, None, "not a ranker's model, or cut short; `gnc train` makes one")
    match content:
        case {"format": int(number)} if number > FORMAT:
            raise InputError(path, None, f"format {number} needs a newer gnc-annotate")
        case {
            "format": 1,
            "variety": str(variety),
            "hash_steps": list(steps),
            "weights": list(weights),
        } if _are_sound(steps, weights):
            return Model(
                variety, dict(zip(accumulate(steps), weights, strict=True)), _version(text)
            )
    raise InputError(path, None, "the model is damaged; make it again with `gnc train`")


def _are_sound(steps: list[int], weights: list[int]) -> bool:
    return (
        len(steps) == len(weights)
        and {*map(type, steps), *map(type, weights)} <= {int}
        and max(map(abs, weights), default=0) <= _HEAVIEST
    )


def _version(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:16]
