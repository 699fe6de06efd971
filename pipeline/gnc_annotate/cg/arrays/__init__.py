"""Runs a grammar that only selects and removes on thousands of sentences at once, as arrays.

It gives what the engine gives; the tests compare the two on random grammars.
"""
