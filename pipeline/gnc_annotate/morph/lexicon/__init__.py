"""The files under lexicon/ and gazetteers/, and the notation that compiling and lookup share."""
