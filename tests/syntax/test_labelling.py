"""The limits of lexicon/syntax/relations.tsv."""

import numpy as np
import pytest

from gnc_annotate.core.errors import InputError
from gnc_annotate.syntax.labelling import Labeller
from gnc_annotate.syntax.relations import Relation, load_relations
from syntax.support import reading

NAMES = sorted(load_relations())
NOUN, NAME = "სახლ·ი N Nom Sg", "ნინო N Prop Anthr Nom"
VERB, BE = "წერ[ა]/წერ V Act Pres S:3Sg", "ყოფნ[ა]/არ V MedPass Pres S:3Sg"
ADVERB, POSTPOSITION = "კი Adv", "შემდეგ Pp"
ROOT = (0, VERB, "root=9")


def labels(*words, names=NAMES):
    """A word is its head from 1, its reading, and scores. Other relations score far lower."""
    scores = np.full((len(words), len(names)), -50, np.float32)
    for row, (_, _, wishes) in zip(scores, words, strict=True):
        for name, score in (wish.split("=") for wish in wishes.split()):
            row[names.index(name)] = float(score)
    heads = np.array([head - 1 if head else own for own, (head, _, _) in enumerate(words)])
    found = Labeller(names).label(scores, heads, [reading(word[1]) for word in words])
    return " ".join(names[label] for label in found)


@pytest.mark.parametrize(
    ("word", "wanted", "given"),
    [
        ("ორ·ი Num Card Nom", "nummod", "nummod"),
        (NOUN, "nummod", "parataxis"),  # word, by a tag
        (BE, "cop", "cop"),
        (VERB, "cop", "parataxis"),  # word, by a lemma
        ("ყოფნ[ა]/არ N VN Nom Sg", "cop", "parataxis"),  # not
        ("კარგ·ი A Advb Sg", "advmod", "advmod"),
        ("სახლ·ი N Advb Sg", "advmod", "parataxis"),  # not
        (NOUN, "punct", "parataxis"),
        (NOUN, "root", "parataxis"),
    ],
)
def test_a_relation_needs_a_fitting_word(word, wanted, given):
    assert labels(ROOT, (1, word, f"{wanted}=9 parataxis=1")) == f"root {given}"


def test_the_root_is_root_whatever_its_scores():
    assert labels((0, NOUN, "nsubj=9")) == "root"


def test_a_conjunct_comes_after_its_head():
    word = (2, VERB, "conj=9 advcl=1")
    assert labels(word, ROOT, word) == "advcl root conj"


@pytest.mark.parametrize(
    ("scores", "expected"),
    [
        (["nsubj=9 obj=8", "nsubj=5 obj=1"], "obj nsubj"),
        (["nsubj=5 obj=1", "nsubj=9 obj=8"], "nsubj obj"),
        (["nsubj=9 obj=1", "csubj=9 ccomp=8"], "nsubj ccomp"),
        (["nsubj=9 obj=8 obl=7", "nsubj=9 obj=1", "obj=9 obl=1"], "obl nsubj obj"),
        (["obl=9 obj=8", "obl=9 obj=8"], "obl obl"),
        # The first word's second choice is in the same slot, and so would not help.
        (["nsubj=9 csubj=8.9 obj=1", "nsubj=9 obj=7"], "nsubj obj"),
    ],
)
def test_a_slot_is_filled_once_and_the_word_that_loses_less_gives_way(scores, expected):
    assert labels(ROOT, *((1, NOUN, wishes) for wishes in scores)) == f"root {expected}"


def test_each_head_has_slots_of_its_own():
    subject = "nsubj=9 obj=8"
    found = labels((2, NOUN, subject), ROOT, (4, NOUN, subject), (2, VERB, "conj=9"))
    assert found == "nsubj root nsubj conj"


@pytest.mark.parametrize(
    ("head", "dependent", "expected"),
    [
        ("case=9 advmod=1", "obl=9 nsubj=8", "case obl"),
        ("case=9 obl=1", "nsubj=9 obl=8", "case obl"),
        ("case=9 obl=8", "nsubj=9 obl=1", "obl nsubj"),
        ("case=9 mark=8.9 obl=1", "nsubj=9 obl=7", "case obl"),  # mark would not help
    ],
)
def test_a_function_word_has_only_some_dependents(head, dependent, expected):
    assert labels(ROOT, (1, POSTPOSITION, head), (2, NOUN, dependent)) == f"root {expected}"


