"""From a word to its readings, with a compiled lexicon."""
