"""Documents in, and the same documents out with their tokens marked. No linguistics here.

source, plaintext  bytes -> XML text
check              a first pass: is it well formed, and which ids are free
scanner            XML text -> tags and text, as written (markup)
policy, roles      what each element means for the running text
flows              tags and text -> blocks of bounded size
view               a flow's text as a Passage, with the way back to the markup
marking            tokens -> <w> and <pc> in the markup
document           all of these in order
"""
