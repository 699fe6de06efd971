"""From a lemma to its forms, with the same compiled lexicon."""
