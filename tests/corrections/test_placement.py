import random

import pytest

from gnc_annotate.core.model import Reading
from gnc_annotate.corrections.anchors import GONE, REPEATED, UNCLEAR, anchor_at
from gnc_annotate.corrections.placement import DISPUTED, Placer
from gnc_annotate.corrections.records import Correction, Verdict
from gnc_annotate.corrections.text import OldTexts, Text

SISTER = Reading("დ[ა]", ("N", "Hum", "Nom", "Sg"))


def marked(text):
    """The text, and the position of the token with a star."""
    at = next((n for n, form in enumerate(text.split()) if form.startswith("*")), None)
    sentences = text.replace("*", "").replace(".", ".|").split("|")
    return Text(sentence.split() for sentence in sentences if sentence.strip()), at


def correction(text, reading=SISTER):
    return Correction("a", anchor_at(*marked(text)), Verdict.CORRECTED, reading)


@pytest.fixture
def old_texts(tmp_path):
    return OldTexts(tmp_path / "corrections.tsv")


@pytest.fixture(params=["by its clues", "by the old text"])
def place(request, old_texts):
    def place(old, new):
        if request.param == "by the old text":
            Placer(marked(old)[0], old_texts).keep_own_text()
        return Placer(marked(new)[0], old_texts).place([correction(old)])

    return place


def aligned(old, new, old_texts):
    Placer(marked(old)[0], old_texts).keep_own_text()
    return list(Placer(marked(new)[0], old_texts).place([correction(old)]).placed)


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
def test_a_correction_follows_its_word(old, new, place):
    assert place(old, new) == ({marked(new)[1]: [correction(old)]}, [])


FIRST = "ის გუშინ წავიდა . *და სახლში მარტო დარჩა . მერე დიდხანს თოვდა ."


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (FIRST, FIRST.replace("სახლში", "ეზოში")),
        (FIRST, FIRST.replace("სახლში ", "")),
        (FIRST, FIRST.replace("*და", "მაშინ *და")),
        (FIRST, FIRST.replace("წავიდა .", "წავიდა ,").replace("სახლში", "ეზოში")),
        (FIRST, FIRST.replace("*და სახლში", "ქარი და წვიმა იყო . *და ეზოში")),
        ("*და მოვიდა .", "*და წამოვიდა ."),
        (OLD, OLD.replace("*და", "*და , რომელიც ყველას ძალიან უყვარს , ისევ")),
        (REFRAIN * 9 + SUNG + REFRAIN * 9, "შესავალი . " + REFRAIN * 9 + SUNG + REFRAIN * 9),
    ],
)
def test_with_the_old_text_it_survives_its_neighbours_edits(old, new, old_texts):
    assert aligned(old, new, old_texts) == [marked(new)[1]]


@pytest.mark.parametrize(
    ("old", "new", "reasons"),
    [
        (OLD, "წვიმდა . ძმა და დედა დახვდნენ .", [GONE]),
        (OLD, OLD.replace("*და", "ძმა"), [GONE]),
        (OLD, OLD.replace("ლამაზი *და გუშინ", "კატა და ძაღლი"), [GONE]),
        (
            "წვიმს . მას ჰყავს ერთი *და . თოვს .",
            "წვიმს . მას ჰყავს ერთი ცხენი და კატა . თოვს .",
            [GONE],
        ),
        (OLD, "წვიმდა . კატა და ძაღლი ეზოში თამაშობენ . ძმა და დედა დახვდნენ .", [GONE]),
        (OLD, OLD.replace("*და", "და ძმა . მისი და"), [UNCLEAR]),
        (OLD, OLD + " " + OLD, [UNCLEAR]),
        ("ის გუშინ წავიდა . *და მოვიდა .", "ის გუშინ წავიდა . და ისევ თოვს .", [GONE]),
        (SUNG + REFRAIN, REFRAIN, [GONE, UNCLEAR]),
        (REFRAIN * 9 + SUNG + REFRAIN * 9, REFRAIN * 18, [REPEATED, UNCLEAR]),
    ],
)
def test_a_correction_is_reported_rather_than_guessed(old, new, reasons, place):
    placed, [(lost, reason)] = place(old, new)
    assert (placed, lost, reason in reasons) == ({}, correction(old), True)


