"""Trees in each format. They are written out here, so no model has a say."""

import json

import pytest
from lxml import etree

from gnc_annotate.core.errors import InputError
from gnc_annotate.core.model import Manual, RuleHit, TracedReading
from gnc_annotate.formats import FORMATS
from gnc_annotate.formats.ud.rules import load_rules
from gnc_annotate.formats.ud.trees import load_attachments
from gnc_annotate.formats.ud.words import words_of
from syntax.support import parsed, reading
from tei.checks import jing_errors

BROTHER = "ძმა ძმ[ა] N Hum Nom Sg"
IN_TOWN = "ქალაქში ქალაქ·ი N Dat Sg PP PP:ში"
IN_VILLAGE = "სოფელში სოფ[ე]ლ·ი N Dat Sg PP PP:ში"
AND = "და და Cj Coord"
LIVES = "ცხოვრობს ცხოვრებ[ა]/ცხოვრ V MedAct Pres S:3Sg"
SAID = "თქვა თქმ[ა]/თქვ V MedAct Aor S:3Sg"
WAS = "იყო ყოფნ[ა]/ყ[ავ] V Pass Aor S:3Sg"
GOOD = "კარგი კარგ·ი A Nom Sg"
IS_TALL = "მაღალია მაღალ·ი A Nom Sg Encl:Aux"
HIDDEN = "დამალული და·მალულ·ი/მალ A Part PastPart Pv Nom Sg"
IS_HIDDEN = "დამალულია და·მალულ·ი/მალ A Part PastPart Pv Nom Sg Encl:Aux"
WILL_COME = "მოვალო მო·სვლ[ა]/ვ[ა]ლ V MedPass Fut Pv S:1Sg Encl:IndSp3"
TOMORROW = "ხვალო ხვალ Adv Temp Encl:IndSp3"
CAN = "შეუძლია შე·ძლებ[ა]/ძლ V MedPass Inv Pres Pv S:3Sg"
WRITE = "წეროს წერ[ა]/წერ V Act Opt S:3Sg"


@pytest.fixture
def render(provenance):
    def render(format, *sentences, asked=False):
        settings = {**provenance.settings, "parser": "ghi"}
        about = provenance._replace(settings=settings, asks_for_trees=asked)
        return "".join(FORMATS[format].render(sentences, about))

    return render


@pytest.fixture
def sentence():
    return parsed(f"2 obl:agent {IN_TOWN}", f"0 root {LIVES}", "2 punct . . Punct Period")


CLITICS = {
    "a postposition hangs on its host, and later words move on": (
        [f"2 obl {IN_TOWN}", f"0 root {LIVES}", f"2 nsubj {BROTHER}"],
        "ქალაქ 3 obl, ში 1 case, ცხოვრობს 0 root, ძმა 3 nsubj",
    ),
    "a shared postposition hangs on the first conjunct": (
        ["0 root ქალაქსა ქალაქ·ი N Dat Sg L", f"3 cc {AND}", f"1 conj {IN_VILLAGE}"],
        "ქალაქსა 0 root, და 3 cc, სოფელ 1 conj, ში 1 case",
    ),
    "each conjunct keeps its own postposition": (
        [f"0 root {IN_TOWN}", f"3 cc {AND}", f"1 conj {IN_VILLAGE}"],
        "ქალაქ 0 root, ში 1 case, და 4 cc, სოფელ 1 conj, ში 4 case",
    ),
    "so it does when the first has one as a word": (
        ["0 root სახლის სახლ·ი N Gen Sg", "1 case წინ წინ Pp", f"1 conj {IN_VILLAGE}"],
        "სახლის 0 root, წინ 1 case, სოფელ 1 conj, ში 3 case",
    ),
    "an adverb shares no postposition": (
        ["0 root აქ აქ Adv Loc", f"3 cc {AND}", f"1 conj {IN_VILLAGE}"],
        "აქ 0 root, და 3 cc, სოფელ 1 conj, ში 3 case",
    ),
    "the copula hangs on its host": (
        [f"2 nsubj {BROTHER}", f"0 root {IS_TALL}"],
        "ძმა 2 nsubj, მაღალი 0 root, ა 2 cop",
    ),
    "the copula goes up to the predicate": (
        [f"2 amod {IS_TALL}", f"0 root {BROTHER}"],
        "მაღალი 3 amod, ა 3 cop, ძმა 0 root",
    ),
    "the copula stays in its own clause": (
        [f"0 root {SAID}", f"1 ccomp {IS_TALL}"],
        "თქვა 0 root, მაღალი 1 ccomp, ა 2 cop",
    ),
    "a shared copula hangs on the first conjunct": (
        [f"0 root {GOOD}", f"3 cc {AND}", f"1 conj {IS_TALL}"],
        "კარგი 0 root, და 3 cc, მაღალი 1 conj, ა 1 cop",
    ),
    "a conjunct that goes on keeps its copula": (
        [f"0 root {GOOD}", f"1 conj {IS_TALL}", f"2 nsubj {BROTHER}"],
        "კარგი 0 root, მაღალი 1 conj, ა 2 cop, ძმა 2 nsubj",
    ),
    "a verb shares no copula": (
        [f"0 root {LIVES}", f"3 cc {AND}", f"1 conj {IS_TALL}"],
        "ცხოვრობს 0 root, და 3 cc, მაღალი 1 conj, ა 3 cop",
    ),
    "with a past participle it is an auxiliary": (
        [f"0 root {IS_HIDDEN}"],
        "დამალული 0 root, ა 1 aux",
    ),
    "the quotative marks the speech": (
        [f"2 ccomp:speech {WILL_COME}", f"0 root {SAID}"],
        "მოვალ 3 ccomp:speech, ო 1 mark, თქვა 0 root",
    ),
    "the quotative goes past inner clauses to the speech": (
        [f"0 root {SAID}", f"1 ccomp:speech {SAID}", f"2 ccomp {LIVES}", f"3 advmod {TOMORROW}"],
        "თქვა 0 root, თქვა 1 ccomp:speech, ცხოვრობს 2 ccomp, ხვალ 3 advmod, ო 2 mark",
    ),
    "with no verb of saying it marks the sentence": (
        [f"0 root {LIVES}", f"1 advmod {TOMORROW}"],
        "ცხოვრობს 0 root, ხვალ 1 advmod, ო 1 mark",
    ),
    "three clitics on one host": (
        ["2 ccomp:speech ხეზეაო ხ[ე] N Dat Sg PP PP:ზე Encl:Aux Encl:IndSp3", f"0 root {SAID}"],
        "ხე 5 ccomp:speech, ზე 1 case, ა 1 cop, ო 1 mark, თქვა 0 root",
    ),
}


