"""From the text files under lexicon/ to transducers. Looking words up needs none of this."""
