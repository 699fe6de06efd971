"""Morphosyntactic annotation of Georgian text."""
