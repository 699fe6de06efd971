"""Where the chunks end, and what the caches hold, changes no result."""

import argparse
import gc
import weakref
from pathlib import Path

import pytest

from gnc_annotate import Annotator
from gnc_annotate.core.gc_tuning import collect_between_files
from gnc_annotate.tei.xml_items import Element

SAMPLES = sorted((Path(__file__).parents[2] / "sample_corpus").glob("*.xml"))


def annotated(folder):
    annotator = Annotator()
    reports = [annotator.annotate_file(sample, folder) for sample in SAMPLES]
    return [output.read_text("utf-8") for report in reports for output in report.outputs]


@pytest.fixture(scope="module")
def expected(tmp_path_factory):
    outputs = annotated(tmp_path_factory.mktemp("expected"))
    assert sum(output.count("<w lemma=") for output in outputs) > 300
    return outputs


@pytest.mark.parametrize(("tokens", "fewest"), [(1, 10**9), (100, 0), (10**9, 0)])
def test_one_by_one_or_on_arrays(expected, tmp_path, monkeypatch, tokens, fewest):
    monkeypatch.setattr("gnc_annotate.core.chunks.CHUNK_TOKENS", tokens)
    monkeypatch.setattr("gnc_annotate.cg.stage.FEWEST_ON_ARRAYS", fewest)
    monkeypatch.setattr("gnc_annotate.morph.compiled.arc_tables._FEWEST_TOGETHER", fewest)
    assert annotated(tmp_path) == expected


def test_with_caches_that_are_always_full(expected, tmp_path, monkeypatch, tiny_caches):
    monkeypatch.setattr("gnc_annotate.core.chunks.CHUNK_TOKENS", 100)
    monkeypatch.setattr("gnc_annotate.cg.stage.FEWEST_ON_ARRAYS", 0)
    monkeypatch.setattr("gnc_annotate.rank.stage._CACHED_SCORES", 3)
    tiny_caches()
    assert annotated(tmp_path) == expected


@pytest.fixture
def no_collector():
    gc.collect()
    gc.disable()
    yield
    gc.enable()


def test_a_document_s_elements_go_without_the_garbage_collector(tmp_path, no_collector):
    choice = "<p><choice><sic>კაცე</sic><corr>კაცი</corr></choice> მოვიდა.</p>"
    source = tmp_path / "long.xml"
    source.write_text(f"<TEI><text><body>{choice * 2000}</body></text></TEI>", encoding="utf-8")
    assert Annotator(stop_after="tokenize").annotate_file(source, tmp_path).tokens == 8000
    assert sum(isinstance(found, Element) for found in gc.get_objects()) < 100


def test_cycles_are_collected_every_few_files(no_collector):
    cycle = argparse.Namespace()
    cycle.itself, left = cycle, weakref.ref(cycle)
    del cycle
    for _ in range(25):
        collect_between_files()
    assert left() is None
