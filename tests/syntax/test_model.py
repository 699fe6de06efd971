"""The parser in a model's file."""

import json

import numpy as np
import pytest

from gnc_annotate.core.errors import InputError
from gnc_annotate.models import Model, load_model
from gnc_annotate.rank.model import Weights
from gnc_annotate.syntax.batches import Encoder, Words
from gnc_annotate.syntax.model import FORMAT, Parser
from syntax.support import parsed, random_parser

DAMAGED = "the model is damaged; make it again with `gnc train`"


@pytest.fixture(scope="module")
def parser():
    return random_parser(["nsubj", "obl:agent", "root"])


@pytest.fixture(scope="module")
def text(parser):
    return Model("modern", Weights({7: 5}), parser).dumps()


def loaded(text, tmp_path):
    (tmp_path / "model.json").write_text(text)
    return load_model(tmp_path / "model.json")


def test_a_parser_comes_back_to_within_a_byte_and_then_exactly(parser, text, tmp_path):
    model = loaded(text, tmp_path)
    back = model.parser
    assert (back.features, back.relations) == (parser.features, ["nsubj", "obl:agent", "root"])
    assert list(back.weights) == list(parser.weights)
    for name, table in parser.weights.items():
        assert (back.weights[name].shape, back.weights[name].dtype) == (table.shape, np.float32)
        assert abs(back.weights[name] - table).max() < abs(table).max() / 200, name
    assert model.dumps() == text


def test_a_table_of_zeros_comes_back(parser, tmp_path):
    zeros = {name: 0 * table for name, table in parser.weights.items()}
    text = Model("modern", Weights({}), Parser(parser.features, parser.relations, zeros)).dumps()
    assert not any(table.any() for table in loaded(text, tmp_path).parser.weights.values())


def test_a_feature_is_known_by_its_crc_32():
    parser = Parser([5, 891568578], ["root"], {})
    assert (parser.row_of("abc"), parser.row_of("abd")) == (2, 0)


@pytest.mark.parametrize(
    ("word", "expected"),
    [
        ("მეზობ[ე]ლ·ი N Hum Nom", ("lemma მეზობ[ე]ლ·ი N", "start მე N", "end ე]ლ·ი N")),
        ("და·წერ[ა]/წერ V Act Aor", ("lemma და·წერ[ა] V", "root წერ", "start და·")),
    ],
)
def test_format_1_spells_a_lemmas_features_so(word, expected):
    """The stored sample knows too few lemmas to show each change."""
    asked = []
    Words(parsed(f"0 root x {word}"), Encoder(lambda feature: asked.append(feature) or 0))
    assert set(expected) <= set(asked)


def test_the_version_changes_with_any_part():
    def version(feature=1, relation="obj", weight=1):
        return Parser([feature], [relation, "root"], {"a": np.float32([weight])}).version

    versions = [version(), version(), version(feature=2), version(relation="x"), version(weight=2)]
    assert [versions.index(each) for each in versions] == [0, 0, 2, 3, 4]


def change(*keys, to):
    def apply(content):
        for key in ("parser", *keys)[:-1]:
            content = content[key]
        last = ("parser", *keys)[-1]
        content[last] = to(content[last]) if callable(to) else to

    return apply


FAULTS = {
    "null": change(to=None),
    "a list": change(to=[]),
    "no format": change("format", to=None),
    "a feature too few": change("features", to=lambda features: features[1:]),
    "a feature that is a word": change("features", 0, to="lemma"),
    "an infinite feature": change("features", 0, to=float("inf")),
    "a relation too many": change("relations", to=lambda names: [*names, "obj"]),
    "no root": change("relations", 2, to="obj"),
    "a relation with a tab": change("relations", 0, to="a\tb"),
    "a relation that is a number": change("relations", 0, to=1),
    "no tables": change("weights", to={}),
    "tables that are a number": change("weights", to=1),
    "a table with no step": change("weights", "embeddings", to=lambda table: table[1:]),
    "a table cut short": change("weights", "embeddings", 1, to=lambda text: text[:-4]),
    "a table that is not base64": change("weights", "embeddings", 1, to="ცხრილი"),
    "a step that is no number": change("weights", "embeddings", 0, to=float("nan")),
    "a large step": change("weights", "embeddings", 0, to=1000),
    "a step beyond single precision": change("weights", "embeddings", 0, to=1e300),
    "a step beyond any precision": change("weights", "embeddings", 0, to=10**400),
}


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("fault", FAULTS)
def test_a_damaged_parser_is_refused(text, tmp_path, fault):
    FAULTS[fault](content := json.loads(text))
    with pytest.raises(InputError) as caught:
        loaded(json.dumps(content), tmp_path)
    assert str(caught.value) == f"{tmp_path / 'model.json'}: {DAMAGED}"


def test_a_parser_of_a_newer_format_asks_for_a_newer_program(text, tmp_path):
    content = json.loads(text) | {"parser": {"format": FORMAT + 1}}
    with pytest.raises(InputError, match=f"parser format {FORMAT + 1} needs a newer gnc-annotate"):
        loaded(json.dumps(content), tmp_path)
