"""Makes the shipped models of Old and Middle Georgian.

    python benchmarks/old_models.py DATA [--only old|middle] [-o FOLDER]

Both are fitted to gold-old/, and the old one also to the coarse labels of Matthew and Tobit 5-7.
The priors are counted in those texts and in the poem's first two thirds. What varieties.py holds
out is never read.
"""

from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from old_texts import Word, aligned, has_case, has_lemma, read_part, read_poem, text_of
from prerequisites import data_parser
from scoring import gnc, is_known

from gnc_annotate import Annotator, Reading, Token
from gnc_annotate.formats.gold.reader import read_gold

ROOT = Path(__file__).parents[1]
_NOMINAL = ("N", "A", "Num")
# Other labels are left out: the texts draw those lines elsewhere than we do.
_WORD_CLASSES = {"VERB": ("V",), "NOUN": _NOMINAL, "ADJ": _NOMINAL, "PN": ("N",)}
_ANY = Reading("_", ("Unrecognized",))


def fitting(readings: tuple[Reading, ...], word: Word) -> list[Reading]:
    """The readings that the word's labels allow. A label that none has is passed over."""
    classes = _WORD_CLASSES.get(word.word_class, ())
    found = [r for r in readings if r.tags[0] in classes]
    found = [r for r in found if is_known([r])] or found
    found = [r for r in found if has_lemma(r, word)] or found
    return [r for r in found if has_case(r, word)] or found


def common_part(readings: list[Reading]) -> Reading:
    """Given a bare word class as gold, training takes all the readings of that class for right."""
    if len(readings) == 1:
        return readings[0]
    lemmas, classes = {r.lemma for r in readings}, {r.tags[0] for r in readings}
    if len(classes) != 1:
        return _ANY
    return Reading(lemmas.pop() if len(lemmas) == 1 else _ANY.lemma, (classes.pop(),))


def partial_gold(words: list[Word], annotator: Annotator) -> Iterator[str]:
    """The lines of a CG-3 stream that says as much of each word as its labels do."""
    sentences = list(annotator.annotate_text(text_of(words)))
    labels = {id(token): word for word, token in aligned(words, sentences)}

    def cohort(token: Token) -> str:
        word = labels.get(id(token))
        lemma, tags = common_part(fitting(token.readings, word)) if word else _ANY
        return f'"<{token.form}>"\n\t"{lemma}" {" ".join(tags)}\n'

    for sentence in sentences:
        yield from map(cohort, sentence.tokens)
        yield "\n"


def make(variety: str, data: Path, scratch: Path, model: Path) -> None:
    gold = [ROOT / "gold-old" / variety]
    texts = [one.text for one in read_gold(gold[0])]
    if variety == "middle":
        texts += read_poem(data, "poem-first")
    else:
        annotator = Annotator(variety, stop_after="lookup")
        for part in ("matthew", "tobit-first"):
            words = read_part(data, part)
            texts.append(text_of(words))
            gold.append(scratch / f"{part}.cg")
            gold[-1].write_text("".join(partial_gold(words, annotator)), encoding="utf-8")
    corpus = scratch / f"{variety}.txt"
    corpus.write_text("\n".join(texts), encoding="utf-8")
    gnc("train", *gold, "--variety", variety, "--no-parse", "--corpus", corpus, "-o", model)


def main() -> None:
    varieties = ["old", "middle"]
    parser = data_parser(__doc__)
    parser.add_argument("--only", nargs="+", choices=varieties, default=varieties)
    parser.add_argument("-o", "--output", type=Path, default=ROOT / "pipeline/gnc_annotate/models")
    arguments = parser.parse_args()
    with TemporaryDirectory() as scratch:
        for variety in arguments.only:
            make(variety, arguments.data, Path(scratch), arguments.output / f"{variety}.json")


if __name__ == "__main__":
    main()
