"""Stored TEI outputs and their corrections open whole, in each program that reads them."""

import json
import shutil
from xml.etree import ElementTree

import pytest

from release.support import LETTER, SAMPLES, grammar_giving, json_lines, run, spelled

CORPUS = SAMPLES / "corpus"
TEI = "{http://www.tei-c.org/ns/1.0}"

REFRAIN = "ისევ და ისევ, მზე და მთვარე, ისევ და ისევ, ისევ."
TEXTS = {
    "letter": [
        'ნინო ბერიძეს ძმა და კაცი "სახლში" ელიან.',
        "თბილისში ბრჟღვანტელი დგას.",
        "ცა და მიწა ჩანს.",
    ],
    "one word": ["და"],
    "refrain": [REFRAIN, REFRAIN],
}
LETTER_READINGS = [
    ("ნინო", "ნინო N Prop Anthr FirstName Dat Att"),
    ("ბერიძეს", "ბერიძ[ე] N Prop Anthr LastName Dat"),
    ("ძმა", "ძმ[ა] N Hum Nom Sg"),
    ("და", "დ[ა] N Hum Nom Sg"),
    ("კაცი", "კაც·ი N Hum Nom Sg"),
    ('"', '" Punct Quote'),
    ("სახლში", "სახლ·ი N Dat Sg PP PP:ში"),
    ('"', "“ Punct Quote"),
    ("ელიან", "ლოდინ·ი/ლ V MedAct Pres <S-IO> <S:Nom> <IO:Dat> S:3Pl IO:3"),
    (".", ". Punct Period"),
    ("თბილისში", "თბილის·ი N Prop Top Place Dat PP PP:ში"),
    ("ბრჟღვანტელი", "ბრჟღვანტელ·ი N Nom Sg Guess"),
    ("დგას", "დგომ[ა]/დგა V MedPass Pres <S> <S:Nom> S:3Sg"),
    (".", ". Punct Period"),
    ("ცა", "ც[ა] N Nom Sg"),
    ("და", "და Cj Coord"),
    ("მიწა", "მიწა N Nom Sg"),
    ("ჩანს", "*·ჩენ[ა]/ჩან V MedAct Pres <S> <S:Nom> S:3Sg"),
    (".", ". Punct Period"),
]
# By document and token, counted from 0.
CORRECTIONS = {
    ("letter", 3): ("corrected", "დ[ა] N Hum Nom Sg"),
    ("letter", 5): ("corrected", '" Punct Quote'),
    ("letter", 11): ("corrected", "ბრჟღვანტელ·ი N Nom Sg Guess"),
    ("letter", 14): ("checked", "ც[ა] N Nom Sg"),
    ("letter", 15): ("checked", "და Cj Coord"),
    ("letter", 16): ("corrected", "მიწა N Nom Sg"),
    ("letter", 17): ("checked", "*·ჩენ[ა]/ჩან V MedAct Pres <S> <S:Nom> S:3Sg"),
    ("letter", 18): ("checked", ". Punct Period"),
    ("one word", 0): ("corrected", "=და% Cj Coord"),
    ("refrain", 5): ("corrected", "დ[ა] N Hum Nom Sg"),
}


def tokens_of(review, name):
    sentences = review.get("document", name=name)["sentences"]
    return [token for sentence in sentences for token in sentence["tokens"]]


def stored_readings(name):
    """For each token, its automatic readings in their order, with their fates and rules."""
    root = ElementTree.parse(CORPUS / f"{name}.ann.xml")
    for seg in root.iterfind(f".//{TEI}seg/{TEI}seg"):
        found = []
        # A manual reading is written first; `n` is its place if it was among the automatic ones.
        for w in sorted(seg, key=lambda w: w.get("type") == "manual"):
            fate = "discarded" if w.get("type") == "discarded" else "kept"
            rules = w.get("ana", "").replace("#", "").split()
            reading = f"{w.get('lemma')} {w.get('msd')}", fate, rules
            if w.get("type") != "manual":
                found.append(reading)
            elif w.get("n"):
                found.insert(int(w.get("n")) - 1, reading)
        yield found


def manual_readings(folder):
    found = {}
    for path in folder.glob("*.jsonl"):
        tokens = (t for s in json_lines(path.read_text(encoding="utf-8")) for t in s["tokens"])
        for number, token in enumerate(tokens):
            if token.get("manual"):
                found[path.stem, number] = spelled(token["readings"][0])
    return found


def test_the_review_opens_every_document(review):
    overview = review.get("overview")
    assert overview["faults"] == overview["lost"] == []
    found = [(d["name"], d["variety"], d["tokens"]) for d in overview["documents"]]
    assert found == [("letter", "modern", 19), ("one word", "modern", 1), ("refrain", "modern", 28)]
    assert overview["documents"][0]["title"] == "წერილი"


@pytest.mark.parametrize("name", TEXTS)
def test_the_review_has_every_sentence(review, name):
    sentences = review.get("document", name=name)["sentences"]
    texts = ["".join(t["form"] + " " * t["space"] for t in s["tokens"]).strip() for s in sentences]
    assert texts == TEXTS[name]


def test_the_review_has_every_token_with_its_chosen_reading_and_name(review):
    tokens = tokens_of(review, "letter")
    assert [(token["form"], spelled(token["reading"])) for token in tokens] == LETTER_READINGS
    names = {number: token["name"] for number, token in enumerate(tokens) if token["name"]}
    assert names == {0: "person", 1: "person", 10: "place"}


