"""For any input: nothing is lost, pointers resolve, and what was valid stays valid."""

import random

import pytest

from gnc_annotate.pipeline import Annotator
from tei.checks import assert_sound, jing_errors, parse, tei

TEXTS = [
    *["სახლი", "ში", "ა", "და ", " ცა ", "წვიმს. ", "ქ. ", "მე-5", "sky", "ერთ-", "-", "ა.შ."],
    *[" ", "\n  ", ".", ", ", '"', "?!", "...", "&amp;", "&lt;", "&#160;", "<![CDATA[<ხე]]>"],
]
EMPTY = [
    *["<lb/>", "<lb break='no'/>", "\n<lb break='no'/>", "<pb/>", "<gap/>", "<g/>", "<space/>"],
    *["<!--x-->", "<?x y?>", "<gap><desc>ხვრელი</desc></gap>"],
]
# Each pattern is valid TEI. P stands for phrases, W for a word's content, and T for text.
IN_WORD = [
    *[f"<{name}>P</{name}>" for name in ("hi", "supplied", "unclear", "del", "add", "seg", "note")],
    *[f"<{name}>T</{name}>" for name in ("ex", "g", "c", "am", "m", "pc")],
    "<expan><abbr>T<am>T</am></abbr><ex>T</ex></expan>",
    "<choice> <sic>P</sic> <corr>P</corr></choice>",
    "<choice><am>T</am><ex>T</ex></choice>",
    "<choice><choice><am>T</am><ex>T</ex></choice><unclear>P</unclear></choice>",
    "<app><lem>P</lem><rdg>P</rdg></app>",
    "<app><rdg>P</rdg><rdgGrp><rdg>P</rdg></rdgGrp></app>",
    "<subst><del>P</del> <add>P</add></subst>",
    "<pc force='weak'>-</pc>",
    "<w>W</w>",
    "<w part='I'>W</w> <w part='F'>W</w>",
    "<fw>T</fw>",
]
IN_PHRASE = [
    *IN_WORD,
    *["<persName>W</persName>", "<foreign xml:lang='ru'>W</foreign>", "<s>W</s>", "<q>P</q>"],
    *["<idno>T</idno>", "<formula>T</formula>", "<figure><figDesc>T</figDesc></figure>"],
    "<cit><quote>P</quote><pc force='weak'>-</pc></cit>",
    "<note><p>P</p><p>P</p></note>",
    "<quote><list><item>P</item></list></quote>",
]
BLOCKS = [
    "<p>P</p>",
    "<ab>P</ab>",
    "<lg><l>P</l>\n<l>P</l><add>P</add></lg>",
    "<sp><speaker>T</speaker><stage>P</stage><p>P</p></sp>",
]


def expand(pattern, depth, chance):
    def content(letter):
        elements = {"P": IN_PHRASE, "W": IN_WORD}.get(letter)
        for _ in range(chance.randint(0 if depth else 3, 3 if depth else 8)):
            roll = chance.random()
            if not elements or roll < 0.5:
                yield chance.choice(TEXTS)
            elif roll < 0.65 or depth > 2:
                yield chance.choice(EMPTY)
            else:
                yield expand(chance.choice(elements), depth + 1, chance)

    return "".join("".join(content(c)) if c in "PWT" else c for c in pattern)


def generate(seed):
    chance = random.Random(seed)
    body = "\n".join(expand(chance.choice(BLOCKS), 0, chance) for _ in range(8))
    return tei(body + f"<p xml:id='{chance.choice(['w1', 'w2.2', 'last'])}'/>")


@pytest.fixture(scope="module")
def annotator():
    return Annotator(stop_after="tokenize")


@pytest.fixture(scope="module")
def generated(tmp_path_factory, annotator):
    folder = tmp_path_factory.mktemp("generated")
    outputs = {}
    for seed in range(120):
        path = folder / f"{seed}.xml"
        path.write_text(generate(seed), encoding="utf-8")
        outputs[path] = annotator.annotate_file(path, folder).outputs
    return outputs


def test_generated_markup_is_kept(generated):
    for source, (ann, _) in generated.items():
        assert_sound(source, ann)


def test_generated_markup_stays_valid(generated, shared_data):
    files = [path for source, outputs in generated.items() for path in (source, *outputs)]
    assert jing_errors(shared_data, files) == {}


def test_annotating_the_tokenized_document_changes_nothing(generated, annotator, tmp_path):
    for ann, tok in generated.values():
        ann_again, tok_again = annotator.annotate_file(tok, tmp_path).outputs
        assert tok_again.read_bytes() == tok.read_bytes()
        assert sorted(parse(ann_again).xpath("//@corresp")) == sorted(
            parse(ann).xpath("//@corresp")
        )


def test_real_documents(shared_data, annotator, tmp_path):
    sources = sorted((shared_data / "tei").rglob("*.xml"))
    assert sources
    outputs = {source: annotator.annotate_file(source, tmp_path).outputs for source in sources}
    for source, (ann, _) in outputs.items():
        assert_sound(source, ann)
    invalid = jing_errors(shared_data, sources)
    to_check = [ann for ann, _ in outputs.values()]
    to_check += [tok for source, (_, tok) in outputs.items() if str(source) not in invalid]
    assert jing_errors(shared_data, to_check) == {}