TWIN = "ჩემი პატარა ლამაზი და გუშინ ქალაქიდან ჩამოვიდა ."


@pytest.mark.parametrize(
    ("old", "new"),
    [
        # It was edited, and a copy of it was pasted elsewhere.
        (OLD, OLD.replace("გუშინ", "დღეს") + " " + TWIN.replace("ქალაქიდან", "სოფლიდან")),
        # It was deleted, and its near twin was edited to look like it.
        (f"{OLD} {TWIN}", "წვიმდა . ძმა და დედა დახვდნენ . " + TWIN.replace("ქალაქ", "სოფლ")),
        (OLD.replace("*და", "*და და"), OLD),
        # Another document has taken its place, and quotes its sentence.
        (f"{OLD} {REFRAIN}", OLD.split(".")[1] + ". " + " ".join("აბგდევზთიკლმნოპჟრსტუფქღყშჩ")),
    ],
)
def test_with_the_old_text_it_never_guesses_between_two_places(old, new, old_texts):
    assert aligned(old, new, old_texts) == []


def test_an_older_correction_is_aligned_from_the_first_text_that_it_fitted(old_texts):
    one, later = correction(FIRST), f"შესავალი . {FIRST}"
    edited, at = marked(later.replace("სახლში", "ეზოში"))
    assert Placer(edited, old_texts).place([one]).placed == {}
    Placer(marked(later)[0], old_texts).keep_text([one])
    assert Placer(edited, old_texts).place([one]).placed == {at: [one]}


def test_a_damaged_old_text_leaves_the_clues(old_texts, tmp_path):
    Placer(marked(OLD)[0], old_texts).keep_own_text()
    (saved,) = tmp_path.glob(".corrections.tsv.d/texts/*.gz")
    saved.write_bytes(saved.read_bytes()[:-9])
    text, at = marked(f"ცა . {OLD}")
    assert list(Placer(text, old_texts).place([correction(OLD)]).placed) == [at]


def test_two_readings_for_one_word_are_both_reported(old_texts):
    both = [correction(OLD), correction(OLD, Reading("და", ("Cj",)))]
    assert Placer(marked(OLD)[0], old_texts).place(both) == ({}, [(c, DISPUTED) for c in both])


@pytest.mark.parametrize(("has_old_text", "least"), [(False, 0.7), (True, 0.9)])
def test_deleting_and_adding_sentences_never_moves_a_correction_to_another_word(
    old_texts, has_old_text, least
):
    rng = random.Random(9)
    words = [f"სიტყვა{n}" for n in range(40)]
    placed = 0
    for _ in range(60):
        sentences = [[*rng.sample(words, rng.randint(2, 8)), "."] for _ in range(12)]
        sentences += rng.sample(sentences, 3)  # twins, far from their originals
        tokens = [[(form, (s, n)) for n, form in enumerate(f)] for s, f in enumerate(sentences)]
        text, start, owners = Text(sentences), 0, {}
        if has_old_text:
            Placer(text, old_texts).keep_own_text()
        for sentence in tokens:
            span = range(start, start := start + len(sentence))
            for position, (_, identity) in zip(span, sentence, strict=True):
                anchor = anchor_at(text, position)
                owners[Correction("a", anchor, Verdict.CHECKED, SISTER)] = identity
        del tokens[rng.randrange(len(tokens))]
        tokens.insert(rng.randrange(len(tokens)), [("ახალი", None), (".", None)])
        new = [token for sentence in tokens for token in sentence]
        placement = Placer(Text([f for f, _ in s] for s in tokens), old_texts).place(list(owners))
        for position, corrections in placement.placed.items():
            assert [owners[c] for c in corrections] == [new[position][1]]
        assert len(placement.placed) + len(placement.lost) == len(owners)
        placed += len(placement.placed) / len(owners)
    assert placed / 60 > least
