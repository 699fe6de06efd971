import random

import pynini
import pytest

from gnc_annotate.morph import Analyser
from gnc_annotate.morph.compiled.arc_tables import Walker, tabulate
from gnc_annotate.morph.compiled.morphs import START_SYMBOLS, Start
from gnc_annotate.morph.lookup.tagger import outputs


def cross(given, written):
    return pynini.cross(*(pynini.accep(text, token_type="utf8") for text in (given, written)))


@pytest.mark.parametrize("copies", [1, 300], ids=["alone", "together"])
def test_every_path_is_found(copies):
    fst = (cross("ა", "x") | cross("ა", "yz") | cross("ბ", "")).plus + cross("", "!").ques
    expected = {
        "ა": ["x", "x!", "yz", "yz!"],
        "ბბ": ["", "!"],
        "ბა": ["x", "x!", "yz", "yz!"],
        "აგ": [],
        "აq": [],
        "": [],
    }
    found = Walker(tabulate(fst)).all_outputs(list(expected) * copies)
    assert list(map(sorted, found)) == list(expected.values()) * copies


def made_up_words():
    chance = random.Random(1)
    parts = (
        ["", "", "და", "გამო", "ვ", "მი", "სა"],
        ["წერ", "კაც", "სახლ", "ხატ", "ზურგ", "ქლმნ", "ორ-სამ"],
        ["", "ი", "ს", "ა", "ებში", "ავდა", "იანისთვის", "ობაც"],
    )
    return sorted({"".join(map(chance.choice, parts)) for _ in range(300)})


@pytest.mark.parametrize("start", [Start.LISTED, Start.FORMED, Start.OPEN])
def test_the_walks_find_what_pynini_finds(analyser, start):
    transducer, words = analyser.transducer, made_up_words()
    fst = pynini.Fst.read_from_string(transducer.compiled.words)
    expected = [sorted(outputs(START_SYMBOLS[start] + word, fst)) for word in words]
    assert sum(map(bool, expected)) > 20
    assert list(map(sorted, transducer.all_paths(words, start))) == expected
    assert [sorted(transducer.paths(word, start)) for word in words] == expected


@pytest.mark.parametrize("variety", ["modern", "old"])
def test_words_that_were_looked_up_together_get_the_same_readings(variety):
    words = [*made_up_words(), "ᲙᲐᲪᲘ", "ღ~თი", "კაც-", "რკგ", "x", "7", "ა" * 101]
    together, alone = Analyser.load(variety), Analyser.load(variety)
    together.readings.fill(set(words))
    assert list(map(together.analyse, words)) == list(map(alone.analyse, words))


@pytest.mark.parametrize("copies", [1, 300], ids=["alone", "together"])
def test_a_word_with_too_many_outputs_has_none(copies):
    walker = Walker(tabulate((cross("ა", "x") | cross("ა", "y")).plus), most=4)
    for longest in ("ააა", "ა" * 100):
        found = walker.all_outputs(["აა", longest] * copies)
        assert list(map(sorted, found)) == [["xx", "xy", "yx", "yy"], []] * copies


def test_a_word_with_countless_spellings_is_looked_up_as_written():
    readings = Analyser.load("old").analyse("ხვი" * 30 + "პტანი")
    assert readings[0].lemma.startswith("ხვი" * 29)
    assert readings[0].tags[-1] == "Guess"
