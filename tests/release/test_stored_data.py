"""A user's lexicon, gazetteer, element table, grammar, model and evaluations open whole."""

import json
from hashlib import sha256
from itertools import accumulate

import pytest

from gnc_annotate import Analyser, Annotator
from release.support import (
    GAZETTEER,
    GOLD,
    GRAMMAR,
    LEXICON,
    SAMPLES,
    grammar_giving,
    has_reading,
    json_lines,
    run,
)

RANKINGS = json.loads((SAMPLES / "model-rankings.json").read_text(encoding="utf-8"))

# A form for each entry, and for each further word class, voice, preverb and override in it.
ENTRIES = [
    ("ზღუმპმა", "ზღუმპ·ი N Hum Erg Sg"),
    ("ფრუნტი", "ფრუნტ·ი N Meas"),
    ("ჭლიმბრის", "ჭლიმბ[ა]რ·ი N Gen Sg"),
    ("ღვრუნჩის", "ღვრუნჩ[ა] N Hum Gen Sg"),
    ("ღვრუნჩა", "ღვრუნჩ[ა] N Hum Qual"),
    ("ჟღემპის", "ჟღემპ[ე] N Temp Gen Sg"),
    ("ხრუმპნის", "ხრუმპ[ა]ნ[ა] N Gen Sg"),
    ("პლუნძომ", "პლუნძო N Erg Sg"),
    ("ტყლიმბვრის", "ტყლიმბ[ო]რ·ი N Gen Sg"),
    ("ჩხრინტის", "ჩხრინტო N Gen Sg"),
    ("ბჟღუნტელმა", "ბჟღუნტელ·ი N Hum Erg Sg"),
    ("ბჟღუნტელმა", "ბჟღუნტელ·ი A Erg"),
    ("ჟღურმად", "ჟღურმად Adv Temp"),
    ("ზღუმპანნი", "ზღუმპ·ი N Hum Nom Pl"),
    ("აბჟღუმპებს", "*·ბჟღუმპებ[ა]/ბჟღუმპ V Act Pres S:3Sg"),
    ("გაბჟღუმპდა", "გა·ბჟღუმპებ[ა]/ბჟღუმპ V Pass Aor Pv S:3Sg"),
    ("გადაჭყლინტა", "გადა·ჭყლენტ[ა]/ჭყლინტ V Act Aor Pv S:3Sg"),
    ("მიუჭყლინტა", "მი·ჭყლენტ[ა]/ჭყლინტ V Act Aor Pv OV IO:3"),
    ("აღჭყლენტს", "აღ·ჭყლენტ[ა]/ჭყლენტ V Act Pres Pv"),
    ("ღრჟუმის", "ღრჟუმუნ·ი/ღრჟუმ V MedAct Pres <Null>"),
    ("ფშლუნკმა", "ფშლუნკ·ი N Erg Sg"),
    ("წყრუმფმა", "წყრუმფ·ი N Erg Sg"),
    ("ზღმპ.", "ზღუმპ·ი N Abbrev"),
    ("ზღმპ.", "ზღუმპურ·ი A Abbrev"),
    ("ფრნტ.", "ფრუნტ·ი N Meas Abbrev"),
    ("ჭლმბ.", "ჭლიმბ[ა]რ·ი N Abbrev"),
]

