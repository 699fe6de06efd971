"""The files that an analyser is compiled from."""

from dataclasses import dataclass
from pathlib import Path

from gnc_annotate.core.abbreviations import abbreviation_files
from gnc_annotate.core.datafiles import LEXICON_DIR, files_under, fingerprint
from gnc_annotate.core.errors import InputError
from gnc_annotate.core.tagset import INVENTORY_FILE
from gnc_annotate.morph.lexicon.gazetteers import gazetteer_files
from gnc_annotate.morph.lexicon.varieties import MORPHOLOGY_DIR, VARIETIES_DIR, Variety

BUILT_IN = (LEXICON_DIR / "words", LEXICON_DIR / "verbs")
MODULES = ("sounds", "spelling", "variants", "tags")
PUNCTUATION_FILE = LEXICON_DIR / "punctuation.txt"


@dataclass(frozen=True)
class Sources:
    """The built-in files for a variety, and a user's own lexicons and gazetteers."""

    variety: Variety
    lexicons: tuple[Path, ...] = ()
    gazetteers: tuple[Path, ...] = ()

    def entry_files(self) -> list[Path]:
        # Entries marked for other varieties alone are not even read.
        historical = (LEXICON_DIR / name for name in self.variety.setting("entries"))
        return entry_files(*BUILT_IN, *historical, *self.lexicons)

    def version(self) -> str:
        return fingerprint(
            [
                INVENTORY_FILE,
                PUNCTUATION_FILE,
                *files_under(MORPHOLOGY_DIR, ".txt"),
                VARIETIES_DIR / self.variety.name / "variety.txt",
                *(path for kind in MODULES for path in self.variety.modules(kind)),
                *self.entry_files(),
                *abbreviation_files(self.lexicons),
                *gazetteer_files(self.gazetteers),
            ]
        )


def entry_files(*paths: Path) -> list[Path]:
    """The lexicon files among these files and folders; a list of abbreviations is not one."""
    for path in paths:
        if not files_under(path, ".txt") and len(abbreviation_files([path])) == 1:
            raise InputError(path, None, "no lexicon (*.txt) in this folder")
    abbreviations = abbreviation_files(paths)
    files = (file.resolve() for path in paths for file in files_under(path, ".txt"))
    lists = {file.resolve() for file in abbreviations}
    return [file for file in dict.fromkeys(files) if file not in lists]
