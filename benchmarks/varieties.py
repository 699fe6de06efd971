"""Old and Middle Georgian: how many words are known, and how often lemma and case are right.

    python benchmarks/varieties.py DATA [--only PART...] [--lexicon PATH] [--model FILE]

The whole pipeline runs, and a word is known when it is left with a reading that has no Guess. The
lexicon, rules and models were made with Matthew, Tobit 5-7 and the poem's first two thirds in view.
Mark, Tobit 8-12 and the last third are held out, so name the parts you need with --only.
"""

from collections import Counter
from collections.abc import Iterable
from functools import cache
from pathlib import Path

from old_texts import (
    GEORGIAN,
    GOSPELS,
    POEM,
    TOBIT,
    Word,
    aligned,
    has_case,
    has_lemma,
    read_part,
    read_poem,
    text_of,
)
from prerequisites import data_parser
from scoring import is_known

from gnc_annotate import Annotator

TOTALS = {"gospels": GOSPELS, "tobit": tuple(TOBIT), "poem": POEM}
FIGURES = ("known", "noun_lemma", "noun_case", "verb_lemma")


def count_labelled(annotator: Annotator, words: list[Word]) -> Counter[str]:
    """For each figure, the words that it is taken over, and under "… right" those that pass."""
    counts: Counter[str] = Counter()
    for word, token in aligned(words, annotator.annotate_text(text_of(words))):
        readings = token.readings if token else ()
        checks = {"known": is_known(readings)}
        kind = word.word_class.lower()
        if word.lemma:
            checks[f"{kind}_lemma"] = any(has_lemma(first, word) for first in readings[:1])
        if word.case:
            checks[f"{kind}_case"] = any(has_case(first, word) for first in readings[:1])
        for name, right in checks.items():
            counts.update({name: 1, f"{name} right": right})
    return counts


def count_poem(annotator: Annotator, lines: list[str]) -> Counter[str]:
    text = "\n".join(lines)
    tokens = (token for sentence in annotator.annotate_text(text) for token in sentence.tokens)
    known = [is_known(token.readings) for token in tokens if GEORGIAN.search(token.form)]
    return Counter({"known": len(known), "known right": sum(known)})


def report(name: str, parts: Iterable[Counter[str]]) -> None:
    counts = sum(parts, Counter[str]())
    figures = (f"{f}={100 * counts[f'{f} right'] / counts[f]:.2f}" for f in FIGURES if counts[f])
    sizes = [f"words={counts['known']}"]
    if counts["noun_lemma"]:
        sizes.append(f"nouns={counts['noun_lemma']}")
    print(f"{name:11}", *sizes, *figures, flush=True)


def main() -> None:
    parts = [part for members in TOTALS.values() for part in members]
    parser = data_parser(__doc__)
    parser.add_argument("--only", nargs="+", choices=parts, default=parts)
    parser.add_argument("--lexicon", type=Path, action="append", default=[])
    parser.add_argument("--model", type=Path)
    arguments = parser.parse_args()
    annotator = cache(
        lambda variety: Annotator(variety, lexicons=arguments.lexicon, model=arguments.model)
    )
    counts = {}
    for part in arguments.only:
        if part in POEM:
            counts[part] = count_poem(annotator("middle"), read_poem(arguments.data, part))
        else:
            words = read_part(arguments.data, part)
            counts[part] = count_labelled(annotator("old"), words)
        report(part, [counts[part]])
    for name, members in TOTALS.items():
        if all(part in counts for part in members):
            report(name, (counts[part] for part in members))


if __name__ == "__main__":
    main()