# A form, its reading, and its span's type, base form and ref.
NAMES = [
    ("ზღვინტომ", "ზღვინტო N Prop Anthr FirstName Erg", "person", "ზღვინტო", None),
    ("ჟღურტაძის", "ჟღურტაძ[ე] N Prop Anthr LastName Gen", "person", "ჟღურტაძე", None),
    (
        "პრჟანტელმა",
        "პრჟანტელ·ი N Prop Anthr Erg",
        "person",
        "პრჟანტელი",
        "https://example.org/people/1",
    ),
    (
        "ჭყვინტის",
        "ჭყვინტ[ა] N Prop Top Place Gen",
        "place",
        "ჭყვინტა",
        "https://example.org/places/17",
    ),
    ("ბჟღანტეთში", "ბჟღანტეთ·ი N Prop Top Area PP:ში", "place", "ბჟღანტეთი", None),
    ("ღრუმპრის", "ღრუმპ[ა]რ·ი N Prop Top River Gen", "place", "ღრუმპარი", None),
    ("ფშრონტში", "ფშრონტ·ი N Prop Top Sea PP:ში", "place", "ფშრონტი", None),
    ("ტყვრონკმა", "ტყვრონკ·ი N Prop Org Erg", "org", "ტყვრონკი", "Q0"),
    ("ხრჟანტმა", "ხრჟანტ·ი N Hum Erg", "group", "ხრჟანტი", None),
    ("პლჟუმმა", "პლჟუმ·ი N Prop Erg", "product", "პლჟუმი", None),
    ("ძღვრუნში", "ძღვრუნ·ი N Prop PP:ში", "work", "ძღვრუნი", None),
    ("ჩხვრუმოაში", "ჩხვრუმოა N Prop Top Place PP:ში", "place", "ჩხვრუმოა", None),
    ("ჟღვრიმპმა", "ჟღვრიმპ·ი N Prop Erg", "vessel", "ჟღვრიმპი", None),
]


@pytest.fixture(scope="module")
def analyser():
    return Analyser.load("modern", [LEXICON], [GAZETTEER])


@pytest.fixture
def annotator(annotator_with):
    return annotator_with(lexicons=(LEXICON,), gazetteers=(GAZETTEER,))


@pytest.mark.parametrize(("form", "reading"), ENTRIES)
def test_each_entry_of_the_lexicon_arrives(analyser, form, reading):
    assert has_reading(analyser.analyse(form), reading)


def test_an_abbreviation_keeps_a_lemma_of_two_words(analyser):
    assert [reading.lemma for reading in analyser.analyse("ჟ.ღ.რ.")] == ["ჟღურმად რომ"]


def test_an_entry_marked_old_stays_out_of_modern_georgian(analyser):
    assert not has_reading(analyser.analyse("ძღრუმბმა"), "ძღრუმბ·ი N")


@pytest.mark.parametrize(
    ("text", "first_sentence"),
    [
        ("მოვიდა ზღმპ. ის შინ გვიან წავიდა.", "მოვიდა ზღმპ. ის შინ გვიან წავიდა ."),
        ("მოვიდა ჟ.ღ.რ. ის შინ გვიან წავიდა.", "მოვიდა ჟ.ღ.რ."),
        ("ღირს 5 ფრნტ. ის შინ გვიან წავიდა.", "ღირს 5 ფრნტ."),
        ("ეს არის ფრნტ. კაცი მოვიდა.", "ეს არის ფრნტ ."),
        ("ნახე ჭლმბ. 3 ახლა.", "ნახე ჭლმბ. 3 ახლა ."),
        ("ეს არის ჭლმბ. კაცი მოვიდა.", "ეს არის ჭლმბ ."),
    ],
)
def test_each_condition_of_the_abbreviations_arrives(annotator, text, first_sentence):
    tokens = annotator.annotate_text(text)[0].tokens
    assert [token.form for token in tokens] == first_sentence.split()


@pytest.mark.parametrize(("form", "reading", "type", "base_form", "ref"), NAMES)
def test_each_name_of_the_gazetteer_arrives(
    analyser, annotator, form, reading, type, base_form, ref
):
    assert has_reading(analyser.analyse(form), reading)
    (name,) = annotator.annotate_text(form)[0].names
    assert (name.type, name.base_form, name.source, name.ref) == (type, base_form, "gazetteer", ref)


@pytest.mark.parametrize(
    ("text", "span"),
    [
        ("ჭყვინტის მწვანე სახლში", ("org", "ჭყვინტის მწვანე სახლი", "https://example.org/orgs/3")),
        ("ზღვინტო ჟღე ჟღურტაძე მოვიდა.", ("person", "ზღვინტო ჟღე ჟღურტაძე", None)),
        ("საქართველოს პლუნძო გაიხსნა.", ("org", "საქართველოს პლუნძო", None)),
        ("საქართველოს ჭლიმბარი გაიხსნა.", ("org", "საქართველოს ჭლიმბარი", None)),
    ],
)
def test_the_long_name_and_each_cue_arrive(annotator, text, span):
    (name,) = annotator.annotate_text(text)[0].names
    assert (name.type, name.base_form, name.ref) == span


