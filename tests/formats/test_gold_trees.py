"""Trees as they are read from gold."""

import pytest

from gnc_annotate import Annotator
from gnc_annotate.formats import standoff
from gnc_annotate.formats.gold.reader import read_gold
from syntax.support import parsed, tree_of

WORDS = ["ძმა ძმა _ N_Nom", "ხე ხე _ N_Dat_PP_PP:ზე", "ზე _ზე _ Pp", "ზის ჯდომა _ V", ". . _ Punct"]
SOUND = "4:nsubj 4:obl 2:case 0:root 4:punct"
NO_TREE = " ".join(["None:None"] * 4)
ONE_WORD = "1\tკი\tკი\t_\tAdv\t_\t0\troot\t_\t_\n2\t.\t.\t_\tPunct\t_\t1\tpunct\t_\t_\n\n"


def conllu(arcs):
    rows = enumerate(zip(WORDS, arcs.split(), strict=True), 1)
    lines = (f"{number} {word} _ {arc.replace(':', ' ', 1)} _ _\n" for number, (word, arc) in rows)
    return "".join(lines).replace(" ", "\t") + "\n"


def cg(*arcs):
    return "".join(f'"<ა>"\n\t"ა" N {arc}\n' for arc in arcs) + "\n"


@pytest.fixture
def read(tmp_path):
    def read(text):
        (tmp_path / "gold").write_text(text, encoding="utf-8")
        return read_gold(tmp_path / "gold")

    return read


@pytest.mark.parametrize(
    ("arcs", "tree"),
    [
        (SOUND, "3:nsubj 3:obl 0:root 3:punct"),
        ("3:nmod 4:obl:agent 2:case 0:root 4:punct", "2:nmod 3:obl:agent 0:root 3:punct"),
        ("4:nsubj 3:nmod 4:obl 0:root 4:punct", "3:nsubj 3:obl 0:root 3:punct"),
        ("4:dep 4:obl 2:case 0:root 4:punct", "3:dep 3:obl 0:root 3:punct"),
        ("0:root 1:dep 1:dep 1:dep 1:punct", NO_TREE),
        ("_:_ _:_ _:_ _:_ _:_", NO_TREE),
    ],
)
def test_in_conllu_a_host_stands_for_its_clitics_and_placeholders_are_no_tree(read, arcs, tree):
    (gold,) = read(conllu(arcs))
    assert (tree_of(gold.sentence), gold.tree_fault) == (tree, None)


@pytest.mark.parametrize(
    ("other", "expected"),
    [
        (conllu(SOUND), [True, True]),
        (conllu("0:root 1:dep 1:dep 1:dep 1:punct"), [False, False]),
        (ONE_WORD, [False, False]),
    ],
    ids=["a tree", "placeholders", "one word"],
)
def test_a_sentence_of_one_word_has_a_tree_only_among_trees(read, other, expected):
    assert [one.sentence.is_parsed for one in read(ONE_WORD + other)] == expected


@pytest.mark.parametrize(
    "arc", ["@SUBJ @nsubj #1->2", "#1->2 @SUBJ @nsubj"], ids=["ours", "vislcg3"]
)
def test_in_a_cg_stream_the_arc_is_no_tag_and_its_numbers_may_run_on(read, arc):
    stream = cg(f"{arc} SELECT:7", "@root #2->0") + cg("@root #3->0", "@obj #4->3")
    first, second = (one.sentence for one in read(stream))
    assert (tree_of(first), tree_of(second)) == ("2:nsubj 0:root", "0:root 1:obj")
    assert [token.readings[0].tags for token in first.tokens] == [("N", "@SUBJ"), ("N",)]


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        (conllu("4:nsubj 9:obl 2:case 0:root 4:punct"), 2, "the head 9 is not in this sentence"),
        (conllu("4:nsubj _:obl 2:case 0:root 4:punct"), 2, "the head _ is not in this sentence"),
        (conllu("4:nsubj 4:o|bl 2:case 0:root 4:punct"), 2, "'o|bl' is not a relation's name"),
        (conllu("2:nsubj 1:obl 2:case 0:root 4:punct"), 1, "its heads form a ring"),
        (conllu("4:nsubj 4:obl 2:case 1:acl 4:punct"), 1, "its heads form a ring"),
        (conllu("4:nsubj 3:obl 2:case 0:root 4:punct"), 2, "token 2 hangs on no other"),
        (conllu("4:nsubj 4:obl 2:case 0:root 5:punct"), 5, "token 4 hangs on no other"),
        (conllu("0:root 4:obl 2:case 0:root 4:punct"), 4, "it has a second root"),
        (cg("@root #1->0", "@obj #2->3"), 4, "the head 3 is not in this sentence"),
        (cg("@root #1->0", "@obj #2->1", ""), 2, "token 3 hangs on no other"),
    ],
    ids=lambda value: "" if "\n" in str(value) else None,
)
def test_a_faulty_tree_is_left_out_and_its_readings_stay(read, tmp_path, text, line, cause):
    sound = cg("@root #1->0", "@obj #2->1") if text.startswith('"') else conllu(SOUND)
    faulty, after = read(text + sound)
    assert str(faulty.tree_fault) == f"{tmp_path / 'gold'}:{line}: this tree is left out: {cause}"
    assert {(token.head, token.deprel) for token in faulty.sentence.tokens} == {(None, None)}
    assert faulty.sentence.tokens[0].readings[0].tags[0] == "N"
    assert (after.sentence.is_parsed, after.tree_fault) == (True, None)


@pytest.mark.parametrize(
    ("target", "tree", "cause"),
    [
        ("t:w2 t:w1", "2:obl:agent 0:root", None),
        ("t:w2\n  t:w1", "2:obl:agent 0:root", None),
        ("t:w7 t:w1", "None:None None:None", "the head t:w7 is not in this sentence"),
        ("t:w2 t:w7", "None:None None:None", "token 1 hangs on no other"),
        ("#s1 t:w1", "None:None None:None", "it has a second root"),
    ],
)
def test_stand_off_links_are_read(tmp_path, provenance, target, tree, cause):
    (tmp_path / "a.txt").write_text("ძმისგან იწერება", encoding="utf-8")
    Annotator(stop_after="tokenize").annotate_file(tmp_path / "a.txt", tmp_path)
    sentence = parsed("2 obl:agent ძმისგან ძმ[ა] N Gen", "0 root იწერება წერ[ა] V")
    text = "".join(standoff.render([sentence], provenance._replace(name="a")))
    (tmp_path / "a.ann.xml").write_text(text.replace("t:w2 t:w1", target), encoding="utf-8")
    (gold,) = read_gold(tmp_path / "a.ann.xml")
    assert tree_of(gold.sentence) == tree
    fault = gold.tree_fault and gold.tree_fault.cause
    assert fault == (cause and f"this tree is left out: {cause}")