@pytest.mark.parametrize("name", CLITICS)
def test_conllu_gives_clitics_their_heads(render, name):
    words, expected = CLITICS[name]
    lines = render("conllu", parsed(*words)).split("\n")
    rows = [line.split("\t") for line in lines if line[:1].isdigit()]
    assert ", ".join(f"{row[1]} {row[6]} {row[7]}" for row in rows) == expected


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("Pp\tcase", "expected a word class, a relation, relations and any tag, with tabs"),
        ("V\taux\troot\tPart\tNom", "expected a word class, a relation, relations and any tag"),
        ("Pp\tcas\t*", "unknown relation 'cas'; did you mean case"),
        ("Pp\t*\t*", "unknown relation '*'"),
        ("V\tcop\troot cnoj", "unknown relation 'cnoj'; did you mean conj"),
        ("Verb\tcop\troot", "unknown tag 'Verb'"),
        ("V\taux\troot\tPastpart", "unknown tag 'Pastpart'; did you mean PastPart"),
    ],
)
def test_a_faulty_line_of_clitic_heads_is_refused(tmp_path, line, cause):
    path = tmp_path / "heads.tsv"
    path.write_text(f"Prt\tmark\t*\n{line}\n")
    with pytest.raises(InputError) as caught:
        load_attachments(path)
    assert str(caught.value).startswith(f"{path}:2: {cause}")


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        ([f"0 root {GOOD}", f"1 cop {WAS}"], "ADJ AUX"),
        ([f"2 nsubj {BROTHER}", f"0 root {WAS}"], "NOUN VERB"),
        ([f"0 root {HIDDEN}", f"1 aux {WAS}"], "VERB AUX"),
        ([f"0 root {HIDDEN}", f"1 cop {WAS}"], "ADJ AUX"),
        ([f"2 amod {HIDDEN}", f"0 root {HIDDEN}", f"2 aux {WAS}"], "ADJ VERB AUX"),
        ([f"0 root {IS_HIDDEN}"], "VERB AUX"),
        (
            [f"2 obl {IN_TOWN}", f"0 root {HIDDEN}", f"2 aux {WAS}"],  # counted in words
            "NOUN ADP VERB AUX",
        ),
        ([f"2 aux {CAN}", f"0 root {WRITE}"], "AUX VERB"),
        ([f"0 root {CAN}", f"1 ccomp {WRITE}"], "VERB VERB"),
    ],
)
def test_the_tree_decides_upos_where_the_neighbours_did(words, expected):
    assert [word.upos for word in words_of(parsed(*words))] == expected.split()


@pytest.mark.parametrize(
    ("first", "second", "expected"),
    [
        ("3 advmod სულ სულ Adv", "1 fixed", "ExtPos=ADV"),
        ("3 advmod სულ სულ Adv", "3 advmod", "_"),
        ("3 discourse სულ სულ Adv", "1 fixed", "_"),
        ("3 mark ვითომ ვითომ Cj Sub", "1 fixed", "ExtPos=SCONJ"),
    ],
)
def test_the_head_of_a_fixed_expression_has_its_word_class(first, second, expected):
    assert words_of(parsed(first, f"{second} კი კი Adv", f"0 root {LIVES}"))[0].feats == expected


