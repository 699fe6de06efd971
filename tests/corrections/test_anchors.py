import random

import pytest

from gnc_annotate.core.model import Reading
from gnc_annotate.corrections.anchors import DISPUTED, GONE, REPEATED, UNCLEAR, Text
from gnc_annotate.corrections.records import Correction, Verdict

SISTER = Reading("დ[ა]", ("N", "Hum", "Nom", "Sg"))


def marked(text):
    """The forms, and the position of the one with a star."""
    forms = text.split()
    at = next((n for n, form in enumerate(forms) if form.startswith("*")), None)
    return [form.lstrip("*") for form in forms], at


def correction(text, reading=SISTER):
    forms, at = marked(text)
    start = max((n + 1 for n in range(at) if forms[n] == "."), default=0)
    anchor = Text(forms).anchor(at, range(start, forms.index(".", at) + 1))
    return Correction("a", anchor, Verdict.CORRECTED, reading)


OLD = "წვიმდა . ჩემი პატარა ლამაზი *და გუშინ სოფლიდან ჩამოვიდა . ძმა და დედა დახვდნენ ."
REFRAIN = "ერთი ორი სამი ოთხი ხუთი ექვსი შვიდი და რვა ცხრა ათი ასი ათასი ბევრი . "
SUNG = REFRAIN.replace(" და ", " *და ")


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (OLD, OLD),
        (OLD, "ცა და მიწა . " + OLD),
        (OLD, OLD.replace("ლამაზი", "კეთილი")),
        (OLD, OLD.replace("გუშინ", "დღეს")),
        (OLD, "ძმა და დედა დახვდნენ . ჩემი პატარა ლამაზი *და გუშინ სოფლიდან ჩამოვიდა ."),
        (OLD, OLD + " ჩემი პატარა ლამაზი და გუშინ სოფლიდან ჩამოვიდა ."),
        ("წვიმდა . *და მოვიდა .", "წვიმდა . თოვდა . *და მოვიდა ."),
        (f"{REFRAIN} ცა . {SUNG} მზე .", f"შესავალი . {REFRAIN} ცა . {SUNG} მზე ."),
        (REFRAIN * 9 + SUNG + REFRAIN * 9, REFRAIN * 9 + SUNG + REFRAIN * 9),
    ],
)
def test_a_correction_follows_its_word(old, new):
    forms, at = marked(new)
    one = correction(old)
    assert Text(forms).place([one]) == ({at: [one]}, [])


@pytest.mark.parametrize(
    ("old", "new", "reason"),
    [
        (OLD, "წვიმდა . ძმა და დედა დახვდნენ .", GONE),
        (OLD, OLD.replace("*და", "ძმა"), GONE),
        (OLD, OLD.replace("ლამაზი *და გუშინ", "კატა და ძაღლი"), GONE),
        (OLD, OLD.replace("*და", "და ძმა . მისი და"), UNCLEAR),
        (OLD, OLD + " " + OLD, UNCLEAR),
        ("ის გუშინ წავიდა . *და მოვიდა .", "ის გუშინ წავიდა . და ისევ თოვს .", GONE),
        (SUNG + REFRAIN, REFRAIN, GONE),
        (REFRAIN * 9 + SUNG + REFRAIN * 9, REFRAIN * 18, REPEATED),
    ],
)
def test_a_correction_is_reported_rather_than_guessed(old, new, reason):
    one = correction(old)
    assert Text(marked(new)[0]).place([one]) == ({}, [(one, reason)])


def test_two_readings_for_one_word_are_both_reported():
    both = [correction(OLD), correction(OLD, Reading("და", ("Cj",)))]
    assert Text(marked(OLD)[0]).place(both) == ({}, [(both[0], DISPUTED), (both[1], DISPUTED)])


def test_deleting_and_adding_sentences_never_moves_a_correction_to_another_word():
    rng = random.Random(9)
    words = [f"სიტყვა{n}" for n in range(40)]
    placed = 0
    for _ in range(60):
        sentences = [[*rng.sample(words, rng.randint(2, 8)), "."] for _ in range(12)]
        sentences += rng.sample(sentences, 3)  # twins, far from their originals
        tokens = [[(form, (s, n)) for n, form in enumerate(f)] for s, f in enumerate(sentences)]
        text, start, owners = Text(form for s in tokens for form, _ in s), 0, {}
        for sentence in tokens:
            span = range(start, start := start + len(sentence))
            for position, (_, identity) in zip(span, sentence, strict=True):
                anchor = text.anchor(position, span)
                owners[Correction("a", anchor, Verdict.CHECKED, SISTER)] = identity
        del tokens[rng.randrange(len(tokens))]
        tokens.insert(rng.randrange(len(tokens)), [("ახალი", None), (".", None)])
        new = [token for sentence in tokens for token in sentence]
        placement = Text(form for form, _ in new).place(list(owners))
        for position, corrections in placement.placed.items():
            assert [owners[c] for c in corrections] == [new[position][1]]
        assert len(placement.placed) + len(placement.lost) == len(owners)
        placed += len(placement.placed) / len(owners)
    assert placed / 60 > 0.7