@pytest.mark.parametrize(
    ("word", "head", "dependent", "expected"),
    [
        (NOUN, "obj=9 conj=1", "obl=9 nmod=8", "obj nmod"),
        (NOUN, "obj=9 conj=8", "obl=9 nmod=1", "conj obl"),
        (NOUN, "conj=9 obj=8", "obl=9 nmod=8", "conj obl"),
        ("კარგ·ი A Nom Sg", "obj=9 conj=1", "obl=9 nmod=8", "obj obl"),
        (NOUN, "obj=9 nsubj=8.9 conj=1", "obl=9 nmod=7", "obj nmod"),  # nsubj would not help
    ],
)
def test_an_oblique_is_not_under_a_noun_that_is_an_argument(word, head, dependent, expected):
    assert labels(ROOT, (1, word, head), (2, NOUN, dependent)) == f"root {expected}"


@pytest.mark.parametrize(("word", "expected"), [(NOUN, "fixed"), (NAME, "advmod")])
def test_a_head_keeps_its_relation_when_only_its_tags_are_in_the_way(word, expected):
    found = labels(ROOT, (1, word, "nsubj=9 obj=8"), (2, ADVERB, "fixed=9 advmod=1"))
    assert found == f"root nsubj {expected}"


def test_a_users_own_relation_has_no_limits():
    word = (3, NOUN, "SUBJ=9")
    assert labels(word, word, ROOT, names=["SUBJ", "obl", "root"]) == "SUBJ SUBJ root"


@pytest.mark.parametrize(
    ("names", "expected"), [(["nsubj", "root"], "root nsubj nsubj"), (["root"], "root root root")]
)
def test_a_model_with_too_few_relations_gives_those_that_it_has(names, expected):
    assert labels(ROOT, (1, NOUN, ""), (1, NOUN, ""), names=names) == expected


def test_every_kind_of_limit_is_read(tmp_path):
    path = tmp_path / "relations.tsv"
    limits = 'word N "და"; not Prop; not Hum; not under V that is a b; over b; after; one thing'
    path.write_text(f"# format: 1\na\tthe first\t{limits}\nb\tthe second\n", encoding="utf-8")
    assert load_relations(path) == {
        "a": Relation(
            "the first", {"N", '"და"'}, {"Prop", "Hum"}, {"V"}, {"a", "b"}, {"b"}, True, "thing"
        ),
        "b": Relation("the second"),
    }


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("obj", "expected a relation, a gloss and any limits, with tabs"),
        (
            "obj\tobject\tafter\tone object",
            "expected a relation, a gloss and any limits, with tabs",
        ),
        ("my obj\tobject", "'my obj' is not a relation's name"),
        ("nsubj\tagain", "nsubj is on line 2 already"),
        ("obj\tobject\tword pron", "unknown tag 'pron'; did you mean Pron?"),
        ("obj\tobject\tnot pron", "unknown tag 'pron'; did you mean Pron?"),
        ("obj\tobject\tnot under pron", "unknown tag 'pron'; did you mean Pron?"),
        ('obj\tobject\tword "', "unknown tag '\"'"),
        ("obj\tobject\tword", "expected a tag or a lemma in quotes after word, not or not under"),
        ("obj\tobject\tover nsub", "unknown relation 'nsub'; did you mean nsubj?"),
        ("obj\tobject\tnot under N that is x", "unknown relation 'x'; choose from nsubj, obj"),
        ("obj\tobject\tword N that is nsubj", "only `not under` can go on with `that is`"),
        (
            "obj\tobject\tafter; before",
            "'before' is no limit; begin with word, not, not under, over, after or one",
        ),
        ("# format: 2", "format 2 needs a newer gnc-annotate"),
    ],
)
def test_a_faulty_file_is_refused_with_its_line(tmp_path, line, cause):
    path = tmp_path / "relations.tsv"
    path.write_text(f"# The relations.\nnsubj\tsubject\n\n{line}\n", encoding="utf-8")
    with pytest.raises(InputError) as caught:
        load_relations(path)
    assert str(caught.value) == f"{path}:4: {cause}"
