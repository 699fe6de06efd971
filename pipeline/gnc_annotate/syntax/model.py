"""The parser's weights, and their place in a model's file."""

import hashlib
from binascii import a2b_base64, b2a_base64
from contextlib import suppress
from typing import Any
from zlib import crc32

import numpy as np

from gnc_annotate.syntax.network import shapes
from gnc_annotate.syntax.relations import RELATION_NAME, ROOT
from gnc_annotate.syntax.tensors import Floats

FORMAT = 1  # also fixes the features and the network
_LARGEST = 127  # a weight is stored in one byte, as a multiple of its table's step
_HEAVIEST = 100


def feature_hash(feature: str) -> int:
    return crc32(feature.encode(errors="replace"))


class Parser:
    """`features` are hashes, in the order of their embeddings. `version` is a short hash of all."""

    def __init__(self, features: list[int], relations: list[str], weights: dict[str, Floats]):
        self.features, self.relations, self.weights = features, relations, weights
        self._rows = {number: row for row, number in enumerate(features, 1)}
        content = [repr((features, relations)).encode(), *(t.tobytes() for t in weights.values())]
        self.version = hashlib.sha256(b"".join(content)).hexdigest()[:16]

    def row_of(self, feature: str) -> int:
        return self._rows.get(feature_hash(feature), 0)

    def to_json(self) -> dict[str, Any]:
        tables = {}
        for name, table in self.weights.items():
            step = float(f"{abs(table).max() / _LARGEST:.4g}") or 1.0
            small = np.rint(table / step).clip(-_LARGEST, _LARGEST).astype(np.int8)
            tables[name] = [step, b2a_base64(small.tobytes(), newline=False).decode()]
        return {
            "format": FORMAT,
            "features": self.features,
            "relations": self.relations,
            "weights": tables,
        }


def parser_from_json(content: object) -> Parser | None:
    """None if it is damaged."""
    match content:
        case {"format": 1, "features": list(features), "relations": list(names), "weights": tables}:
            with suppress(ValueError, TypeError, LookupError, ArithmeticError):
                wanted = shapes(len(features), len(names)).items()
                weights = {name: _table(*tables[name]).reshape(shape) for name, shape in wanted}
                is_sound = all(abs(table).max() < _HEAVIEST for table in weights.values())
                if is_sound and ROOT in names and all(map(RELATION_NAME.fullmatch, names)):
                    return Parser(list(map(int, features)), names, weights)
    return None


def _table(step: float, text: str) -> Floats:
    with np.errstate(all="raise"):
        return np.frombuffer(a2b_base64(text), np.int8) * np.float32(step)
