"""UDPipe 1's tokenizer and tagger, as a program to time ours against. Needs `ufal.udpipe`.

python benchmarks/udpipe_baseline.py train TREEBANK MODEL
python benchmarks/udpipe_baseline.py tag MODEL TEXT...      CoNLL-U on standard output
"""

import sys
from pathlib import Path

try:
    from ufal import udpipe
except ImportError:
    from prerequisites import require_module

    require_module("ufal.udpipe")
    raise

# The number of passes does not change how fast the model runs, so a few are enough here.
TOKENIZER, TAGGER = "epochs=10", "iterations=5"


def train(treebank: str, model: str) -> None:
    reader, error = udpipe.InputFormat.newConlluInputFormat(), udpipe.ProcessingError()
    reader.setText(Path(treebank).read_text(encoding="utf-8"))
    sentences = udpipe.Sentences()
    while reader.nextSentence(sentence := udpipe.Sentence(), error):
        sentences.append(sentence)
    trained = udpipe.Trainer.train(
        "morphodita_parsito", sentences, udpipe.Sentences(), TOKENIZER, TAGGER, "none", error
    )
    if error.occurred():
        sys.exit(error.message)
    draft = Path(model + ".part")
    draft.parent.mkdir(parents=True, exist_ok=True)
    draft.write_bytes(trained)
    draft.replace(model)


def tag(model: str, *texts: str) -> None:
    loaded = udpipe.Model.load(model) or sys.exit(f"{model}: not a UDPipe model")
    default, none = udpipe.Pipeline.DEFAULT, udpipe.Pipeline.NONE
    pipeline = udpipe.Pipeline(loaded, "tokenize", default, none, "conllu")
    for text in texts:
        error = udpipe.ProcessingError()
        tagged = pipeline.process(Path(text).read_text(encoding="utf-8"), error)
        if error.occurred():
            sys.exit(error.message)
        sys.stdout.buffer.write(tagged.encode())


if __name__ == "__main__":
    commands = {"train": train, "tag": tag}
    if len(sys.argv) < 4 or sys.argv[1] not in commands:
        sys.exit(__doc__)
    commands[sys.argv[1]](*sys.argv[2:])