def test_the_review_has_every_reading_and_rule_of_the_trace(review):
    words = [review.word(token["position"]) for token in tokens_of(review, "letter")]
    found = [
        [(spelled(r), r["fate"], r["rules"]) for r in word["readings"] if r["fate"] != "typed"]
        for word in words
    ]
    assert found == list(stored_readings("letter"))
    assert list(map(len, found)) == [7, 1, 8, 9, 1, 1, 2, 1, 7, 1, 1, 14, 2, 1, 5, 9, 1, 1, 1]
    assert found[6] == [
        ("სახლ·ი N Dat Sg PP PP:ში", "kept", []),
        ("სახლ·ი/ხლ A Part FutPart Dat Sg PP PP:ში", "discarded", ["noun-beats-participle"]),
    ]


@pytest.mark.parametrize("name", ["one word", "refrain"])
def test_the_review_has_every_reading_of_a_document_with_no_trace(review, name):
    words = [review.word(token["position"]) for token in tokens_of(review, name)]
    kept = [[spelled(r) for r in word["readings"] if r["fate"] == "kept"] for word in words]
    assert kept == [[reading for reading, _, _ in token] for token in stored_readings(name)]


def test_the_review_has_every_correction(review):
    found = {
        (name, number): (token["state"], spelled(token["reading"]))
        for name in TEXTS
        for number, token in enumerate(tokens_of(review, name))
        if token["state"] in ("corrected", "checked")
    }
    assert found == CORRECTIONS


def test_the_review_exports_the_same_gold(review):
    _, _, content = review.request("api/gold.cg")
    stored = (SAMPLES / "outputs" / "gold-modern.cg").read_text(encoding="utf-8")
    cohorts = [line for line in content.decode().splitlines() if not line.startswith("#")]
    assert "\n".join(cohorts).strip() == stored.strip()


def test_a_new_correction_keeps_the_stored_ones_and_the_users_note(review, tmp_path):
    review.post("correct", position=4, reading="კაც·ი N Hum Voc Sg")
    file = review.folder / "corrections.tsv"
    assert "# A note of the user's own." in file.read_text(encoding="utf-8").splitlines()
    shutil.copy(file, tmp_path)
    sources = [LETTER, *(SAMPLES / "sources").glob("*.txt")]
    run("annotate", *sources, "-o", tmp_path, "--format", "jsonl", "-j", 1)
    stored = {place: reading for place, (_, reading) in CORRECTIONS.items()}
    assert manual_readings(tmp_path) == stored | {("letter", 4): "კაც·ი N Hum Voc Sg"}


def test_a_new_run_applies_every_correction(annotator_with, corrected_folder):
    for source in (LETTER, *(SAMPLES / "sources").glob("*.txt")):
        assert annotator_with().annotate_file(source, corrected_folder, "jsonl").warnings == []
    stored = {place: reading for place, (_, reading) in CORRECTIONS.items()}
    assert manual_readings(corrected_folder) == stored


def test_the_stored_clues_find_their_words_in_a_changed_text(
    annotator_with, corrected_folder, tmp_path
):
    letter = LETTER.read_text(encoding="utf-8")
    # The new paragraphs cut the widest contexts, so the narrower clues are needed too.
    letter = letter.replace("<body>", "<body><p>წვიმს.</p>").replace("<p>ცა", "<p>თოვს.</p><p>ცა")
    for name, text in (
        ("letter.xml", letter),
        ("refrain.txt", f"წვიმს.\n\n{REFRAIN}\n\n{REFRAIN}"),
    ):
        (tmp_path / name).write_text(text, encoding="utf-8")
        report = annotator_with().annotate_file(tmp_path / name, corrected_folder, "jsonl")
        assert report.warnings == []
    assert manual_readings(corrected_folder) == {
        (name, number + (2 if number < 14 else 4)): reading
        for (name, number), (_, reading) in CORRECTIONS.items()
        if name != "one word"
    }


@pytest.mark.parametrize("name", TEXTS)
def test_a_tokenized_document_is_unchanged_by_annotating_it_again(annotator_with, tmp_path, name):
    stored = CORPUS / f"{name}.tok.xml"
    outputs = annotator_with(stop_after="tokenize").annotate_file(stored, tmp_path).outputs
    (again,) = (path for path in outputs if path.name.endswith(".tok.xml"))
    assert again.read_bytes() == stored.read_bytes()


@pytest.mark.parametrize(
    "gold", ["corpus/letter.ann.xml", "outputs/letter.cg", "outputs/letter.conllu"]
)
def test_every_word_of_an_output_arrives_as_gold(tmp_path, gold):
    words = [(form, reading) for form, reading in LETTER_READINGS if "Punct" not in reading]
    # Only errors show the gold's readings, so every word is made one.
    wrong = grammar_giving({form: ["ჰოი Interj"] for form, _ in words}, tmp_path / "wrong.cg3")
    report = json.loads(run("eval", SAMPLES / gold, "--grammar", wrong, "--json").stdout)

    def scored(reading):
        return [part for part in reading.split() if part != "Guess" and not part.startswith("<")]

    assert (report["sentences"], report["words"]) == (3, 14)
    found = [(error["form"], scored(error["gold"])) for error in report["errors"]]
    assert found == [(form, scored(reading)) for form, reading in words]
