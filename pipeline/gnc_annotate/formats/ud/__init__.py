"""From our readings to the words, tags and features of the UD_Georgian-GNC treebank."""