@pytest.mark.parametrize("context", ["(IS cop|auxx)", "(HAS auxx)"])
def test_a_rule_with_an_unknown_relation_is_refused(tmp_path, context):
    path = tmp_path / "rules.txt"
    path.write_text(f"V (NO TREE) -> AUX\nV {context} -> AUX\n")
    with pytest.raises(
        InputError, match=r"rules\.txt:2: unknown relation 'auxx'; did you mean aux"
    ):
        load_rules(path)


def test_stand_off_links_and_their_relations(render, sentence):
    text = render("tei", sentence)
    assert text[text.index("      <linkGrp") :] == (
        '      <linkGrp type="UD-SYN" targFunc="head argument">\n'
        '        <link ana="ud-syn:obl_agent" target="t:w2 t:w1"/>\n'
        '        <link ana="ud-syn:root" target="#s1 t:w2"/>\n'
        '        <link ana="ud-syn:punct" target="t:w2 t:w3"/>\n'
        "      </linkGrp>\n"
        "    </seg>\n"
        '    <interpGrp type="UD-SYN">\n'
        '      <interp xml:id="ud-syn.obl_agent">obl:agent: the agent of a passive</interp>\n'
        '      <interp xml:id="ud-syn.punct">punct: punctuation</interp>\n'
        '      <interp xml:id="ud-syn.root">root: the head of the sentence</interp>\n'
        "    </interpGrp>\n"
        "  </standOff>\n"
        "</TEI>\n"
    )
    assert '<prefixDef ident="ud-syn" matchPattern="(.+)" replacementPattern="#ud-syn.$1"/>' in text


def awkward():
    """It has a user's own relation, and a rule that is named as a relation's id is."""
    sentence = parsed(f"2 My-own:x {BROTHER}", f"0 root {LIVES}")
    token = sentence.tokens[0]
    token.trace = (TracedReading(token.readings[0], (RuleHit("ADD", 1, "ud-syn.root"),), False),)
    return sentence


def test_stand_off_ids_stay_apart(render):
    interps = etree.fromstring(render("tei", awkward()).encode()).iterfind(".//{*}interp")
    assert [(*interp.attrib.values(), interp.text) for interp in interps] == [
        ("rule-ud-syn.root", "ADD:1:ud-syn.root"),
        ("ud-syn.My-own_x", "My-own:x"),
        ("ud-syn.root", "root: the head of the sentence"),
    ]


def test_stand_off_with_trees_is_valid(render, sentence, shared_data, tmp_path):
    for number, sentences in enumerate(([], [sentence], [awkward()])):
        (tmp_path / f"{number}.xml").write_text(render("tei", *sentences), encoding="utf-8")
    assert jing_errors(shared_data, sorted(tmp_path.iterdir())) == {}


def test_json_lines_count_in_tokens(render, sentence):
    tokens = json.loads(render("jsonl", sentence))["tokens"]
    assert [(token["form"], token["head"], token["deprel"]) for token in tokens] == [
        ("ქალაქში", 2, "obl:agent"),
        ("ცხოვრობს", 0, "root"),
        (".", 2, "punct"),
    ]


@pytest.mark.parametrize("format", ["vertical", "cg"])
def test_released_columns_stay_unless_trees_are_asked_for(render, sentence, format):
    with_tree = render(format, sentence)
    for token in sentence.tokens:
        token.head = token.deprel = None
    assert with_tree == render(format, sentence)


def test_vertical_gains_three_columns_at_the_end(render, sentence):
    assert render("vertical", sentence, asked=True).split("\n")[2:5] == [
        "ქალაქში\tქალაქი\tN\tN Dat Sg PP PP:ში\tქალაქ·ი\t|\t1\t2\tobl:agent",
        "ცხოვრობს\tცხოვრება\tV\tV MedAct Pres S:3Sg\tცხოვრებ[ა]/ცხოვრ\t|\t2\t0\troot",
        ".\t.\tPunct\tPunct Period\t.\t|\t3\t2\tpunct",
    ]


def test_cg_has_the_arc_on_each_kept_reading(render):
    sentence = parsed("2 nsubj და დ[ა] N Nom", "0 root წერს წერ[ა] V")
    token, hits = sentence.tokens[0], (RuleHit("SELECT", 7, None),)
    token.readings += (reading("დ[ა] N Voc"),)
    token.manual = Manual(2)
    token.trace = (
        TracedReading(token.readings[0], hits, False),
        TracedReading(reading("და Cj"), hits, True),
    )
    assert render("cg", sentence, asked=True) == (
        '"<და>"\n'
        '\t"დ[ა]" N Nom <Manual> @nsubj #1->2 SELECT:7\n'
        '\t"დ[ა]" N Voc @nsubj #1->2\n'
        ';\t"და" Cj SELECT:7\n'
        '"<წერს>"\n'
        '\t"წერ[ა]" V @root #2->0\n'
        "\n"
    )
