"""Whatever is done to a corpus, a correction is on its own word or is listed as unplaced."""

import os
import random
import shutil
from itertools import count, product
from pathlib import Path

import pytest

SEEDS = range(int(os.environ.get("GNC_TEST_SESSIONS", "12")))
WORDS = ["".join(letters) for letters in product("ბგდკლმ", "აეო", "რსტხ", "ი")]
COMMON = ["და", "რომ", "არ", "ის"]
PATHS = [f"in/{folder}{name}.txt" for folder in ("", "a/", "c/") for name in ("news", "01", "x")]


class Session:
    """A document is a list of sentences, and a token is its form and a number of its own."""

    def __init__(self, project, seed):
        self.project, self.rng, self.numbers = project, random.Random(seed), count()
        self.documents = {}
        self.corrected = {}  # each correction's lemma, and the number of its token
        self.options = self.rng.choice(["", "--keep-tree"])
        self.file = self.rng.choice(["", "--corrections in/kept.tsv"])
        self.seen = self.placed = 0

    def token(self):
        return self.rng.choice(self.rng.choice([WORDS, WORDS, COMMON])), next(self.numbers)

    def sentence(self):
        return [*(self.token() for _ in range(self.rng.randint(3, 8))), (".", next(self.numbers))]

    def twin(self, sentence):
        return [(form, next(self.numbers)) for form, _ in sentence]

    def any_path(self):
        return self.rng.choice(sorted(self.documents))

    def free_path(self):
        return self.rng.choice([path for path in PATHS if path not in self.documents] or [None])

    def add(self):
        """A stranger, which may quote a sentence of another document."""
        if path := self.free_path():
            sentences = [self.sentence() for _ in range(self.rng.randint(5, 9))]
            if self.documents:
                sentences.append(self.twin(self.rng.choice(self.documents[self.any_path()])))
            self.documents[path] = sentences

    def delete(self):
        if len(self.documents) > 1:
            del self.documents[self.any_path()]

    def rename(self):
        if path := self.free_path():
            self.documents[path] = self.documents.pop(self.any_path())

    def swap(self):
        one, other = self.any_path(), self.any_path()
        self.documents[one], self.documents[other] = self.documents[other], self.documents[one]

    def edit(self):
        rng, sentences = self.rng, self.documents[self.any_path()]
        at = rng.randrange(len(sentences))
        sentence = sentences[at]
        word = rng.randrange(len(sentence) - 1)
        match rng.randrange(7):
            case 0 | 1 if (new := self.token())[0] != sentence[word][0]:
                sentence[word] = new
            case 2 if (new := self.token())[0] not in dict(sentence):
                sentence.insert(word, new)
            case 3 if len(sentence) > 3:
                del sentence[word]
            case 4:
                sentences.insert(at, self.sentence())
            case 5 if len(sentences) > 3:
                del sentences[at]
            case 6:
                sentences.insert(rng.randrange(len(sentences)), sentences.pop(at))

    def move_project(self):
        here = Path.cwd()
        os.chdir(here.rename(here.with_name(f"moved{next(self.numbers)}")))

    def clear_outputs(self):
        if self.file:
            shutil.rmtree("annotated", ignore_errors=True)

    def annotate_one(self):
        self.save()
        self.project.run(f"{self.any_path()} --stop-after lookup {self.options} {self.file}")

    def save(self):
        for path in PATHS:
            Path(path).unlink(missing_ok=True)
        self.project.write({path: self.text(path) for path in self.documents})

    def text(self, path):
        return "\n\n".join(" ".join(form for form, _ in s) for s in self.documents[path])

    def annotate_and_check(self):
        self.save()
        self.project.run(f"in --stop-after lookup --prune {self.options} {self.file}")
        by_text = {" ".join(self.text(path).split()): path for path in self.documents}
        paths = {name: by_text[self.project.text(name)] for name in self.project.outputs()}
        assert sorted(paths.values()) == sorted(self.documents)
        self.tokens = {n: [t for s in self.documents[path] for t in s] for n, path in paths.items()}

        applied = [
            (lemma, self.tokens[name][number - 1][1])
            for name, manual in self.project.manual().items()
            for number, lemma in manual.items()
        ]
        assert applied == [(lemma, self.corrected[lemma]) for lemma, _ in applied]
        self.page = self.project.review()
        unplaced = [item["reading"]["lemma"] for item in self.page.get("overview")["lost"]]
        assert sorted([*unplaced, *(lemma for lemma, _ in applied)]) == sorted(self.corrected)
        alive = {number for tokens in self.tokens.values() for _, number in tokens}
        self.seen += len(alive.intersection(self.corrected.values()))
        self.placed += len(applied)

    def correct_some(self):
        documents = self.page.get("overview")["documents"]
        for document in self.rng.choices(documents, k=4):
            at = self.rng.randrange(document["tokens"])
            number = self.tokens[document["name"]][at][1]
            if number not in self.corrected.values():
                self.page.post("correct", position=document["start"] + at, reading=f"x{number} N")
                self.corrected[f"x{number}"] = number


@pytest.mark.parametrize("seed", SEEDS)
def test_a_correction_is_never_gone_and_never_on_another_word(project, seed):
    session = Session(project, seed)
    steps = [session.edit] * 8 + [session.add, session.delete, session.rename, session.rename]
    steps += [session.swap, session.annotate_one, session.move_project, session.clear_outputs]
    for _ in range(3):
        session.add()
    for _ in range(8):
        session.annotate_and_check()
        session.correct_some()
        for step in session.rng.choices(steps, k=session.rng.randint(1, 6)):
            step()
    session.annotate_and_check()
    # Listing them all as unplaced would be safe, and useless.
    assert session.placed > 0.7 * session.seen
