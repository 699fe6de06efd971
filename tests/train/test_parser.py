"""`gnc train` on gold that has trees."""

import os
import subprocess
import sys
from itertools import product
from pathlib import Path

import pytest
from click.testing import CliRunner

from gnc_annotate import Annotator
from gnc_annotate.cli.train import train
from gnc_annotate.models import load_model
from syntax.support import tree_of

# The relations are not the treebank's, so the shipped parser cannot give them.
DOERS = [f"{stem}მა {stem}·ი N_Hum_Erg_Sg doer" for stem in ("ბავშვ", "კაც", "ქალ")]
THINGS = [f"{stem}ი {stem}·ი N_Nom_Sg thing" for stem in ("წიგნ", "სახლ")]
VERB = "დახატა და·ხატვ[ა]/ხატ V_Act_Aor_Pv_S:3Sg_DO:3 root"
STOP = ". . Punct_Period punct"
SENTENCES = [
    [*words, STOP]
    for doer, thing in product(DOERS, THINGS)
    for words in ([doer, thing, VERB], [thing, VERB, doer], [VERB, doer, thing])
]
AMBIGUOUS = ["გოგოს გოგო N_Hum_Dat_Sg thing", VERB]  # for the ranker to learn from
FEW = "warning: a good parser needs 500 trees or more, and the gold has {};"


def gold(name, sentences=SENTENCES, comment="", relation=None):
    """Every word hangs on the verb. `relation` replaces those of the nouns."""
    lines = []
    for words in sentences:
        lines += [comment] if comment else []
        for number, word in enumerate(words, 1):
            form, lemma, tags, own = word.split()
            head = 0 if own == "root" else words.index(VERB) + 1
            given = relation if relation and own in ("doer", "thing") else own
            lines.append(f"{number}\t{form}\t{lemma}\t_\t{tags}\t_\t{head}\t{given}\t_\t_")
        lines.append("")
    Path(name).write_text("\n".join(lines) + "\n", encoding="utf-8")
    return name


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("none.cg3").write_text("REMOVE (Digits) ;\n")


def run(*arguments):
    result = CliRunner().invoke(train, [*arguments, "--grammar=none.cg3"], catch_exceptions=False)
    assert result.exit_code == 0, result.output
    return result


def table(*arguments):
    header, *lines = run(*arguments, "--cross-validate=2").stdout.splitlines()
    return header.split(), {line[:26].strip(): line[26:].split() for line in lines}


def test_a_parser_learns_its_trees_and_few_trees_get_a_warning():
    result = run(gold("a.conllu"), "-o", "m.json")
    assert result.stderr.startswith(FEW.format(18))
    assert " weights and a parser, version " in result.stderr
    annotator = Annotator(model="m.json", grammar="none.cg3")
    text = "კაცმა წიგნი დახატა. სახლი დახატა ქალმა. დახატა ბიჭმა ვაშლი."
    assert list(map(tree_of, annotator.annotate_text(text))) == [
        "3:doer 3:thing 0:root 3:punct",
        "2:thing 0:root 2:doer 2:punct",
        "0:root 1:doer 1:thing 1:punct",
    ]


def test_the_same_gold_gives_the_same_bytes():
    command = [sys.executable, "-c", "from gnc_annotate.cli.train import train; train()"]
    command += [gold("a.conllu", SENTENCES[:6]), gold("b.conllu", SENTENCES[6:9])]
    for seed in "12":
        environment = os.environ | {"PYTHONHASHSEED": seed}
        subprocess.run([*command, "--grammar=none.cg3", "-o", seed], env=environment, check=True)
    assert Path("1").read_bytes() == Path("2").read_bytes()
    assert load_model(Path("1")).parser.relations == ["doer", "punct", "root", "thing"]


def test_no_parse_gives_the_same_ranker_alone():
    run(gold("a.conllu", [AMBIGUOUS] * 3), "-o", "both.json")
    assert "parser" not in run("a.conllu", "-o", "ranker.json", "--no-parse").stderr
    both, alone = load_model(Path("both.json")), load_model(Path("ranker.json"))
    assert (both.parser is None, alone.parser is None) == (False, True)
    assert alone.ranker.by_hash == both.ranker.by_hash != {}


def test_placeholders_teach_no_parser_even_with_a_sentence_of_one_word():
    result = run(gold("a.conllu", [AMBIGUOUS, [VERB, STOP]], relation="dep"), "-o", "m.json")
    assert "parser" not in result.stderr
    assert load_model(Path("m.json")).parser is None


def test_a_faulty_tree_is_left_out_with_a_warning():
    path = Path(gold("a.conllu", SENTENCES[:2]))
    path.write_text(path.read_text("utf-8").replace("3\tdoer", "9\tlost"), "utf-8")
    fault, few, _ = run("a.conllu", "-o", "m.json").stderr.splitlines()
    assert fault == "warning: a.conllu:1: this tree is left out: the head 9 is not in this sentence"
    assert few.startswith(FEW.format(1))
    assert load_model(Path("m.json")).parser.relations == ["doer", "punct", "root", "thing"]


def test_cross_validation_never_scores_trees_with_a_parser_that_saw_them():
    header, rows = table(gold("a.conllu", relation="one"), gold("b.conllu", relation="other"))
    assert header == ["lemma", "pos", "core", "full", "UAS", "LAS"]
    names = ["unranked", "ranked", "parsed", "any reading"]
    assert list(rows) == names + [f"{name}, words hidden" for name in names]
    assert [len(figures) for figures in rows.values()] == [4, 4, 6, 4] * 2
    assert rows["parsed"] == ["100.00"] * 5 + ["33.33"]  # only the root has the same relation


def test_cross_validation_without_the_parser_has_the_released_columns():
    header, rows = table(gold("a.conllu"), gold("b.conllu"), "--no-parse")
    assert header == ["lemma", "pos", "core", "full"]
    assert list(rows)[:3] == ["unranked", "ranked", "any reading"]


def test_cross_validation_has_no_columns_for_trees_that_it_cannot_score():
    teacher = gold("b.conllu", SENTENCES[:3], "# labels = model-labelled")
    header, rows = table(gold("a.conllu", SENTENCES[:3], relation="dep"), teacher)
    assert (header, rows["parsed"]) == (["lemma", "pos", "core", "full"], ["100.00"] * 4)


def test_model_labelled_texts_teach_and_are_not_scored():
    # Nothing else could teach a.conllu its trees, and nothing could teach b.conllu its own.
    own = [[word.replace("thing", "other") for word in words] for words in SENTENCES[:1]]
    teacher = gold("b.conllu", SENTENCES + own, "# labels = model-labelled")
    _, rows = table(gold("a.conllu", SENTENCES[1:]), teacher)
    assert rows["parsed"][-2:] == ["100.00", "100.00"]


def test_model_labelled_texts_are_scored_if_there_are_no_others():
    files = [gold(name, comment="# labels = model-labelled") for name in ("a.conllu", "b.conllu")]
    assert table(*files, "--no-parse")[1]["ranked"] == ["100.00"] * 4
