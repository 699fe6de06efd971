"""The CG-3 language: what a grammar is made of, and reading one."""