def test_each_entry_of_the_element_table_arrives():
    options = ["--elements", SAMPLES / "elements.txt", "--stop-after", "tokenize"]
    result = run("annotate", SAMPLES / "sources" / "roles.xml", *options, "--format=jsonl", "-o-")
    sentences = [sentence["tokens"] for sentence in json_lines(result.stdout)]
    assert ["|".join(token["form"] for token in tokens) for tokens in sentences] == [
        *("ახალი", "ძველი|სახლი"),  # preferred, inline
        *("ცა", "მიწა"),  # block
        "მზე|ჩანს",  # skip
        *("თქვა", "მოდი"),  # container
        "წყალ|ქვეშ",  # break
        "მთვარე",  # join
        "დედა|მამა",  # phrase
        "ქალა",  # gap
        *("ერთი|სამი", "ორი"),  # aside
        *("დიდი|მთა", "თეთრი"),  # variant
        *("ხე|დგას", "ქვა"),  # choice
        "გზა",  # tight
        "კარი",  # omit
        "ოცდა ერთი|ბოლო",  # word, punctuation
        "წვიმს|.|თოვს|.",  # sentence
    ]
    kinds = {token["form"]: token["kind"] for tokens in sentences for token in tokens}
    assert (kinds["ქალა"], kinds["ბოლო"]) == ("fragment", "punctuation")


def test_each_rule_of_the_grammar_arrives_with_its_name_and_line():
    traced = """\
"<კაცი>"
	"კაც·ი" N Hum Qual Nom SUBSTITUTE:9:title
"<და>"
	"და" Cj SELECT:14:joined
;	"დ[ა]" N Gen SELECT:14:joined
"<ქალი>"
	"ქალ·ი" N Nom
"<.>"
	"." Punct

"<გოგოს>"
	"გოგო" N Gen
;	"გოგო" N Dat REMOVE:17:no-dative
"<ძაღლი>"
	"ძაღლ·ი" N Nom @SUBJ MAP:22:subject
"<ყეფს>"
	"ყეფ[ა]" V <Last> ADD:25:last
"<.>"
	"." Punct
"""
    cohorts = {
        "კაცი": ['"კაც·ი" N Hum Nom'],
        "და": ['"და" Cj', '"დ[ა]" N Gen'],
        "ქალი": ['"ქალ·ი" N Nom'],
        "გოგოს": ['"გოგო" N Gen', '"გოგო" N Dat'],
        "ძაღლი": ['"ძაღლ·ი" N Nom'],
        "ყეფს": ['"ყეფ[ა]" V'],
        ".": ['"." Punct'],
    }
    forms = "კაცი და ქალი . გოგოს ძაღლი ყეფს .".split()
    stream = "".join("\n\t".join([f'"<{form}>"', *cohorts[form]]) + "\n" for form in forms)
    assert run("cg", "-g", GRAMMAR, "-t", input=stream).stdout.strip() == traced.strip()


def test_each_example_of_the_grammar_arrives():
    assert "5 of 5 rules pass" in run("rules", "test", GRAMMAR).stdout


def orders_by(model, tmp_path):
    """Weights show only in the order of readings, so fixed ones are ranked in many contexts."""
    readings = RANKINGS["readings"]
    annotator = Annotator(grammar=grammar_giving(readings, tmp_path / "fixed.cg3"), model=model)

    def order(token):
        given = readings[token.form]
        return "".join(str(given.index(" ".join([r.lemma, *r.tags]))) for r in token.readings)

    sentences = annotator.annotate_text("\n\n".join(RANKINGS["orders"]))
    return [" ".join(map(order, sentence.tokens)) for sentence in sentences]


def test_the_model_orders_readings_as_it_did(tmp_path):
    orders = orders_by(SAMPLES / "model.json", tmp_path)
    assert len(orders) == 121
    assert orders == list(RANKINGS["orders"].values())


