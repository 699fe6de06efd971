import os
import subprocess
import sys
from pathlib import Path

import pytest
from click.testing import CliRunner

from gnc_annotate import Annotator
from gnc_annotate.cli.train import train
from gnc_annotate.core.model import Reading
from gnc_annotate.formats.gold.reader import read_gold
from gnc_annotate.stages import Stages
from gnc_annotate.train.lessons import closest, prepare


def reading(text):
    lemma, *tags = text.split()
    return Reading(lemma, tuple(tags))


def gold(path, *words, times=5):
    cohorts = "".join(f'"<{form}>"\n\t"{lemma}" {tags}\n' for form, lemma, tags in words)
    Path(path).write_text(f"{cohorts}\n" * times, encoding="utf-8")
    return path


def run(*arguments):
    return CliRunner().invoke(train, arguments)


@pytest.fixture
def no_rules(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("none.cg3").write_text("LIST Nothing = Nothing ;\nREMOVE Nothing ;\n")
    return "--grammar=none.cg3"


@pytest.mark.parametrize(
    ("candidates", "expected"),
    [
        (["ა N Dat Sg", "ა N Hum Dat Sg", "ა N Hum Dat Sg <Gen> Guess"], [False, True, True]),
        (["ბ N Hum Dat Sg", "ა N Dat Sg"], [False, True]),
        (["ა N Gen Sg", "ბ N Dat Sg", "ბ N Hum Dat Sg"], [False, False, True]),
        (["ა N Gen Sg", "ბ N Gen Sg"], [True, False]),
        (["ა Adv", "ბ N Gen Sg"], [False, True]),
        (["ა Adv", "ა Interj"], [True, True]),
    ],
)
def test_the_readings_nearest_to_the_gold_count_as_right(candidates, expected):
    assert closest(list(map(reading, candidates)), reading("ა N Hum Dat Sg")) == expected


def test_training_sees_what_the_pipeline_gives_and_a_copy_with_names_guessed(tmp_path):
    path = gold(
        tmp_path / "a.cg",
        ("ბატონი", "ბატონ·ი", "N Hum Qual Nom Att"),
        ("ბრუმბელი", "ბრუმბელ·ი", "N Prop Anthr LastName Nom"),
        ("თბილისში", "თბილის·ი", "N Prop Top Place Dat PP PP:ში"),
        ("ცხოვრობს", "ცხოვრებ[ა]/ცხოვრ", "V MedAct Pres S:3Sg"),
    )
    (text,) = prepare(read_gold(path), Stages("modern").chain("modern"))
    expected = Annotator(stop_after="cg").analyse(item.sentence for item in read_gold(path))
    assert [lesson.analysed.sentence.tokens for lesson in text] == [s.tokens for s in expected]
    analysed, guessed = text[0].analysed.sentence, text[0].guessed.sentence
    assert ["Guess" in t.readings[0].tags for t in analysed.tokens[2:]] == [False, False]
    assert ["Guess" in t.readings[0].tags for t in guessed.tokens[2:]] == [True, False]


@pytest.mark.parametrize("case", ["Dat", "Gen"])
def test_a_trained_model_follows_its_gold(no_rules, case):
    result = run(gold("a.cg", ("გოგოს", "გოგო", f"N Hum {case} Sg")), "-o", "m.json", no_rules)
    assert (result.exit_code, result.stdout) == (0, "")
    (sentence,) = Annotator(grammar="none.cg3", model="m.json").annotate_text("რადიოს")
    assert case in sentence.tokens[0].readings[0].tags


def test_the_same_gold_gives_the_same_bytes(no_rules):
    gold("a.cg", ("ამ", "ეს", "Pron Dem Gen Att"), ("გოგოს", "გოგო", "N Hum Gen Sg"))
    for seed in "12":
        command = [sys.executable, "-c", "from gnc_annotate.cli.train import train; train()"]
        environment = os.environ | {"PYTHONHASHSEED": seed}
        subprocess.run([*command, "a.cg", "-o", seed, no_rules], env=environment, check=True)
    assert Path("1").read_bytes() == Path("2").read_bytes()


def test_cross_validation_never_scores_a_text_with_what_it_taught(no_rules):
    files = [gold(f"{case}.cg", ("გოგოს", "გოგო", f"N Hum {case} Sg")) for case in ("Dat", "Gen")]
    lines = run(*files, "--cross-validate=5", no_rules).stdout.splitlines()
    assert [line.split() for line in lines[:3]] == [
        ["lemma", "pos", "core", "full"],
        ["unranked", "100.00", "100.00", "50.00", "50.00"],
        ["ranked", "100.00", "100.00", "0.00", "0.00"],
    ]


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        ("a.cg", 2, "give -o MODEL"),
        ("a.cg -o a.cg", 2, "would replace a gold file"),
        (". -o a.cg", 2, "would replace a gold file"),
        ("a.cg --cross-validate=2", 1, "at least two source texts"),
        ("empty.cg -o m.json", 1, "empty.cg: no sentences"),
        ("plain.cg -o m.json", 1, "nothing to learn"),
        ("a.cg -o a.cg/m.json", 1, "m.json: cannot write"),
    ],
)
def test_a_wrong_call_writes_nothing(no_rules, arguments, status, message):
    gold("a.cg", ("გოგოს", "გოგო", "N Hum Gen Sg"))
    gold("plain.cg", (".", ".", "Punct Period"))
    gold("empty.cg", times=0)
    result = run(*arguments.split(), no_rules)
    assert result.exit_code == status
    assert message in result.stderr
    assert not Path("m.json").exists()