@pytest.mark.parametrize(
    ("prime", "released"),
    [
        (1013, "c4299e305523"),
        (1019, "1ce65e6ea8aa"),
        (1021, "b7dc1b2f0152"),
        (1031, "4f095841d828"),
    ],
)
def test_the_models_features_still_mean_what_they_did(tmp_path, prime, released):
    """Trained weights agree, and hide the loss of one. Scrambled ones are at odds, and show it.

    `released` is a hash of the orders that 0.1.0 gave.
    """
    model = json.loads((SAMPLES / "model.json").read_text())
    model["weights"] = [key % prime - prime // 2 for key in accumulate(model["hash_steps"])]
    (tmp_path / "scrambled.json").write_text(json.dumps(model))
    orders = orders_by(tmp_path / "scrambled.json", tmp_path)
    assert sha256("\n".join(orders).encode()).hexdigest()[:12] == released


def test_the_outputs_name_the_model_by_the_same_version():
    text = SAMPLES / "sources" / "one word.txt"
    result = run("annotate", text, "--model", SAMPLES / "model.json", "--format=jsonl", "-o-")
    assert json.loads(result.stdout)["settings"]["model"] == "f0ca1ca9f5feea59"


def figures_of(report, prefix=""):
    for key, value in report.items():
        if isinstance(value, dict):
            yield from figures_of(value, f"{prefix}{key}.")
        elif isinstance(value, int | float) and key != "format":
            yield prefix + key, value


def shifted(value):
    if isinstance(value, dict):
        return {key: item if key == "format" else shifted(item) for key, item in value.items()}
    return value + 1000 if isinstance(value, int | float) else value


@pytest.mark.parametrize(
    ("name", "gold", "count", "one_figure"),
    [
        ("evaluation.json", GOLD, 83, ("stages.cg.recall_core", 71.43)),
        ("evaluation-names.json", GOLD.with_name("names.bio"), 20, ("spans.all.recall", 66.67)),
    ],
)
def test_each_figure_of_a_saved_evaluation_arrives(tmp_path, name, gold, count, one_figure):
    saved = json.loads((SAMPLES / name).read_text(encoding="utf-8"))
    # A comparison shows only the figures that moved, so all are put out of reach.
    (tmp_path / name).write_text(json.dumps(shifted(saved)))
    report = json.loads(run("eval", gold, "--compare", tmp_path / name, "--json").stdout)
    arrived = {key: round(f["before"] - 1000, 2) for key, f in report["changes"]["figures"].items()}
    assert arrived == dict(figures_of(saved))
    assert len(arrived) == count
    assert one_figure in arrived.items()


def test_each_error_of_a_saved_evaluation_arrives(tmp_path):
    right = {
        "ძმა": ["ძმ[ა] N Hum Nom Sg"],
        "და": ["და Cj Coord"],
        "ნინო": ["ნინო N Prop Anthr FirstName Nom"],
        "მოვიდნენ": ["მო·სვლ[ა]/ვიდ V MedPass Aor Pv S:3Pl"],
        "გოგოს": ["გოგო N Hum Gen Sg"],
        "წერს": ["*·წერ[ა]/წერ V Act Pres S:3Sg DO:3"],
    }
    grammar, saved = grammar_giving(right, tmp_path / "right.cg3"), SAMPLES / "evaluation.json"
    result = run("eval", GOLD, "--grammar", grammar, "--compare", saved, "--json")
    changes = json.loads(result.stdout)["changes"]
    keys = ("word", "sentence", "text", "gold", "chosen", "lost_in", "removed_by")
    assert [[error[key] for key in keys] for error in changes["fixed"]] == [
        [
            1,
            "a-1",
            "[ძმა] და ნინო მოვიდნენ.",
            "ძმ[ა] N Hum Nom Sg",
            "ძმ[ა] N Hum Qual Nom Att",
            None,
            [],
        ],
        [
            2,
            "a-1",
            "ძმა [და] ნინო მოვიდნენ.",
            "და Cj Coord",
            "დ[ა] N Hum Qual Nom Att",
            "cg",
            ["no-conjunction"],
        ],
        [
            5,
            "b-1",
            "[გოგოს] და წერს.",
            "გოგო N Hum Gen Sg",
            "გოგო N Hum Dat Sg",
            "cg",
            ["no-genitive"],
        ],
    ]
    # This grammar makes the sister a conjunction too.
    assert [error["word"] for error in changes["broken"]] == [6]
    assert changes["regained"] == changes["lost"] == []
